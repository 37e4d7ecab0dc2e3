/** How the IDE hears of each change to the running program, so that Reload can take it back. A script has no observer. */
import type { ARef, Namespace, Value, Var } from '..';

/** One place in the program's global state, such as a var's root or one method of a multimethod. */
export interface Slot<Held = unknown> {
  readonly subject: object;
  /** It tells the slots of one subject apart. */
  readonly key: string;
  /** The name of the namespace that the slot belongs to, if any does. */
  readonly home: string | null;
  read(): Held;
  /** Puts back what `read` once gave. It runs none of the program's watches or validators. */
  write(held: Held): void;
}

export function mapSlot<Held>(map: Map<string, Held>, key: string, home: string | null): Slot<Held | undefined> {
  return {
    subject: map,
    key,
    home,
    read: () => map.get(key),
    write: (held) => (held === undefined ? map.delete(key) : map.set(key, held)),
  };
}

/** A text that is being loaded whole. */
export interface Load {
  readonly file: string;
  readonly text: string;
  /** The namespace that `require` wants of it. */
  readonly required?: string;
}

/** An atom or a volatile. */
export interface Cell {
  deref(): Value;
  update(f: (before: Value) => Value): Value;
}

export interface ProgramObserver {
  readonly isLoadingLibrary: boolean;
  /** Called after the change. */
  changed<Held>(slot: Slot<Held>, before: Held): void;
  /** A token for the code that is making the reference, or null if only a var that holds it can make it of interest. */
  originOf(reference: ARef): object | null;
  /** An atom, ref or agent that has an origin or a holder has been given a value. */
  stateChanged(reference: ARef, before: Value): void;
  /** A cell that a library made for itself has been given a value. */
  libraryStateChanged(cell: Cell, before: Value): void;
  /** Code starts that will never run again, so what it puts into atoms must stay. The result marks its end. */
  startOnce(): () => void;
  namespaceAdded(name: string): void;
  namespaceRemoved(name: string): void;
  /** An `ns` form has made it the current namespace. */
  declared(namespace: Namespace): void;
  /** Code has named it. */
  used(namespace: Namespace): void;
  /** `require` has loaded it, or found it loaded. */
  required(name: string): void;
  /** A `defonce` has reached the var, and gives it a root next unless it has one. */
  definingOnce(target: Var): void;
  loading(load: Load, body: () => Value): Value;
  /** What the body changes is never taken back. */
  unrecorded<Result>(body: () => Result): Result;
  /** The text to load in place of the file's own. */
  unsavedText(file: string): string | undefined;
}

export const program: { observer: ProgramObserver | null } = { observer: null };

/** Runs code whose result is cached, as the body of a delay is. */
export function runOnce<Result>(body: () => Result): Result {
  const end = program.observer?.startOnce();
  try {
    return body();
  } finally {
    end?.();
  }
}

/** For changes that are the interpreter's own work or the IDE's, and no part of the user's program. */
export function unrecorded<Result>(body: () => Result): Result {
  return program.observer ? program.observer.unrecorded(body) : body();
}
