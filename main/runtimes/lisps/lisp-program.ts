import type { Dialect } from '../../../interpreter/syntax/dialect';

/** How to start one Lisp, and talk to it. */
export interface LispProgram {
  /** The name of the program, which is also that of the runtime. */
  readonly name: string;
  readonly title: string;
  readonly description: string;
  readonly dialect: Dialect;
  readonly firstNamespace: string;
  /** The arguments make it read one string from standard input, and run that as source. */
  readonly args: readonly string[];
  readonly helper: string;
  /** Writes a string as this Lisp's reader takes it. */
  quote(text: string): string;
  /** For a Lisp with one thread, which reads no request while it evaluates: the signal that makes it stop. */
  readonly stopSignal?: NodeJS.Signals;
}
