/** Rewrites a Java regex as a JavaScript one, where that means the same. */
import {
  type Anchor,
  isFixedShape,
  isOptional,
  longestMatch,
  REGEX_FLAGS,
  type RegexNode,
  type RegexTree,
  type Repetition,
  shorthandClass,
  shortestMatch,
  someNode,
  UNBOUNDED,
} from '../..';

export interface Translation {
  readonly source: string;
  /** The JavaScript number of each Java group, if they differ. An atomic group needs a group of its own. */
  readonly slots: readonly number[] | null;
  /** Java looks behind by UTF-16 units and JavaScript by code points, so they differ on a text with surrogates. */
  readonly looksBehind: boolean;
}

const OTHER_LINE_ENDS = '\\x85\\u2028\\u2029';
const [LETTER, MARK] = ['\\p{L}\\p{Nd}', '\\p{Mn}'];

/** A combining mark belongs to the word of the letter that it follows. */
function wordBoundary(flags: number): string {
  const word = flags & REGEX_FLAGS.UNICODE_CHARACTER_CLASS ? `[${shorthandClass('w', true)}]` : null;
  if (word) return `(?<=${word})(?!${word})|(?<!${word})(?=${word})`;
  const letter = `[${LETTER}]${MARK}*`;
  return `(?=[${LETTER}_])(?<!_|${letter})|(?![${LETTER}_])(?:(?<=_)|(?!${MARK})(?<=${letter}))`;
}

function anchorSource(anchor: Anchor, flags: number): string | null {
  const isUnix = (flags & REGEX_FLAGS.UNIX_LINES) !== 0;
  const lineEnd = isUnix ? '\\n' : `(?:\\r\\n|[\\r${OTHER_LINE_ENDS}]|(?<!\\r)\\n)`;
  switch (anchor) {
    case 'start':
      return '^';
    case 'end':
      return '$';
    case 'line-start':
      return `(?:^|(?<=\\n)${isUnix ? '' : `|(?<=[${OTHER_LINE_ENDS}])|(?<=\\r)(?!\\n)`})(?!$)`;
    case 'line-end':
      return `(?=$|${lineEnd})`;
    case 'last-line-end':
      return `(?=$|${lineEnd}$)`;
    case 'word-boundary':
      return `(?:${wordBoundary(flags)})`;
    case 'no-word-boundary':
      return `(?!${wordBoundary(flags)})`;
    default:
      return null;
  }
}

const isCapture = (node: RegexNode): boolean => node.kind === 'group' && node.number > 0;
const captures = (node: RegexNode): boolean => someNode(node, isCapture);
const isAtomic = (node: RegexNode): boolean =>
  node.kind === 'atomic' || (node.kind === 'repetition' && node.mode === 'possessive');

/** Whether two rounds of the node could as well be one, as with `\w+\s?`. Only Java's matcher copes with that. */
function canMergeRounds(node: RegexNode): boolean {
  if (node.kind === 'repetition') return !isAtomic(node) && (node.max === UNBOUNDED || canMergeRounds(node.body));
  if (node.kind === 'group') return canMergeRounds(node.body);
  if (node.kind === 'choice') return node.parts.some(canMergeRounds);
  if (node.kind !== 'sequence') return false;
  const required = node.parts.filter((part) => shortestMatch(part) > 0);
  return required.length === 1 && canMergeRounds(required[0]);
}

interface Place {
  /** Whether a match of the whole may leave the node out. */
  readonly isSkippable: boolean;
  readonly isRepeated: boolean;
}

class Translator {
  isFaithful = true;
  readonly slots = [0];
  private slotCount = 0;
  /** The groups that have certainly matched by now. */
  private closed = new Set<number>();

  source(node: RegexNode, place: Place): string {
    switch (node.kind) {
      case 'character':
        return node.javaScriptClass;
      case 'sequence':
        return node.parts.map((part) => this.source(part, place)).join('');
      case 'choice':
        return `(?:${node.parts.map((part) => this.skippable(part, place)).join('|')})`;
      case 'group': {
        if (node.number === 0) return `(?:${this.source(node.body, place)})`;
        this.slots[node.number] = ++this.slotCount;
        const body = this.source(node.body, place);
        this.closed.add(node.number);
        return `(${body})`;
      }
      case 'atomic':
        return this.atomic(node.body, place, () => this.source(node.body, place));
      case 'look-ahead':
        this.requireNoStaleGroups(node.body, node.isNegative ? { ...place, isSkippable: true } : place);
        return `(?${node.isNegative ? '!' : '='}${this.source(node.body, place)})`;
      case 'look-behind': {
        // JavaScript matches backwards and greedily, where Java tries the nearest start first.
        const isUnbounded = (part: RegexNode): boolean => part.kind === 'repetition' && part.max === UNBOUNDED;
        this.require(!someNode(node.body, (part) => isCapture(part) || isAtomic(part) || isUnbounded(part)));
        this.require(longestMatch(node.body) >= 0);
        return `(?<${node.isNegative ? '!' : '='}${this.source(node.body, place)})`;
      }
      case 'repetition':
        if (node.mode !== 'possessive') return this.repetition(node, place);
        this.require(node.min < 2 || node.body.kind === 'character');
        return this.atomic(node, place, () => this.repetition(node, place));
      case 'reference':
        // To JavaScript, a group that has not matched is empty. Its case flag would cover the whole regex.
        this.require(this.closed.has(node.number) && !(node.flags & REGEX_FLAGS.CASE_INSENSITIVE));
        return `(?:\\${this.slots[node.number]})`;
      case 'anchor': {
        const source = anchorSource(node.anchor, node.flags);
        this.require(source !== null);
        return source ?? '';
      }
      case 'line-break':
        return `(?:\\r\\n|[\\n-\\r${OTHER_LINE_ENDS}])`;
      case 'grapheme':
        this.require(false);
        return '';
    }
  }

  private require(condition: boolean): void {
    this.isFaithful &&= condition;
  }

  private skippable(node: RegexNode, place: Place): string {
    // JavaScript clears a repetition's groups at each round, and Java keeps those of an earlier round.
    if (place.isRepeated) this.require(!captures(node));
    const closed = new Set(this.closed);
    const source = this.source(node, { ...place, isSkippable: true });
    this.closed = closed;
    return source;
  }

  /** Java keeps the groups of a part that it never returns into, even if what follows the part fails. */
  private requireNoStaleGroups(node: RegexNode, { isSkippable, isRepeated }: Place): void {
    const hasChoice = (part: RegexNode): boolean =>
      part.kind === 'choice' || (part.kind === 'repetition' && part.min === 0);
    if (captures(node)) this.require(!isSkippable && !isRepeated && !someNode(node, hasChoice));
  }

  /** A look-ahead never backtracks, so matching again what it captured is atomic. */
  private atomic(node: RegexNode, place: Place, body: () => string): string {
    this.requireNoStaleGroups(node, place);
    const slot = ++this.slotCount;
    return `(?=(${body()}))(?:\\${slot})`;
  }

  private repetition(node: Repetition, place: Place): string {
    const { body, min, max, mode } = node;
    const isSealed = body.kind !== 'group' || (!isOptional(node) && isFixedShape(body));
    if (isSealed) this.require(!someNode(body, ({ kind }) => kind === 'line-break'));
    // JavaScript refuses a round that matches nothing, so an optional part that may be empty becomes a choice.
    if (isOptional(node)) {
      const source = this.skippable(body, place);
      if (shortestMatch(body) > 0) return `(?:${source})?${mode === 'lazy' ? '?' : ''}`;
      return mode === 'lazy' ? `(?:|${source})` : `(?:${source}|)`;
    }
    this.require(shortestMatch(body) > 0);
    if (max === UNBOUNDED && mode === 'greedy') this.require(!canMergeRounds(body));
    if (isSealed && body.kind === 'group') this.require(!captures(place.isRepeated ? body : body.body));
    if (min === 0 && place.isRepeated) this.require(!captures(body));
    const closed = new Set(this.closed);
    const source = this.source(body, { isSkippable: place.isSkippable || min === 0, isRepeated: true });
    if (min === 0) this.closed = closed;
    return `(?:${source}){${min},${max === UNBOUNDED ? '' : max}}${mode === 'lazy' ? '?' : ''}`;
  }
}

/** Null if JavaScript would give the pattern another meaning. */
export function translateRegex({ root }: RegexTree): Translation | null {
  const translator = new Translator();
  const source = translator.source(root, { isSkippable: false, isRepeated: false });
  if (!translator.isFaithful) return null;
  const slots = someNode(root, isAtomic) ? translator.slots : null;
  return { source, slots, looksBehind: someNode(root, ({ kind }) => kind === 'look-behind') };
}
