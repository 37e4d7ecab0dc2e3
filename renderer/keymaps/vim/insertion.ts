/** One change of a text, as Monaco reports it. */
interface Change {
  readonly rangeOffset: number;
  readonly rangeLength: number;
  readonly text: string;
}

/**
 * The net effect of a stay in insert mode, for `.` and macros to repeat. The keys would not do, since brackets close
 * themselves and suggestions are accepted.
 */
export class Insertion {
  /** How many characters were deleted before the start. */
  erased = 0;
  end: number;

  constructor(public start: number) {
    this.end = start;
  }

  holds(offset: number): boolean {
    return this.start <= offset && offset <= this.end;
  }

  /** A change that does not touch the insertion, as at another cursor, only moves it. */
  follow({ rangeOffset: from, rangeLength, text }: Change): void {
    const growth = text.length - rangeLength;
    if (from > this.end) return;
    if (from + rangeLength < this.start) this.start += growth;
    else {
      this.erased += Math.max(0, this.start - from);
      this.start = Math.min(this.start, from);
      this.end = Math.max(this.end, from + rangeLength);
    }
    this.end += growth;
  }
}
