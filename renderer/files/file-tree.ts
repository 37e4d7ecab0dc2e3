import { computed, effect, signal, untracked, type Signal } from '@preact/signals';
import * as v from 'valibot';
import type { Entry, FileChange } from '../../main/protocol';
import { isWithin, parentOf } from '../workbench/paths';
import type { TreeRow } from '../workbench/virtual-tree';
import type { Workbench } from '../workbench/workbench';

export interface FileRow extends TreeRow {
  readonly entry: Entry;
}

/** The folder as a tree. Only what is unfolded is ever read, so the size of the project does not matter. */
export class FileTree {
  readonly selected = signal<string | undefined>(undefined);
  readonly root = computed(() => this.workbench.project.value?.folder);
  private readonly expanded: Signal<string[]>;
  private readonly listings = signal<ReadonlyMap<string, readonly Entry[]>>(new Map());

  /** Undefined until the folder has been read. */
  readonly rows = computed((): FileRow[] | undefined => {
    const expanded = new Set(this.expanded.value);
    const rowsIn = (folder: string, depth: number): FileRow[] =>
      (this.listings.value.get(folder) ?? []).flatMap((entry) => {
        const isExpanded = entry.kind === 'folder' ? expanded.has(entry.path) : undefined;
        const row = { key: entry.path, name: entry.name, depth, isExpanded, entry };
        return isExpanded ? [row, ...rowsIn(entry.path, depth + 1)] : row;
      });
    const root = this.root.value;
    return root !== undefined && this.listings.value.has(root) ? rowsIn(root, 0) : undefined;
  });

  constructor(private readonly workbench: Workbench) {
    this.expanded = workbench.state.part('expanded-folders', v.array(v.string()), []);
    workbench.filesChanged.on((changes) => this.follow(changes));
    this.root.subscribe(() => {
      this.listings.value = new Map();
      void this.refresh();
    });
    effect(() => {
      const path = workbench.editors.activeDocument.value?.id;
      if (path !== undefined) untracked(() => void this.reveal(path));
    });
  }

  get selectedEntry(): Entry | undefined {
    return this.rows.value?.find((row) => row.key === this.selected.value)?.entry;
  }

  async refresh(): Promise<void> {
    const root = this.root.value;
    if (root !== undefined) await Promise.all([root, ...this.expanded.value].map((folder) => this.read(folder)));
  }

  async toggle(folder: string): Promise<void> {
    if (this.expanded.value.includes(folder)) {
      this.expanded.value = this.expanded.value.filter((other) => other !== folder);
      return;
    }
    this.expanded.value = [...this.expanded.value, folder];
    const entries = await this.workbench.main.listFolder(folder);
    this.store(folder, entries);
    // Namespaces make chains such as src/com/example, where each click would show one more folder.
    const [only] = entries;
    if (entries.length === 1 && only.kind === 'folder' && !this.expanded.value.includes(only.path))
      await this.toggle(only.path);
  }

  collapseAll(): void {
    this.expanded.value = [];
  }

  /** Unfolds the way to a path, and selects it. */
  async reveal(path: string): Promise<void> {
    const root = this.root.value;
    if (root === undefined || !isWithin(root, path)) return;
    this.selected.value = path;
    if (path === root || this.selectedEntry) return;
    const folders: string[] = [];
    for (let folder = parentOf(path); folder !== root; folder = parentOf(folder)) folders.push(folder);
    this.expanded.value = [...new Set([...this.expanded.value, ...folders])];
    await Promise.all([root, ...folders].map((folder) => this.read(folder)));
  }

  private follow(changes: readonly FileChange[]): void {
    const root = this.root.value;
    if (changes.some(({ path }) => path === root || path.endsWith('.gitignore'))) return void this.refresh();
    const shown = new Set([root, ...this.expanded.value]);
    const touched = changes.flatMap(({ path, kind }) => (kind === 'changed' ? [path] : [path, parentOf(path)]));
    for (const folder of new Set(touched)) if (shown.has(folder)) void this.read(folder);
  }

  /** A folder that has gone is shown as empty, until its parent's listing drops it. */
  private async read(folder: string): Promise<void> {
    this.store(folder, await this.workbench.main.listFolder(folder).catch(() => []));
  }

  private store(folder: string, entries: readonly Entry[]): void {
    this.listings.value = new Map(this.listings.value).set(folder, entries);
  }
}
