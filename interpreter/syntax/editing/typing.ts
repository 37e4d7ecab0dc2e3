/** What typing and deleting do. The strict commands expect text whose brackets balance, and keep it so. */
import { cursorAt, deletion, insertion, moveTo, spanOf, type Change, type StructuralCommand } from './edits';
import { containerAt, nodeAround, stringAt } from './form-selection';
import { blanksAfter, blanksBefore } from '../indentation/indentation';
import { lineEnd, lineStart } from '../lines';
import { formAfter } from './motions';
import { isEscaped, isLiteralAt, keepsBalance, spaceAfter, wrap } from './paredit';
import {
  blockCommentAt,
  bracketsBalance,
  closerOf,
  descendants,
  formsOf,
  indexAfter,
  interiorOf,
  isBlockComment,
  isCoreCall,
  isInComment,
  type Node,
  type Span,
  type Tree,
} from '../tree';

export type Direction = 'backward' | 'forward';

export function typed({ start, end }: Span, text: string, cursor = text.length): Change {
  return { edits: [{ start, end, text }], selection: cursorAt(start + cursor) };
}

const DOCUMENTED = ['ns', 'defn', 'defn-', 'defmacro', 'defmulti', 'defprotocol'];

/** Indenting any other string would change its value in a way that matters. */
function isDocstring(string: Node): boolean {
  const { parent } = string;
  return DOCUMENTED.some((name) => isCoreCall(parent, name)) && formsOf(parent)[2] === string;
}

function indentationAt(text: string, offset: number): string {
  const start = lineStart(text, offset);
  return text.slice(start, Math.min(offset, blanksAfter(text, start)));
}

/** Starts an indented line. A form that moves down with it keeps its shape. */
export function newline(lineBreak: string): StructuralCommand {
  return (tree, selection) => {
    const { text } = tree;
    const span = spanOf(selection);
    if (blockCommentAt(tree, span.start)) return typed(span, lineBreak + indentationAt(text, span.start));
    const string = stringAt(tree, span.start);
    // Emacs Lisp and Common Lisp show a docstring's lines as they are written.
    if (string)
      return typed(
        span,
        lineBreak + (tree.dialect.id === 'clojure' && isDocstring(string.node) ? indentationAt(text, span.start) : ''),
      );
    const end = blanksAfter(text, span.end);
    const endOfLine = lineEnd(text, end);
    const closers = closersBelowComment(tree, span);
    if (closers !== undefined) return moveTo(closers);
    // Where a closer is missing, it may well be what follows in the comment.
    if (isInComment(tree, span.start) && end < endOfLine && bracketsBalance(tree))
      return carryComment(tree, span.start, end, lineBreak);
    const { children } = containerAt(tree, end);
    const crossing: Node | undefined = children[indexAfter(children, endOfLine)];
    const movesForm = crossing && crossing.start < endOfLine && span.start === span.end && bracketsBalance(tree);
    return {
      ...typed({ start: blanksBefore(text, span.start), end }, lineBreak),
      reindent: { start: end, end: movesForm ? crossing.end : end },
    };
  };
}

/** A comment behind code has pushed that code's closers to the next line, which is then the new line already. */
function closersBelowComment(tree: Tree, { start, end }: Span): number | undefined {
  const { text, comments } = tree;
  const comment: Span | undefined = comments[indexAfter(comments, start - 1)];
  if (start !== end || comment?.end !== end || isBlockComment(tree, comment)) return undefined;
  if (blanksAfter(text, lineStart(text, end)) === comment.start) return undefined;
  const next = blanksAfter(text, end + (text.startsWith('\r\n', end) ? 2 : 1));
  return /[)\]}]/.test(text.charAt(next)) ? next : undefined;
}

/** The rest of a comment would otherwise become code. */
function carryComment(tree: Tree, start: number, end: number, lineBreak: string): Change {
  const comment = tree.comments[indexAfter(tree.comments, start - 1)];
  const semicolons = /^;*/.exec(tree.text.slice(comment.start, comment.end))?.[0] || ';';
  const indent = ' '.repeat(comment.start - lineStart(tree.text, comment.start));
  return typed({ start: blanksBefore(tree.text, start), end }, `${lineBreak}${indent}${semicolons} `);
}

/** The two delimiters of a collection, string or regex. */
function delimitersOf(node: Node | Tree): [Span, Span] | undefined {
  if (node.kind !== 'collection' && node.kind !== 'string' && node.kind !== 'regex') return undefined;
  const length = node.kind === 'collection' ? node.opener.length : node.text.indexOf('"') + 1;
  return [
    { start: node.start, end: node.start + length },
    { start: node.end - 1, end: node.end },
  ];
}

/**
 * These markers would otherwise take the next form, as in `(f ' x)`, or mean nothing, as `#?` does.
 * A tag such as `#inst` is a word of its own, and stays.
 */
const ATTACHED_MARKER = /^(?:['`~@^,]|#['_;^?:])/;

function startWithMarkers(node: Node): number {
  const { parent } = node;
  const isMarked = 'marker' in parent && parent.children[0] === node && ATTACHED_MARKER.test(parent.marker);
  if (!isMarked) return node.start;
  // The markers around metadata belong to the form that follows it.
  return parent.kind === 'meta' ? parent.start : startWithMarkers(parent);
}

/** The list, string or regex that has the cursor between its delimiters, and nothing else. It starts at its quote. */
export function emptyPairAt(tree: Tree, offset: number): Span | undefined {
  const node = nodeAround(tree, offset);
  const [opener, closer] = delimitersOf(node) ?? [];
  if (node.kind === 'root' || opener?.end !== offset || closer?.start !== offset) return undefined;
  return { start: startWithMarkers(node), end: node.end };
}

/** The brackets and quotes of a selection whose partners lie outside it. */
export function sparedDelimiters(tree: Tree, span: Span): string {
  if (span.start === span.end) return '';
  const isSelected = ({ end }: Span): boolean => end > span.start && end <= span.end;
  return [...descendants(tree)]
    .flatMap((node) => {
      const selected = delimitersOf(node)?.filter(isSelected) ?? [];
      return selected.length === 1 ? selected : [];
    })
    .sort((a, b) => a.start - b.start)
    .map(({ start, end }) => tree.text.slice(Math.max(start, span.start), end))
    .join('');
}

/** Replaces a selection with a text and the delimiters that were spared. The cursor goes between the two. */
export function typedBefore(spared: string, tree: Tree, span: Span, text: string): Change {
  // A `#` would become part of the name before it.
  const needsGap = spared.startsWith('#') && (text !== '' || spaceAfter(tree, span.start) !== '');
  return typed(span, text + (needsGap ? ' ' : '') + spared, text.length);
}

function replaceSelection(tree: Tree, span: Span, text: string): Change {
  const change = typedBefore(sparedDelimiters(tree, span), tree, span, text);
  return keepsBalance(tree, change.edits) ? change : { edits: [] };
}

/** The one character after `offset`, where CRLF and a surrogate pair are each one. */
function characterAfter(text: string, offset: number): Span {
  const isPair = /^(?:\r\n|[\u{10000}-\u{10ffff}])/u.test(text.slice(offset, offset + 2));
  return { start: offset, end: offset + (isPair ? 2 : 1) };
}

function characterBefore(text: string, offset: number): Span {
  const pair = characterAfter(text, Math.max(0, offset - 2));
  return pair.end === offset ? pair : { start: offset - 1, end: offset };
}

/** An escape, or an empty `||` in a name. */
const TWO_CHARACTER_TOKEN = /^(?:\|\||\\.)$/;

/** Deletes a character if that keeps the balance; else the pair or escape that it is half of; else steps over it. */
function strictDelete(direction: Direction): StructuralCommand {
  return (tree, selection) => {
    const { text } = tree;
    const span = spanOf(selection);
    if (span.start < span.end) return replaceSelection(tree, span, '');
    if (span.start === (direction === 'backward' ? 0 : text.length)) return undefined;
    const { start, end } = (direction === 'backward' ? characterBefore : characterAfter)(text, span.start);
    const attempts = [deletion(start, end)];
    const pair = emptyPairAt(tree, end) ?? (direction === 'forward' ? emptyPairAt(tree, start) : undefined);
    if (pair) attempts.push(deletion(pair.start, pair.end));
    if (TWO_CHARACTER_TOKEN.test(text.slice(start, end + 1))) attempts.push(deletion(start, end + 1));
    if (TWO_CHARACTER_TOKEN.test(text.slice(start - 1, end)) && (direction === 'forward' || isEscaped(text, start)))
      attempts.push(deletion(start - 1, end));
    const block = blockCommentAt(tree, end) ?? blockCommentAt(tree, start);
    if (block && text.slice(block.start + 2, block.end - 2).trim() === '')
      attempts.splice(1, 0, deletion(block.start, block.end));
    const edit = attempts.find((attempt) => keepsBalance(tree, [attempt]));
    return edit ? typed(edit, '') : moveTo(direction === 'backward' ? start : end);
  };
}

export const strictBackspace = strictDelete('backward');
export const strictDeleteForward = strictDelete('forward');

/** The word on one side of an offset, with the blanks between them. It holds no bracket or quote. */
export function wordBeside(text: string, offset: number, direction: Direction): Span {
  const isWord = (character = ' '): boolean => !/[\s,()[\]{}";\\]/.test(character);
  let at = direction === 'backward' ? blanksBefore(text, offset) : blanksAfter(text, offset);
  if (direction === 'backward') while (isWord(text[at - 1])) at--;
  else while (isWord(text[at])) at++;
  return spanOf({ anchor: offset, head: at });
}

export function strictDeleteWord(direction: Direction): StructuralCommand {
  return (tree, selection) => {
    const word = wordBeside(tree.text, selection.head, direction);
    const isWord = selection.anchor === selection.head && word.start < word.end;
    if (isWord && keepsBalance(tree, [deletion(word.start, word.end)])) return typed(word, '');
    return strictDelete(direction)(tree, selection);
  };
}

function typeInString(tree: Tree, offset: number, contents: Span, text: string): Change {
  const here = { start: offset, end: offset };
  if (text !== '"' || isEscaped(tree.text, offset)) return typed(here, text);
  return offset === contents.end ? moveTo(offset + 1) : typed(here, '\\"');
}

/** Leaves the list, as if its closer had been typed there. */
export function typeCloser(tree: Tree, offset: number): Change {
  const list = containerAt(tree, offset);
  if (list.kind === 'root') return { edits: [] };
  const { start, end } = interiorOf(list);
  const lastEnd = list.children.at(-1)?.end ?? start;
  if (tree.text.slice(lastEnd, end).trim() !== '') return moveTo(list.end);
  return { edits: lastEnd < end ? [deletion(lastEnd, end)] : [], selection: cursorAt(lastEnd + 1) };
}

/** What the comment would swallow goes to the next line. */
function typeSemicolon(tree: Tree, offset: number, lineBreak: string): Change {
  const here = { start: offset, end: offset };
  if (keepsBalance(tree, [insertion(offset, ';')])) return typed(here, ';');
  return {
    ...typed(here, `;${lineBreak}`, 1),
    reindent: { start: offset, end: formAfter(tree, offset)?.end ?? offset },
  };
}

export function strictType(text: string, lineBreak: string): StructuralCommand {
  return (tree, selection) => {
    const span = spanOf(selection);
    const isOpener = text === '"' || tree.dialect.openers.includes(text);
    const string = stringAt(tree, span.start);
    const isCode = !string && !isInComment(tree, span.start);
    if (span.start < span.end) {
      return isOpener && isCode ? wrap(text)(tree, selection) : replaceSelection(tree, span, text);
    }
    if (string) return typeInString(tree, span.start, string.contents, text);
    if (!isCode || isLiteralAt(tree, span.start)) return typed(span, text);
    if (isOpener) return typed(span, text + (text === '"' ? text : closerOf(text)), 1);
    if (text === ';') return typeSemicolon(tree, span.start, lineBreak);
    return tree.dialect.openers.map(closerOf).includes(text) ? typeCloser(tree, span.start) : typed(span, text);
  };
}
