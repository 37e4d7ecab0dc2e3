import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import type { Notice } from '../../main/protocol';
import { messageOf } from './errors';
import { Icon, IconButton } from './icon';
import './notices.css';

export interface NoticeAction {
  readonly title: string;
  readonly run: () => unknown;
}

interface ShownNotice extends Notice {
  readonly actions: readonly NoticeAction[];
}

const INFO_MILLISECONDS = 6000;
const MOST_SHOWN = 4;

/** Messages in the window's corner. Plain news goes by itself; a problem or a question stays until it is dismissed. */
export class Notices {
  readonly shown = signal<readonly ShownNotice[]>([]);
  /** A few words in the status bar, for news too slight to interrupt anyone. */
  readonly remark = signal('');
  private remarkTimer: ReturnType<typeof setTimeout> | undefined;

  mention(message: string): void {
    this.remark.value = message;
    clearTimeout(this.remarkTimer);
    this.remarkTimer = setTimeout(() => (this.remark.value = ''), INFO_MILLISECONDS);
  }

  /** A message that is shown already keeps its actions. The result takes the notice away. */
  show(severity: Notice['severity'], message: string, given?: readonly NoticeAction[]): () => void {
    const actions = given ?? this.shown.peek().find((other) => other.message === message)?.actions ?? [];
    const notice = { severity, message, actions };
    this.shown.value = [...this.shown.peek().filter((other) => other.message !== message), notice].slice(-MOST_SHOWN);
    if (severity === 'info' && actions.length === 0) setTimeout(() => this.dismiss(notice), INFO_MILLISECONDS);
    return () => (this.shown.value = this.shown.peek().filter((other) => other.message !== message));
  }

  readonly report = (error: unknown): void => void this.show('error', messageOf(error));

  /** Runs what the user asked for, and tells them if it fails. */
  attempt(action: () => unknown): void {
    void (async () => action())().catch(this.report);
  }

  dismiss(notice: ShownNotice): void {
    this.shown.value = this.shown.value.filter((other) => other !== notice);
  }
}

export function NoticeList({ notices }: { notices: Notices }): JSX.Element {
  return (
    <section class="notices" aria-label="Notices">
      {notices.shown.value.map((notice) => (
        <div key={notice.message} class={`notice ${notice.severity}`} role="alert">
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
