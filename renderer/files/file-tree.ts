import { batch, computed, effect, signal, untracked, type Signal } from '@preact/signals';
import * as v from 'valibot';
import type { Entry, FileChange } from '../../main/protocol/services';
import { pathAfter } from '../editor/documents/documents';
import { isWithin, parentOf } from '../base/paths';
import type { TreeSelection } from '../workbench/widgets/tree-selection';
import type { TreeRow } from '../workbench/widgets/virtual-tree';
import type { Workbench } from '../workbench/workbench';

export interface FileRow extends TreeRow {
  readonly entry: Entry;
}

interface Listing {
  readonly entries: readonly Entry[];
  /** Of two listings of a folder, the one that was asked for later has the higher number. */
  readonly request: number;
}

/** The folder itself, or the one that holds the file. */
export function folderAt({ kind, path }: Entry): string {
  return kind === 'folder' ? path : parentOf(path);
}

/** The folder as a tree. Only what is unfolded is ever read, so the size of the project does not matter. */
export class FileTree {
  readonly selected = signal<string | undefined>(undefined);
  readonly several = signal<TreeSelection | undefined>(undefined);
  readonly scrollTop: Signal<number>;
  readonly root = computed(() => this.workbench.project.value?.folder);
  private readonly expanded: Signal<string[]>;
  /** The files that a click in the tree is opening. The user may have selected other rows by the time that they show. */
  private readonly opening = new Set<string>();
  private readonly listings = signal<ReadonlyMap<string, Listing>>(new Map());
  private requests = 0;

  /** This is undefined until the folder has been read. */
  readonly rows = computed((): FileRow[] | undefined => {
    const expanded = new Set(this.expanded.value);
    const rowsIn = (folder: string, depth: number): FileRow[] =>
      (this.listings.value.get(folder)?.entries ?? []).flatMap((entry) => {
        const isExpanded = entry.kind === 'folder' ? expanded.has(entry.path) : undefined;
        const row = { key: entry.path, name: entry.name, depth, isExpanded, entry };
        return isExpanded ? [row, ...rowsIn(entry.path, depth + 1)] : row;
      });
    const root = this.root.value;
    return root !== undefined && this.listings.value.has(root) ? rowsIn(root, 0) : undefined;
  });

  constructor(private readonly workbench: Workbench) {
    const { state, editors, documents } = workbench;
    this.expanded = state.part('expanded-folders', v.array(v.string()), []);
    const stored = state.part('selected-file', v.nullable(v.string()), null);
    stored.subscribe((path) => (this.selected.value = path ?? undefined));
    this.selected.subscribe((path) => (stored.value = path ?? null));
    this.scrollTop = state.part('files-scroll', v.number(), 0);
    documents.moved.on(
      (move) => (this.expanded.value = [...new Set(this.expanded.value.map((path) => pathAfter(move, path)))]),
    );
    workbench.filesChanged.on((changes) => this.follow(changes));
    this.root.subscribe(() => {
      this.listings.value = new Map();
      void this.refresh();
    });
    effect(() => {
      const path = editors.activeDocument.value?.id;
      // The tabs that come back with a folder must not unfold what the user left folded.
      if (path !== undefined && !editors.isRestoring.peek() && !this.opening.has(path))
        untracked(() => void this.reveal([path]));
    });
  }

  get selectedEntry(): Entry | undefined {
    return this.rows.value?.find((row) => row.key === this.selected.value)?.entry;
  }

  /** What lies in a selected folder is left out, since it goes wherever that folder goes. */
  get selectedEntries(): Entry[] {
    const several = this.several.value;
    const keys = several && several.current === this.selected.value ? several.keys : new Set([this.selected.value]);
    const entries: Entry[] = [];
    for (const { key, entry } of this.rows.value ?? []) {
      const previous = entries.at(-1);
      if (keys.has(key) && !(previous && isWithin(previous.path, key))) entries.push(entry);
    }
    return entries;
  }

  /** Where a new or a pasted file goes. */
  selectedFolder(root: string): string {
    const entry = this.selectedEntry;
    return entry ? folderAt(entry) : root;
  }

  select(paths: readonly string[]): void {
    const current = paths.at(0);
    batch(() => {
      this.several.value = current === undefined ? undefined : { current, anchor: current, keys: new Set(paths) };
      this.selected.value = current;
    });
  }

  selectAll(): void {
    this.select([...new Set([this.selectedEntry?.path ?? [], this.rows.value?.map(({ key }) => key) ?? []].flat())]);
  }

  /** Selects the row that took the place of the one at this index, which has gone. */
  selectNear(index: number): void {
    const rows = this.rows.value ?? [];
    if (!this.selectedEntry && index >= 0) this.select([(rows.at(index) ?? rows.at(-1))?.key ?? []].flat());
  }

  async open(path: string, options: { focus: boolean }): Promise<void> {
    this.opening.add(path);
    await this.workbench.editors.openFile(path, options).finally(() => this.opening.delete(path));
  }

  async refresh(): Promise<void> {
    const root = this.root.value;
    if (root !== undefined) await this.read([root, ...this.expanded.value]);
  }

  async toggle(folder: string): Promise<void> {
    if (this.expanded.value.includes(folder)) {
      this.expanded.value = this.expanded.value.filter((other) => other !== folder);
      return;
    }
    this.expanded.value = [...this.expanded.value, folder];
    const request = ++this.requests;
    const entries = await this.workbench.main.listFolder(folder);
    this.store(request, [folder], [entries]);
    // A folder's only sub-folder is unfolded too, since namespaces make chains such as src/com/example.
    const [only] = entries;
    if (entries.length === 1 && only.kind === 'folder' && !this.expanded.value.includes(only.path))
      await this.toggle(only.path);
  }

  collapseAll(): void {
    this.expanded.value = [];
  }

  /** Unfolds the way to the paths, and selects them. */
  async reveal(paths: readonly string[]): Promise<void> {
    const root = this.root.value;
    const inside = paths.filter((path) => root !== undefined && path !== root && isWithin(root, path));
    if (root === undefined || inside.length === 0) return;
    this.select(inside);
    if (inside.length === 1 && this.selectedEntry) return;
    const folders = new Set<string>();
    for (const path of inside) {
      for (let folder = parentOf(path); folder !== root; folder = parentOf(folder)) folders.add(folder);
    }
    this.expanded.value = [...new Set([...this.expanded.value, ...folders])];
    await this.read([root, ...folders]);
  }

  private follow(changes: readonly FileChange[]): void {
    const root = this.root.value;
    if (changes.some(({ path }) => path === root || path.endsWith('.gitignore'))) return void this.refresh();
    const shown = new Set([root, ...this.expanded.value]);
    const touched = changes.flatMap(({ path, kind }) => (kind === 'changed' ? [path] : [path, parentOf(path)]));
    void this.read([...new Set(touched)].filter((folder) => shown.has(folder)));
  }

  /** A folder that has gone is shown as empty, until its parent's listing drops it. */
  private async read(folders: readonly string[]): Promise<void> {
    if (folders.length === 0) return;
    const request = ++this.requests;
    const lists = folders.map((folder) => this.workbench.main.listFolder(folder).catch(() => []));
    // The listings are stored together, so that the rows do not shift under a restored scroll position.
    this.store(request, folders, await Promise.all(lists));
  }

  /** A slow request must not put back what a later one has replaced. */
  private store(request: number, folders: readonly string[], lists: readonly (readonly Entry[])[]): void {
    const listings = new Map(this.listings.value);
    for (const [index, folder] of folders.entries()) {
      if (request > (listings.get(folder)?.request ?? 0)) listings.set(folder, { entries: lists[index], request });
    }
    this.listings.value = listings;
  }
}
