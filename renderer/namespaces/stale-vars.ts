import { signal } from '@preact/signals';
import { TaskQueue } from '../../interpreter/base/task-queue';
import { counted } from '../../interpreter/base/wording';
import type { VarSummary } from '../../interpreter/protocol/channel';
import { isScratchName } from '../editor/documents/document';
import { throttled } from '../base/pacing';
import { isWithin } from '../base/paths';
import type { Workbench } from '../workbench/workbench';
import type { LoadedNamespace, LoadedNamespaces } from './loaded-namespaces';

/** The runtime is asked at most this often while the user types. */
const CHECK_DELAY_MILLISECONDS = 400;

export function qualifiedName({ namespace, name }: VarSummary): string {
  return `${namespace}/${name}`;
}

/** Vars that live on although their definition has left its file. Code that uses one fails in a fresh interpreter. */
export class StaleVars {
  readonly all = signal<readonly VarSummary[]>([]);
  /** The names of the namespaces that have had a var from each file. */
  private readonly namespacesByFile = new Map<string, Set<string>>();
  private readonly vanishedByFile = new Map<string, ReadonlySet<string>>();
  /** The files whose text or vars have changed since the runtime was asked about them. */
  private readonly unchecked = new Set<string>();
  private readonly queue = new TaskQueue();

  constructor(
    private readonly workbench: Workbench,
    private readonly loaded: LoadedNamespaces,
  ) {
    const { documents, filesChanged } = workbench;
    const check = (): void => void this.queue.run(() => this.check()).catch(() => undefined);
    const checkSoon = throttled(CHECK_DELAY_MILLISECONDS, check);
    loaded.changed.on((namespaces) => {
      this.noteFilesOf(namespaces);
      check();
    });

    let revisions = new Map<string, number>();
    documents.onChange(() => {
      const now = new Map(documents.all.peek().map(({ id, revision }) => [id, revision.peek()]));
      for (const file of [...revisions.keys(), ...now.keys()])
        if (revisions.get(file) !== now.get(file)) this.doubt(file);
      revisions = now;
      checkSoon();
    });
    filesChanged.on((changes) => {
      for (const { path, kind } of changes) {
        // A folder that goes takes its files with it.
        if (this.namespacesByFile.has(path) || kind === 'changed') this.doubt(path);
        else for (const file of this.namespacesByFile.keys()) if (isWithin(path, file)) this.doubt(file);
      }
      checkSoon();
    });
  }

  async remove(variables: readonly VarSummary[]): Promise<void> {
    const { runtime, notices } = this.workbench;
    await runtime.insight({ kind: 'remove-vars', vars: variables.map(({ namespace, name }) => ({ namespace, name })) });
    runtime.events.emit({ type: 'changed' });
    notices.mention(`Removed ${counted(variables.length, 'var')}.`);
  }

  private doubt(file: string): void {
    if (this.namespacesByFile.has(file)) this.unchecked.add(file);
  }

  private noteFilesOf(namespaces: readonly LoadedNamespace[]): void {
    for (const { name, origin, vars } of namespaces) {
      for (const file of new Set(origin === 'project' ? vars.map(({ location }) => location?.file) : [])) {
        if (file === undefined || file === 'REPL' || isScratchName(file)) continue;
        this.namespacesByFile.set(file, (this.namespacesByFile.get(file) ?? new Set<string>()).add(name));
        this.unchecked.add(file);
      }
    }
  }

  private async check(): Promise<void> {
    const { runtime, documents } = this.workbench;
    const files = [...this.unchecked].map((file) => {
      const document = documents.find(file);
      return { file, text: document?.isDirty.value ? document.model.getValue() : undefined };
    });
    this.unchecked.clear();
    if (files.length === 0) return;
    // Only Clojure's definitions are recognised in text, and only they can be removed.
    if (runtime.dialect.id !== 'clojure' || !runtime.can('namespaces')) this.vanishedByFile.clear();
    else {
      for (const { file, names } of await runtime.insight({ kind: 'vanished-definitions', files })) {
        if (names.length > 0) this.vanishedByFile.set(file, new Set(names));
        else this.vanishedByFile.delete(file);
      }
    }
    const stale = [...this.vanishedByFile].flatMap(([file, names]) =>
      [...(this.namespacesByFile.get(file) ?? [])]
        .flatMap((name) => this.loaded.find(name)?.vars ?? [])
        .filter(({ name, location }) => location?.file === file && names.has(name)),
    );
    if (stale.length + this.all.value.length > 0) this.all.value = stale;
  }
}
