import type { Dialect } from '../../../interpreter/syntax/dialect';

/** Describes how to start one Lisp, and talk to it. */
export interface LispProgram {
  /** The program and the runtime share this name. */
  readonly name: string;
  readonly title: string;
  readonly description: string;
  readonly dialect: Dialect;
  readonly firstNamespace: string;
  /** The arguments make the Lisp read one string from standard input, and run that as source. */
  readonly args: readonly string[];
  readonly helper: string;
  /** Writes a string as this Lisp's reader takes it. */
  quote(text: string): string;
  /** Such a Lisp is given a port and a token after its helper, and takes its requests from there. */
  readonly usesSocket?: boolean;
  /** A Lisp with one thread reads no request while it evaluates, so it is stopped by this signal. */
  readonly stopSignal?: NodeJS.Signals;
}
