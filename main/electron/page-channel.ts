import type { IpcMainEvent, WebContents } from 'electron';
import type { Channel } from '../protocol/services';
import { MAX_MESSAGE_BYTES } from '../protocol/socket';
import { GREETING, IPC_CHANNEL } from './ipc';
import { isOwnPage } from './page-security';

interface AttachedPage {
  readonly id: string;
  readonly listeners: readonly ((message: string) => void)[];
  readonly detach: () => void;
}

/** Main's end of the IPC channel. Each page that a window loads gets a `Channel` of its own, in place of the last. */
export class PageChannel {
  private page: AttachedPage | undefined;
  /** The pages that have greeted are remembered, since a greeting may come again, even after the next page's. */
  private readonly greeted = new Set<string>();

  /** `attach` serves a new page, and its result is called when that page is gone. */
  constructor(
    private readonly contents: WebContents,
    private readonly attach: (channel: Channel) => () => void,
  ) {
    contents.ipc.on(IPC_CHANNEL, (event, id: unknown, message: unknown) => this.receive(event, id, message));
  }

  detach(): void {
    this.page?.detach();
    this.page = undefined;
  }

  private receive({ senderFrame }: IpcMainEvent, id: unknown, message: unknown): void {
    if (senderFrame?.parent !== null || !isOwnPage(senderFrame.url) || typeof id !== 'string') return;
    if (message === GREETING) this.welcome(id);
    else if (id === this.page?.id && typeof message === 'string' && message.length <= MAX_MESSAGE_BYTES) {
      for (const listener of this.page.listeners) listener(message);
    }
  }

  private welcome(id: string): void {
    if (!this.greeted.has(id)) {
      this.greeted.add(id);
      this.detach();
      const listeners: ((message: string) => void)[] = [];
      const detach = this.attach({
        send: (message) => this.send(id, message),
        onMessage: (listener) => void listeners.push(listener),
      });
      this.page = { id, listeners, detach };
    }
    this.send(id, GREETING);
  }

  private send(id: string, message: string | typeof GREETING): void {
    if (id === this.page?.id && !this.contents.isDestroyed()) this.contents.send(IPC_CHANNEL, id, message);
  }
}
