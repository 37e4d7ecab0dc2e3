/** One held value, and what the user has opened of it. */
import { batch, computed, signal } from '@preact/signals';
import { messageOf } from '../../interpreter/base/errors';
import type { Chart, Page, Place, Table } from '../../interpreter/protocol/insight';
import type { RuntimeClient } from '../connection/runtime-client';
import { toggled } from '../workbench/widgets/virtual-tree';
import type { KeptInspection, Presentation } from './kept-inspection';
import { keyOf, loadRows, PAGE_SIZE, type Crumb, type ValueRow } from './value-rows';

export interface Subject {
  readonly handle: number;
  readonly title: string;
  /** Code that evaluates to the value, with which a copied path starts. */
  readonly code?: string;
}

export type View = Presentation['view'];

/** How many more rows of a table are computed at a click. */
export const REALISED_ROWS = 10_000;

export interface Shown {
  readonly crumbs: readonly Crumb[];
  readonly page: Page;
  readonly rows: readonly ValueRow[];
  readonly table?: Table;
  readonly chart?: Chart;
}

export class Inspection {
  /** The path from the held value to the part that is shown. */
  readonly crumbs = signal<readonly Crumb[]>([]);
  readonly view = signal<View>('tree');
  readonly sort = signal<{ column: string; isDescending: boolean } | undefined>(undefined);
  readonly tableStart = signal(0);
  readonly selected = signal<string | undefined>(undefined);
  readonly shown = signal<Shown | undefined>(undefined);
  readonly problem = signal<string | undefined>(undefined);
  readonly isLive = computed(() => {
    const parts = (this.shown.value?.rows ?? []).flatMap((row) => (row.kind === 'part' ? row.crumbs : []));
    return this.isRootLive.value || [...this.crumbs.value, ...parts].some(({ isLive }) => isLive);
  });
  private readonly isRootLive = signal(false);
  private toggledRows: ReadonlySet<string> = new Set();
  private readonly starts = new Map<string, number>();
  /** How each part was shown when the user left it, so that going back restores it. */
  private readonly presentations = new Map<string, Presentation>();
  private refreshes = 0;

  constructor(
    private readonly runtime: RuntimeClient,
    readonly subject: Subject,
  ) {}

  static from(runtime: RuntimeClient, kept: KeptInspection): Inspection {
    const inspection = new Inspection(runtime, kept.subject);
    for (const [key, presentation] of kept.presentations) inspection.presentations.set(key, presentation);
    for (const [key, start] of kept.starts) inspection.starts.set(key, start);
    inspection.toggledRows = new Set(kept.toggledRows);
    inspection.selected.value = kept.selected;
    inspection.present(kept.crumbs);
    return inspection;
  }

  toKept(): KeptInspection {
    this.notePresentation();
    return {
      subject: this.subject,
      crumbs: [...this.crumbs.value],
      presentations: [...this.presentations],
      starts: [...this.starts],
      toggledRows: [...this.toggledRows],
      selected: this.selected.value,
    };
  }

  placeOf(crumbs: readonly Crumb[]): Place {
    return { handle: this.subject.handle, path: crumbs.map(({ step }) => step) };
  }

  /** What an action applies to: the selected part, or else all that is shown. */
  get target(): readonly Crumb[] {
    const row = this.shown.value?.rows.find(({ key }) => key === this.selected.value);
    return row?.kind === 'part' ? row.crumbs : this.crumbs.value;
  }

  goTo(crumbs: readonly Crumb[]): void {
    const left = this.crumbs.value.slice(0, crumbs.length + 1);
    batch(() => {
      this.selected.value = left.length > crumbs.length ? keyOf(left) : undefined;
      this.notePresentation();
      this.present(crumbs);
    });
    void this.refresh();
  }

  showAs(view: View): void {
    this.view.value = view;
    void this.refresh();
  }

  toggle(key: string): void {
    this.toggledRows = toggled(this.toggledRows, key);
    void this.refresh();
  }

  turnTo(crumbs: readonly Crumb[], start: number): void {
    if (this.view.value === 'table') this.tableStart.value = start;
    else this.starts.set(keyOf(crumbs), start);
    void this.refresh();
  }

  async seek(crumbs: readonly Crumb[], index: number): Promise<void> {
    const { children, rest } = await this.runtime.insight({
      kind: 'page',
      place: this.placeOf(crumbs),
      start: index,
      count: 1,
    });
    if (children.length === 0)
      throw new Error(rest === 'unrealised' ? 'That item is not realised.' : 'There is no such item.');
    this.turnTo(crumbs, index);
  }

  /** Each call goes on to the next order: ascending, descending, and then unsorted. */
  sortBy(column: string): void {
    const { value: sort } = this.sort;
    const isSame = sort?.column === column;
    this.sort.value = isSame && sort.isDescending ? undefined : { column, isDescending: isSame };
    this.turnTo(this.crumbs.value, 0);
  }

  /** Realises the page that the item at `index` is on, and turns to it. */
  async realise(crumbs: readonly Crumb[], index: number): Promise<void> {
    const start = index - (index % PAGE_SIZE);
    try {
      await this.runtime.insight({ kind: 'realise', place: this.placeOf(crumbs), count: start + PAGE_SIZE });
    } finally {
      this.turnTo(crumbs, start);
    }
  }

  async realiseRows({ total }: Table): Promise<void> {
    const place = this.placeOf(this.crumbs.value);
    await this.runtime.insight({ kind: 'realise', place, count: total + REALISED_ROWS }).finally(() => this.refresh());
  }

  /** The result never rejects. */
  async refresh(): Promise<void> {
    const turn = ++this.refreshes;
    const outcome = await this.load().catch(messageOf);
    if (turn !== this.refreshes) return;
    batch(() => {
      this.problem.value = typeof outcome === 'string' ? outcome : undefined;
      this.shown.value = typeof outcome === 'string' ? undefined : outcome;
      if (typeof outcome !== 'string' && outcome.crumbs.length === 0) this.isRootLive.value = outcome.page.value.isLive;
    });
  }

  private notePresentation(): void {
    const { crumbs, view, sort, tableStart } = this;
    this.presentations.set(keyOf(crumbs.value), { view: view.value, sort: sort.value, tableStart: tableStart.value });
  }

  private present(crumbs: readonly Crumb[]): void {
    const { view = 'tree', sort, tableStart = 0 } = this.presentations.get(keyOf(crumbs)) ?? {};
    this.crumbs.value = crumbs;
    this.view.value = view;
    this.sort.value = sort;
    this.tableStart.value = tableStart;
  }

  private async load(): Promise<Shown> {
    const { runtime } = this;
    const [crumbs, view] = [this.crumbs.peek(), this.view.peek()];
    const place = this.placeOf(crumbs);
    const pageAt = async (way: readonly Crumb[]): Promise<Page & { start: number }> => {
      const start = this.starts.get(keyOf(way)) ?? 0;
      return { ...(await runtime.insight({ kind: 'page', place: this.placeOf(way), start, count: PAGE_SIZE })), start };
    };
    const page = await pageAt(crumbs);
    const shown = { crumbs, page, rows: [] };
    if (view === 'tree' || !page.views.includes(view))
      return { ...shown, rows: await loadRows(crumbs, page, this.toggledRows, pageAt) };
    if (view === 'chart') return { ...shown, chart: await runtime.insight({ kind: 'chart', place }) };
    const [start, sort] = [this.tableStart.peek(), this.sort.peek()];
    return { ...shown, table: await runtime.insight({ kind: 'table', place, start, count: PAGE_SIZE, sort }) };
  }
}
