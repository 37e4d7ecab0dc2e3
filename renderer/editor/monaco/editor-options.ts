import type { Settings } from '../../../main/protocol/services';
import { CODE_FONT } from '../../workbench/theme/theme';
import type { monaco } from './monaco';

export function fontOptions({ fontSize }: Settings): monaco.editor.IEditorOptions {
  return { fontSize, lineHeight: Math.round(fontSize * 1.55) };
}

export const EDITOR_OPTIONS: monaco.editor.IEditorOptions & monaco.editor.IGlobalEditorOptions = {
  automaticLayout: true,
  // Monaco's own menu knows neither our commands nor the user's keys.
  contextmenu: false,
  fontFamily: CODE_FONT,
  minimap: { enabled: false },
  stickyScroll: { enabled: false },
  guides: { indentation: false },
  padding: { top: 10, bottom: 10 },
  glyphMargin: true,
  lineNumbersMinChars: 2,
  overviewRulerBorder: false,
  hideCursorInOverviewRuler: true,
  scrollbar: { verticalScrollbarSize: 10, horizontalScrollbarSize: 10, useShadows: false },
  fixedOverflowWidgets: true,
  // suggestion-choice.ts turns this on while the user has chosen a suggestion.
  acceptSuggestionOnEnter: 'off',
  colorDecorators: false,
  renderLineHighlightOnlyWhenFocus: true,
  // Monaco would offer to delete U+2028 and U+2029 on opening, and opening never changes a file.
  unusualLineTerminators: 'off',
  unicodeHighlight: { ambiguousCharacters: false },
};
