/** Finds where a bracket is missing or too many, going by the indentation. */
import { applyEdits, deletion, insertion, type TextEdit } from '../../syntax/editing/edits';
import { describeProblem } from '../../syntax/indentation/format';
import { tokens, type Token } from '../../syntax/lexer';
import { hasLineBreak, LineIndex, lineStart } from '../../syntax/lines';
import { bracketsBalance, closerOf, parse, type Span } from '../../syntax/tree';
import { findingAt, type Finding } from '../findings';
import type { Segment } from '../segments';

interface Opener extends Span {
  readonly column: number;
  readonly closer: string;
}

/** An edit that may restore the balance, and the bracket to blame if it does. */
interface Repair {
  readonly edit: TextEdit;
  readonly blamed: Span;
}

/** Each repair is tried by parsing the form again. */
const MAX_TRIED = 40;

function closing(openers: readonly Opener[], at: number): Repair {
  return {
    edit: insertion(
      at,
      openers
        .map(({ closer }) => closer)
        .reverse()
        .join(''),
    ),
    blamed: openers[0],
  };
}

/** Lists the likeliest repairs first, which are those where the indentation disagrees with the brackets. */
function repairsFor(text: string): Repair[] {
  const byIndentation: Repair[] = [];
  const byBrackets: Repair[] = [];
  const open: Opener[] = [];
  let previous: Token | undefined;
  let justClosed: Opener | undefined;
  for (const token of tokens(text)) {
    const { kind, start, end } = token;
    if (kind === 'space' || kind === 'comment') continue;
    if (byIndentation.length + byBrackets.length > MAX_TRIED) break;
    const column = (): number => start - lineStart(text, start);
    if (previous && kind !== 'close' && hasLineBreak(text, previous.end, start)) {
      const outdented = open.findIndex((opener) => opener.column >= column());
      for (let from = outdented; from >= 0 && from < open.length && from < outdented + 4; from++)
        byIndentation.push(closing(open.slice(from), previous.end));
      if (justClosed && justClosed.column < column())
        byIndentation.push({ edit: deletion(previous.start, previous.end), blamed: previous });
    }
    justClosed = undefined;
    if (kind === 'open') open.push({ start, end, column: column(), closer: closerOf(text.slice(start, end)) });
    else if (kind === 'close') {
      const match = open.findLastIndex(({ closer }) => closer === text[start]);
      const innermost = open.at(-1);
      if (match < 0 || match < open.length - 1) {
        if (match >= 0 && previous) byBrackets.push(closing(open.slice(match + 1), previous.end));
        if (innermost) byBrackets.push({ edit: { start, end, text: innermost.closer }, blamed: token });
        const run = /^[)\]}]+/.exec(text.slice(start))?.[0].length ?? 1;
        byBrackets.push(
          { edit: deletion(start, end), blamed: token },
          { edit: deletion(start, start + run), blamed: token },
        );
      }
      if (match >= 0) [justClosed] = open.splice(match);
    }
    previous = token;
  }
  if (previous && open.length > 0) byBrackets.push(closing(open, previous.end));
  return [...byIndentation, ...byBrackets];
}

/** A missing quote turns the code after it into a string, so the last string is seldom the one to blame. */
function unclosedString(text: string): Span {
  const strings = [...tokens(text)].filter(({ kind }) => kind === 'string' || kind === 'regex');
  const runsIntoCode = ({ start, end }: Span): boolean =>
    hasLineBreak(text, start, end) && /[^\s)\]}]/.test(text.charAt(end));
  const { start } = strings.find(runsIntoCode) ?? strings[strings.length - 1];
  return { start, end: start + 1 };
}

/** A comment whose own parentheses pair up has not swallowed a closing bracket of the code. */
function closesMoreThanItOpens(comment: string): boolean {
  return /[)\]}]\s*$/.test(comment) && comment.split(/[)\]}]/).length > comment.split(/[([{]/).length;
}

function explain(text: string, { tree, start: offset }: Segment, lines: LineIndex): Finding {
  const shifted = <Part extends Span>(span: Part): Part => ({
    ...span,
    start: span.start + offset,
    end: span.end + offset,
  });
  const repair = repairsFor(tree.text).find(({ edit }) => bracketsBalance(parse(applyEdits(tree.text, [edit]))));
  if (!repair) {
    const problem = tree.problems.find(({ kind }) => kind !== 'missing-form') ?? tree.problems[0];
    return findingAt(shifted(problem), 'syntax', { message: describeProblem(tree.text, problem) });
  }
  const [edit, blamed] = [shifted(repair.edit), shifted(repair.blamed)];
  const [bracket, replaced] = [text.slice(blamed.start, blamed.end), text.slice(edit.start, edit.end)];
  if (replaced === '') {
    const { line, column } = lines.positionAt(edit.start);
    const comment = tree.comments.find(
      ({ start, end }) => start >= repair.edit.start && closesMoreThanItOpens(tree.text.slice(start, end)),
    );
    const fixes = [{ title: `Insert ${edit.text}`, edits: [edit] }];
    if (comment) {
      return findingAt(shifted(comment), 'syntax', {
        message: `The bracket at the end of this comment does not count, so the ${bracket} of line ${lines.positionAt(blamed.start).line} is never closed.`,
        hint: 'A comment runs to the end of its line. Put the bracket before it, or on the next line.',
        fixes,
      });
    }
    return findingAt(blamed, 'syntax', {
      message: `This ${bracket} is never closed.`,
      hint: `Going by the indentation, ${edit.text} belongs at line ${line}, column ${column}.`,
      fixes,
    });
  }
  const isRemoval = edit.text === '';
  return findingAt(blamed, 'syntax', {
    message: isRemoval
      ? `This ${bracket} is one too many.`
      : `This ${bracket} does not match the bracket that is open.`,
    hint: isRemoval ? `Remove ${replaced}.` : `It should be ${edit.text}.`,
    fixes: [{ title: isRemoval ? `Remove ${replaced}` : `Change to ${edit.text}`, edits: [edit] }],
  });
}

/** One finding for each top-level form whose brackets or quotes do not pair up. */
export function bracketFindings(text: string, segments: readonly Segment[]): Finding[] {
  const broken = segments.filter(({ tree }) => !bracketsBalance(tree));
  if (broken.length === 0) return [];
  if (broken.some(({ tree }) => tree.problems.some(({ kind }) => kind === 'unterminated-string'))) {
    return [
      findingAt(unclosedString(text), 'syntax', {
        message: 'This string is never closed.',
        hint: 'End it with ". A quote inside a string is written \\".',
      }),
    ];
  }
  const lines = new LineIndex(text);
  return broken.map((segment) => explain(text, segment, lines));
}
