/** Searching, splitting and replacing with a `Pattern`. */
import {
  type Anchoring,
  declareInterface,
  exception,
  illegalArgument,
  illegalState,
  implement,
  JavaObject,
  Pattern,
  type Search,
  type SearchState,
  tick,
  type Translation,
  type Value,
  vectorOf,
} from '../../../values';
import { memoize } from '../../memoize';

declareInterface('java.util.regex.MatchResult');

/** Patterns are cached for the functions that take a regex as a string, since they are often called in loops. */
export const cachedPattern = memoize((source) => new Pattern(source));

/** Plain text, and an escape or a reference to a group, by turns. */
const partsOfReplacement = memoize((replacement) => replacement.split(/(\\.?|\$(?:\d+|\{[a-z\d]*\}?|.?))/is));

/** A piece is given with this much of what follows, so that `$` does not take its last line for the text's. */
const CONTEXT_LENGTH = 4;
/** Shorter pieces would spend their time in calls of the engine. */
const SHORTEST_PIECE = 256;

const isInsidePair = (text: string, at: number): boolean => at > 0 && (text.codePointAt(at - 1) ?? 0) > 0xffff;

export class Matcher extends JavaObject implements Search {
  static {
    implement(this, 'java.util.regex.Matcher', 'java.util.regex.MatchResult');
  }

  regionStart = 0;
  regionEnd: number;
  hasTransparentBounds = false;
  hasAnchoringBounds = true;
  anchoring: Anchoring = 'find';
  /** Where the latest search began, or -1 if there has been none. */
  from = -1;
  lastMatchEnd = 0;
  /** The text within the region, which is all that JavaScript's engine is given. */
  private region: string;
  private regionHasSurrogates: boolean | undefined;
  /** Whether the text has been found to have a long stretch that cannot be cut into pieces. */
  private lacksBarriers = false;
  /** The text of each group of the match. */
  private match: readonly (string | undefined)[] | null = null;
  private matchStart = 0;
  private matchEnd = 0;
  /** The start and end of each group, once they are known. */
  private spans: readonly number[] | null = null;
  /** The latest search as the matcher with Java's rules ran it, if it has. */
  private backtracked: SearchState | null = null;
  private appended = 0;

  constructor(
    public pattern: Pattern,
    public text: string,
  ) {
    super();
    this.region = text;
    this.regionEnd = text.length;
  }

  reset(text = this.text, start = 0, end = text.length): this {
    this.text = text;
    this.region = text.slice(start, end);
    this.regionHasSurrogates = undefined;
    this.lacksBarriers = false;
    this.regionStart = this.matchStart = this.matchEnd = start;
    this.regionEnd = end;
    this.match = this.backtracked = null;
    this.from = -1;
    this.appended = 0;
    return this;
  }

  /** The position is kept, and the groups are lost. */
  usePattern(pattern: Pattern): this {
    this.pattern = pattern;
    if (this.match) [this.match, this.spans] = [[], []];
    return this;
  }

  snapshot(): Matcher {
    return Object.assign(new Matcher(this.pattern, this.text), this);
  }

  find(): boolean {
    return this.search('find', this.matchEnd + Number(this.match !== null && this.matchStart === this.matchEnd));
  }

  findFrom(from: number): boolean {
    this.reset();
    this.matchStart = this.matchEnd = from;
    return this.find();
  }

  matches(): boolean {
    return this.search('whole', this.regionStart);
  }

  lookingAt(): boolean {
    return this.search('prefix', this.regionStart);
  }

  search(anchoring: Anchoring, from: number): boolean {
    tick();
    if (from > this.regionEnd) {
      [this.match, this.matchEnd] = [null, from];
      return false;
    }
    this.anchoring = anchoring;
    this.from = from;
    this.lastMatchEnd = this.matchEnd;
    this.match = this.spans = this.backtracked = null;
    const { translation } = this.pattern;
    return translation && this.suits(translation) ? this.searchNatively(translation) : this.backtrack();
  }

  /** JavaScript's engine sees nothing past the region, and cannot start or stop inside a surrogate pair. */
  private suits({ looksBehind }: Translation): boolean {
    const { text, region } = this;
    if (this.lacksBarriers || isInsidePair(text, this.from)) return false;
    if (region.length < text.length) {
      if (this.hasTransparentBounds || !this.hasAnchoringBounds) return false;
      // A region that parts a CR from its LF changes what `$` sees.
      if (isInsidePair(text, this.regionEnd) || text[this.regionStart - 1] === '\r') return false;
    }
    return !looksBehind || !(this.regionHasSurrogates ??= /[\ud800-\udfff]/.test(region));
  }

  private searchNatively(translation: Translation): boolean {
    const found = this.execInPieces(this.pattern.regexpFor(translation, this.anchoring, false));
    if (!found) return this.lacksBarriers && this.backtrack();
    if (found[0] === '' && isInsidePair(this.region, found.index)) return this.backtrack();
    this.match = translation.slots?.map((slot) => found[slot]) ?? found;
    this.matchStart = this.regionStart + found.index;
    this.matchEnd = this.matchStart + found[0].length;
    return true;
  }

  /** Gives JavaScript's engine no more text at once than it is sure to search quickly. */
  private execInPieces(regexp: RegExp): RegExpExecArray | null {
    const { pattern, region } = this;
    const longest = pattern.longestQuickText(this.anchoring);
    let from = this.from - this.regionStart;
    while (region.length - from > longest) {
      const most = Math.min(from + longest, region.length - CONTEXT_LENGTH);
      const end = pattern.barrierIn(region.slice(0, most), from + Math.min(longest >> 1, SHORTEST_PIECE));
      this.lacksBarriers = end < 0 || end === most;
      if (this.lacksBarriers) return null;
      regexp.lastIndex = from;
      const found = regexp.exec(region.slice(0, end + CONTEXT_LENGTH));
      if (found && found.index < end) return found;
      if (this.anchoring !== 'find') return null;
      from = end;
      tick();
    }
    regexp.lastIndex = from;
    return regexp.exec(region);
  }

  private backtrack(): boolean {
    const { spans } = (this.backtracked = this.pattern.backtrack(this));
    if (spans[0] < 0) return false;
    this.spans = spans;
    [this.matchStart, this.matchEnd] = spans;
    const match: (string | undefined)[] = (this.match = []);
    for (let at = 0; at < spans.length; at += 2)
      match.push(spans[at] < 0 ? undefined : this.text.slice(spans[at], spans[at + 1]));
    return true;
  }

  /** Only the matcher with Java's rules notes what it looked at, so it runs the latest search again if need be. */
  private get latest(): SearchState | null {
    return this.from < 0 ? null : (this.backtracked ??= this.pattern.backtrack(this));
  }

  hitEnd(): boolean {
    return this.latest?.hitEnd ?? false;
  }

  requireEnd(): boolean {
    return this.latest?.requireEnd ?? false;
  }

  groupCount(): number {
    return this.pattern.tree.groupCount;
  }

  private current(absence: string): readonly (string | undefined)[] {
    if (this.match) return this.match;
    throw illegalState(absence);
  }

  private numberOf(group: number | string): number {
    const number = typeof group === 'string' ? this.pattern.tree.names.get(group) : group;
    if (number === undefined) throw illegalArgument(`No group with name <${group}>`);
    if (number < 0 || number > this.groupCount()) throw exception('IndexOutOfBoundsException', `No group ${group}`);
    return number;
  }

  group(group: number | string = 0): string | null {
    return this.current('No match found')[this.numberOf(group)] ?? null;
  }

  /** The match as `re-groups` gives it: a string, or a vector if the pattern has groups. */
  groups(): Value {
    const match = this.current('No match found');
    return this.groupCount() === 0 ? (match[0] ?? null) : vectorOf(match.map((text) => text ?? null));
  }

  private nativeSpans(translation: Translation): number[] {
    const regexp = this.pattern.regexpFor(translation, this.anchoring, true);
    regexp.lastIndex = this.matchStart - this.regionStart;
    const indices = regexp.exec(this.region)?.indices ?? [];
    const spans = translation.slots?.map((slot) => indices[slot]) ?? indices;
    return spans.flatMap((span) => span?.map((index) => this.regionStart + index) ?? [-1, -1]);
  }

  private edge(group: number | string, side: 0 | 1): number {
    this.current('No match available');
    const number = this.numberOf(group);
    if (number === 0) return side === 0 ? this.matchStart : this.matchEnd;
    const { translation } = this.pattern;
    if (translation) this.spans ??= this.nativeSpans(translation);
    return this.spans?.[2 * number + side] ?? -1;
  }

  start(group: number | string = 0): number {
    return this.edge(group, 0);
  }

  end(group: number | string = 0): number {
    return this.edge(group, 1);
  }

  /** The replacement with `$1` and `${name}` filled in from the match. */
  expand(replacement: string): string {
    const parts = partsOfReplacement(replacement);
    let result = parts[0];
    for (let at = 1; at < parts.length; at += 2) {
      const special = parts[at];
      if (special === '\\') throw illegalArgument('character to be escaped is missing');
      result += (special[0] === '\\' ? special[1] : this.referenced(special.slice(1))) + parts[at + 1];
    }
    return result;
  }

  private referenced(reference: string): string {
    if (reference === '') throw illegalArgument('Illegal group reference: group index is missing');
    if (reference[0] === '{') {
      if (/^\{\}?$/.test(reference)) throw illegalArgument('named capturing group has 0 length name');
      if (!reference.endsWith('}')) throw illegalArgument("named capturing group is missing trailing '}'");
      const name = reference.slice(1, -1);
      if (!this.pattern.tree.names.has(name)) throw illegalArgument(`No group with name ${reference}`);
      return this.group(name) ?? '';
    }
    if (!/\d/.test(reference)) throw illegalArgument('Illegal group reference');
    let length = 1;
    while (length < reference.length && Number(reference.slice(0, length + 1)) <= this.groupCount()) length++;
    return (this.group(Number(reference.slice(0, length))) ?? '') + reference.slice(length);
  }

  /** The text from the last match that was taken up to this one. */
  takeGap(): string {
    const gap = this.text.slice(this.appended, this.start());
    this.appended = this.end();
    return gap;
  }

  tail(): string {
    return this.text.slice(this.appended);
  }

  /** Puts what `replace` returns, as it is, in place of each of the first `limit` matches. */
  replaceEach(replace: (matcher: Matcher) => string, limit = Infinity): string {
    this.reset();
    let result = '';
    for (let done = 0; done < limit && this.find(); done++) result += this.takeGap() + replace(this);
    return result + this.tail();
  }

  replaceAll(replacement: string): string {
    return this.replaceEach(() => this.expand(replacement));
  }

  replaceFirst(replacement: string): string {
    return this.replaceEach(() => this.expand(replacement), 1);
  }

  override toString(): string {
    const region = `${this.regionStart},${this.regionEnd}`;
    return `java.util.regex.Matcher[pattern=${this.pattern.source} region=${region} lastmatch=${this.match?.[0] ?? ''}]`;
  }
}

/** A positive limit is the most parts to make. A limit of zero drops the empty parts at the end. */
export function splitText(pattern: Pattern, text: string, limit = 0): string[] {
  const literal = pattern.source === '\\n' ? '\n' : pattern.source;
  const isLiteral = limit <= 0 && pattern.tree.flags === 0 && /^[\w\n ,;:=/-]+$/.test(literal);
  const parts = isLiteral ? text.split(literal) : splitAtMatches(pattern, text, limit);
  if (limit === 0 && parts.length > 1) while (parts.at(-1) === '') parts.pop();
  return parts;
}

function splitAtMatches(pattern: Pattern, text: string, limit: number): string[] {
  const matcher = new Matcher(pattern, text);
  const parts: string[] = [];
  while ((limit <= 0 || parts.length < limit - 1) && matcher.find())
    if (matcher.end() > 0) parts.push(matcher.takeGap());
  if (parts.length === 0) return [text];
  parts.push(matcher.tail());
  return parts;
}

export function quoteReplacement(text: string): string {
  return text.replace(/[\\$]/g, '\\$&');
}
