import { tokens } from '../../../interpreter/syntax/lexer';
import { balance } from '../../../interpreter/syntax/tree';

/** The lines of one submission, gathered until they are whole forms. */
export class Entry {
  text = '';
  /** Counting brackets as the lines come spares a parse of the whole text for each. */
  private depth = 0;
  private openString = '';

  add(line: string): void {
    const unscanned = `${this.openString}${line}\n`;
    this.text += `${line}\n`;
    this.openString = '';
    for (const { kind, start, unterminated } of tokens(unscanned)) {
      if (kind === 'open') this.depth++;
      if (kind === 'close') this.depth--;
      // What the string holds so far does not matter, only that it is open.
      if (unterminated) this.openString = unscanned.startsWith('#', start) ? '#"' : '"';
    }
  }

  /** Also when no more text could mend it: the reader then says what is wrong. */
  get isReady(): boolean {
    return this.depth <= 0 && this.openString === '' && balance(this.text) !== 'incomplete';
  }
}
