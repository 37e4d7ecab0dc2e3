/** The expressions that a selection gives to extract. */
import { withoutMeta, type Node, type Span } from '../../syntax/tree';
import { isClassName, isDotTarget } from './code/callees';
import type { Code } from './code/code';
import { isMutable } from './code/effects';
import { expressionSlot, type Slot } from './code/expressions';
import {
  collectionAt,
  formAt,
  hasFreeRecur,
  isSymbol,
  selectedForms,
  symbolsIn,
  withDescendants,
  branchesOf,
  isConditional,
  ancestry,
} from './code/nodes';
import { NotApplicable } from './refactoring';

/** A bare cursor means the string, number or collection that it touches, or else the collection around it. */
function formsToExtract({ tree }: Code, selection: Span): Node[] {
  if (selection.start < selection.end) return selectedForms(tree, selection);
  const form = formAt(tree, selection.start);
  const isWord = form !== undefined && (isSymbol(withoutMeta(form)) || form.kind === 'keyword');
  const chosen = isWord ? collectionAt(tree, selection) : form;
  // A collection is taken with its quote, tag or metadata.
  const marked =
    chosen &&
    ancestry(chosen).find(
      ({ parent }) => parent.kind === 'collection' || parent.kind === 'root' || parent.marker.startsWith('~'),
    );
  return marked ? [marked] : [];
}

/** Throws the reason unless the selection is one expression, or several in a row of one body. */
export function slotsToExtract(code: Code, selection: Span): Slot[] {
  const forms = formsToExtract(code, selection);
  if (forms.length === 0 || forms[0].parent.kind === 'root')
    throw new NotApplicable('There is no expression at the cursor, within a definition.');
  const slots = forms.map((form) => expressionSlot(code, form, NotApplicable));
  if (slots.length > 1 && slots.some(({ role }) => role !== 'statement'))
    throw new Error('Select one expression, or several that follow each other in a body.');
  if (isDotTarget(code, forms[0]) && isClassName(code, forms[0]))
    throw new NotApplicable('This names the class of a static member.');
  if (forms.some(hasFreeRecur)) throw new Error('Its recur goes back to a loop or function outside it.');
  const mutable = forms
    .flatMap(symbolsIn)
    .map((symbol) => code.localOf(symbol))
    .find((local) => local && isMutable(local));
  if (mutable) throw new Error(`It uses the mutable field ${mutable.name}, which only the method itself can reach.`);
  const partial = forms.find(
    (form) => isConditional(form) && branchesOf(form).filter(({ isRead }) => isRead).length < 2,
  );
  if (partial) throw new Error(`${code.show(partial)} is no expression on some platform.`);
  const definition = forms
    .flatMap(withDescendants)
    .find((node) => code.analysis.definitions.some(({ start }) => start === node.start));
  if (definition) throw new Error(`${code.show(definition)} is a definition, which must stay where it is.`);
  return slots;
}
