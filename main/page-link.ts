import type { Output } from '../interpreter/protocol/channel';
import type { Connection } from './protocol/channel';
import type { Notice, RendererApi, rendererCalls } from './protocol/services';

/** How much of what a program prints while no page listens is shown afterwards: about a screenful of scrollback. */
const MISSED_OUTPUT_LENGTH = 100_000;

/** Main's way to the page, which comes and goes with each reload. Notices and output wait for the next page. */
export class PageLink {
  private connection: Connection<typeof rendererCalls> | undefined;
  private hasStarted = false;
  private missedNotices: Notice[] = [];
  private missedOutput: Output[] = [];
  private missedLength = 0;

  /** The page is undefined until it has called `start`. */
  get page(): RendererApi | undefined {
    return this.hasStarted ? this.connection?.remote : undefined;
  }

  /** The new page replaces any that was attached before. */
  attach(connection: Connection<typeof rendererCalls>): void {
    if (this.connection) this.detach(this.connection);
    this.connection = connection;
  }

  detach(connection: Connection<typeof rendererCalls>): void {
    connection.close();
    if (this.connection !== connection) return;
    this.connection = undefined;
    this.hasStarted = false;
  }

  /** Call this once the page has been sent the answer to `start`. */
  markStarted(connection: Connection<typeof rendererCalls>): void {
    if (this.connection !== connection) return;
    this.hasStarted = true;
    this.missedLength = 0;
    for (const notice of this.missedNotices.splice(0)) this.notify(notice);
    for (const output of this.missedOutput.splice(0)) this.tell((page) => page.output(output));
  }

  /** Sends news that may be lost with the page, since the next `start` gives it anyway. */
  tell(call: (page: RendererApi) => Promise<void>): void {
    if (this.page) call(this.page).catch(() => undefined);
  }

  notify(notice: Notice): void {
    if (this.page) this.tell((page) => page.notify(notice));
    else if (!this.missedNotices.some(({ message }) => message === notice.message)) this.missedNotices.push(notice);
  }

  async output(output: Output): Promise<void> {
    if (this.page) return this.page.output(output);
    this.missedOutput.push(output);
    this.missedLength += output.text.length;
    while (this.missedOutput.length > 1 && this.missedLength > MISSED_OUTPUT_LENGTH) {
      this.missedLength -= this.missedOutput.shift()?.text.length ?? 0;
    }
  }
}
