/** How `lambent run -e` shows a value on a terminal. It is loaded only there. */
import { prettyPrinted } from '../display/pretty-print';
import { coreVar, printBounded, type Value } from '../values';

/** A longer value, which may be endless, is printed as it comes. */
const MAX_LAID_OUT = 100_000;

export function printLaidOut(value: Value, columns: number): void {
  const text = printBounded(value, MAX_LAID_OUT);
  if (text.length > MAX_LAID_OUT) coreVar('prn').invoke(value);
  else coreVar('println').invoke(prettyPrinted(text, columns));
}
