/** A failure as a terminal shows it. */
import type { Failure, Location, Thrown } from '../protocol/channel';
import { LineIndex } from '../syntax/lines';
import { widthOf, withVisibleControls } from './text-width';

export interface FailureTextOptions {
  /** The whole text of the file that the failure blames. With it, the line is shown with a caret. */
  readonly source?: string;
  readonly colour?: boolean;
  /** The width at which the sentences are wrapped between words. */
  readonly columns?: number;
  /** How to spell a file: relative to a folder, say. */
  readonly fileName?: (file: string) => string;
  /** Wraps the text of each location, to make a link of it. */
  readonly link?: (text: string, location: Location) => string;
}

/** So many frames are enough to find the fault, and `*e` has the rest. */
const MAX_FRAMES = 8;
/** Characters shown on each side of the blamed column. Generated files have very long lines. */
const EXCERPT_REACH = 100;

const STYLES = { error: '31', hint: '36', faint: '90' };
type Paint = (style: keyof typeof STYLES, text: string) => string;

/** Java ends the message of a failed cast with the modules and loaders of the two classes, which help no reader. */
export const withoutModules = (message: string): string =>
  message.replace(/ \(\S+ (is|and \S+ are) in .*module.*\)$/, '');

function printable(text: string): string {
  return withVisibleControls(text.replaceAll('\r\n', '\n'));
}

/** The words of a line. Code in brackets counts as one word if it is no wider than `room`. */
function wordsOf(line: string, room: number): string[] {
  const words: string[] = [];
  let code: string[] = [];
  let depth = 0;
  for (const word of line.split(' ')) {
    code.push(word);
    depth += word.replace(/[^([{]/g, '').length - word.replace(/[^)\]}]/g, '').length;
    if (depth > 0) continue;
    words.push(...(widthOf(code.join(' ')) <= room ? [code.join(' ')] : code));
    [code, depth] = [[], 0];
  }
  return [...words, ...code];
}

/** `taken` is how many columns of the first row hold something else. Text with line breaks is laid out already. */
function wrapped(text: string, taken: number, indent: number, columns = Infinity): string {
  if (text.includes('\n')) return text;
  const [first, ...words] = wordsOf(text, columns - indent);
  let rows = first;
  let column = taken + widthOf(first);
  for (const word of words) {
    const fits = column + 1 + widthOf(word) <= columns;
    rows += (fits ? ' ' : `\n${' '.repeat(indent)}`) + word;
    column = (fits ? column + 1 : indent) + widthOf(word);
  }
  return rows;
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
  const { location, frames, causes = [] } = failure;
  const { columns, source } = options;
  const paint: Paint = (style, text) => (options.colour ? `\x1b[${STYLES[style]}m${text}\x1b[39m` : text);
  const placeText = ({ file, line, column, isGone }: Location): string =>
    printable(options.fileName?.(file) ?? file) + (isGone ? ', in code that is gone' : `:${line}:${column}`);
  const place = (where: Location): string => options.link?.(placeText(where), where) ?? placeText(where);

  const headline = (lead: string, { location: where, message, className }: Thrown): string => {
    const taken = widthOf(where ? `${lead}${placeText(where)}: ` : lead);
    const words = paint('error', wrapped(printable(message || className), taken, 2, columns));
    return where ? `${lead}${place(where)}: ${words}` : lead + words;
  };
  const details = ({ hint, className, original, data }: Thrown): string[] => {
    const named = printable(original ? `${className}: ${original}` : className);
    const indent = 'hint: '.length;
    return [
      ...(hint ? [`${paint('hint', 'hint:')} ${wrapped(printable(hint), indent, indent, columns)}`] : []),
      `  ${paint('faint', wrapped(named, 2, 4, columns))}${data ? ` ${printable(data)}` : ''}`,
    ];
  };

  return [
    headline('', failure),
    ...(location && source !== undefined ? excerpt(source, location, paint) : []),
    ...details(failure),
    ...frames
      .slice(0, MAX_FRAMES)
      .map((frame) => paint('faint', `    at ${printable(frame.name)} (${place(frame.location)})`)),
    ...(frames.length > MAX_FRAMES ? [paint('faint', `    … and ${frames.length - MAX_FRAMES} more`)] : []),
    ...causes.flatMap((cause) => [headline('Caused by: ', cause), ...details(cause)]),
  ].join('\n');
}
