import type { Output } from '../protocol/channel';

/** Text is sent at most this often, in milliseconds, so that a loop of `println` makes few messages. */
const INTERVAL = 12;
const MAX_MESSAGE = 32_768;
/** How many characters may be on their way. More would make Stop slow to show; fewer would slow printing. */
const WINDOW = 131_072;

/** Gathers a program's output into messages, and keeps count of what the window has yet to show. */
export class OutputBuffer {
  private stream: Output['stream'] = 'out';
  private text = '';
  private sentAt = 0;
  private unacknowledged = 0;

  constructor(private readonly send: (output: Output) => void) {}

  get isTooFarAhead(): boolean {
    return this.unacknowledged > WINDOW;
  }

  /** Takes as much as one message holds, and returns the rest. */
  take(stream: Output['stream'], text: string): string {
    if (stream !== this.stream) this.flush();
    this.stream = stream;
    const end = MAX_MESSAGE + (/[\ud800-\udbff]/.test(text.charAt(MAX_MESSAGE - 1)) ? 1 : 0);
    this.text += text.slice(0, end);
    if (this.text.length >= MAX_MESSAGE) this.flush();
    return text.slice(end);
  }

  flushIfDue(): void {
    if (this.text !== '' && performance.now() - this.sentAt >= INTERVAL) this.flush();
  }

  flush(): void {
    if (this.text === '') return;
    this.send({ stream: this.stream, text: this.text });
    this.unacknowledged += this.text.length;
    this.text = '';
    this.sentAt = performance.now();
  }

  acknowledge(characters: number): void {
    this.unacknowledged -= characters;
  }
}
