import { computed, signal } from '@preact/signals';
import type { ChangedFile, ChangeGroup } from '../../../main/protocol/git';
import { baseName } from '../../base/paths';
import type { TreeSelection } from '../../workbench/widgets/tree-selection';
import type { TreeRow } from '../../workbench/widgets/virtual-tree';
import type { RepositoryState } from '../repository-state';

const TITLES: Record<ChangeGroup, string> = { conflicts: 'Conflicts', staged: 'Staged', unstaged: 'Not Staged' };
const GROUPS = ['conflicts', 'staged', 'unstaged'] as const;

/** A row without a file is the heading of its group. */
export interface ChangeRow extends TreeRow {
  readonly group: ChangeGroup;
  readonly file?: ChangedFile;
}

/** The rows of the Changes pane, and which of them are selected. */
export class ChangeList {
  readonly selected = signal<string | undefined>(undefined);
  readonly several = signal<TreeSelection | undefined>(undefined);
  readonly folded = signal<ReadonlySet<string>>(new Set());
  readonly rows = computed(() =>
    GROUPS.flatMap((group): ChangeRow[] => {
      const files = this.state.ready.value?.[group].files ?? [];
      const isExpanded = !this.folded.value.has(group);
      if (files.length === 0) return [];
      return [
        { key: group, name: TITLES[group], depth: 0, isExpanded, group },
        ...(isExpanded ? files : []).map((file) => ({
          key: `${group}:${file.path}`,
          name: baseName(file.path),
          depth: 1,
          group,
          file,
        })),
      ];
    }),
  );

  constructor(private readonly state: RepositoryState) {
    let before: readonly ChangeRow[] = [];
    // When the selected file leaves its group, the one after it is selected, so that a key can stage file after file.
    this.rows.subscribe((rows) => {
      const key = this.selected.peek();
      const index = before.findIndex((row) => row.key === key);
      if (index >= 0 && !rows.some((row) => row.key === key)) {
        const keys = new Set(rows.map((row) => row.key));
        this.selected.value = before.slice(index).find((row) => row.file && keys.has(row.key))?.key;
      }
      before = rows;
    });
  }

  get chosen(): ChangeRow[] {
    const [current, several] = [this.selected.value, this.several.value];
    const keys = several && several.current === current ? several.keys : new Set([current]);
    return this.rows.value.filter(({ key }) => keys.has(key));
  }

  /** Gives the paths of the rows that are in these groups. The heading of Staged or Not Staged gives null, for all. */
  pathsOf(rows: readonly ChangeRow[], groups: readonly ChangeGroup[]): string[] | null {
    const wanted = rows.filter(({ group }) => groups.includes(group));
    if (wanted.some(({ file, group }) => !file && group !== 'conflicts')) return null;
    return wanted.flatMap(({ file }) => file ?? this.state.ready.value?.conflicts.files ?? []).map(({ path }) => path);
  }
}
