/** Runs Clojure source in this process. Each call starts in a fresh `user` namespace. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { CompilerException } from '../../interpreter/compiler/errors';
import { evaluateSource } from '../../interpreter/compiler/evaluate';
import { referFrom } from '../../interpreter/core/namespaces/namespaces';
import { failureOf } from '../../interpreter/tools/failure';
import { startSession } from '../../interpreter/tools/session';
import {
  blockUntilSignalled,
  connectHost,
  ensureNamespace,
  NS,
  printString,
  removeNamespace,
  symbol,
  toThrowable,
} from '../../interpreter/values';
import { TEST_EFFECTS } from './io/effects';

let written = '';

export const testHost = {
  ...TEST_EFFECTS,
  workingFolder: process.cwd(),
  classpath: [] as string[],
  write: (_stream, text) => void (written += text),
  flush: () => undefined,
  readInput: () => null,
  pause: blockUntilSignalled,
};
connectHost(testHost);
startSession();

/** Gives the tests of a file an empty working folder. */
export function useScratchFolder() {
  beforeAll(() => void (testHost.workingFolder = mkdtempSync(join(tmpdir(), 'lambent-test-'))));
  afterAll(() => rmSync(testHost.workingFolder, { recursive: true }));
}

function run(text: string) {
  written = '';
  removeNamespace('user');
  NS.set(ensureNamespace('user'));
  referFrom(symbol('clojure.core'), null);
  return printString(evaluateSource({ text, file: 'test.cljc', line: 1, column: 1 }));
}

/** The printed value of the last form. */
export function evaluate(source: string) {
  try {
    return run(source);
  } catch (caught) {
    const error = toThrowable(caught);
    throw new Error(error.rootCause.toString(), { cause: error.origin });
  }
}

/** The printed value of the last form, or the exception from inside the compiler's wrappers. */
export function outcome(source: string) {
  try {
    return { value: run(source) };
  } catch (caught) {
    let error = toThrowable(caught);
    while (error instanceof CompilerException && error.cause) error = error.cause;
    return { className: error.javaClass.simpleName, message: error.getMessage() };
  }
}

/** What the source writes to `*out*` and `*err*`. */
export function output(source: string) {
  evaluate(source);
  return written;
}

/** The exception that the source throws. */
export function thrown(source: string) {
  let value;
  try {
    value = run(source);
  } catch (caught) {
    return toThrowable(caught);
  }
  throw new Error(`Expected an exception, and got ${value}`);
}

/** The root cause, as `SimpleName: message`. */
export function error(source: string) {
  const { javaClass, message } = thrown(source).rootCause;
  return message === null ? javaClass.simpleName : `${javaClass.simpleName}: ${message}`;
}

/** The failure as the user is shown it. */
export function failure(source: string) {
  return failureOf(thrown(source));
}
