import type ChildProcess from 'node:child_process';
import { constants } from 'node:os';
import { delimiter } from 'node:path';
import { nativeLibrary } from '../core/libraries';
import { File } from '../java/io/file';
import { absolutePath, ioError } from '../java/io/file-system';
import { ByteArrayOutputStream } from '../java/io/output-streams';
import { charsetOf, UTF_8 } from '../java/nio/charset';
import {
  applyTo,
  arraySeq,
  byteArray,
  cons,
  coreVar,
  exception,
  forEachEntry,
  get,
  host,
  isMap,
  isNamed,
  type ISeq,
  keyword,
  keywordMap,
  listOf,
  symbol,
  textOf,
  toArray,
  type Value,
  type Var,
  vectorOf,
} from '../values';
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

/** Java looks for a program on its own path, whatever environment the program is to get. */
function onOwnPath(program: string): string {
  if (/[/\\]/.test(program)) return program;
  const candidates = (process.env.PATH ?? '').split(delimiter).map((folder) => new File(folder).child(program));
  return candidates.find((file) => file.status()?.isFile())?.location ?? program;
}

const LAUNCH_FAILURES: Readonly<Record<string, string | undefined>> = {
  ENOENT: 'error=2, No such file or directory',
  EACCES: 'error=13, Permission denied',
  ENOTDIR: 'error=20, Not a directory',
};

function run(args: Value[], defaultFolder: Value, defaultEnvironment: Value): Value {
  const firstOption = [...args, null].findIndex((arg) => typeof arg !== 'string');
  const [program, ...parameters] = args.slice(0, firstOption).map(textOf);
  if (program === undefined) throw exception('ArrayIndexOutOfBoundsException', 'Index 0 out of bounds for length 0');
  const options = applyTo(coreVar('hash-map'), arraySeq(args, firstOption));
  const option = (name: string, fallback: Value = null): Value => get(options, keyword(name), fallback);
  const folder = option('dir', defaultFolder);
  const environment = environmentOf(option('env', defaultEnvironment));
  const input = new ByteArrayOutputStream();
  if (option('in') !== null) copy(option('in'), input, keywordMap({ encoding: option('in-enc') }));

  const { spawnSync }: typeof ChildProcess = require('node:child_process');
  const result = spawnSync(environment ? onOwnPath(program) : program, parameters, {
    cwd: folder === null ? host.workingFolder : absolutePath(textOf(folder)),
    env: environment,
    input: input.contents(),
    maxBuffer: Infinity,
  });
  // A program that ends without reading its input breaks the pipe, which is no failure.
  if (result.status === null && result.signal === null) {
    const failure: NodeJS.ErrnoException | undefined = result.error;
    const place = folder === null ? '' : ` (in directory "${textOf(folder)}")`;
    throw ioError(
      `Cannot run program "${program}"${place}: ${LAUNCH_FAILURES[failure?.code ?? ''] ?? failure?.message}`,
    );
  }
  const encoding = option('out-enc');
  return keywordMap({
    exit: result.signal === null ? result.status : 128 + constants.signals[result.signal],
    out: encoding === keyword('bytes') ? byteArray(result.stdout) : charsetOf(encoding).decode(result.stdout),
    err: UTF_8.decode(result.stderr),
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
