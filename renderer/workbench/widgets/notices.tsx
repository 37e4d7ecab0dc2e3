import { signal, type Signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { messageOf } from '../../../interpreter/base/errors';
import { counted } from '../../../interpreter/base/wording';
import type { Notice } from '../../../main/protocol/services';
import { Icon, IconButton } from './icon';
import './notices.css';

export interface NoticeAction {
  readonly title: string;
  readonly run: () => unknown;
}

interface ShownNotice extends Notice {
  readonly actions: readonly NoticeAction[];
}

/** What long work is given, to say how far it has come and to learn that the user has cancelled it. */
export interface Progress {
  /** `fraction` is from 0 to 1, where the work knows its size. */
  readonly report: (text: string, fraction?: number) => void;
  readonly signal: AbortSignal;
}

interface Job {
  readonly title: string;
  readonly step: Signal<{ text: string; fraction?: number }>;
  readonly cancel: () => void;
}

/** Work that ends sooner than this shows no progress, which would only flicker. */
const PROGRESS_DELAY_MILLISECONDS = 300;
const INFO_MILLISECONDS = 6000;
const PROBLEM_MILLISECONDS = 10_000;
const MAX_SHOWN = 4;
const MAX_REMEMBERED = 50;

/**
 * Messages in the editor's corner. Information goes by itself. So does a problem, but only some time after the user has
 * gone on working, so that it is not missed. A notice with actions then waits in the status bar.
 */
export class Notices {
  readonly shown = signal<readonly ShownNotice[]>([]);
  /** The questions that have left the corner unanswered. */
  readonly waiting = signal<readonly ShownNotice[]>([]);
  /** What has been shown, the latest first. */
  readonly history = signal<readonly Notice[]>([]);
  /** A few words in the status bar, for what is too slight to interrupt anyone. */
  readonly remark = signal('');
  readonly jobs = signal<readonly Job[]>([]);
  /** The problems and questions that have come since the user last did anything. */
  private unseen: ShownNotice[] = [];
  private remarkTimer: ReturnType<typeof setTimeout> | undefined;

  mention(message: string): void {
    this.remark.value = message;
    clearTimeout(this.remarkTimer);
    this.remarkTimer = setTimeout(() => (this.remark.value = ''), INFO_MILLISECONDS);
  }

  /** A message that is shown already keeps its actions. The result takes the notice away. */
  show(severity: Notice['severity'], message: string, given?: readonly NoticeAction[]): () => void {
    const isOther = (other: Notice): boolean => other.message !== message;
    const same = [...this.shown.peek(), ...this.waiting.peek()].find((other) => !isOther(other));
    const actions = given ?? same?.actions ?? [];
    const notice = { severity, message, actions };
    const withdraw = (): void => this.withdraw(message);
    withdraw();
    if (this.shown.peek().length === MAX_SHOWN) this.retire(this.shown.peek()[0]);
    this.shown.value = [...this.shown.peek(), notice];
    this.history.value = [{ severity, message }, ...this.history.peek().filter(isOther)].slice(0, MAX_REMEMBERED);
    if (actions.length === 0 && severity === 'info') this.retireAfter(INFO_MILLISECONDS, notice);
    else this.unseen = [...this.unseen, notice].filter((each) => this.shown.peek().includes(each));
    return withdraw;
  }

  withdraw(message: string): void {
    for (const list of [this.shown, this.waiting])
      list.value = list.peek().filter((other) => other.message !== message);
  }

  showWaiting(): void {
    for (const { severity, message } of this.waiting.value) this.show(severity, message);
  }

  readonly report = (error: unknown): void => void this.show('error', messageOf(error));

  /** Runs what the user asked for, and tells them if it fails. */
  attempt(action: () => unknown): void {
    void (async () => action())().catch(this.report);
  }

  /** Shows the work with a Cancel button until it ends. Work that fails once it is cancelled gives undefined. */
  async withProgress<Result>(
    title: string,
    work: (progress: Progress) => Promise<Result>,
  ): Promise<Result | undefined> {
    const cancelling = new AbortController();
    const job: Job = { title, step: signal({ text: '' }), cancel: () => cancelling.abort() };
    const timer = setTimeout(() => (this.jobs.value = [...this.jobs.peek(), job]), PROGRESS_DELAY_MILLISECONDS);
    try {
      return await work({
        report: (text, fraction) => (job.step.value = { text, fraction }),
        signal: cancelling.signal,
      });
    } catch (error) {
      if (cancelling.signal.aborted) return undefined;
      throw error;
    } finally {
      clearTimeout(timer);
      this.jobs.value = this.jobs.peek().filter((other) => other !== job);
    }
  }

  dismiss(notice: ShownNotice): void {
    this.shown.value = this.shown.peek().filter((other) => other !== notice);
  }

  dismissAll({ keepQuestions }: { keepQuestions: boolean }): void {
    this.shown.value = this.shown.value.filter(({ actions }) => keepQuestions && actions.length > 0);
  }

  /** The user has pressed a key or a button, and so is there to read what is shown. */
  readonly markSeen = (): void => {
    for (const notice of this.unseen.splice(0)) this.retireAfter(PROBLEM_MILLISECONDS, notice);
  };

  private retireAfter(milliseconds: number, notice: ShownNotice): void {
    setTimeout(() => {
      const isBeingRead = document.querySelector('.notices:is(:hover, :focus-within)') !== null;
      if (isBeingRead) this.retireAfter(milliseconds, notice);
      else this.retire(notice);
    }, milliseconds);
  }

  private retire(notice: ShownNotice): void {
    if (notice.actions.length > 0 && this.shown.peek().includes(notice))
      this.waiting.value = [...this.waiting.peek(), notice];
    this.dismiss(notice);
  }
}

export function WaitingNotices({ notices }: { notices: Notices }): JSX.Element | null {
  const { length } = notices.waiting.value;
  if (length === 0) return null;
  return (
    <button type="button" class="status-item" onClick={() => notices.showWaiting()}>
      <Icon name="bell-dot" />
      {counted(length, 'notice')}
    </button>
  );
}

function JobNotice({ job }: { job: Job }): JSX.Element {
  const { text, fraction } = job.step.value;
  return (
    <div class="notice" role="group" aria-label={job.title}>
      <Icon name="loading" spin />
      <div class="notice-body">
        <p>{job.title}</p>
        {text && <p class="notice-step truncated">{text}</p>}
        {fraction !== undefined && <progress aria-label={job.title} value={fraction} />}
        <button type="button" class="button" onClick={job.cancel}>
          Cancel
        </button>
      </div>
    </div>
  );
}

export function NoticeList({ notices }: { notices: Notices }): JSX.Element {
  useLayoutEffect(() => {
    for (const type of ['keydown', 'pointerdown']) addEventListener(type, notices.markSeen, { capture: true });
  }, [notices]);
  return (
    <section class="notices" aria-label="Notices">
      {notices.jobs.value.map((job) => (
        <JobNotice key={job} job={job} />
      ))}
      {notices.shown.value.map((notice) => (
        <div key={notice.message} class={`notice ${notice.severity}`} role="alert" tabIndex={-1}>
          <Icon name={notice.severity} />
          <div class="notice-body">
            <p>{notice.message}</p>
            {notice.actions.map((action) => (
              <button
                type="button"
                class="button"
                onClick={() => {
                  notices.dismiss(notice);
                  notices.attempt(action.run);
                }}
              >
                {action.title}
              </button>
            ))}
          </div>
          <IconButton icon="close" label="Dismiss" onClick={() => notices.dismiss(notice)} />
        </div>
      ))}
    </section>
  );
}
