import type { ARef, Slot, Value } from '../../values';
import { LoadState } from './load-state';

/** What one file did to one slot. */
export interface Change {
  readonly slot: Slot;
  readonly author: LoadedFile;
  /** False if the loading of a whole file made it. */
  readonly isInteractive: boolean;
  /** It rises from each change to the next. */
  readonly order: number;
  before: unknown;
  after: unknown;
}

/** The record of a file and its namespaces: what was loaded, what was evaluated since, and what those changed. */
export class LoadedFile {
  /** What was last loaded whole: the file itself, and each that it takes in by `load`. */
  readonly texts = new Map<string, string>();
  readonly namespaces = new Set<string>();
  readonly requires = new Set<LoadedFile>();
  /** The files whose definitions it names or replaces, whether it requires them or not. */
  readonly uses = new Set<LoadedFile>();
  /** The files whose atoms, refs or agents it changed while it loaded. Only loading them again takes that back. */
  readonly mutates = new Set<LoadedFile>();
  /** The changes that must be taken back one by one, since emptying its namespaces leaves them in place. */
  readonly changes = new Set<Change>();
  /** Changes to it or by it that no load made. */
  readonly interactiveChanges = new Set<Change>();
  /** The values that its atoms, refs and agents had before the program changed them. */
  readonly firstStates = new Map<ARef, Value>();
  /** What its latest load left behind. */
  state = new LoadState();

  /** The user loaded it. Any other file is loaded only while a root requires it. */
  isRoot = false;
  /** `require` has found it on the classpath. */
  wasRequired = false;
  /** Something has tried to load it whole. */
  wasLoaded = false;
  /** It is loading, or has loaded to its end and is still in force. */
  isLoaded = false;
  /** It may hold what a fresh load would not, as after a second load on top of the first. */
  isOutdated = false;

  constructor(readonly file: string) {}

  /** False for a scratch buffer, and for a file with no namespace of which only single forms were evaluated. */
  get isInProgram(): boolean {
    return this.wasLoaded || this.namespaces.size > 0;
  }

  /** Whether it is as one whole load left it. What was changed and then put back, as by `with-redefs`, does not count. */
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
