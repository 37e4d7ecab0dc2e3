/**
 * A function marked `^:once`, such as the body of a `lazy-seq` or a `future`, lets go of each local that it closes over
 * at its last read. As on the JVM, a second call then finds nil there. Its closure holds those locals in one record, and
 * each call copies them to variables of its own.
 */
import { illegalState, Interrupt, type Value } from '../../values';
import type { Script } from '../emit/script';
import type { Local } from '../nodes';

export interface MovedLocals {
  /** This variable holds the record. */
  readonly record: string;
  readonly locals: readonly Local[];
}

function checkedNotCleared(value: Value | undefined): Value {
  if (value !== undefined) return value;
  throw illegalState('This lazy seq was stopped after it had let go of its source, so it cannot go on.');
}

export const fieldOf = ({ record }: MovedLocals, local: Local): string => `${record}.${local.code}`;

/** Gives the code that reads a moved local at the start of a call. */
export function firstReadOf(moved: MovedLocals, local: Local, { refer }: Script): string {
  return local.isWalked ? `${refer(checkedNotCleared)}(${fieldOf(moved, local)})` : fieldOf(moved, local);
}

/** Stop must not cut a lazy seq short in silence, so it puts the locals back, and the body can run again. */
export function restoringOnStop(moved: MovedLocals, statements: string, { refer }: Script): string {
  const restoring = moved.locals.map((local) => `${fieldOf(moved, local)}=${local.code};`).join('');
  return `try{${statements}}catch(caught){if(caught instanceof ${refer(Interrupt)}){${restoring}}throw caught}`;
}
