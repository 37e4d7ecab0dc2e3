/** A Java regex, parsed, and what can be known of a part without running it. */

export const REGEX_FLAGS = {
  UNIX_LINES: 1,
  CASE_INSENSITIVE: 2,
  COMMENTS: 4,
  MULTILINE: 8,
  LITERAL: 16,
  DOTALL: 32,
  UNICODE_CASE: 64,
  CANON_EQ: 128,
  UNICODE_CHARACTER_CLASS: 256,
} as const;

/** The `max` of a repetition that has none. */
export const UNBOUNDED = 2 ** 31 - 1;

export type Anchor =
  | 'start'
  | 'end'
  | 'line-start'
  | 'line-end'
  | 'last-line-end'
  | 'last-match-end'
  | 'word-boundary'
  | 'no-word-boundary'
  | 'grapheme-boundary';

export interface Repetition {
  readonly kind: 'repetition';
  readonly body: RegexNode;
  readonly min: number;
  readonly max: number;
  readonly mode: 'greedy' | 'lazy' | 'possessive';
}

/** `flags` are those in force at the node. A group that captures nothing has the number 0. */
export type RegexNode =
  | Repetition
  | { readonly kind: 'character'; readonly javaScriptClass: string }
  | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly RegexNode[] }
  | { readonly kind: 'group'; readonly number: number; readonly body: RegexNode }
  | { readonly kind: 'atomic'; readonly body: RegexNode }
  | { readonly kind: 'look-ahead' | 'look-behind'; readonly isNegative: boolean; readonly body: RegexNode }
  | { readonly kind: 'reference'; readonly number: number; readonly flags: number }
  | { readonly kind: 'anchor'; readonly anchor: Anchor; readonly flags: number }
  | { readonly kind: 'line-break' | 'grapheme' };

export interface RegexTree {
  readonly root: RegexNode;
  readonly groupCount: number;
  readonly names: ReadonlyMap<string, number>;
  /** The flags at the end of the pattern, which those written inside it have changed. */
  readonly flags: number;
  /** The flag that JavaScript needs to read the classes. */
  readonly classSyntax: 'u' | 'v';
  readonly hasSurrogates: boolean;
}

export function someNode(node: RegexNode, test: (node: RegexNode) => boolean): boolean {
  if (test(node)) return true;
  if ('parts' in node) return node.parts.some((part) => someNode(part, test));
  return 'body' in node && someNode(node.body, test);
}

/** Whether Java sees only one way to match the node. It never returns into a finished round of such a node. */
export function isFixedShape(node: RegexNode): boolean {
  switch (node.kind) {
    case 'choice':
    case 'grapheme':
    case 'reference':
      return false;
    case 'sequence':
      return node.parts.every(isFixedShape);
    case 'repetition':
      return node.min === node.max && isFixedShape(node.body);
    case 'group':
    case 'atomic':
      return isFixedShape(node.body);
    default:
      return true;
  }
}

export function isAnchoredAtStart(root: RegexNode): boolean {
  const first = root.kind === 'sequence' ? root.parts.at(0) : root;
  return first?.kind === 'anchor' && first.anchor === 'start';
}

export const isOptional = ({ min, max }: Repetition): boolean => min === 0 && max === 1;

export function shortestMatch(node: RegexNode): number {
  switch (node.kind) {
    case 'character':
    case 'line-break':
    case 'grapheme':
      return 1;
    case 'sequence':
      return node.parts.reduce((sum, part) => sum + shortestMatch(part), 0);
    case 'choice':
      return node.parts.reduce((least, part) => Math.min(least, shortestMatch(part)), Infinity);
    case 'repetition':
      return node.min * shortestMatch(node.body);
    case 'group':
    case 'atomic':
      return shortestMatch(node.body);
    default:
      return 0;
  }
}

const wrappingSum = (a: number, b: number): number => (Number.isNaN(a + b) ? NaN : (a + b) | 0);

function flattened(node: RegexNode): RegexNode[] {
  if (node.kind === 'sequence') return node.parts.flatMap(flattened);
  return node.kind === 'group' ? flattened(node.body) : [node];
}

function longestRounds({ body, max, mode }: Repetition, before: number): number {
  if (body.kind === 'character' && mode === 'greedy' && max === UNBOUNDED) return wrappingSum(before, max);
  const round = longestMatch(body);
  if (Number.isNaN(round) || (body.kind === 'group' && mode !== 'possessive' && !isFixedShape(body))) return NaN;
  const total = wrappingSum(before, Math.imul(round, max));
  return total < before ? NaN : total;
}

/**
 * How far back Java looks for the node, when the parts before it take `before`. NaN if it sees no limit. Java adds in
 * 32 bits, so that `a*` is allowed in a look-behind, and `a*b*` is allowed but never found.
 */
export function longestMatch(node: RegexNode, before = 0): number {
  // Java counts afresh after each choice, which decides where it notices an overflow.
  let [settled, length] = [0, before];
  const choose = (lengths: number[]): void => {
    [settled, length] = [wrappingSum(settled, length + Math.max(-1, ...lengths)), 0];
  };
  for (const part of flattened(node)) {
    if (part.kind === 'character') length = wrappingSum(length, 1);
    else if (part.kind === 'line-break') length = wrappingSum(length, 2);
    else if (part.kind === 'reference') return NaN;
    else if (part.kind === 'choice') choose(part.parts.map((option) => longestMatch(option)));
    else if (part.kind === 'atomic') length = longestMatch(part.body, length);
    else if (part.kind !== 'repetition') continue;
    else if (!isOptional(part)) length = longestRounds(part, length);
    else if (part.body.kind === 'group' && part.mode !== 'possessive') choose([0, longestMatch(part.body)]);
    else length = longestMatch(part.body, length);
  }
  return wrappingSum(settled, length);
}
