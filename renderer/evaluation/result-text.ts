/** Lays a result out for the end of its line, for its hover, and as a comment. */
import { formsOf, isCoreCall, type Tree } from '../../interpreter/syntax/tree';
import type { Failure } from '../../interpreter/protocol/channel';
import type { Dialect } from '../../interpreter/syntax/dialect';
import { failureText } from '../../interpreter/display/failure-text';
import { prettyPrinted } from '../../interpreter/display/pretty-print';
import { withVisibleControls } from '../../interpreter/display/text-width';

/** About this many characters fit beside code. The rest of a result is in its hover. */
const INLINE_LENGTH = 120;
const HOVER_LENGTH = 5000;
/** A hover shows this many columns without wrapping, even in a small window. */
const HOVER_COLUMNS = 72;

function cut(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length).replace(/\p{Surrogate}$/u, '')}…`;
}

export function oneLine(text: string): string {
  return withVisibleControls(cut(text, INLINE_LENGTH).replace(/\s*[\r\n\u2028\u2029]\s*/g, ' '));
}

/** Gives the message, and adds that of the root cause unless it is quoted already. */
export function failureSummary({ message, className, causes }: Failure): string {
  const summary = message || className;
  const root = causes?.at(-1);
  const cause = root && (root.message || root.className);
  return cause === undefined || summary.includes(cause) ? summary : `${summary} — caused by: ${cause}`;
}

/** Gives Markdown that shows the text as it is. The fence is longer than any run of backticks that could end it early. */
export function fenced(text: string, language: string): string {
  const shown = cut(text, HOVER_LENGTH);
  const fence = '`'.repeat(Math.max(2, ...(shown.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  return `${fence}${language}\n${shown}\n${fence}`;
}

export function valueHover(text: string, dialect: Dialect): string {
  return fenced(prettyPrinted(cut(text, HOVER_LENGTH), HOVER_COLUMNS, dialect), dialect.id);
}

export function failureHover(failure: Failure, fileName: (file: string) => string, fixKey?: string): string {
  const details = fenced(failureText(failure, { columns: HOVER_COLUMNS, fileName }), 'text');
  return failure.fixes?.length ? `${details}\n\nQuick Fix${fixKey ? ` (${fixKey})` : ''} makes this change.` : details;
}

/** Gives the text as comment lines, each with a line break before it. */
export function asComment(text: string, indent: number): string {
  const lines = text.split(/\r\n|\r|\n/);
  return lines.map((line, index) => `\n${' '.repeat(indent)}${index === 0 ? ';; => ' : ';;    '}${line}`).join('');
}

/** The `nil` of a load that ends so would be read as the value of the last form in the `comment`. */
export function endsWithCommentForm(tree: Tree): boolean {
  return isCoreCall(formsOf(tree).at(-1) ?? tree, 'comment');
}
