import type { Output } from '../../interpreter/protocol/channel';

/** This many characters may wait to be shown. More would make Stop slow to show, and fewer would slow printing. */
const MAX_PENDING_CHARACTERS = 131_072;
const MAX_MESSAGE = 32_768;

/** Carries a program's output from a socket or a pipe to the window, and stops reading when too much is waiting. */
export class OutputFlow {
  private gathered: Output | undefined;
  private unshown = 0;
  private isDropping = false;

  constructor(
    private readonly show: (output: Output) => Promise<void>,
    private readonly setFlowing: (isFlowing: boolean) => void,
  ) {}

  /** What arrives in one turn of the event loop goes out as one message. */
  write(stream: Output['stream'], text: string): void {
    if (text === '' || this.isDropping) return;
    if (this.gathered && (this.gathered.stream !== stream || this.gathered.text.length > MAX_MESSAGE)) this.flush();
    if (!this.gathered) setImmediate(() => this.flush());
    this.gathered = { stream, text: (this.gathered?.text ?? '') + text };
    if ((this.unshown += text.length) > MAX_PENDING_CHARACTERS) this.setFlowing(false);
  }

  /** Call it before whatever must be shown after the output so far. */
  flush(): void {
    const output = this.gathered;
    if (!output) return;
    this.gathered = undefined;
    const shown = (): void => {
      if ((this.unshown -= output.text.length) <= MAX_PENDING_CHARACTERS) this.setFlowing(true);
    };
    this.show(output).then(shown, shown);
  }

  /** After a Stop, the megabytes that a fast printer has left in the system's buffers are of no interest. */
  dropBacklog(): void {
    this.isDropping ||= this.unshown > MAX_MESSAGE;
    this.setFlowing(true);
  }

  keepAll(): void {
    this.isDropping = false;
  }
}
