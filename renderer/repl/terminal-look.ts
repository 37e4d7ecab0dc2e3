/** How xterm looks in this window, at the REPL and in the Terminal pane. */
import type { ITerminalOptions, ITheme } from '@xterm/xterm';
import type { Palette } from '../workbench/theme/palettes';
import { CODE_FONT } from '../workbench/theme/theme';

/** WCAG asks this contrast of text. xterm adjusts a program's colours where they fall short of it. */
const MIN_CONTRAST = 4.5;
const SCROLLBAR_PIXELS = 10;

export const TERMINAL_OPTIONS: ITerminalOptions = {
  allowProposedApi: true,
  drawBoldTextInBrightColors: false,
  fontFamily: CODE_FONT,
  lineHeight: 1.15,
  minimumContrastRatio: MIN_CONTRAST,
  overviewRuler: { width: SCROLLBAR_PIXELS },
};

export function terminalTheme(palette: Palette): ITheme {
  return {
    background: palette.background,
    foreground: palette.text,
    cursor: palette.accent,
    cursorAccent: palette.onAccent,
    selectionBackground: palette.selection,
    selectionInactiveBackground: palette.selected,
    scrollbarSliderBackground: palette.scrollbar,
    overviewRulerBorder: palette.background,
    red: palette.error,
    green: palette.string,
    yellow: palette.definition,
    blue: palette.function,
    magenta: palette.special,
    cyan: palette.keyword,
    brightBlack: palette.comment,
    brightRed: palette.regexp,
    brightGreen: palette.character,
    brightYellow: palette.number,
    brightBlue: palette.function,
    brightMagenta: palette.meta,
    brightCyan: palette.result,
  };
}
