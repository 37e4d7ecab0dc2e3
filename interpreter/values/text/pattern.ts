import {
  implement,
  JavaObject,
  LAST_MATCH_END,
  PatternSyntaxError,
  REGEX_FLAGS,
  translateRegex,
  type Translation,
} from '..';

/** Where a match may lie: anywhere from the start of the search, at that start, or from there to the end. */
export type Anchoring = 'find' | 'prefix' | 'whole';

/** A compiled `java.util.regex.Pattern`. `java/util/text/matcher.ts` searches, splits and replaces with it. */
export class Pattern extends JavaObject {
  static {
    implement(this, 'java.util.regex.Pattern', 'Serializable');
  }

  readonly translation: Translation;
  private readonly plain: Partial<Record<Anchoring, RegExp>>;
  private readonly withIndices: Partial<Record<Anchoring, RegExp>>;

  /** `original` has the same source and flags, and shares what it has compiled. */
  constructor(
    readonly source: string,
    readonly flags = 0,
    original?: Pattern,
  ) {
    super();
    if (flags & REGEX_FLAGS.CANON_EQ) throw new PatternSyntaxError('Lambent does not support CANON_EQ', source, -1);
    this.translation = original?.translation ?? translateRegex(source, flags);
    this.plain = original?.plain ?? {};
    this.withIndices = original?.withIndices ?? {};
  }

  /** `before` is the text up to the end of the last match. Indices slow a search, so they are asked for apart. */
  regexpFor(anchoring: Anchoring, hasIndices: boolean, before: () => string): RegExp {
    const cache = hasIndices ? this.withIndices : this.plain;
    const cached = cache[anchoring];
    if (cached) return cached;
    const { source, flags } = this.translation;
    const placed = source.replaceAll(LAST_MATCH_END, () => `(?<=^[\\s\\S]{${Array.from(before()).length}})`);
    const allFlags = flags + (anchoring === 'find' ? 'g' : 'y') + (hasIndices ? 'd' : '');
    try {
      const regexp = new RegExp(anchoring === 'whole' ? `(?:${placed})$` : placed, allFlags);
      if (placed === source) cache[anchoring] = regexp;
      return regexp;
    } catch {
      throw new PatternSyntaxError('Lambent cannot translate this regex', this.source, -1);
    }
  }

  override toString(): string {
    return this.source;
  }
}
