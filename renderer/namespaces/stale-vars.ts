import { signal } from '@preact/signals';
import type { VarSummary } from '../../interpreter/protocol';
import { parse } from '../../interpreter/syntax/tree';
import { isScratchName } from '../editor/document';
import { definedNames } from '../evaluation/definitions';
import { failureSummary } from '../evaluation/result-text';
import { inTurn, throttled } from '../workbench/pacing';
import { isWithin } from '../workbench/paths';
import { counted } from '../workbench/wording';
import type { Workbench } from '../workbench/workbench';
import type { LoadedNamespaces } from './loaded-namespaces';

/** Files are read again at most this often while the user types. */
const CHECK_DELAY_MILLISECONDS = 400;

export function qualifiedName({ namespace, name }: VarSummary): string {
  return `${namespace}/${name}`;
}

/** Removes the var from its namespace, and from those that refer it. */
function removal(variable: VarSummary): string {
  return `(clojure.core/let [v (clojure.core/find-var '${qualifiedName(variable)})]
  (clojure.core/doseq [n (clojure.core/all-ns) [s r] (clojure.core/ns-refers n) :when (clojure.core/identical? r v)]
    (clojure.core/ns-unmap n s))
  (clojure.core/ns-unmap '${variable.namespace} '${variable.name}))`;
}

/** Vars that live on although their definition has left its file. Code that uses one fails in a fresh interpreter. */
export class StaleVars {
  readonly all = signal<readonly VarSummary[]>([]);
  /** A macro can define any name, so only a var once seen in its file can be missed there. */
  private readonly seen = new Set<string>();
  private readonly inTurn = inTurn();
  private readonly namesByFile = new Map<string, { stamp: string; names: Set<string> | undefined }>();

  constructor(
    private readonly workbench: Workbench,
    private readonly loaded: LoadedNamespaces,
  ) {
    const check = (): void => void this.inTurn(() => this.check());
    const checkSoon = throttled(CHECK_DELAY_MILLISECONDS, check);
    loaded.generation.subscribe(() => this.seen.clear());
    loaded.all.subscribe(check);
    workbench.documents.onChange(checkSoon);
    workbench.runtime.events.on((event) => {
      // The user may rename a definition before the interpreter is asked what it holds.
      const file = event.type === 'started' ? event.evaluation.origin?.file : undefined;
      if (file === undefined || event.type !== 'started') return;
      for (const name of definedNames(parse(event.evaluation.code))) this.seen.add(`${file}\n${name}`);
    });
    workbench.filesChanged.on((changes) => {
      for (const file of this.namesByFile.keys())
        if (changes.some(({ path }) => isWithin(path, file))) this.namesByFile.delete(file);
      checkSoon();
    });
  }

  async refresh(): Promise<void> {
    await this.loaded.refresh();
    await this.inTurn(() => this.check());
  }

  /** The names in a namespace that are not stale. Nothing if that is all of them. */
  freshNamesIn(namespace: string): string[] | undefined {
    const stale = new Set(this.all.value.filter((each) => each.namespace === namespace).map(({ name }) => name));
    const vars = this.loaded.all.value.find(({ name }) => name === namespace)?.vars ?? [];
    return stale.size === 0 ? undefined : vars.map(({ name }) => name).filter((name) => !stale.has(name));
  }

  async remove(variables: readonly VarSummary[]): Promise<void> {
    const { runtime, notices } = this.workbench;
    const code = `(do ${variables.map(removal).join('\n')})`;
    const outcome = await runtime.evaluate({ code, mode: 'editor', namespace: 'user' });
    if (outcome.status === 'failed') throw new Error(failureSummary(outcome.failure));
    if (outcome.status === 'done') notices.mention(`Removed ${counted(variables.length, 'var')}.`);
  }

  private async check(): Promise<void> {
    const stale: VarSummary[] = [];
    // Only Clojure's definitions are recognised in text, and only they can be removed.
    const namespaces = this.workbench.runtime.dialect.id === 'clojure' ? this.loaded.all.value : [];
    const wasStale = new Set(this.all.value.map(qualifiedName));
    for (const variable of namespaces.flatMap(({ origin, vars }) => (origin === 'project' ? vars : []))) {
      const file = variable.location?.file;
      if (file === undefined || file === 'REPL' || isScratchName(file)) continue;
      const names = await this.namesIn(file);
      const key = `${file}\n${variable.name}`;
      if (names?.has(variable.name)) this.seen.add(key);
      else if (names ? this.seen.has(key) : wasStale.has(qualifiedName(variable))) stale.push(variable);
    }
    this.all.value = stale;
  }

  /** Undefined while the text does not balance, and so cannot be judged. A file that is gone defines nothing. */
  private async namesIn(file: string): Promise<Set<string> | undefined> {
    const { documents } = this.workbench;
    const document = documents.find(file);
    const stamp = `${document?.model.id} ${document?.revision.value}`;
    const known = this.namesByFile.get(file);
    if (known?.stamp === stamp) return known.names;
    const tree = parse(await documents.textOf(file).catch(() => ''));
    const names = tree.problems.length === 0 ? definedNames(tree) : undefined;
    this.namesByFile.set(file, { stamp, names });
    return names;
  }
}
