/** What `.editorconfig` asks of a file, in any language. */
import { tokensOf, type Dialect } from '../dialect';
import { deletion, insertion, type TextEdit } from '../editing/edits';
import { isLineBreak, lineBreakOf } from '../lines';

/** What is left out has not been asked for. */
export interface TextConventions {
  readonly usesTabs?: boolean;
  readonly indentSize?: number;
  readonly tabWidth?: number;
  readonly lineBreak?: '\n' | '\r\n';
  readonly trimsLines?: boolean;
  readonly endsWithLineBreak?: boolean;
}

/** The look-behind keeps a long run of blanks from being scanned once for each of them. */
const TRAILING_BLANKS = /(?<![ \t])[ \t]+(?=[\r\n]|$)/g;

/** In a Lisp, the blanks inside a string or after a backslash are part of a value, and stay. */
function trimmingEdits(text: string, dialect: Dialect | undefined): TextEdit[] {
  const spans = dialect
    ? [...tokensOf(dialect, text)].filter(({ kind }) => kind === 'space' || kind === 'comment')
    : [{ start: 0, end: text.length }];
  return spans.flatMap(({ start, end }) =>
    [...text.slice(start, end + 1).matchAll(TRAILING_BLANKS)]
      .map(({ index, 0: blanks }) => deletion(start + index, start + index + blanks.length))
      .filter((edit) => edit.end <= end),
  );
}

/** Trims the lines and ends the last one. */
export function conventionEdits(text: string, dialect: Dialect | undefined, conventions: TextConventions): TextEdit[] {
  const edits = conventions.trimsLines ? trimmingEdits(text, dialect) : [];
  const end = edits.at(-1)?.end === text.length ? edits[edits.length - 1].start : text.length;
  const needsBreak = conventions.endsWithLineBreak && end > 0 && !isLineBreak(text[end - 1]);
  return needsBreak ? [...edits, insertion(text.length, lineBreakOf(text))] : edits;
}
