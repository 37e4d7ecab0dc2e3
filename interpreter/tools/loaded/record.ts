/** The record of what is loaded hears of each change to the program, and files it under the file that made it. */
import { isAbsolute } from 'node:path';
import { findLibrary } from '../../core/namespaces/libraries';
import { BUNDLED, findSource, isInJar, resourceNameOf } from '../../core/namespaces/loading';
import { forgetLoaded } from '../../core/namespaces/requiring';
import { Atom } from '../../core/state/atoms';
import {
  AReference,
  ARef,
  type Cell,
  CORE,
  currentNamespace,
  liveTasks,
  type Load,
  loadedNamespace,
  Namespace,
  type ProgramObserver,
  ROOT_KEY,
  type Slot,
  type Task,
  TaskLocal,
  type Value,
  Var,
} from '../../values';
import { Journal } from './journal';
import { LibraryAtoms } from './library-atoms';
import { LoadState } from './load-state';
import { LoadedFile } from './loaded-file';
import { MovedFiles } from './moved-files';
import { WrittenDefinitions } from './written-definitions';

interface Activity {
  readonly kind: 'load' | 'evaluation' | 'unrecorded';
  /** The code comes from this file. The REPL's code comes from none. */
  readonly source?: LoadedFile;
  /** This is the file of the library that is loading, if one is. */
  readonly library?: string;
  readonly declared: Set<string>;
  readonly defonces: Set<Var>;
  /** This var's `defonce` is making its value. That is never done again, so none of it may be taken back. */
  initialising?: Var;
  /** This counts the bodies of delays and memoized functions that are running. */
  onceDepth: number;
}

/** The atoms that a library makes for itself while it loads have this as their origin. */
const LIBRARY = {};

/** The record is given this while a Reload is under way. */
export interface Reloading {
  unsavedText(file: string): string | undefined;
  around(file: LoadedFile, load: () => Value): Value;
}

const isLibraryFile = (file: string): boolean => isInJar(file) || file.startsWith(BUNDLED);

/** A watch that the running program puts on the atom of a `defonce` is a part of the state that is kept. */
const isKeptState = ({ subject }: Slot): boolean => subject instanceof ARef && (subject.holder?.isDefonce ?? false);

export class LoadRecord implements ProgramObserver {
  readonly journal = new Journal();
  readonly moved = new MovedFiles();
  readonly written = new WrittenDefinitions(this.moved);
  /** The files are kept by their paths, in the order in which they were first met. */
  readonly files = new Map<string, LoadedFile>();
  reloading: Reloading | undefined;
  /** For the path of a file that is taken in with `load`, this gives the file that takes it in. */
  private readonly includers = new Map<string, LoadedFile>();
  /**
   * This gives the file that owns a namespace of that name. None owns `user`, which the REPL shares with `user.clj`.
   */
  private readonly owners = new Map<string, LoadedFile>();
  private readonly libraryFiles = new WeakMap<Namespace, string>();
  private readonly libraryAtoms = new LibraryAtoms();
  /** A load's state is the origin of the atoms, refs and agents that it makes. */
  private readonly filesByState = new WeakMap<object, LoadedFile>();
  private readonly seenTasks = new WeakSet<Task>();
  /** What a thread changes in the background is no part of the load or evaluation that happens to be under way. */
  private readonly activity = new TaskLocal<Activity | undefined>(() => undefined);

  constructor(private readonly onChange: (namespace: string) => void) {}

  ownerOf(namespace: string | null): LoadedFile | undefined {
    return namespace === null ? undefined : this.owners.get(namespace);
  }

  /** Gives the file that declared the namespace. */
  fileOf(namespace: Namespace): string | undefined {
    return this.libraryFiles.get(namespace) ?? this.ownerOf(namespace.name)?.file;
  }

  recordOf(file: string): LoadedFile {
    const includer = this.includers.get(file);
    const known = this.files.get(file) ?? (includer?.texts.has(file) ? includer : new LoadedFile(file));
    this.files.set(known.file, known);
    return known;
  }

  /** Runs code that is no whole file of the project: forms of a buffer, the REPL's, or tests. */
  evaluating<Result>(origin: { file: string; text: string } | undefined, body: () => Result): Result {
    if (origin && isLibraryFile(origin.file)) return this.during({ kind: 'unrecorded', library: origin.file }, body);
    const source = origin && this.recordOf(origin.file);
    if (origin && isAbsolute(origin.file)) this.written.note(origin.file, origin.text);
    return this.during({ kind: 'evaluation', source }, ({ declared }) => {
      try {
        return body();
      } finally {
        // Its `ns` form has marked it as loaded, and a `require` would then leave it with only these few forms.
        for (const name of declared) if (!source?.isLoaded && findSource(resourceNameOf(name))) forgetLoaded(name);
      }
    });
  }

  loading({ file, text, required }: Load, body: () => Value): Value {
    if (isLibraryFile(file)) return this.during({ kind: 'unrecorded', library: file }, body);
    if (!isAbsolute(file)) return body();
    const outer = this.activity.value;
    const includer = outer?.kind === 'load' ? outer.source : undefined;
    if (includer && required === undefined && !this.files.get(file)?.wasLoaded) {
      this.includers.set(file, includer);
      if (this.files.has(file)) this.merge(this.recordOf(file), includer);
      this.noteText(includer, file, text);
      return body();
    }
    const source = this.recordOf(file);
    if (includer) includer.requires.add(source);
    else if (required === undefined) source.isRoot = true;
    const load = (): Value => this.loadWhole(source, { file, text, required }, body);
    return this.reloading ? this.reloading.around(source, load) : load();
  }

  unrecorded<Result>(body: () => Result): Result {
    return this.during({ kind: 'unrecorded' }, body);
  }

  unsavedText(file: string): string | undefined {
    return this.reloading?.unsavedText(file);
  }

  declared(namespace: Namespace): void {
    const activity = this.activity.value;
    if (activity?.library) this.libraryFiles.set(namespace, activity.library);
    else if (activity?.source && isAbsolute(activity.source.file))
      this.claim(namespace.name, activity.source, activity);
    this.onChange(namespace.name);
  }

  required(name: string): void {
    const [owner, activity] = [this.owners.get(name), this.activity.value];
    if (!owner) return;
    const isByFile = activity?.kind === 'load' || (activity?.declared.size ?? 0) > 0;
    if (isByFile) activity?.source?.requires.add(owner);
    else owner.isRoot = true;
  }

  used({ name }: Namespace): void {
    const [owner, activity] = [this.owners.get(name), this.activity.value];
    if (owner && activity?.kind === 'load' && owner !== activity.source) activity.source?.uses.add(owner);
  }

  definingOnce(target: Var): void {
    const activity = this.activity.value;
    if (activity?.kind === 'unrecorded') return;
    target.isDefonce = true;
    activity?.defonces.add(target);
    if (!activity || target.hasRoot) return;
    this.noteNewTasks();
    activity.initialising ??= target;
  }

  namespaceAdded(name: string): void {
    this.onChange(name);
  }

  namespaceRemoved(name: string): void {
    const owner = this.owners.get(name);
    if (owner && this.activity.value?.kind !== 'unrecorded') owner.isOutdated = true;
    this.onChange(name);
  }

  changed<Held>(slot: Slot<Held>, before: Held): void {
    if (slot.home !== null) this.onChange(slot.home);
    const activity = this.activity.value;
    if (activity?.kind === 'unrecorded') return;
    const isRoot = slot.subject instanceof Var && slot.key === ROOT_KEY;
    if (activity?.initialising) {
      if (!isRoot || slot.subject !== activity.initialising) return;
      this.noteNewTasks();
      activity.initialising = undefined;
    } else if (!isRoot || !slot.subject.isDefonce) {
      if (activity?.kind === 'load' && activity.source) this.noteLoadedChange(activity.source, slot, before);
      else if (!isKeptState(slot)) this.noteInteractiveChange(activity?.source, slot, before);
    }
  }

  originOf(reference: ARef): object | null {
    return this.isLoadingLibrary && !(reference instanceof Var) ? LIBRARY : (this.loadingFile?.state ?? null);
  }

  get isLoadingLibrary(): boolean {
    const library = this.activity.value?.library;
    return library !== undefined && isInJar(library);
  }

  startOnce(): () => void {
    const activity = this.activity.value;
    if (activity) activity.onceDepth++;
    return () => activity && activity.onceDepth--;
  }

  libraryStateChanged(cell: Cell, before: Value): void {
    const { loadingFile } = this;
    if (loadingFile) this.libraryAtoms.note(loadingFile, cell, before);
  }

  stateChanged(reference: ARef, before: Value): void {
    if (reference.origin === LIBRARY && reference instanceof Atom) this.libraryStateChanged(reference, before);
    const { holder } = reference;
    if (holder?.root === reference && holder.home !== null) this.onChange(holder.home);
    const [owner, activity] = [this.ownerOfState(reference), this.activity.value];
    if (!owner || activity?.kind === 'unrecorded') return;
    if (activity?.kind === 'load') activity.source?.mutates.add(owner);
    else if (!owner.firstStates.has(reference)) owner.firstStates.set(reference, before);
  }

  /** Takes back what the files did outside their own namespaces. */
  retract(files: readonly LoadedFile[]): void {
    const changes = files.flatMap((file) => [...file.changes]);
    this.unrecorded(() => {
      this.libraryAtoms.takeBack(new Set(files));
      this.journal.takeBack(changes);
    });
    for (const { slot } of changes) if (slot.home !== null) this.onChange(slot.home);
    for (const file of files) {
      file.interactiveChanges.clear();
      file.firstStates.clear();
      file.isLoaded = false;
    }
  }

  /** The file's next load starts from nothing. */
  clear(file: LoadedFile): void {
    for (const path of [file.file, ...file.texts.keys()]) this.written.forget(path);
    for (const known of [file.texts, file.requires, file.uses, file.mutates]) known.clear();
    file.isOutdated = false;
  }

  /** Drops files that have been retracted. Whatever still needs one of them is due to be loaded again. */
  forget(gone: ReadonlySet<LoadedFile>): void {
    for (const file of gone) {
      for (const name of file.namespaces) this.release(name, file);
      this.clear(file);
      this.files.delete(file.file);
    }
    for (const other of gone.size > 0 ? this.files.values() : [])
      for (const edges of [other.requires, other.uses, other.mutates])
        for (const file of edges) if (gone.has(file)) other.isOutdated = edges.delete(file);
  }

  private during<Result>(
    what: Pick<Activity, 'kind' | 'source' | 'library'>,
    body: (activity: Activity) => Result,
  ): Result {
    const outer = this.activity.value;
    const activity: Activity = { ...what, declared: new Set(), defonces: new Set(), onceDepth: 0 };
    const isLoad = what.kind === 'load' || what.library !== undefined;
    if (isLoad) this.noteNewTasks();
    this.activity.value = activity;
    try {
      return body(activity);
    } finally {
      if (isLoad) this.noteNewTasks();
      this.activity.value = outer;
    }
  }

  private loadWhole(source: LoadedFile, { file, text, required }: Load, body: () => Value): Value {
    source.isOutdated ||= !this.reloading && (source.isInProgram || source.changes.size > 0);
    source.wasRequired ||= required !== undefined;
    source.wasLoaded = source.isLoaded = true;
    this.noteText(source, file, text);
    source.state = new LoadState(source.state.runningTasks);
    this.filesByState.set(source.state, source);
    return this.during({ kind: 'load', source }, (activity) => {
      try {
        if (required !== undefined) this.claim(required, source, activity);
        const result = body();
        if (this.reloading) this.dropLeftovers(source, activity);
        source.state.complete([...activity.declared].flatMap((name) => loadedNamespace(name)?.ownVars() ?? []));
        return result;
      } catch (caught) {
        source.isLoaded = false;
        throw caught;
      }
    });
  }

  /**
   * This is the file that is loading, unless the running code is such that the file's next load would not run it again.
   */
  private get loadingFile(): LoadedFile | undefined {
    const { kind, source, initialising, onceDepth } = this.activity.value ?? {};
    return kind === 'load' && !initialising && onceDepth === 0 ? source : undefined;
  }

  /** Finds the file whose next load would replace the reference with a fresh one. */
  private ownerOfState(reference: ARef): LoadedFile | undefined {
    const { holder, origin } = reference;
    if (holder?.root === reference) {
      if (holder.isDefonce) return undefined;
      return this.ownerOf(holder.home) ?? this.journal.lastAuthorOf({ subject: holder, key: ROOT_KEY });
    }
    const maker = origin ? this.filesByState.get(origin) : undefined;
    return maker?.state === origin && maker.state.follows(reference) ? maker : undefined;
  }

  /** Each task that has begun since the last call is put down to the file that is loading, if one is. */
  private noteNewTasks(): void {
    for (const task of liveTasks()) {
      if (!this.seenTasks.has(task)) this.loadingFile?.state.tasks.push(task);
      this.seenTasks.add(task);
    }
  }

  /** The new text may declare another namespace than the old did, or have a `def` in place of a `defonce`. */
  private dropLeftovers(source: LoadedFile, { declared, defonces }: Activity): void {
    for (const name of source.namespaces) {
      if (!declared.has(name)) this.release(name, source);
      else for (const own of loadedNamespace(name)?.ownVars() ?? []) own.isDefonce &&= defonces.has(own);
    }
  }

  private noteText(source: LoadedFile, file: string, text: string): void {
    source.texts.set(file, text);
    this.written.note(file, text);
  }

  /** Forms of a file may have been evaluated before it was known to be a part of another. */
  private merge(part: LoadedFile, includer: LoadedFile): void {
    this.retract([part]);
    this.forget(new Set([part]));
    includer.isOutdated ||= !this.reloading;
  }

  /** A namespace that a library or another loaded file has declared stays theirs. */
  private claim(name: string, source: LoadedFile, { kind, declared }: Activity): void {
    const [owner, existing] = [this.owners.get(name), loadedNamespace(name)];
    const isShared = name === 'user' || existing === CORE || findLibrary(name) !== undefined;
    if (isShared || (existing && this.libraryFiles.has(existing))) return;
    if (owner && owner !== source && (owner.isLoaded || kind !== 'load')) return;
    declared.add(name);
    if (kind !== 'load' && !source.isInProgram) source.isRoot = true;
    if (owner === source) return;
    if (owner) {
      this.release(name, owner);
      owner.isRoot &&= owner.wasLoaded;
    }
    if (this.reloading) existing?.clear();
    else source.isOutdated ||= kind !== 'load' || (existing?.ownVars().some(({ hasRoot }) => hasRoot) ?? false);
    this.owners.set(name, source);
    source.namespaces.add(name);
  }

  private release(name: string, owner: LoadedFile): void {
    owner.namespaces.delete(name);
    this.owners.delete(name);
  }

  private noteLoadedChange(author: LoadedFile, slot: Slot, before: unknown): void {
    const owner =
      slot.subject instanceof AReference && slot.subject.home === slot.home ? this.ownerOf(slot.home) : undefined;
    // A file's changes to its own vars and namespaces need no entry, since Reload empties those namespaces.
    if (owner === author && (slot.subject instanceof Var || slot.subject instanceof Namespace)) return;
    for (const earlier of [owner, this.journal.lastAuthorOf(slot)])
      if (earlier && earlier !== author) author.uses.add(earlier);
    this.journal.add(author, slot, before, false);
  }

  /** A change belongs to the program if it is made in one of its files or namespaces, or to something of theirs. */
  private noteInteractiveChange(source: LoadedFile | undefined, slot: Slot, before: unknown): void {
    const owner = this.ownerOf(slot.home);
    const candidates = [source, this.owners.get(currentNamespace().name), owner, this.journal.lastAuthorOf(slot)];
    const author = candidates.find((candidate) => candidate?.isInProgram) ?? source;
    if (!author) return;
    const change = this.journal.add(author, slot, before, true);
    author.interactiveChanges.add(change);
    // What was loaded since may have read the var's new value.
    if (slot.subject instanceof Var) owner?.interactiveChanges.add(change);
  }
}
