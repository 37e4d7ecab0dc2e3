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
  tick,
  type Value,
  vectorOf,
} from '../../../values';
import { memoize } from '../../memoize';

declareInterface('java.util.regex.MatchResult');

/** Patterns are cached for the functions that take a regex as a string, since they are often called in loops. */
export const cachedPattern = memoize((source) => new Pattern(source));

/** Plain text, and an escape or a reference to a group, by turns. */
const partsOfReplacement = memoize((replacement) => replacement.split(/(\\.?|\$(?:\d+|\{[a-z\d]*\}?|.?))/is));

export class Matcher extends JavaObject {
  static {
    implement(this, 'java.util.regex.Matcher', 'java.util.regex.MatchResult');
  }

  regionStart = 0;
  /** The text within the region. The positions below count from its start. */
  private region: string;
  private match: RegExpExecArray | null = null;
  private anchoring: Anchoring = 'find';
  private searchFrom = 0;
  private lastEnd = 0;
  private appended = 0;
  private readonly textBefore = (): string => this.region.slice(0, this.lastEnd);

  constructor(
    public pattern: Pattern,
    public text: string,
  ) {
    super();
    this.region = text;
  }

  get regionEnd(): number {
    return this.regionStart + this.region.length;
  }

  reset(text = this.text, start = 0, end = text.length): this {
    this.text = text;
    this.region = text.slice(start, end);
    this.regionStart = start;
    this.match = null;
    this.searchFrom = this.lastEnd = this.appended = 0;
    return this;
  }

  snapshot(): Matcher {
    return Object.assign(new Matcher(this.pattern, this.text), this);
  }

  find(from = this.searchFrom): boolean {
    return this.search('find', from);
  }

  matches(): boolean {
    return this.search('whole', 0);
  }

  lookingAt(): boolean {
    return this.search('prefix', 0);
  }

  private search(anchoring: Anchoring, from: number): boolean {
    tick();
    if (this.match) this.lastEnd = this.match.index + this.match[0].length;
    const regexp = this.pattern.regexpFor(anchoring, false, this.textBefore);
    regexp.lastIndex = from;
    const match = regexp.exec(this.region);
    // From the middle of a surrogate pair, V8 steps back to its start.
    if (match && match.index < from) {
      if (match[0] !== '') return this.search(anchoring, from + 1);
      match.index = from;
    }
    this.match = match;
    this.anchoring = anchoring;
    if (match) this.searchFrom = match.index + Math.max(match[0].length, 1);
    return match !== null;
  }

  groupCount(): number {
    return this.pattern.translation.groups.length - 1;
  }

  private current(absence: string): RegExpExecArray {
    if (this.match) return this.match;
    throw illegalState(absence);
  }

  private slotOf(group: number | string): number {
    const { groups, names } = this.pattern.translation;
    const number = typeof group === 'string' ? names.get(group) : group;
    if (number === undefined) throw illegalArgument(`No group with name <${group}>`);
    if (number < 0 || number >= groups.length) throw exception('IndexOutOfBoundsException', `No group ${group}`);
    return groups[number];
  }

  group(group: number | string = 0): string | null {
    return this.current('No match found')[this.slotOf(group)] ?? null;
  }

  /** The match as `re-groups` gives it: a string, or a vector if the pattern has groups. */
  groups(): Value {
    const match = this.current('No match found');
    const slots = this.pattern.translation.groups;
    return slots.length === 1 ? match[0] : vectorOf(slots.map((slot) => match[slot] ?? null));
  }

  start(group: number | string = 0): number {
    const match = this.current('No match available');
    const slot = this.slotOf(group);
    if (slot === 0) return this.regionStart + match.index;
    const regexp = this.pattern.regexpFor(this.anchoring, true, this.textBefore);
    regexp.lastIndex = match.index;
    const span = regexp.exec(this.region)?.indices?.[slot];
    return span ? this.regionStart + span[0] : -1;
  }

  end(group: number | string = 0): number {
    return this.start(group) + (this.group(group)?.length ?? 0);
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
      if (!this.pattern.translation.names.has(name)) throw illegalArgument(`No group with name ${reference}`);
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
  const isLiteral = limit <= 0 && pattern.flags === 0 && /^[\w\n ,;:=/-]+$/.test(literal);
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
