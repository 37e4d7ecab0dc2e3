/** The problems of the open files, kept fresh as they are edited, and on request those of the whole folder. */
import { computed, signal } from '@preact/signals';
import type { Problem } from '../../main/protocol/analysis';
import type { TextDocument } from '../editor/documents/document';
import type { AnalysisClient } from '../intelligence/analysis-client';
import { Emitter } from '../base/emitter';
import { TextSnapshots } from '../places/text-snapshots';
import type { Workbench } from '../workbench/workbench';

/** Half a name is not a mistake yet, so a check waits for a pause in the typing. */
const PAUSE_MILLISECONDS = 400;
const RETRY_MILLISECONDS = 3000;
const RANKS = { error: 0, warning: 1, info: 2 };

export interface Checked {
  readonly document: TextDocument;
  /** The path that the document had when it was checked, which the problems name. */
  readonly file: string;
  /** The model's version when its text was sent. */
  readonly version: number;
  readonly problems: readonly Problem[];
}

export class ProblemStore {
  readonly checked = new Emitter<Checked>();
  readonly coversFolder = signal(false);
  readonly folderState = signal<'checking' | 'truncated' | 'complete'>('complete');
  private readonly open = signal<ReadonlyMap<TextDocument, Checked>>(new Map());
  private readonly inFolder = signal<readonly Problem[]>([]);
  private readonly snapshots = new WeakMap<Problem, TextSnapshots>();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private round = 0;
  private hasBegun = false;
  private isFolderStale = true;

  /** The gravest problems come first, and among equals those of the open files. */
  readonly all = computed((): Problem[] => {
    const shown = this.analysis.shown.value;
    const ids = new Set(shown.map(({ id }) => id));
    const others = this.coversFolder.value ? this.inFolder.value.filter(({ location }) => !ids.has(location.file)) : [];
    const ofOpen = shown.flatMap((document) => {
      const checked = this.open.value.get(document);
      return checked?.file === document.id ? checked.problems : [];
    });
    return [...ofOpen, ...others].sort((a, b) => RANKS[a.severity] - RANKS[b.severity]);
  });

  constructor(
    private readonly workbench: Workbench,
    private readonly analysis: AnalysisClient,
  ) {
    const { filesChanged, project } = workbench;
    const openedOrClosed = computed(() => analysis.shown.value.map(({ id }) => id).join('\n'));
    computed(() => analysis.shown.value.map(({ revision }) => revision.value)).subscribe(() =>
      this.schedule(PAUSE_MILLISECONDS),
    );
    // The first check starts the analysis thread, so it waits until the window has finished opening.
    for (const cause of [openedOrClosed, project, this.coversFolder])
      cause.subscribe(() => this.restart(this.hasBegun ? 0 : PAUSE_MILLISECONDS));
    filesChanged.on(() => this.restart(PAUSE_MILLISECONDS));
  }

  /** The problems of a document's text as it is now, if that has been checked. */
  known(document: TextDocument): Checked | undefined {
    const known = this.open.peek().get(document);
    return known?.version === document.model.getVersionId() && known.file === document.id ? known : undefined;
  }

  async current(document: TextDocument): Promise<Checked> {
    return this.known(document) ?? this.check(document);
  }

  snapshotsOf(problem: Problem): TextSnapshots | undefined {
    return this.snapshots.get(problem);
  }

  private keepSnapshots(problems: readonly Problem[], documents: readonly TextDocument[]): void {
    if (problems.length === 0) return;
    const snapshots = new TextSnapshots(this.workbench.main, this.workbench.places, documents);
    for (const problem of problems) this.snapshots.set(problem, snapshots);
  }

  private restart(delay: number): void {
    this.isFolderStale = true;
    this.schedule(delay);
  }

  private schedule(delay: number): void {
    const round = ++this.round;
    clearTimeout(this.timer);
    // A failure is a lost connection, which the window reports, or a file that was closed meanwhile.
    this.timer = setTimeout(
      () => void this.checkAll(round).catch(() => round === this.round && this.schedule(RETRY_MILLISECONDS)),
      delay,
    );
  }

  /** Every open file is checked again, since an edit in one can make or mend a problem in another. */
  private async checkAll(round: number): Promise<void> {
    this.hasBegun = true;
    for (const document of this.analysis.shown.peek()) {
      if (round !== this.round) return;
      await this.check(document);
    }
    if (!this.coversFolder.peek() || !this.isFolderStale || this.folderState.peek() === 'checking') return;
    this.isFolderStale = false;
    this.folderState.value = 'checking';
    const { problems, truncated } = await this.analysis
      .ask((main) => main.problemsInFolder())
      .finally(() => (this.folderState.value = 'complete'));
    this.keepSnapshots(problems, []);
    this.inFolder.value = problems;
    if (truncated) this.folderState.value = 'truncated';
    if (this.isFolderStale) this.schedule(PAUSE_MILLISECONDS);
  }

  private async check(document: TextDocument): Promise<Checked> {
    const { model, id } = document;
    const version = model.getVersionId();
    const checked = { document, file: id, version, problems: await this.analysis.ask((main) => main.problemsIn(id)) };
    if (model.isDisposed() || model.getVersionId() !== version || document.id !== id) return checked;
    this.keepSnapshots(checked.problems, [document]);
    const kept = [...this.open.peek()].filter(([other]) => !other.model.isDisposed());
    this.open.value = new Map([...kept, [document, checked]]);
    this.checked.emit(checked);
    return checked;
  }
}
