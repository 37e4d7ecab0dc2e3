import {
  type Anchoring,
  barrierOf,
  compileBacktracking,
  illegalArgument,
  implement,
  JavaObject,
  longestQuickText,
  parseRegex,
  PatternSyntaxError,
  REGEX_FLAGS,
  type RegexTree,
  type Search,
  type SearchState,
  translateRegex,
  type Translation,
} from '../..';

/** What has been compiled for a pattern. Each engine is made when it is first needed. */
class Engines {
  readonly translation: Translation | null;
  readonly plain: Partial<Record<Anchoring, RegExp>> = {};
  readonly withIndices: Partial<Record<Anchoring, RegExp>> = {};
  readonly longestQuick: Partial<Record<Anchoring, number>> = {};
  barrier: RegExp | undefined;
  backtracking: ((search: Search) => SearchState) | undefined;

  constructor(readonly tree: RegexTree) {
    this.translation = translateRegex(tree);
  }
}

const ALL_FLAGS = 0x1ff;

/** A compiled `java.util.regex.Pattern`. `java/util/text/matcher.ts` searches, splits and replaces with it. */
export class Pattern extends JavaObject {
  static {
    implement(this, 'java.util.regex.Pattern', 'Serializable');
  }

  private readonly engines: Engines;
  readonly tree: RegexTree;
  /** Null if JavaScript would give the pattern another meaning. */
  readonly translation: Translation | null;

  /** `original` has the same source and flags, and shares what it has compiled. */
  constructor(
    readonly source: string,
    flags = 0,
    original?: Pattern,
  ) {
    super();
    if (flags & ~ALL_FLAGS) throw illegalArgument(`Unknown flag 0x${(flags >>> 0).toString(16)}`);
    if (flags & REGEX_FLAGS.CANON_EQ) throw new PatternSyntaxError('Lambent does not support CANON_EQ', source, -1);
    this.engines = original?.engines ?? new Engines(parseRegex(source, flags));
    ({ tree: this.tree, translation: this.translation } = this.engines);
  }

  /** Indices slow a search, so they are asked for apart. */
  regexpFor({ source }: Translation, anchoring: Anchoring, hasIndices: boolean): RegExp {
    const cache = hasIndices ? this.engines.withIndices : this.engines.plain;
    return (cache[anchoring] ??= new RegExp(
      anchoring === 'whole' ? `(?:${source})$` : source,
      this.tree.classSyntax + (anchoring === 'find' ? 'g' : 'y') + (hasIndices ? 'd' : ''),
    ));
  }

  /** The most characters that JavaScript's engine may be given at once, since nothing can interrupt it. */
  longestQuickText(anchoring: Anchoring): number {
    return (this.engines.longestQuick[anchoring] ??= longestQuickText(this.tree, anchoring));
  }

  /** The end of the first character from `from` on that no match can cross, or -1. */
  barrierIn(text: string, from: number): number {
    const barrier = (this.engines.barrier ??= barrierOf(this.tree));
    barrier.lastIndex = from;
    return barrier.test(text) ? barrier.lastIndex : -1;
  }

  backtrack(search: Search): SearchState {
    return (this.engines.backtracking ??= compileBacktracking(this.tree))(search);
  }

  override toString(): string {
    return this.source;
  }
}
