/** The help that typing gets outside strict mode. Where these give nothing, the key does what it does in any text. */
import { moveTo, type StructuralCommand } from './edits';
import { containerAt, stringAt } from './form-selection';
import { blanksBefore } from '../indentation/indentation';
import { lineEnd } from '../lines';
import { isEscaped, isLiteralAt } from './paredit';
import { bracketsBalance, closerOf, interiorOf, isInComment, type Span, type Tree } from '../tree';
import { emptyPairAt, strictType, typeCloser, typed } from './typing';

function isInCode(tree: Tree, offset: number): boolean {
  return !stringAt(tree, offset) && !isInComment(tree, offset) && !isLiteralAt(tree, offset);
}

/** The inside of the string or list around the cursor. */
function insideAt(tree: Tree, offset: number): Span {
  return stringAt(tree, offset)?.contents ?? interiorOf(containerAt(tree, offset));
}

/** Before a form, an opener is left open: it is meant to wrap that form. So is one that a stray closer waits for. */
function opening(text: string): StructuralCommand {
  return (tree, { head }) => {
    if (text !== '"' && !tree.dialect.openers.includes(text)) return undefined;
    const closer = text === '"' ? text : closerOf(text);
    const isAwaited = tree.problems.some(
      ({ kind, start }) => kind === 'stray' && start >= head && tree.text[start] === closer,
    );
    if (!isInCode(tree, head) || isAwaited || /[^\s,;)\]}]/.test(tree.text.charAt(head))) return undefined;
    return typed({ start: head, end: head }, text + closer, 1);
  };
}

/** Steps over a closer or quote that balanced text has there already, or has next after blanks. */
function closing(text: string): StructuralCommand {
  return (tree, { head }) => {
    const { end } = insideAt(tree, head);
    if (tree.text[end] !== text || !bracketsBalance(tree)) return undefined;
    if (end === head && !isEscaped(tree.text, head)) return moveTo(head + 1);
    return isInCode(tree, head) && tree.text.slice(head, end).trim() === '' ? typeCloser(tree, head) : undefined;
  };
}

function isBeforeClosers(tree: Tree, offset: number): boolean {
  const rest = tree.text.slice(offset, lineEnd(tree.text, offset)).trim();
  return /^[)\]}]+$/.test(rest) && isInCode(tree, offset) && bracketsBalance(tree);
}

/** Types at a cursor with no selection. A `;` sends the closers that it would comment out to the next line. */
export function plainType(text: string, lineBreak: string): StructuralCommand {
  return (tree, selection) => {
    if (text === ';')
      return isBeforeClosers(tree, selection.head) ? strictType(text, lineBreak)(tree, selection) : undefined;
    if (text === '"') return closing(text)(tree, selection) ?? opening(text)(tree, selection);
    return ('([{'.includes(text) ? opening : closing)(text)(tree, selection);
  };
}

/** Parinfer closes brackets itself, and wants a comment behind the line's closers. */
export function parinferType(text: string, lineBreak: string): StructuralCommand {
  return (tree, selection) => {
    const { head } = selection;
    if (text !== ';') return '([{'.includes(text) ? undefined : plainType(text, lineBreak)(tree, selection);
    if (!isBeforeClosers(tree, head)) return undefined;
    const end = lineEnd(tree.text, head);
    return typed({ start: blanksBefore(tree.text, head), end }, `${tree.text.slice(head, end).trim()} ;`);
  };
}

/** Backspace between two brackets or quotes that hold nothing. */
export const deleteEmptyPair: StructuralCommand = (tree, { head }) => {
  const pair = emptyPairAt(tree, head);
  return pair && bracketsBalance(tree) ? typed(pair, '') : undefined;
};
