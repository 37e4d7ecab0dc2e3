import { isFocusInPane } from './focus';
import type { Workbench } from '../workbench';

/**
 * Escape always clears plain messages away. If nothing else has a use for it, it dismisses the questions too, or
 * leaves a pane for the editor.
 */
export function listenForEscape({ notices, editors }: Workbench): void {
  const isEscape = ({ key, isComposing, target }: KeyboardEvent): boolean =>
    key === 'Escape' && !isComposing && !(target instanceof Element && target.closest('dialog, [role="menu"]'));
  let hadNotices = false;

  function onAnyKey(event: KeyboardEvent): void {
    hadNotices = notices.shown.value.length > 0;
    if (isEscape(event)) notices.dismissAll({ keepQuestions: true });
  }

  function onUnusedKey(event: KeyboardEvent): void {
    if (event.defaultPrevented || !isEscape(event)) return;
    if (hadNotices) notices.dismissAll({ keepQuestions: false });
    else if (isFocusInPane()) editors.focus();
  }

  addEventListener('keydown', onAnyKey, { capture: true });
  addEventListener('keydown', onUnusedKey);
}
