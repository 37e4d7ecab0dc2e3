import { lineTokens } from '../../../interpreter/syntax/dialect';
import { clojure } from '../../../interpreter/syntax/dialects/clojure';
import { balance } from '../../../interpreter/syntax/tree';

/** The lines of one submission, gathered until they are whole forms. */
export class Entry {
  text = '';
  /** Counting brackets as the lines come spares a parse of the whole text for each. */
  private depth = 0;
  private carried = '';

  constructor(private readonly dialect = clojure) {}

  add(line: string): void {
    const { tokens, carried } = lineTokens(this.dialect, line, this.carried);
    this.text += `${line}\n`;
    this.carried = carried;
    for (const { kind } of tokens) {
      if (kind === 'open') this.depth++;
      if (kind === 'close') this.depth--;
    }
  }

  /** An entry is ready when its forms are whole, or when no more text could mend it and the reader should say why. */
  get isReady(): boolean {
    return this.depth <= 0 && this.carried === '' && balance(this.text, this.dialect) !== 'incomplete';
  }
}
