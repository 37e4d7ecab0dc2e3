import { nativeLibrary } from '../../core/namespaces/libraries';
import { ByteArrayOutputStream } from '../../java/io/output-streams';
import { runProgram } from '../../java/lang/process';
import { charsetOf, UTF_8 } from '../../java/nio/charset';
import {
  applyTo,
  arraySeq,
  byteArray,
  cons,
  coreVar,
  forEachEntry,
  get,
  type ISeq,
  isMap,
  isNamed,
  keyword,
  keywordMap,
  listOf,
  symbol,
  textOf,
  toArray,
  type Value,
  type Var,
  vectorOf,
} from '../../values';
import { copy } from './java-io';

function environmentOf(given: Value): NodeJS.ProcessEnv | undefined {
  if (given === null) return undefined;
  const variables: NodeJS.ProcessEnv = {};
  if (isMap(given)) {
    forEachEntry(
      given,
      (key, value) => (variables[isNamed(key) ? key.getName() : textOf(key)] = value === null ? '' : textOf(value)),
    );
  } else {
    for (const [name, ...value] of toArray(given).map((entry) => textOf(entry).split('=')))
      variables[name] = value.join('=');
  }
  return variables;
}

function run(args: Value[], defaultFolder: Value, defaultEnvironment: Value): Value {
  const firstOption = [...args, null].findIndex((arg) => typeof arg !== 'string');
  const command = args.slice(0, firstOption).map(textOf);
  const options = applyTo(coreVar('hash-map'), arraySeq(args, firstOption));
  const option = (name: string, fallback: Value = null): Value => get(options, keyword(name), fallback);
  const folder = option('dir', defaultFolder);
  const environment = environmentOf(option('env', defaultEnvironment));
  const input = new ByteArrayOutputStream();
  if (option('in') !== null) copy(option('in'), input, keywordMap({ encoding: option('in-enc') }));

  const { exit, out, err } = runProgram({ command, folder, environment }, input.contents());
  const encoding = option('out-enc');
  return keywordMap({
    exit,
    out: encoding === keyword('bytes') ? byteArray(out) : charsetOf(encoding).decode(out),
    err: UTF_8.decode(err),
  });
}

function binder(bound: Var): (value: Value, ...body: Value[]) => Value {
  const name = symbol(`clojure.java.shell/${bound.name}`);
  return (value, ...body) => cons(symbol('clojure.core/binding'), cons(vectorOf([name, value]), listOf(body)));
}

nativeLibrary('clojure.java.shell', 'Runs other programs.', ({ def, defn, defmacro }) => {
  const folder = def('*sh-dir*', 'The folder in which sh runs a program, unless it is told another.', null);
  const environment = def('*sh-env*', 'The environment that sh gives a program, unless it is told another.', null);
  defn(
    'sh',
    '[& args]',
    'Runs a program with the leading strings as its command line, and returns a map of :exit, :out and :err. The options that may follow are :in, :in-enc, :out-enc (a charset or :bytes), :env and :dir.',
    (args: ISeq | null): Value => run(toArray(args), folder.deref(), environment.deref()),
  );
  defmacro('with-sh-dir', '[dir & forms]', 'Evaluates forms with sh running programs in dir.', binder(folder));
  defmacro('with-sh-env', '[env & forms]', 'Evaluates forms with sh giving programs env.', binder(environment));
});
