/**
 * How the lines of a changing text nest. Each line is lexed once and summed up in a few numbers, so that finding
 * the forms around an edit reads no text but what changed.
 */
import { lineTokens, type Dialect } from './dialect';
import { clojure } from './dialects/clojure';

/** Lines count from 1, and both ends are included. */
export interface LineRange {
  readonly first: number;
  readonly last: number;
}

/** A Monaco model is one. */
export interface Lines {
  getLineCount(): number;
  getLineContent(line: number): string;
}

interface Summary {
  /** What the line above hands on when it ends inside a string or a comment, and what this one does. */
  readonly before: string;
  readonly after: string;
  /** The brackets of earlier lines that this one closes. */
  readonly closes: number;
  /** The brackets that it leaves open. */
  readonly opens: number;
  readonly hasCode: boolean;
  readonly opensAtMargin: boolean;
}

/** A list's indentation depends on its head, up to two leading arguments, and the first form of its body. */
const LEADING_LINES = 4;

function summarize(dialect: Dialect, line: string, before: string): Summary {
  const { tokens, carried: after } = lineTokens(dialect, line, before);
  let [closes, opens, hasCode] = [0, 0, false];
  for (const { kind } of before === '' ? tokens : tokens.slice(1)) {
    if (kind === 'open') opens++;
    else if (kind === 'close' && opens > 0) opens--;
    else if (kind === 'close') closes++;
    hasCode ||= kind !== 'space' && kind !== 'comment';
  }
  return { before, after, closes, opens, hasCode, opensAtMargin: before === '' && line[0] === '(' };
}

export class LineNesting {
  /** By line, from 0. A line that has not been read since it changed has none. */
  private summaries: (Summary | undefined)[];

  constructor(
    private readonly lines: Lines,
    private readonly dialect = clojure,
  ) {
    this.summaries = Array.from({ length: lines.getLineCount() });
  }

  /** To be called for each change of the text, with the lines it replaced and the number that took their place. */
  replace({ first, last }: LineRange, count: number): void {
    if (count === last - first + 1) this.summaries.fill(undefined, first - 1, last);
    else
      this.summaries = this.summaries
        .slice(0, first - 1)
        .concat(Array.from({ length: count }), this.summaries.slice(last));
  }

  /** The lines of the top-level forms that a range reaches into, and of so many `neighbours` on each side. */
  formsAround({ first, last }: LineRange, neighbours: number): LineRange {
    const starts = this.formStarts(last, neighbours + 1);
    const before = starts.findLastIndex((start) => start <= first) - neighbours;
    const after = starts.findLastIndex((start) => start <= last) + neighbours + 1;
    return { first: starts[before] ?? 1, last: (starts[after] ?? this.lines.getLineCount() + 1) - 1 };
  }

  /**
   * The lines of `forms` that give `core` its context: its own, and those that open, begin and close the lists
   * around it. What is left out is whole forms, so the rest nests as it did.
   */
  outline(forms: LineRange, core: LineRange): LineRange[] {
    const kept: { first: number; last: number }[] = [];
    /** For each open list, how many lines of code have begun in it. */
    let begun = [0];
    let carried = '';
    for (let line = forms.first; line <= forms.last; line++) {
      if (line === core.last + 1) begun = begun.map(() => 0);
      const limit = line > core.last ? forms.last : core.first - 1;
      const end = carried === '' && begun[begun.length - 1] >= LEADING_LINES ? this.endOfForms(line, limit) : undefined;
      if (end !== undefined) {
        line = end;
        continue;
      }
      const { hasCode, closes, opens, after }: Summary = this.summary(line, carried);
      if (hasCode) begun[begun.length - 1]++;
      begun.length = Math.max(1, begun.length - closes);
      for (let count = 0; count < opens; count++) begun.push(0);
      carried = after;
      const last = kept.at(-1);
      if (last?.last === line - 1) last.last = line;
      else kept.push({ first: line, last: line });
    }
    return kept;
  }

  /** Each line that opens a bracket, a string or a block comment, with the furthest line that closes one of them. */
  folds(): LineRange[] {
    const ends = new Map<number, number>();
    const open: number[] = [];
    let stringStart: number | undefined;
    let carried = '';
    for (let line = 1; line <= this.lines.getLineCount(); line++) {
      const { closes, opens, after }: Summary = this.summary(line, carried);
      carried = after;
      if (carried !== '') stringStart ??= line;
      else if (stringStart !== undefined) {
        ends.set(stringStart, line);
        stringStart = undefined;
      }
      for (const start of open.splice(Math.max(0, open.length - closes))) ends.set(start, line);
      for (let count = 0; count < opens; count++) open.push(line);
    }
    return [...ends].map(([first, last]) => ({ first, last })).sort((a, b) => a.first - b.first);
  }

  private summary(line: number, before: string): Summary {
    const known = this.summaries[line - 1];
    if (known?.before === before) return known;
    return (this.summaries[line - 1] = summarize(this.dialect, this.lines.getLineContent(line), before));
  }

  /** The line by which all that opens from `first` on has closed, unless one closes more or `limit` comes first. */
  private endOfForms(first: number, limit: number): number | undefined {
    let [depth, carried] = [0, ''];
    for (let line = first; line <= limit; line++) {
      const { closes, opens, after }: Summary = this.summary(line, carried);
      if (closes > depth) break;
      depth += opens - closes;
      carried = after;
      if (depth === 0 && carried === '') return line;
    }
    return undefined;
  }

  /** The lines where top-level code begins, up to the first `extra` that come after the line `past`. */
  private formStarts(past: number, extra: number): number[] {
    const starts: number[] = [];
    let marginStarts: number[] = [];
    let [depth, carried, wanted] = [0, '', extra];
    for (let line = 1, count = this.lines.getLineCount(); line <= count; line++) {
      const summary = this.summary(line, carried);
      if (depth === 0 && carried === '' && summary.hasCode) {
        starts.push(line);
        if (line > past && --wanted === 0) return starts;
        if (marginStarts.length > 0) marginStarts = [];
      } else if (summary.opensAtMargin) marginStarts.push(line);
      depth = Math.max(0, depth - summary.closes) + summary.opens;
      carried = summary.after;
    }
    // A form that is never closed ends at the next `(` in the margin, so that it does not take the rest with it.
    return depth > 0 ? starts.concat(marginStarts) : starts;
  }
}
