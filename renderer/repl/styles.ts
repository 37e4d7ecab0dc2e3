/** The REPL writes only the 16 named colours, so that a change of theme recolours what is on the screen. */
import { colourRuns, type Colour } from '../../interpreter/syntax/colouring';
import type { Dialect } from '../../interpreter/syntax/dialect';
import { withVisibleControls } from '../../interpreter/display/text-width';

export const RESET = '\x1b[0m';

/** Parameters of the escape sequence that sets a style. */
export const STYLES = { plain: '0', prompt: '1;33', faint: '90', error: '31', match: '1;4;33' };

const CODE_STYLES: Record<Colour, string> = {
  plain: STYLES.plain,
  delimiter: STYLES.plain,
  comment: STYLES.faint,
  string: '32',
  definition: '33',
  function: '34',
  special: '35',
  keyword: '36',
  regexp: '91',
  character: '92',
  number: '93',
  constant: '93',
  meta: '95',
};

export interface Styled {
  readonly text: string;
  readonly style: string;
}

export function paint({ text, style }: Styled): string {
  return `\x1b[${style}m${withVisibleControls(text)}${RESET}`;
}

export function faint(text: string): Styled {
  return { text, style: STYLES.faint };
}

export function styleCode(text: string, dialect?: Dialect): Styled[] {
  const { runs } = colourRuns(text, undefined, dialect);
  return runs.map(({ start, colour }, index) => ({
    text: text.slice(start, runs[index + 1]?.start),
    style: CODE_STYLES[colour],
  }));
}
