type Pattern = string | RegExp;

/** Reads a text from left to right. The engine parses `:` commands with it, and chose these names. */
export class TextScanner {
  pos = 0;

  constructor(readonly string: string) {}

  eol(): boolean {
    return this.pos >= this.string.length;
  }

  peek(): string | undefined {
    return this.string.at(this.pos);
  }

  next(): string | undefined {
    return this.eol() ? undefined : this.string[this.pos++];
  }

  backUp(characters: number): void {
    this.pos -= characters;
  }

  eat(pattern: Pattern): string | undefined {
    const character = this.peek() ?? '';
    return (typeof pattern === 'string' ? character === pattern : pattern.test(character)) ? this.next() : undefined;
  }

  eatWhile(pattern: Pattern): boolean {
    const start = this.pos;
    while (this.eat(pattern) !== undefined);
    return this.pos > start;
  }

  eatSpace(): boolean {
    return this.eatWhile(/\s/);
  }

  match(pattern: Pattern, consumes = true): string[] | null {
    const rest = this.string.slice(this.pos);
    const found = typeof pattern === 'string' ? [pattern] : pattern.exec(rest);
    if (!found || !rest.startsWith(found[0]) || ('index' in found && found.index !== 0)) return null;
    if (consumes) this.pos += found[0].length;
    return found;
  }
}
