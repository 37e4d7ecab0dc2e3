/** One held value, and what the user has opened of it. */
import { batch, computed, signal } from '@preact/signals';
import { messageOf } from '../../interpreter/base/errors';
import type { Page, Place, Table } from '../../interpreter/protocol/insight';
import type { RuntimeClient } from '../connection/runtime-client';
import { toggled } from '../workbench/widgets/virtual-tree';
import { loadChart, type Chart, type ChartChoice } from './data/chart';
import { columnOf, fetchCells, type Rows } from './data/columns';
import { conditionsOf } from './data/filter-text';
import { summaryOf } from './data/summary';
import { loadPicture, pictureViewOf, type Picture } from './pictures/picture';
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
  /** The views that suit the value, and the one that is shown. */
  readonly views: readonly View[];
  readonly view: View;
  readonly table?: Table;
  readonly chart?: Chart;
  readonly picture?: Picture;
  /** A table or chart has these rows, which were chosen by this text. */
  readonly rowChoice?: Rows;
  readonly filter?: string;
  readonly filterProblem?: string;
  readonly summary?: readonly [string, string][];
}

export class Inspection {
  /** The path from the held value to the part that is shown. */
  readonly crumbs = signal<readonly Crumb[]>([]);
  readonly view = signal<View>('tree');
  readonly sort = signal<{ column: string; isDescending: boolean } | undefined>(undefined);
  readonly tableStart = signal(0);
  readonly filter = signal('');
  /** The column whose summary is shown. */
  readonly summarised = signal<string | undefined>(undefined);
  /** The handles of what `datafy` and `nav` have given, which are released with the subject's. */
  readonly followed: number[] = [];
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
  private chartChoice: ChartChoice = {};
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
    if (this.view.value !== 'tree') this.tableStart.value = start;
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

  summarise(column: string): void {
    this.summarised.value = this.summarised.value === column ? undefined : column;
    void this.refresh();
  }

  chooseChart(choice: ChartChoice): void {
    this.chartChoice = { ...this.chartChoice, ...choice };
    void this.refresh();
  }

  /** Goes to what `nav` and `datafy` make of the part. The result is false if that is the part itself. */
  async navigate(crumbs: readonly Crumb[]): Promise<boolean> {
    const handle = await this.runtime.insight({ kind: 'navigate', place: this.placeOf(crumbs) });
    if (handle === null) return false;
    this.followed.push(handle);
    const [step, label] = [`followed ${handle}`, `${crumbs.at(-1)?.label ?? 'datafy'} →`];
    this.goTo([...crumbs.slice(0, -1), { step, label, id: step, isLive: false }]);
    return true;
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
    this.presentations.set(keyOf(this.crumbs.value), {
      view: this.view.value,
      sort: this.sort.value,
      tableStart: this.tableStart.value,
      filter: this.filter.value,
      summarised: this.summarised.value,
      chart: this.chartChoice,
    });
  }

  private present(crumbs: readonly Crumb[]): void {
    const {
      view = 'tree',
      sort,
      tableStart = 0,
      filter = '',
      summarised,
      chart = {},
    } = this.presentations.get(keyOf(crumbs)) ?? {};
    this.crumbs.value = crumbs;
    this.view.value = view;
    this.sort.value = sort;
    this.tableStart.value = tableStart;
    this.filter.value = filter;
    this.summarised.value = summarised;
    this.chartChoice = chart;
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
    const pictureView = pictureViewOf(page);
    const views: View[] = ['tree', ...page.views, ...(pictureView ? [pictureView] : [])];
    const shown = { crumbs, page, views, view, rows: [] };
    if (view === 'tree' || !views.includes(view))
      return { ...shown, view: 'tree', rows: await loadRows(crumbs, page, this.toggledRows, pageAt) };
    if (view === 'image' || view === 'html') return { ...shown, picture: await loadPicture(runtime, place, view) };
    return { ...shown, ...(await this.loadRowsAs(view, place, page)) };
  }

  private async loadRowsAs(view: 'table' | 'chart', place: Place, page: Page): Promise<Partial<Shown>> {
    const { runtime, chartChoice } = this;
    const [start, sort, typed, summarised] = [
      this.tableStart.peek(),
      this.sort.peek(),
      this.filter.peek(),
      this.summarised.peek(),
    ];
    const needsColumns = view === 'chart' || typed !== '';
    const sampled = needsColumns ? (await runtime.insight({ kind: 'table', place, start: 0, count: 0 })).columns : [];
    let filter: Rows['filter'];
    let filterProblem: string | undefined;
    try {
      filter = conditionsOf(typed, [...sampled, ...(this.shown.peek()?.table?.columns ?? [])]);
    } catch (error) {
      filterProblem = messageOf(error);
    }
    const rowChoice = { runtime, place, sort, filter };
    const common = { rowChoice, filter: typed, filterProblem };
    if (view === 'chart')
      return { ...common, chart: await loadChart(rowChoice, sampled, page.value.kind === 'map', chartChoice) };
    const table = await runtime.insight({ kind: 'table', place, start, count: PAGE_SIZE, sort, filter });
    const cells = summarised === undefined ? undefined : await fetchCells(rowChoice, { columns: [summarised] });
    return { ...common, table, summary: cells && summaryOf(columnOf(cells.columns[0])) };
  }
}
