/** A failure as a terminal shows it. */
import type { Failure, Location } from '../protocol';
import { LineIndex } from './lines';
import { widthOf, withVisibleControls } from './text-width';

export interface FailureTextOptions {
  /** The whole text of the file that the failure blames. With it, the line is shown with a caret. */
  readonly source?: string;
  readonly colour?: boolean;
  /** The width at which the hint is wrapped between words. */
  readonly columns?: number;
  /** How to spell a file: relative to a folder, say. */
  readonly fileName?: (file: string) => string;
  /** Wraps the text of each location, to make a link of it. */
  readonly link?: (text: string, location: Location) => string;
}

/** Enough to find the way to the fault; `*e` has the rest. */
const MAX_FRAMES = 8;
/** Characters shown on each side of the blamed column. Generated files have very long lines. */
const EXCERPT_REACH = 100;

const STYLES = { error: '31', hint: '36', faint: '90' };
type Paint = (style: keyof typeof STYLES, text: string) => string;

function printable(text: string): string {
  return withVisibleControls(text.replaceAll('\r\n', '\n'));
}

const HINT_INDENT = ' '.repeat('hint: '.length);

function wrappedHint(hint: string, columns = Infinity): string {
  const rows: string[] = [];
  for (const word of hint.split(' ')) {
    const longer = `${rows.at(-1)} ${word}`;
    if (rows.length > 0 && widthOf(HINT_INDENT + longer) <= columns) rows[rows.length - 1] = longer;
    else rows.push(word);
  }
  return rows.join(`\n${HINT_INDENT}`);
}

function excerpt(source: string, location: Location, paint: Paint): string[] {
  const line = new LineIndex(source).lineText(location.line);
  if (line === undefined) return [];
  const at = Math.max(0, Math.min(location.column - 1, line.length));
  const from = Math.max(0, at - EXCERPT_REACH);
  const to = Math.min(line.length, at + EXCERPT_REACH);
  const part = (start: number, end: number): string => printable(line.slice(start, end)).replaceAll('\t', '  ');
  const before = (from > 0 ? '…' : '') + part(from, at);
  const blamed = part(at, location.endLine === location.line ? Math.min(location.endColumn - 1, to) : to);
  const number = String(location.line);
  const caret = ' '.repeat(widthOf(before)) + paint('error', '^'.repeat(Math.max(1, widthOf(blamed))));
  return [
    `  ${paint('faint', `${number} |`)} ${before}${part(at, to)}${to < line.length ? '…' : ''}`,
    `  ${paint('faint', `${' '.repeat(number.length)} |`)} ${caret}`,
  ];
}

/** Lines joined by `\n`, with none at the end. */
export function failureText(failure: Failure, options: FailureTextOptions = {}): string {
  const { location, frames } = failure;
  const paint: Paint = (style, text) => (options.colour ? `\x1b[${STYLES[style]}m${text}\x1b[39m` : text);
  const place = (where: Location): string => {
    const text = `${printable(options.fileName?.(where.file) ?? where.file)}:${where.line}:${where.column}`;
    return options.link?.(text, where) ?? text;
  };

  const message = paint('error', printable(failure.message || failure.className));
  const lines = [location ? `${place(location)}: ${message}` : message];
  if (location && options.source !== undefined) lines.push(...excerpt(options.source, location, paint));
  if (failure.hint) lines.push(`${paint('hint', 'hint:')} ${wrappedHint(printable(failure.hint), options.columns)}`);
  lines.push(
    `  ${paint('faint', printable(failure.original ? `${failure.className}: ${failure.original}` : failure.className))}${failure.data ? ` ${printable(failure.data)}` : ''}`,
  );
  for (const frame of frames.slice(0, MAX_FRAMES)) {
    lines.push(paint('faint', `    at ${printable(frame.name)} (${place(frame.location)})`));
  }
  if (frames.length > MAX_FRAMES) lines.push(paint('faint', `    … and ${frames.length - MAX_FRAMES} more`));
  return lines.join('\n');
}
