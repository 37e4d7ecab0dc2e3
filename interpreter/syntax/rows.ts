/**
 * A changing text as rows, each lexed once and summed up in a few numbers. A row is a line, or a part of a long line,
 * so that the work after an edit does not grow with the length of its line.
 */
import { lineTokens, type Dialect } from './dialect';
import type { Token } from './lexer';
import { indexAfter, type Span } from './tree';

export interface TextSource {
  readonly length: number;
  slice(start: number, end: number): string;
}

/** The span includes the line break, and the text does not. */
export interface Row extends Span {
  readonly text: string;
  readonly endsLine: boolean;
  /** What the row before hands on when it ends inside a string or a comment, and what this one does. */
  readonly before: string;
  readonly after: string;
  /** The brackets of earlier rows that this one closes. */
  readonly closes: number;
  /** The brackets that it leaves open. */
  readonly opens: number;
  readonly hasCode: boolean;
}

type MovableRow = { -readonly [Key in keyof Row]: Row[Key] };

/** A line of more characters than this is cut into rows of about this length. */
const ROW_LENGTH = 200;
/** A row of this length is cut even in the middle of a form. */
const MAX_ROW_LENGTH = 4 * ROW_LENGTH;

function isLineComment(text: string, token: Token | undefined): boolean {
  return token?.kind === 'comment' && !text.startsWith('#|', token.start);
}

function summarize(dialect: Dialect, { start, end }: Span, text: string, endsLine: boolean, before: string): Row {
  const { tokens, carried } = lineTokens(dialect, text, before);
  let [closes, opens, hasCode] = [0, 0, false];
  const own = before === '' ? tokens : tokens.slice(1);
  for (const { kind } of own) {
    if (kind === 'open') opens++;
    else if (kind === 'close' && opens > 0) opens--;
    else if (kind === 'close') closes++;
    hasCode ||= kind !== 'space' && kind !== 'comment';
  }
  const after = !endsLine && (before === ';' || isLineComment(text, own.at(-1))) ? ';' : carried;
  return { start, end, text, endsLine, before, after, closes, opens, hasCode };
}

/**
 * Where to cut a long line. The cuts fall between the items of a list where they can, since only whole forms can be
 * left out of an outline. A cut before a space or after a closer splits no escape, whatever is later typed before it.
 */
function cutsIn(dialect: Dialect, line: string, before: string): number[] {
  const text = before + line;
  const cuts: number[] = [];
  let [rowStart, depth, previous] = [before.length, 0, ''];
  for (let at = 0; at < text.length;) {
    const { kind, end } = dialect.tokenAt(text, at);
    const isDue = depth < 0 || at - rowStart >= (depth === 0 ? ROW_LENGTH : MAX_ROW_LENGTH);
    if (isDue && kind !== 'close' && (kind === 'space' || previous === 'close')) {
      cuts.push(at - before.length);
      [rowStart, depth] = [at, 0];
    }
    if (kind === 'open') depth++;
    else if (kind === 'close') depth--;
    [at, previous] = [end, kind];
  }
  return cuts;
}

export class Rows {
  private rows: MovableRow[] = [];
  private length: number;
  /** How many characters at each end of the text no edit has touched since the rows were read. */
  private intact: { head: number; tail: number } | undefined = { head: 0, tail: 0 };

  constructor(
    private readonly source: TextSource,
    private readonly dialect: Dialect,
  ) {
    this.length = source.length;
  }

  /** Call this for each change of the text, with the span that was replaced and the length of the new text. */
  replace({ start, end }: Span, length: number): void {
    const { head = Infinity, tail = Infinity } = this.intact ?? {};
    this.intact = { head: Math.min(head, start), tail: Math.min(tail, this.length - end) };
    this.length += length - (end - start);
  }

  /** There is always at least one row, and the last may be empty. */
  get all(): readonly Row[] {
    if (this.intact) this.reread(this.intact.head, this.intact.tail);
    this.intact = undefined;
    return this.rows;
  }

  private reread(head: number, tail: number): void {
    const { rows } = this;
    const oldLength = rows.at(-1)?.end ?? 0;
    const growth = this.length - oldLength;
    const first = indexAfter(rows, head - 1);
    const next = indexAfter(rows, oldLength - tail) + 1;
    const later = rows.slice(next);
    const span = { start: rows.at(first)?.start ?? 0, end: (later.at(0)?.start ?? oldLength) + growth };
    rows.length = first;
    this.read(span, later.length === 0);
    for (const row of later) {
      row.start += growth;
      row.end += growth;
      const before = rows[rows.length - 1].after;
      rows.push(row.before === before ? row : summarize(this.dialect, row, row.text, row.endsLine, before));
    }
  }

  private read({ start, end }: Span, isLast: boolean): void {
    const text = this.source.slice(start, end);
    let at = 0;
    for (const { index, 0: lineBreak } of text.matchAll(/\r\n?|\n/g)) {
      this.addLine(start + at, text.slice(at, index), lineBreak.length);
      at = index + lineBreak.length;
    }
    if (isLast || at < text.length) this.addLine(start + at, text.slice(at), 0);
  }

  private addLine(start: number, line: string, breakLength: number): void {
    const { rows, dialect } = this;
    const carried = (): string => rows.at(-1)?.after ?? '';
    let from = 0;
    for (const cut of line.length > ROW_LENGTH ? cutsIn(dialect, line, carried()) : []) {
      rows.push(summarize(dialect, { start: start + from, end: start + cut }, line.slice(from, cut), false, carried()));
      from = cut;
    }
    const rest = { start: start + from, end: start + line.length + breakLength };
    rows.push(summarize(dialect, rest, line.slice(from), breakLength > 0, carried()));
  }
}
