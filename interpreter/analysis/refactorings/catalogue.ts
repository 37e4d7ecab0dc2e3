/** Every refactoring, by the name that the window asks for it by. */
import { fnToShorthand, shorthandToFn } from './anonymous-functions';
import { extractBinding } from './extract-binding';
import { extractFunction } from './extract-function';
import { inline } from './inline';
import { addMissing } from './namespaces/add-missing';
import { cleanNs } from './namespaces/clean-ns';
import { moveVars } from './namespaces/move-vars';
import { renameNamespace } from './namespaces/rename-namespace';
import { togglePrivate } from './privacy';
import { threading, unwinding } from './threading';

export const REFACTORINGS = {
  addMissing,
  threadFirst: threading('->', 'one'),
  threadFirstAll: threading('->', 'all'),
  threadLast: threading('->>', 'one'),
  threadLastAll: threading('->>', 'all'),
  unwind: unwinding('one'),
  unwindAll: unwinding('all'),
  extractBinding,
  extractFunction,
  inline,
  shorthandToFn,
  fnToShorthand,
  togglePrivate,
  moveVars,
  renameNamespace,
  cleanNs,
};
