/** Reload brings the program to where a fresh process would be, but for the values of `defonce`. */
import { basename, isAbsolute } from 'node:path';
import { findSource, loadText, resourceNameOf } from '../../core/namespaces/loading';
import { forgetLoaded, isLoaded, noteLoaded, requireNamespace } from '../../core/namespaces/requiring';
import type { Reloaded, ReloadRequest } from '../../protocol/loaded';
import {
  addNamespace,
  allNamespaces,
  endSettingAside,
  ensureNamespace,
  Exit,
  illegalState,
  Interrupt,
  NS,
  preview,
  removeNamespace,
  setNamespaceAside,
  type Throwable,
  toThrowable,
  type Value,
  withBindings,
} from '../../values';
import { failureOf } from '../failure';
import { userFile } from '../session';
import { dependenciesFirst } from '../../base/graph';
import type { LoadedFile } from './loaded-file';
import type { LoadRecord, Reloading } from './record';
import { dependenciesOf, planReload, programOf, type ReloadPlan, unrequired } from './reload-plan';
import { SourceTexts } from './source-texts';

const MAX_VALUE_CHARACTERS = 1000;

const threadsPhrase = (count: number, file: string): string =>
  `${count === 1 ? 'a thread' : `${count.toLocaleString('en')} threads`} that ${file} started`;

class Reload implements Reloading {
  private readonly result: Reloaded = { loaded: [], removed: [], failures: [], isStopped: false, leftovers: [] };
  private readonly retracted = new Set<LoadedFile>();
  /** A file that has failed is not run again for each file that requires it. */
  private readonly errors = new Map<LoadedFile, Throwable>();

  constructor(
    private readonly record: LoadRecord,
    private readonly texts: SourceTexts,
    private readonly plan: ReloadPlan,
  ) {}

  unsavedText(file: string): string | undefined {
    return this.texts.unsaved.get(file);
  }

  around(file: LoadedFile, load: () => Value): Value {
    const earlier = this.errors.get(file);
    if (earlier) throw earlier;
    if (!this.retracted.has(file) && (this.plan.due.has(file) || !file.isLoaded)) this.retract([file]);
    if (!file.isLoaded) this.record.clear(file);
    try {
      const value = load();
      this.result.loaded.push({
        file: file.file,
        namespaces: [...file.namespaces],
        value: preview(value, MAX_VALUE_CHARACTERS),
      });
      return value;
    } catch (caught) {
      const error = toThrowable(caught);
      this.errors.set(file, error);
      // Its `ns` form may have run, and the files that require it must meet its error and not half of it.
      file.namespaces.forEach(forgetLoaded);
      throw error;
    }
  }

  run(): Reloaded {
    const { record, plan } = this;
    const marked = new Map([...plan.due].map((file) => [file, [...file.namespaces].filter(isLoaded)]));
    for (const [file, names] of marked) {
      file.isOutdated = true;
      names.forEach(forgetLoaded);
    }
    const order = this.loadOrder();
    record.reloading = this;
    try {
      this.retract(plan.retracted);
      for (const file of order) if (!file.isLoaded) this.load(file);
    } catch (caught) {
      if (!(caught instanceof Interrupt) || caught instanceof Exit) throw caught;
      this.result.isStopped = true;
    } finally {
      record.reloading = undefined;
      for (const [file, names] of marked) if (!this.retracted.has(file)) names.forEach(noteLoaded);
      record.unrecorded(() => this.tidy());
    }
    return this.result;
  }

  /** A root that `require` may not find must be loaded before the files that need it. */
  private loadOrder(): LoadedFile[] {
    const wanted = new Set(this.plan.wanted);
    const seen = new Set<LoadedFile>();
    const earlier = (file: LoadedFile): LoadedFile[] =>
      dependenciesFirst([file], dependenciesOf, seen).filter((other) => wanted.has(other) && !other.wasRequired);
    return [...new Set([...wanted].flatMap((file) => [...earlier(file), file]))];
  }

  private retract(files: readonly LoadedFile[]): void {
    this.record.retract(files);
    for (const file of files) {
      const { length } = file.state.runningTasks;
      if (length > 0) this.result.leftovers.push(threadsPhrase(length, basename(file.file)));
      this.retracted.add(file);
      this.record.unrecorded(() => file.namespaces.forEach(setNamespaceAside));
    }
  }

  private load(wanted: LoadedFile): void {
    const { file } = wanted;
    const text = this.texts.of(file);
    try {
      withBindings([[NS, ensureNamespace('user')]], () => {
        if (text === undefined) this.followMove(wanted);
        else
          this.record.evaluating(isAbsolute(file) ? undefined : { file, text }, () => this.loadAsItWas(wanted, text));
      });
    } catch (caught) {
      const error = toThrowable(caught);
      const [culprit] = [...this.errors].find(([, known]) => known === error) ?? [wanted];
      this.result.failures.push({ wanted: file, file: culprit.file, failure: failureOf(error) });
    }
  }

  /** Loading a file makes it a root. One that is wanted only for what it adds to another must not become one. */
  private loadAsItWas(file: LoadedFile, text: string): void {
    const { isRoot } = file;
    try {
      loadText(text, file.file);
    } finally {
      file.isRoot = isRoot;
    }
  }

  /** A deleted root may live on elsewhere on the classpath, as when it has become a `.cljc` file. */
  private followMove({ namespaces }: LoadedFile): void {
    for (const name of namespaces) if (findSource(resourceNameOf(name))) requireNamespace(name);
  }

  private tidy(): void {
    const { record, result } = this;
    const isComplete = result.failures.length === 0 && !result.isStopped;
    const left = [...this.retracted].filter((file) => !file.isLoaded && file.isInProgram);
    for (const { namespaces } of left) namespaces.forEach(forgetLoaded);
    const deleted = left.filter(({ file }) => this.texts.of(file) === undefined);
    for (const file of deleted) file.isRoot = false;
    // After a failure, a file may be unrequired only because the loading did not get as far as its `require`.
    const unwanted = isComplete ? unrequired(programOf(record)).filter((file) => this.retracted.has(file)) : [];
    record.forget(new Set([...deleted, ...unwanted.filter((file) => !file.isLoaded)]));

    // What was not reached keeps its old definitions until a later Reload gets that far.
    for (const namespace of endSettingAside()) {
      if (record.ownerOf(namespace.name)) addNamespace(namespace);
      else {
        result.removed.push(namespace.name);
        namespace.clear().dropRetired();
      }
    }
    if (this.retracted.size === 0) return;
    for (const namespace of allNamespaces()) {
      const owner = record.ownerOf(namespace.name);
      if (owner ? owner.isLoaded : isComplete) namespace.dropRetired();
      // No file will make the REPL's aliases and refers anew.
      if (isComplete && record.fileOf(namespace) === undefined) namespace.mendMappings();
    }
    if (result.removed.some((name) => name === NS.deref()?.toString())) NS.set(ensureNamespace('user'));
  }
}

/** A file that the user loaded stays in the program under its new name. */
function adoptMovedRoots(record: LoadRecord, texts: SourceTexts): void {
  for (const { file, isRoot } of programOf(record)) {
    const path = isRoot ? record.moved.successorOf(file) : undefined;
    if (path === undefined || texts.of(file) !== undefined || texts.of(path) === undefined) continue;
    const successor = record.recordOf(path);
    successor.isRoot = successor.wasLoaded = true;
  }
}

export function reload(record: LoadRecord, { unsaved, suites }: ReloadRequest): Reloaded {
  if (record.reloading) throw illegalState('A Reload is under way already.');
  const texts = new SourceTexts(unsaved);
  adoptMovedRoots(record, texts);
  const user = record.files.get(userFile() ?? '');
  const roots = suites?.filter((file) => texts.of(file) !== undefined).map((file) => record.recordOf(file));
  const newRoots = roots?.filter(({ isRoot }) => !isRoot) ?? [];
  for (const root of newRoots) root.isRoot = true;
  // A fresh process would load user.clj before any test.
  const plan = planReload(record, texts, roots && (user?.isInProgram ? [user, ...roots] : roots));
  const result = new Reload(record, texts, plan).run();
  // A suite that cannot load, perhaps for want of a library, must not fail each Reload from now on.
  for (const root of newRoots) root.isRoot = root.isLoaded;
  return result;
}

/** Takes a namespace out of the program with all that its file did. A later `require` loads it afresh. */
export function unload(record: LoadRecord, name: string): void {
  const owner = record.ownerOf(name);
  const names = owner ? [...owner.namespaces] : [name];
  if (owner) {
    record.retract([owner]);
    record.forget(new Set([owner]));
  }
  for (const each of names) {
    removeNamespace(each);
    forgetLoaded(each);
  }
  // Left in place, its aliases and refers would make a later `require` of the new namespace fail.
  for (const other of allNamespaces()) other.mendMappings();
}
