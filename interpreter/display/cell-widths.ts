/** Tells xterm how many cells each character takes. */
import { cellsOf, EMOJI_SELECTOR } from './text-width';

const VERSION = 'lambent';
const EMOJI_SELECTOR_CODE = EMOJI_SELECTOR.charCodeAt(0);

/** The part of xterm that this needs, which its forms with and without a display both have. */
interface Grid {
  readonly unicode: {
    activeVersion: string;
    register(provider: {
      version: string;
      wcwidth(code: number): 0 | 1 | 2;
      charProperties(code: number, preceding: number): number;
    }): void;
  };
}

function cellsOfCode(code: number): 0 | 1 | 2 {
  return code < 0x300 ? 1 : cellsOf(String.fromCodePoint(code));
}

/**
 * The terminal must count as whatever moves its cursor does, or the two disagree about a row's end. The REPL counts by
 * `widthOf`, where a selector makes an emoji wide. A shell's programs ask the C library about each code point alone.
 */
export function setCellWidths({ unicode }: Grid, counting: 'by-character' | 'by-code-point'): void {
  unicode.register({
    version: VERSION,
    wcwidth: cellsOfCode,
    // Bit 0 says that the character joins the cell before it; the next two bits are that cell's width.
    charProperties: (code, preceding) => {
      const cells = cellsOfCode(code);
      if (cells > 0 || (preceding & 0b110) === 0) return cells << 1;
      return code === EMOJI_SELECTOR_CODE && counting === 'by-character' ? 0b101 : preceding | 1;
    },
  });
  unicode.activeVersion = VERSION;
}
