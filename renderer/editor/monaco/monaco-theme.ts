import { effect } from '@preact/signals';
import type { Palette } from '../../workbench/theme/palettes';
import type { Theme } from '../../workbench/theme/theme';
import { CLOJURE, monaco } from './monaco';

/** The token types of Clojure text. Each is a colour of the palette; a tokenizer may add `.clojure` to it. */
const CLOJURE_TOKENS = [
  'comment',
  'string',
  'regexp',
  'number',
  'keyword',
  'constant',
  'character',
  'special',
  'definition',
  'function',
  'delimiter',
  'meta',
] as const;

const TRANSPARENT = '#00000000';

function tokenRules(palette: Palette): monaco.editor.ITokenThemeRule[] {
  return [
    { token: '', foreground: palette.text },
    ...CLOJURE_TOKENS.flatMap((token) =>
      [token, `${token}.${CLOJURE}`].map((name) => ({ token: name, foreground: palette[token] })),
    ),
    { token: 'invalid', foreground: palette.error },
    { token: 'tag', foreground: palette.function },
    { token: 'type', foreground: palette.definition },
    { token: 'attribute', foreground: palette.keyword },
    { token: 'variable', foreground: palette.number },
    { token: 'strong', fontStyle: 'bold' },
    { token: 'emphasis', fontStyle: 'italic' },
  ];
}

function editorColours(palette: Palette): monaco.editor.IColors {
  const brackets = [
    palette.delimiter,
    palette.definition,
    palette.function,
    palette.meta,
    palette.result,
    palette.special,
  ];
  return {
    foreground: palette.text,
    focusBorder: palette.accent,
    'editor.background': palette.background,
    'editor.foreground': palette.text,
    'editor.lineHighlightBackground': palette.lineHighlight,
    'editor.lineHighlightBorder': TRANSPARENT,
    'editor.selectionBackground': palette.selection,
    'editor.inactiveSelectionBackground': palette.selected,
    'editor.findMatchBackground': `${palette.accent}55`,
    'editor.findMatchHighlightBackground': palette.accentSoft,
    'editor.wordHighlightBackground': palette.hover,
    'editorCursor.foreground': palette.accent,
    'editorLineNumber.foreground': palette.textFaint,
    'editorLineNumber.activeForeground': palette.text,
    'editorIndentGuide.background1': palette.border,
    'editorBracketMatch.background': palette.accentSoft,
    'editorBracketMatch.border': TRANSPARENT,
    'editorBracketHighlight.unexpectedBracket.foreground': palette.error,
    ...Object.fromEntries(brackets.map((colour, index) => [`editorBracketHighlight.foreground${index + 1}`, colour])),
    'editorError.foreground': palette.error,
    'editorWarning.foreground': palette.warning,
    'editorWidget.background': palette.raised,
    'editorWidget.border': palette.border,
    'editorOverviewRuler.border': TRANSPARENT,
    'editorSuggestWidget.selectedForeground': palette.text,
    'editorSuggestWidget.selectedIconForeground': palette.text,
    'input.background': palette.input,
    'input.border': palette.border,
    'list.activeSelectionBackground': palette.selected,
    'list.activeSelectionForeground': palette.text,
    'list.hoverBackground': palette.hover,
    'list.highlightForeground': palette.accent,
    'list.focusHighlightForeground': palette.accent,
    'menu.background': palette.raised,
    'menu.foreground': palette.text,
    'menu.separatorBackground': palette.border,
    'peekView.border': palette.accent,
    'peekViewTitle.background': palette.sidebar,
    'peekViewEditor.background': palette.sidebar,
    'peekViewResult.background': palette.sidebar,
    'scrollbar.shadow': TRANSPARENT,
    'scrollbarSlider.background': palette.scrollbar,
    'textLink.foreground': palette.function,
    'widget.shadow': palette.shadow,
    'diffEditor.insertedTextBackground': `${palette.success}30`,
    'diffEditor.insertedLineBackground': `${palette.success}18`,
    'diffEditor.removedTextBackground': `${palette.error}30`,
    'diffEditor.removedLineBackground': `${palette.error}18`,
  };
}

export function applyMonacoTheme(theme: Theme): void {
  effect(() => {
    const palette = theme.palette.value;
    const name = theme.isDark.value ? 'lambent-dark' : 'lambent-light';
    monaco.editor.defineTheme(name, {
      base: theme.isDark.value ? 'vs-dark' : 'vs',
      inherit: false,
      rules: tokenRules(palette),
      colors: editorColours(palette),
    });
    monaco.editor.setTheme(name);
  });
}
