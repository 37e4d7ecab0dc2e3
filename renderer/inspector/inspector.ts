/** What the inspector shows: one value, or the list of recent ones. It owns the handle that it is given. */
import { computed, effect, signal } from '@preact/signals';
import type { RecentValue } from '../../interpreter/protocol/insight';
import type { Workbench } from '../workbench/workbench';
import { Inspection, type Subject } from './inspection';
import type { KeptInspection } from './kept-inspection';

export const INSPECTOR = 'inspector';

/** A value that may change is read again at one interval while it is visible, and at another while it is hidden. */
const WATCH_MILLISECONDS = 250;
const BACKGROUND_MILLISECONDS = 1000;
/** Watching a large value takes at most about a fifth of the interpreter's time. */
const REST_FACTOR = 4;

export class Inspector {
  readonly current = signal<Inspection | undefined>(undefined);
  readonly recent = signal<readonly RecentValue[]>([]);
  readonly unseenTaps = computed(
    () => this.recent.value.filter(({ source, id }) => source === 'tap' && id > this.lastSeen.value).length,
  );
  private readonly lastSeen = signal(0);
  private readonly isInSight = computed(() => {
    const { layout } = this.workbench;
    return layout.isShown('tools') && layout.frontPane('tools')?.id === INSPECTOR;
  });

  constructor(
    private readonly workbench: Workbench,
    kept?: KeptInspection,
  ) {
    const { runtime } = workbench;
    computed(() => runtime.status.value.generation).subscribe(() => {
      this.current.value = undefined;
      this.recent.value = [];
      this.lastSeen.value = 0;
    });
    if (runtime.can('inspect')) void this.takeOver(kept);
    runtime.events.on((event) => event.type === 'finished' && void this.refresh());
    this.isInSight.subscribe((isInSight) => isInSight && void this.refresh());
    effect(() => {
      if (this.isInSight.value && !this.current.value) this.lastSeen.value = this.recent.value.at(0)?.id ?? 0;
    });
    this.watch();
  }

  /** Any tool may open a value here. Its handle is released when the user moves on. */
  open(subject: Subject): void {
    const inspection = new Inspection(this.workbench.runtime, subject);
    this.leave();
    this.current.value = inspection;
    this.workbench.layout.show(INSPECTOR);
    void inspection.refresh();
  }

  /** Without a name, this inspects all the vars of the namespace. */
  async openVar(namespace: string, name?: string): Promise<void> {
    const handle = await this.workbench.runtime.insight({ kind: 'hold-var', namespace, name });
    const code = name === undefined ? undefined : `${namespace}/${name}`;
    this.open({ handle, title: name ?? namespace, code });
  }

  async openRecent({ id, source, label }: RecentValue): Promise<void> {
    const handle = await this.workbench.runtime.insight({ kind: 'hold-recent', id });
    const isName = label !== undefined && /^[^\s()[\]{}"]+$/.test(label);
    this.open({ handle, title: label ?? (source === 'tap' ? 'tap>' : 'result'), code: isName ? label : undefined });
  }

  async openLastResult(): Promise<void> {
    const last = (await this.workbench.runtime.insight({ kind: 'recent' })).find(({ source }) => source === 'result');
    if (last) await this.openRecent(last);
    else this.workbench.notices.mention('There is no result yet.');
  }

  /** Goes back to the list of recent values. */
  leave(): void {
    const left = this.current.peek();
    this.current.value = undefined;
    if (!left) return;
    const handles = [left.subject.handle, ...left.followed];
    this.workbench.runtime.insight({ kind: 'release', handles }).catch(() => undefined);
  }

  async forgetRecent(): Promise<void> {
    await this.workbench.runtime.insight({ kind: 'forget-recent' });
    await this.refresh();
  }

  /** Shows what the previous page showed, if the runtime still holds it, and releases that page's other handles. */
  private async takeOver(kept: KeptInspection | undefined): Promise<void> {
    const { runtime } = this.workbench;
    await runtime.insight({ kind: 'release', handles: null, except: kept?.subject.handle }).catch(() => undefined);
    if (!kept) return;
    const inspection = Inspection.from(runtime, kept);
    await inspection.refresh();
    if (inspection.shown.peek()) this.current.value ??= inspection;
  }

  private async refresh(): Promise<void> {
    const { runtime } = this.workbench;
    if (!runtime.can('inspect')) return;
    if (this.isInSight.peek()) await this.current.peek()?.refresh();
    this.recent.value = await runtime.insight({ kind: 'recent' }).catch(() => this.recent.peek());
  }

  /** Polling, unlike adding a watch, leaves the user's atom untouched and cannot be flooded. */
  private watch(): void {
    const delay = computed(() => {
      if (this.isInSight.value && (this.current.value?.isLive.value ?? true)) return WATCH_MILLISECONDS;
      return this.workbench.runtime.isRunning.value ? BACKGROUND_MILLISECONDS : undefined;
    });
    effect(() => {
      const milliseconds = delay.value;
      if (milliseconds === undefined) return undefined;
      let isOver = false;
      const look = async (): Promise<void> => {
        if (isOver) return;
        const startedAt = performance.now();
        await this.refresh();
        setTimeout(() => void look(), Math.max(milliseconds, REST_FACTOR * (performance.now() - startedAt)));
      };
      setTimeout(() => void look(), milliseconds);
      return () => void (isOver = true);
    });
  }
}
