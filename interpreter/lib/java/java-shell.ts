import { nativeLibrary } from '../../core/namespaces/libraries';
import { asBuffer } from '../../io/byte-stream';
import { type Reply, request } from '../../io/requests';
import { attempt } from '../../java/io/file-system';
import { exec } from '../../java/lang/process/builder';
import type { Process } from '../../java/lang/process/process';
import { charsetOf, UTF_8 } from '../../java/nio/charset';
import {
  applyTo,
  arraySeq,
  byteArray,
  cons,
  coreVar,
  forEachEntry,
  get,
  Interrupt,
  type ISeq,
  isMap,
  isNamed,
  keyword,
  keywordMap,
  listOf,
  spawnTask,
  symbol,
  textOf,
  Throwable,
  toArray,
  type Value,
  type Var,
  vectorOf,
} from '../../values';
import { copy } from './java-io';

function variablesOf(given: Value): string[] | null {
  if (given === null) return null;
  if (!isMap(given)) return toArray(given).map(textOf);
  const variables: string[] = [];
  forEachEntry(given, (key, value) =>
    variables.push(`${isNamed(key) ? key.getName() : textOf(key)}=${value === null ? '' : textOf(value)}`),
  );
  return variables;
}

/** A program that ends without reading its input breaks the pipe, which is no failure. */
function feed(child: Process, input: Value, encoding: Value): void {
  try {
    copy(input, child.input, keywordMap({ encoding }));
    child.input.flush();
  } catch (caught) {
    if (!(caught instanceof Throwable)) throw caught;
  } finally {
    child.streams[0]?.release();
  }
}

function run(args: Value[], defaultFolder: Value, defaultEnvironment: Value): Value {
  const firstOption = [...args, null].findIndex((arg) => typeof arg !== 'string');
  const command = args.slice(0, firstOption).map(textOf);
  const options = applyTo(coreVar('hash-map'), arraySeq(args, firstOption));
  const option = (name: string, fallback: Value = null): Value => get(options, keyword(name), fallback);
  const folder = option('dir', defaultFolder);
  const child = exec(command, variablesOf(option('env', defaultEnvironment)), folder === null ? null : textOf(folder));
  try {
    const [out, err] = [1, 2].map((at) => request('streams', 'readToEnd', Number(child.streams[at]?.id)));
    if (option('in') === null) child.streams[0]?.release();
    else
      spawnTask({ name: `input of ${command[0]}`, isDaemon: true }, () => feed(child, option('in'), option('in-enc')));
    const whole = (reply: Reply<Uint8Array>): Buffer => {
      reply.waitInterruptibly(`the output of ${command[0]}`);
      return asBuffer(attempt(() => reply.result()));
    };
    const [output, errors, encoding] = [whole(out), whole(err), option('out-enc')];
    return keywordMap({
      exit: child.waitFor(),
      out: encoding === keyword('bytes') ? byteArray(output) : charsetOf(encoding).decode(output),
      err: UTF_8.decode(errors),
    });
  } catch (caught) {
    // Nothing else can reach the child of a task that was stopped.
    if (caught instanceof Interrupt) child.handle.release();
    throw caught;
  } finally {
    for (const stream of child.streams) stream?.release();
  }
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
