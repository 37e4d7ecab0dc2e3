/** Takes what is not used out of the `ns` form, and sorts the rest. */
import { NotApplicable, type Refactoring } from '../refactoring';
import { outcomeInFile } from '../rewriting/rewrite';
import { NamespaceEditor } from './namespace-editor';
import { unusedIn } from './unused-entries';

export const cleanNs: Refactoring = (code) => {
  const editor = new NamespaceEditor(code);
  if (!editor.form) throw new NotApplicable('This file does not have exactly one ns form.');
  const swaps = editor.swaps(unusedIn(code, editor.scope), true);
  if (swaps.length === 0) throw new NotApplicable('The ns form is clean.');
  return { plan: () => outcomeInFile('Clean the ns form', code, swaps) };
};
