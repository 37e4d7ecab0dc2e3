/** Text that grows and shrinks at its end. V8 copies all of a string that is read after each append. */
import { MAX_RUN_LENGTH, textOfCodes } from '..';

/** A longer piece is joined to the string as it is. */
const MAX_COPIED_LENGTH = 16;

/** Once a single unit is read or changed, so many stay apart, until the text is read whole. Each takes eight bytes. */
const MAX_EDITED_LENGTH = 2 ** 22;

const withCodeAt = (text: string, index: number, code: number): string =>
  text.slice(0, index) + String.fromCharCode(code) + text.slice(index + 1);

export class TextBuffer {
  length: number;
  /** The units after the settled text. Its places are used again, so any beyond `tailLength` mean nothing. */
  private readonly tail: number[] = [];
  private tailLength = 0;
  private longestTail = MAX_RUN_LENGTH;

  constructor(private settled: string) {
    this.length = settled.length;
  }

  append(text: string): void {
    if (text.length > MAX_COPIED_LENGTH && this.longestTail === MAX_RUN_LENGTH) {
      this.settled = this.toString() + text;
      this.length += text.length;
    } else for (let at = 0; at < text.length; at++) this.appendCode(text.charCodeAt(at));
  }

  appendCode(code: number): void {
    if (this.tailLength === this.longestTail) this.settle();
    this.tail[this.tailLength++] = code;
    this.length++;
  }

  /** An index must be in range. */
  codeAt(index: number): number {
    this.longestTail = MAX_EDITED_LENGTH;
    return index < this.settled.length ? this.settled.charCodeAt(index) : this.tail[index - this.settled.length];
  }

  setCodeAt(index: number, code: number): void {
    if (index >= this.settled.length) this.tail[index - this.settled.length] = code;
    else if (this.length > MAX_EDITED_LENGTH) this.settled = withCodeAt(this.settled, index, code);
    else {
      const text = this.toString();
      [this.settled, this.length, this.longestTail] = ['', 0, MAX_EDITED_LENGTH];
      this.append(text);
      this.tail[index] = code;
    }
  }

  truncate(length: number): void {
    if (length < this.settled.length) this.settled = this.settled.slice(0, length);
    this.length = Math.min(length, this.length);
    this.tailLength = this.length - this.settled.length;
  }

  toString(): string {
    if (this.tailLength > 0) this.settle();
    return this.settled;
  }

  private settle(): void {
    this.settled += textOfCodes(this.tail, this.tailLength);
    this.tailLength = 0;
    this.longestTail = MAX_RUN_LENGTH;
  }
}
