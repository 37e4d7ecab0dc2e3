import type { ARef, Slot, Value } from '../../values';
import { LoadState } from './load-state';

/** A change is what one file did to one slot. */
export interface Change {
  readonly slot: Slot;
  readonly author: LoadedFile;
  /** A change is interactive unless the load of a whole file made it. */
  readonly isInteractive: boolean;
  /** The order rises from each change to the next. */
  readonly order: number;
  before: unknown;
  after: unknown;
}

/**
 * This is the record of a file and its namespaces: what was loaded, what was evaluated since, and what those changed.
 */
export class LoadedFile {
  /** These texts were last loaded whole: that of the file itself, and of each that it takes in with `load`. */
  readonly texts = new Map<string, string>();
  readonly namespaces = new Set<string>();
  readonly requires = new Set<LoadedFile>();
  /** The file names or replaces definitions of these files, whether it requires them or not. */
  readonly uses = new Set<LoadedFile>();
  /** The file's load changed atoms, refs or agents of these files. Only loading them again takes that back. */
  readonly mutates = new Set<LoadedFile>();
  /** These changes must be taken back one by one, since emptying the file's namespaces leaves them in place. */
  readonly changes = new Set<Change>();
  /** These changes were made to the file or by its code, and not by a load. */
  readonly interactiveChanges = new Set<Change>();
  /** The file's atoms, refs and agents had these values before the program changed them. */
  readonly firstStates = new Map<ARef, Value>();
  state = new LoadState();

  /** A root is a file that the user loaded. Any other file is loaded only while a root requires it. */
  isRoot = false;
  /** `require` has found the file on the classpath. */
  wasRequired = false;
  /** Something has tried to load the file whole. */
  wasLoaded = false;
  /** The file is loading, or has loaded to its end and is still in force. */
  isLoaded = false;
  /** The file's namespaces may hold what a fresh load would not, as after a second load on top of the first. */
  isOutdated = false;

  constructor(readonly file: string) {}

  /**
   * A scratch buffer is no part of the program, nor is a file with no namespace of which only single forms were
   * evaluated.
   */
  get isInProgram(): boolean {
    return this.wasLoaded || this.namespaces.size > 0;
  }

  /**
   * A pristine file is as one whole load left it. What was changed and then put back, as by `with-redefs`, does not
   * count.
   */
  get isPristine(): boolean {
    return (
      this.isLoaded &&
      !this.isOutdated &&
      [...this.interactiveChanges].every(({ slot, before }) => slot.read() === before) &&
      [...this.firstStates].every(([reference, state]) => reference.deref() === state) &&
      !this.state.hasChangedJavaObject
    );
  }
}
