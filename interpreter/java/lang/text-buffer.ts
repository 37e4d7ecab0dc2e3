/** Text that grows and shrinks at its end. V8 copies all of a string that is read after each append. */

/** The most units in the tail. `String.fromCharCode` gets them as arguments, on the stack. */
const LONGEST_TAIL = 2048;

/** A longer piece is joined to the string as it is. */
const LONGEST_COPIED = 16;

export interface EditableText {
  readonly length: number;
  append(text: string): void;
  /** The index must be in range. */
  codeAt(index: number): number;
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
    codeAt: (index) => owner.text.charCodeAt(index),
    truncate: (length) => void (owner.text = owner.text.slice(0, length)),
    toString: () => owner.text,
  };
}

export class TextBuffer implements EditableText {
  private tail: number[] = [];

  constructor(private settled: string) {}

  get length(): number {
    return this.settled.length + this.tail.length;
  }

  append(text: string): void {
    if (text.length > LONGEST_COPIED || this.tail.length >= LONGEST_TAIL) this.settled = this.toString() + text;
    else for (let at = 0; at < text.length; at++) this.tail.push(text.charCodeAt(at));
  }

  codeAt(index: number): number {
    return index < this.settled.length ? this.settled.charCodeAt(index) : this.tail[index - this.settled.length];
  }

  truncate(length: number): void {
    if (length < this.settled.length) this.settled = this.settled.slice(0, length);
    while (this.tail.length > 0 && this.length > length) this.tail.pop();
  }

  toString(): string {
    if (this.tail.length > 0) {
      this.settled += String.fromCharCode(...this.tail);
      this.tail = [];
    }
    return this.settled;
  }
}
