import type { Pos } from '@replit/codemirror-vim-core';
import type { VimText } from './vim-text';

/** A pattern with `\n` in it may match across this many lines. Any other is tried on one line at a time, as in Vim. */
const MAX_MATCHED_LINES = 100;

/** Steps through the matches of a pattern for the engine's `/`, `:s` and `:g`, under the names that it calls. */
export class SearchCursor {
  match: RegExpExecArray | null = null;
  private start: Pos;
  private end: Pos;
  private readonly pattern: RegExp;
  private readonly reach: number;

  constructor(
    private readonly text: VimText,
    query: RegExp,
    from: Pos,
  ) {
    this.start = this.end = text.clipPos(from);
    this.pattern = new RegExp(query.source, query.ignoreCase ? 'gim' : 'gm');
    this.reach = query.source.includes('\\n') ? MAX_MATCHED_LINES : 0;
  }

  from(): Pos | undefined {
    return this.match ? this.start : undefined;
  }

  to(): Pos | undefined {
    return this.match ? this.end : undefined;
  }

  findNext(): RegExpExecArray | null {
    return this.find(false);
  }

  findPrevious(): RegExpExecArray | null {
    return this.find(true);
  }

  find(isBackward: boolean): RegExpExecArray | null {
    const origin = isBackward ? this.start : this.end;
    const skipped = this.match?.[0] === '' ? 1 : 0;
    for (let { line } = origin; line >= 0 && line <= this.text.lastLine(); line += isBackward ? -1 : 1) {
      const isFirst = line === origin.line;
      const found = isBackward
        ? this.lastOn(line, isFirst ? origin.ch : Infinity)
        : this.firstOn(line, isFirst ? origin.ch + skipped : 0);
      if (!found) continue;
      this.start = { line, ch: found.index };
      this.end = this.after(found[0]);
      return (this.match = found);
    }
    return (this.match = null);
  }

  replace(replacement: string): void {
    const { text, start, end } = this;
    const staysInLine = start.line === end.line && !/[\r\n]/.test(replacement);
    const rest = text.getLine(start.line).length - start.ch;
    if (staysInLine && text.curOp) return text.postpone(text.rangeOf(start, end), replacement);
    // The engine counts the lines that come and go, and a user who confirms each match must see it replaced. So this
    // edit cannot wait. The earlier ones may move it in its line.
    text.flush();
    this.start = { line: start.line, ch: text.getLine(start.line).length - rest };
    text.postpone(text.rangeOf(this.start, this.after(this.match?.[0] ?? '')), replacement);
    text.flush();
    this.end = this.after(replacement);
  }

  /** Gives the place after a text that begins where the match does. */
  private after(text: string): Pos {
    const lines = text.split(/\r\n?|\n/);
    const last = lines.length - 1;
    return { line: this.start.line + last, ch: (last === 0 ? this.start.ch : 0) + lines[last].length };
  }

  private firstOn(line: number, from: number): RegExpExecArray | null {
    const { text, pattern, reach } = this;
    const own = text.getLine(line);
    pattern.lastIndex = from;
    const found = pattern.exec(
      reach === 0 ? own : text.getRange({ line, ch: 0 }, { line: line + reach, ch: Infinity }),
    );
    return found && found.index <= own.length ? found : null;
  }

  private lastOn(line: number, before: number): RegExpExecArray | null {
    let last = null;
    for (let found = this.firstOn(line, 0); found && found.index < before;) {
      last = found;
      found = this.firstOn(line, found.index + Math.max(1, found[0].length));
    }
    return last;
  }
}
