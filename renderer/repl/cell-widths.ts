import type { Terminal } from '@xterm/xterm';
import { cellsOf } from '../../interpreter/display/text-width';

const VERSION = 'lambent';

function cellsOfCode(code: number): 0 | 1 | 2 {
  return code < 0x300 ? 1 : cellsOf(String.fromCodePoint(code));
}

/** Gives xterm the widths that the input is laid out by, so that the two never disagree about a row's end. */
export function shareCellWidths({ unicode }: Pick<Terminal, 'unicode'>): void {
  unicode.register({
    version: VERSION,
    wcwidth: cellsOfCode,
    // Bit 0 says that the character joins the cell before it; the next two bits are that cell's width.
    charProperties: (code, preceding) => {
      const cells = cellsOfCode(code);
      return cells === 0 && (preceding & 0b110) !== 0 ? preceding | 1 : cells << 1;
    },
  });
  unicode.activeVersion = VERSION;
}
