/** Puts in text that arrives whole, so that it and the code around it both keep their meaning. */
import { tokensOf, type Dialect } from '../dialect';
import { applyEdits, cursorAt, deletion, insertion, spanOf, type StructuralCommand } from './edits';
import { containerAt, stringAt } from './form-selection';
import { blanksAfter } from '../indentation/indentation';
import { lineEnd, lineStart } from '../lines';
import { isEscaped, keepsBalance } from './paredit';
import {
  bracketsBalance,
  closerOf,
  commentAt,
  indexAfter,
  isBlockComment,
  isInComment,
  parse,
  unmarked,
  type Atom,
  type Node,
  type Span,
  type Tree,
} from '../tree';
import { sparedDelimiters, typedBefore } from './typing';

/** Text that could stand in the string as it is was copied from one, and has its escapes already. */
function inString(text: string, { kind }: Atom): string {
  const endsString = [...`${text}"`.matchAll(/\\.|"/gs)].find(([match]) => match === '"')?.index !== text.length;
  if (!endsString) return text;
  if (kind === 'string') return text.replace(/["\\]/g, '\\$&');
  return text.replace(/\\.|["\\]/gs, (match) => (match.length === 1 ? `\\${match}` : match));
}

/** Each new line goes on with the comment, or it would be code. */
function inLineComment({ text }: Tree, comment: Span, span: Span, pasted: string): string {
  const semicolons = /^;*/.exec(text.slice(comment.start, comment.end))?.[0] || ';';
  const opening = `${' '.repeat(comment.start - lineStart(text, comment.start))}${semicolons} `;
  return pasted.replace(span.end < comment.end ? /\n/g : /\n(?!$)/g, `\n${opening}`);
}

/** A comment at the end of the pasted code must not swallow what follows it. */
function asCode(tree: Tree, pasted: string, following: string, lineBreak: string): string | undefined {
  const own = parse(pasted, tree.dialect);
  if (!bracketsBalance(own)) return undefined;
  return isInComment(own, pasted.length) && /^\s*[^\s;]/.test(following) ? pasted + lineBreak : pasted;
}

/** Expects text whose brackets balance. It gives nothing for code whose own do not, since that has no meaning to keep. */
export function paste(pasted: string, lineBreak: string): StructuralCommand {
  const lines = pasted.replace(/\r\n?|\n/g, lineBreak);
  return (tree, selection) => {
    const span = spanOf(selection);
    const spared = sparedDelimiters(tree, span);
    const [string, comment] = [stringAt(tree, span.start), commentAt(tree, span.start)];
    const leavesComment = span.start === comment?.end && lines.startsWith(lineBreak);
    let text: string | undefined = lines;
    if (string) text = inString(lines, string.node);
    else if (!comment || leavesComment)
      text = asCode(tree, lines, spared + tree.text.slice(span.end, lineEnd(tree.text, span.end)), lineBreak);
    else if (!isBlockComment(tree, comment)) text = inLineComment(tree, comment, span, lines);
    const change = text === undefined ? undefined : typedBefore(spared, tree, span, text);
    return change && !isEscaped(tree.text, span.start) && keepsBalance(tree, change.edits) ? change : undefined;
  };
}

/**
 * Code that was selected up to a line's end has too many closers there, or too few. This leaves exactly those that it
 * needs.
 */
export function withOwnClosers(code: string, dialect: Dialect): string {
  const tree = parse(code, dialect);
  const last = tree.children.findLast(({ kind }) => kind !== 'invalid');
  const surplus = tree.children.filter(({ start }) => start >= (last?.end ?? 0));
  if (surplus.length > 0)
    return applyEdits(
      code,
      surplus.map(({ start, end }) => deletion(start, end)),
    );
  const open = tree.problems.filter(({ kind }) => kind === 'unclosed').reverse();
  const closers = open.map(({ start }) => closerOf(code.slice(start, dialect.tokenAt(code, start).end)));
  const end = [...tokensOf(dialect, code)].findLast(({ kind }) => kind !== 'space' && kind !== 'comment')?.end ?? 0;
  return applyEdits(code, [insertion(end, closers.join(''))]);
}

/** On a blank line, brings down the closers of the lists that the cursor is indented into. */
export const enterIndentedLists: StructuralCommand = (tree, { anchor, head }) => {
  const { text } = tree;
  const start = lineStart(text, head);
  const isBlank = anchor === head && blanksAfter(text, start) === lineEnd(text, head);
  if (!isBlank || stringAt(tree, head) || isInComment(tree, head)) return undefined;
  const { children } = containerAt(tree, head);
  const closers: number[] = [];
  for (let last: Node | undefined = children[indexAfter(children, head) - 1]; last;) {
    const list = unmarked(last);
    if (list.kind !== 'collection') break;
    const bracket = list.start + list.opener.length - 1;
    if (bracket - lineStart(text, bracket) >= head - start) break;
    closers.unshift(list.end - 1);
    last = list.children.at(-1);
  }
  if (closers.length === 0) return undefined;
  return {
    edits: [...closers.map((at) => deletion(at, at + 1)), insertion(head, closers.map((at) => text[at]).join(''))],
    selection: cursorAt(head - closers.length),
  };
};
