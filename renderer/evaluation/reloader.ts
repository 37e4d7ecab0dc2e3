import { computed } from '@preact/signals';
import { requiredNamespaces } from '../../interpreter/syntax/namespace-outline';
import { parse } from '../../interpreter/syntax/tree';
import { isScratchName } from '../editor/document';
import { counted } from '../workbench/wording';
import type { Workbench } from '../workbench/workbench';
import type { Evaluator } from './evaluator';
import { reloadOrder } from './reload-order';

/** Loads again what has changed since it was loaded, saved or not. */
export class Reloader {
  /** Null when the last load failed or cannot be vouched for. What `require` loaded is not in here. */
  private readonly loadedTexts = new Map<string, string | null>();
  private readonly evaluatedIn = new Set<string>();

  constructor(
    private readonly workbench: Workbench,
    private readonly evaluator: Evaluator,
  ) {
    const { runtime, filesChanged } = workbench;
    computed(() => runtime.status.value.generation).subscribe(() => {
      this.loadedTexts.clear();
      this.evaluatedIn.clear();
    });
    runtime.events.on((event) => {
      if (event.type !== 'finished' || !event.evaluation.origin) return;
      const { mode, origin, code } = event.evaluation;
      if (mode === 'load') this.loadedTexts.set(origin.file, event.outcome.status === 'done' ? code : null);
      else this.evaluatedIn.add(origin.file);
    });
    filesChanged.on((changes) => void this.distrust((file) => changes.some(({ path }) => path === file)));
    // The interpreter outlives a reload of the page, which may have missed changes.
    void this.distrust(() => true);
  }

  async reload(): Promise<void> {
    const order = await this.reloadChanged();
    if (!order) return;
    this.workbench.notices.mention(
      order.length === 0
        ? 'No loaded namespace has changed.'
        : `Reloaded ${counted(order.length, 'namespace')}: ${order.join(', ')}.`,
    );
  }

  /**
   * For tests, which must see these namespaces as their files stand. It also loads those of which only single forms
   * were evaluated, and does not wait to hear of a save from the disk. False if a file does not load.
   */
  async catchUp(needed: ReadonlySet<string>): Promise<boolean> {
    const isTouched = (file: string): boolean =>
      this.evaluatedIn.has(file) || (this.workbench.documents.find(file)?.model.getVersionId() ?? 1) > 1;
    await this.distrust((file, name) => needed.has(name) && isTouched(file));
    return (await this.reloadChanged(needed)) !== undefined;
  }

  /** The namespaces that were due, or nothing if one failed. Those that are not `needed` stay due. */
  private async reloadChanged(needed?: ReadonlySet<string>): Promise<string[] | undefined> {
    const { documents } = this.workbench;
    const sources = new Map<string, { file: string; text: string }>();
    for (const { name, file } of await this.loadedFiles()) {
      const text = await documents.textOf(file).catch(() => undefined);
      if (text !== undefined) sources.set(name, { file, text });
    }
    const requires = new Map([...sources].map(([name, { text }]) => [name, requiredNamespaces(parse(text))]));
    const changed = [...sources].filter(([, { file, text }]) => this.hasChanged(file, text)).map(([name]) => name);
    const order = reloadOrder(requires, new Set(changed));
    const pending = new Map(order.flatMap((name) => sources.get(name) ?? []).map(({ file, text }) => [file, text]));
    // If one fails, those after it are still due the next time.
    for (const file of pending.keys()) this.loadedTexts.set(file, null);
    const unneeded = new Set([...sources].flatMap(([name, { file }]) => (needed?.has(name) === false ? file : [])));
    for (const [file, text] of pending)
      if (!unneeded.has(file) && !(await this.evaluator.loadFile(file, text))) return undefined;
    return order;
  }

  private hasChanged(file: string, text: string): boolean {
    const loaded = this.loadedTexts.get(file);
    return loaded === undefined ? (this.workbench.documents.find(file)?.isDirty.value ?? false) : loaded !== text;
  }

  private async loadedFiles(): Promise<{ name: string; file: string }[]> {
    const namespaces = await this.workbench.runtime.namespaces();
    return namespaces.flatMap(({ name, file, origin }) =>
      origin === 'project' && file && !isScratchName(file) ? { name, file } : [],
    );
  }

  private async distrust(isSuspect: (file: string, namespace: string) => boolean): Promise<void> {
    for (const { file, name } of await this.loadedFiles().catch(() => [])) {
      if (!this.loadedTexts.has(file) && isSuspect(file, name)) this.loadedTexts.set(file, null);
    }
  }
}
