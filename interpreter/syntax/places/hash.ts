/** A hash of 53 bits, which a number holds exactly. It is quick and tells texts apart, but resists no attack. */
export class Hash {
  private low = 0x811c9dc5;
  private high = 0x1b873593;

  get value(): number {
    return (this.high >>> 11) * 2 ** 32 + (this.low >>> 0);
  }

  /** LF, CRLF and a lone CR count as the same, since a buffer and its file may differ in them. */
  addText(text: string): this {
    const plain = text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
    for (let at = 0; at < plain.length; at++) this.addWord(plain.charCodeAt(at));
    return this;
  }

  addHash(value: number): this {
    this.addWord(value >>> 0);
    this.addWord(Math.floor(value / 2 ** 32));
    return this;
  }

  private addWord(word: number): void {
    const low = Math.imul(this.low ^ word, 0x85ebca6b);
    const high = Math.imul(this.high ^ word, 0xc2b2ae35);
    this.low = low ^ (high >>> 15);
    this.high = high ^ (low >>> 13);
  }
}

/** The name by which a `Location` says which text it was counted in. Every process gives a text the same one. */
export function textId(text: string): string {
  return new Hash().addText(text).value.toString(36);
}
