/** What the rest of the interpreter asks of a class that was loaded from a class file. */
import type { Overload, Value } from '..';

export interface ClassDefinition {
  /** Runs its static initialiser, unless that has been done. */
  initialise(): void;
  /** For an enum, the array of its constants. */
  enumConstants(): Value;
  /** With the protected ones, and those of an abstract class. */
  superConstructors(): Overload[];
  /** The public and protected instance methods of this name that it declares. */
  overridableMethods(name: string): Overload[];
}
