import { batch, computed, signal } from '@preact/signals';
import type { Failure, Location } from '../../interpreter/protocol/channel';
import type { ThreadDetails, ThreadList, ThreadSummary, UnreadFailure } from '../../interpreter/protocol/threads';
import { messageOf } from '../../interpreter/base/errors';
import { TaskQueue } from '../../interpreter/base/task-queue';
import type { Workbench } from '../workbench/workbench';

export const PANE = 'threads';

/** The runtime reads the stack of each thread that it lists, so a long list is fetched in steps of this size. */
export const PAGE_SIZE = 200;

const SHOWN_INTERVAL_MILLISECONDS = 500;
/** While the pane is out of sight, only the count of failures in the status bar needs an answer. */
const HIDDEN_INTERVAL_MILLISECONDS = 2000;

export const threadKey = (id: number): string => `thread ${id}`;
export const failureKey = (id: number): string => `failure ${id}`;

export type Details =
  | { readonly kind: 'thread'; readonly thread: ThreadDetails }
  | { readonly kind: 'failure'; readonly unread: UnreadFailure; readonly failure: Failure }
  | { readonly kind: 'ended' };

/** What the runtime's threads are doing. A runtime does not announce that, so this asks again and again. */
export class ThreadMonitor {
  readonly filter = signal('');
  readonly limit = signal(PAGE_SIZE);
  readonly selected = signal<string | undefined>(undefined);
  readonly list = signal<ThreadList | undefined>(undefined);
  readonly failures = signal<readonly UnreadFailure[]>([]);
  readonly details = signal<Details | undefined>(undefined);
  readonly problem = signal<string | undefined>(undefined);
  /** These threads have been asked to stop, so a second request is made with force. */
  readonly askedToStop = signal<ReadonlySet<number>>(new Set());
  private readonly isShown;
  private readonly requests = new TaskQueue();
  /** A location is given one anchor, so the frames that stay from one answer to the next keep their objects. */
  private locations = new Map<string, Location>();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private queued: Promise<void> | undefined;

  constructor(private readonly workbench: Workbench) {
    const { layout, runtime } = workbench;
    this.isShown = computed(() => layout.isShown('tools') && layout.frontPane('tools')?.id === PANE);
    computed(() => runtime.can('threads') && runtime.status.value.generation).subscribe(() => this.reset());
    computed(() => runtime.status.value.state).subscribe(() => this.refreshLater());
    this.filter.subscribe(() => (this.limit.value = PAGE_SIZE));
    computed(() => this.isShown.value && [this.filter.value, this.limit.value, this.selected.value]).subscribe(
      (isWanted) => isWanted && void this.refresh(),
    );
  }

  /** Calls that come while an answer is awaited share the one request that follows it. */
  refresh(): Promise<void> {
    return (this.queued ??= this.requests.run(async () => {
      this.queued = undefined;
      clearTimeout(this.timer);
      this.timer = undefined;
      if (await this.ask()) this.refreshLater();
    }));
  }

  async stop({ id, isEvaluation }: ThreadSummary): Promise<void> {
    const { runtime } = this.workbench;
    if (isEvaluation) await runtime.interrupt();
    else {
      await runtime.insight({ kind: 'stop-thread', id, isForced: this.askedToStop.value.has(id) });
      this.askedToStop.value = new Set([id]);
    }
    await this.refresh();
  }

  async dismiss(failures: readonly UnreadFailure[]): Promise<void> {
    await this.workbench.runtime.insight({ kind: 'dismiss-failures', ids: failures.map(({ id }) => id) });
    await this.refresh();
  }

  private reset(): void {
    batch(() => {
      this.list.value = this.selected.value = this.details.value = this.problem.value = undefined;
      this.failures.value = [];
      this.askedToStop.value = new Set();
    });
    this.refreshLater();
  }

  private refreshLater(): void {
    const interval = this.isShown.peek() ? SHOWN_INTERVAL_MILLISECONDS : HIDDEN_INTERVAL_MILLISECONDS;
    this.timer ??= setTimeout(() => void this.refresh(), interval);
  }

  /** The result tells whether it is worth asking again. */
  private async ask(): Promise<boolean> {
    const { runtime } = this.workbench;
    if (!runtime.can('threads')) return false;
    const { generation } = runtime.status.peek();
    const isCurrent = (): boolean => runtime.status.peek().generation === generation;
    const isShown = this.isShown.peek();
    try {
      const { failures, mayChange } = await runtime.insight({ kind: 'unread-failures' });
      const [list, details] = await Promise.all([
        isShown
          ? runtime.insight({ kind: 'threads', filter: this.filter.peek(), count: this.limit.peek() })
          : undefined,
        isShown ? this.detailsOf(this.selected.peek(), failures) : undefined,
      ]);
      if (!isCurrent()) return true;
      batch(() => {
        this.failures.value = failures.toReversed();
        this.list.value = list;
        this.details.value = details;
        this.problem.value = undefined;
      });
      return isShown || mayChange;
    } catch (error) {
      if (isCurrent()) this.problem.value = messageOf(error);
      return true;
    }
  }

  private async detailsOf(key: string | undefined, failures: readonly UnreadFailure[]): Promise<Details | undefined> {
    const { runtime } = this.workbench;
    const [kind, id] = key?.split(' ') ?? [];
    if (kind === 'thread') {
      const thread = await runtime.insight({ kind: 'thread', id: Number(id) });
      return thread ? { kind, thread: this.withKnownLocations(thread) } : { kind: 'ended' };
    }
    const unread = failures.find((each) => failureKey(each.id) === key);
    const known = this.details.peek();
    if (known?.kind === 'failure' && known.unread.id === unread?.id) return known;
    const failure = unread && (await runtime.insight({ kind: 'unread-failure', id: unread.id }));
    return unread && failure ? { kind: 'failure', unread, failure } : undefined;
  }

  private withKnownLocations(thread: ThreadDetails): ThreadDetails {
    const frames = thread.frames.map(({ name, location }) => ({
      name,
      location: this.locations.get(JSON.stringify(location)) ?? location,
    }));
    this.locations = new Map(frames.map(({ location }) => [JSON.stringify(location), location]));
    return { ...thread, frames };
  }
}
