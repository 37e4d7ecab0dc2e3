import { tokensOf, type Dialect } from '../../../interpreter/syntax/dialect';
import { indexAfter, type Span } from '../../../interpreter/syntax/tree';

type Literal = Span & { readonly kind: 'string' | 'comment' };

const OPENERS = '([{<';

/** Finds the brackets of a text. In a Lisp, those in strings, comments and characters count only from within one. */
export class Brackets {
  private readonly literals: Literal[] = [];

  constructor(
    private readonly text: string,
    dialect: Dialect | undefined,
  ) {
    for (const { kind, start, end } of dialect ? tokensOf(dialect, text) : []) {
      if (kind === 'comment') this.literals.push({ kind, start, end });
      else if (kind === 'string' || kind === 'regex' || kind === 'character')
        this.literals.push({ kind: 'string', start, end });
    }
  }

  /** The literal that the character at an offset is part of. */
  literalAt(offset: number): Literal | undefined {
    const literal = this.literals.at(indexAfter(this.literals, offset));
    return literal && literal.start <= offset ? literal : undefined;
  }

  /** Gives the offset of the first bracket of these kinds that closes, or opens, a pair around a place. */
  around(place: number, step: 1 | -1, kinds: RegExp): number | undefined {
    const { text } = this;
    const own = this.literalAt(place);
    const hasOwnPair =
      own &&
      own.start < place &&
      this.scan(place, -1, kinds, own) !== undefined &&
      this.scan(place, 1, kinds, own) !== undefined;
    return this.scan(place, step, kinds, hasOwnPair ? own : { start: 0, end: text.length });
  }

  private scan(place: number, step: 1 | -1, kinds: RegExp, within: Span): number | undefined {
    let depth = 0;
    for (let at = step > 0 ? place : place - 1; at >= within.start && at < within.end; at += step) {
      const character = this.text[at];
      if (!kinds.test(character) || (this.literalAt(at) ?? within) !== within) continue;
      depth += OPENERS.includes(character) === step > 0 ? 1 : -1;
      if (depth < 0) return at;
    }
    return undefined;
  }

  /** Gives the offset of the bracket that pairs with the one at an offset. */
  partnerOf(offset: number, kinds: RegExp): number | undefined {
    return OPENERS.includes(this.text[offset]) ? this.around(offset + 1, 1, kinds) : this.around(offset, -1, kinds);
  }
}
