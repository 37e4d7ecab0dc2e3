/** Text that grows and shrinks at its end. V8 copies all of a string that is read after each append. */
import { LONGEST_RUN, textOfCodes } from '../../values';

/** A longer piece is joined to the string as it is. */
const LONGEST_COPIED = 16;

export interface EditableText {
  readonly length: number;
  append(text: string): void;
  appendCode(code: number): void;
  /** An index must be in range. */
  codeAt(index: number): number;
  setCodeAt(index: number, code: number): void;
  truncate(length: number): void;
  toString(): string;
}

/** Edits the owner's string in place. */
export function textIn(owner: { text: string }): EditableText {
  return {
    get length(): number {
      return owner.text.length;
    },
    append: (text) => void (owner.text += text),
    appendCode: (code) => void (owner.text += String.fromCharCode(code)),
    codeAt: (index) => owner.text.charCodeAt(index),
    setCodeAt: (index, code) =>
      void (owner.text = owner.text.slice(0, index) + String.fromCharCode(code) + owner.text.slice(index + 1)),
    truncate: (length) => void (owner.text = owner.text.slice(0, length)),
    toString: () => owner.text,
  };
}

export class TextBuffer implements EditableText {
  length: number;
  /** The units after the settled text. Its places are used again, so any beyond `tailLength` mean nothing. */
  private readonly tail: number[] = [];
  private tailLength = 0;
  /** Text that is changed in the middle stays in the tail, however long, until it is read whole. */
  private isOpen = false;

  constructor(private settled: string) {
    this.length = settled.length;
  }

  append(text: string): void {
    if (text.length > LONGEST_COPIED && !this.isOpen) {
      this.settled = this.toString() + text;
      this.length += text.length;
    } else for (let at = 0; at < text.length; at++) this.appendCode(text.charCodeAt(at));
  }

  appendCode(code: number): void {
    if (this.tailLength >= LONGEST_RUN && !this.isOpen) this.settle();
    this.tail[this.tailLength++] = code;
    this.length++;
  }

  codeAt(index: number): number {
    return index < this.settled.length ? this.settled.charCodeAt(index) : this.tail[index - this.settled.length];
  }

  setCodeAt(index: number, code: number): void {
    if (index < this.settled.length) {
      const text = this.toString();
      [this.settled, this.length, this.isOpen] = ['', 0, true];
      this.append(text);
    }
    this.tail[index - this.settled.length] = code;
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
    this.isOpen = false;
  }
}
