/** Lines of a text. LF, CRLF and a lone CR each end one. */

/** Both count from 1, and the column is in UTF-16 units, as in the protocols and in Monaco. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export function isLineBreak(character: string): boolean {
  return character === '\n' || character === '\r';
}

export function hasLineBreak(text: string, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (isLineBreak(text[at])) return true;
  return false;
}

export function lineStart(text: string, offset: number): number {
  let at = offset;
  while (at > 0 && !isLineBreak(text[at - 1])) at--;
  return at;
}

/** Where the line's text ends, before its line break. */
export function lineEnd(text: string, offset: number): number {
  let at = offset;
  while (at < text.length && !isLineBreak(text[at])) at++;
  return at;
}

/** The line break that a text uses, going by its first. */
export function lineBreakOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}

/** Converts between offsets and positions. What lies outside the text is moved to the nearest place in it. */
export class LineIndex {
  private readonly starts: number[] = [0];

  constructor(private readonly text: string) {
    for (const match of text.matchAll(/\r\n?|\n/g)) this.starts.push(match.index + match[0].length);
  }

  get lineCount(): number {
    return this.starts.length;
  }

  positionAt(offset: number): Position {
    const target = Math.max(0, Math.min(offset, this.text.length));
    let low = 0;
    for (let high = this.starts.length - 1; low < high;) {
      const middle = (low + high + 1) >>> 1;
      if (this.starts[middle] <= target) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: target - this.starts[low] + 1 };
  }

  offsetAt({ line, column }: Position): number {
    if (line < 1) return 0;
    if (line > this.starts.length) return this.text.length;
    const start = this.starts[line - 1];
    return Math.min(start + Math.max(0, column - 1), lineEnd(this.text, start));
  }

  /** A line without its line break, if the text has that line. */
  lineText(line: number): string | undefined {
    if (line < 1 || line > this.starts.length) return undefined;
    const start = this.starts[line - 1];
    return this.text.slice(start, lineEnd(this.text, start));
  }
}
