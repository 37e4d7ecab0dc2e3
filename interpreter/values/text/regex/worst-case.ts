/**
 * How long a search can take at worst. Nothing can interrupt JavaScript's engine, so it is given only as much text as
 * it is sure to finish soon.
 */
import {
  type Anchoring,
  classTest,
  isAnchoredAtStart,
  isOptional,
  type RegexNode,
  type RegexTree,
  type Repetition,
  shorthandClass,
  someNode,
} from '../..';

/** About a tenth of a second in JavaScript's engine. A lower limit sends more searches to the slower matcher. */
const MAX_STEPS = 2 ** 28;
/** A search whose time is linear in the text is always native, unless each character takes more steps than this. */
const MAX_STEPS_PER_CHARACTER = 2 ** 10;

/** At most `factor * n ** degree` steps on a text of `n` characters. */
interface Cost {
  readonly factor: number;
  readonly degree: number;
}

const STEP: Cost = { factor: 1, degree: 0 };
const SCAN: Cost = { factor: 1, degree: 1 };

/** Terms of a lower degree are left out of a sum, since they do not count on a long text. */
function plus(a: Cost, b: Cost): Cost {
  if (a.degree === b.degree) return { factor: a.factor + b.factor, degree: a.degree };
  return a.degree > b.degree ? a : b;
}

const times = (a: Cost, b: Cost): Cost => ({ factor: a.factor * b.factor, degree: a.degree + b.degree });
const dearer = (a: Cost, b: Cost): Cost => ((a.degree - b.degree || a.factor - b.factor) > 0 ? a : b);

/** A set of characters has a bit for each of ASCII, and one for all others. */
const BEYOND_ASCII = 1n << 128n;
const ANY_CHARACTER = BEYOND_ASCII * 2n - 1n;

/** A class without any of these holds nothing beyond ASCII. */
const MAY_GO_BEYOND_ASCII = /\^|\\[pPsSWD]|\\x[^0-7]|\\u(?!\{[0-7]?[\da-f]\})|\P{ASCII}/u;
/** The classes of the latest patterns are kept, since each takes longer to examine than a pattern takes to parse. */
const MAX_KEPT_CLASSES = 1000;
const keptClasses = new Map<string, bigint>();

function charactersOf(javaScriptClass: string, syntax: 'u' | 'v'): bigint {
  let characters = keptClasses.get(javaScriptClass);
  if (characters !== undefined) return characters;
  const holds = classTest(javaScriptClass, syntax);
  characters = MAY_GO_BEYOND_ASCII.test(javaScriptClass) ? BEYOND_ASCII : 0n;
  for (let code = 0; code < 128; code++) if (holds(code)) characters |= 1n << BigInt(code);
  if (keptClasses.size === MAX_KEPT_CLASSES) keptClasses.clear();
  keptClasses.set(javaScriptClass, characters);
  return characters;
}

/** What is left of a pattern from some place in it. */
interface Rest {
  /** At any other character, it fails or succeeds at once. */
  readonly first: bigint;
  /** The steps that it can waste, by failing or by backtracking. */
  readonly cost: Cost;
  readonly canFail: boolean;
}

const endThat = (canFail: boolean): Rest => ({ first: 0n, cost: STEP, canFail });
const isLookAround = ({ kind }: RegexNode): boolean => kind === 'look-ahead' || kind === 'look-behind';

class Estimator {
  /** How many places have been seen where the next character does not decide which way to go. */
  private ambiguities = 0;
  private readonly firsts = new Map<RegexNode, bigint>();

  constructor(private readonly syntax: 'u' | 'v') {}

  from(node: RegexNode, rest: Rest): Rest {
    switch (node.kind) {
      case 'character':
        return { first: charactersOf(node.javaScriptClass, this.syntax), cost: rest.cost, canFail: true };
      case 'sequence':
        return node.parts.reduceRight((later, part) => this.from(part, later), rest);
      case 'choice':
        return node.parts.map((part) => this.from(part, rest)).reduce((a, b) => this.either(a, b));
      case 'group':
      case 'atomic':
        return this.from(node.body, rest);
      case 'look-ahead':
      case 'look-behind': {
        const { ambiguities } = this;
        const body = this.from(node.body, endThat(true));
        // The engine never returns into a look-around, so its choices do not multiply with others.
        this.ambiguities = ambiguities;
        const first = body.cost.degree > 0 ? body.first | rest.first : rest.first;
        return { first, cost: plus(body.cost, rest.cost), canFail: true };
      }
      case 'repetition':
        return isOptional(node) ? this.either(this.from(node.body, rest), rest) : this.repetition(node, rest);
      case 'anchor':
        return { ...rest, canFail: true };
      case 'reference':
        return { first: ANY_CHARACTER, cost: plus(SCAN, rest.cost), canFail: true };
      case 'line-break':
      case 'grapheme':
        return this.either({ ...rest, first: ANY_CHARACTER, canFail: true }, { ...endThat(true), first: rest.first });
    }
  }

  private either(a: Rest, b: Rest): Rest {
    const overlaps = (a.first & b.first) !== 0n;
    if (overlaps) this.ambiguities++;
    const cost = overlaps ? plus(a.cost, b.cost) : dearer(a.cost, b.cost);
    return { first: a.first | b.first, cost, canFail: a.canFail && b.canFail };
  }

  private repetition({ body, min, max, mode }: Repetition, rest: Rest): Rest {
    const starts = this.firstOf(body);
    const { ambiguities } = this;
    const round = this.from(body, { ...endThat(true), first: starts | rest.first });
    const isRoundAmbiguous = this.ambiguities > ambiguities;
    const first = min === 0 ? round.first | rest.first : round.first;
    const canFail = min > 0 || rest.canFail;
    if (body.kind === 'character' && !rest.canFail)
      return { first, cost: plus({ factor: min, degree: 0 }, rest.cost), canFail };
    if (isRoundAmbiguous) {
      const ways = { factor: Math.max(2, round.cost.factor) ** max, degree: round.cost.degree * max };
      return { first, cost: times(ways, rest.cost), canFail };
    }
    const rounds = max > MAX_STEPS_PER_CHARACTER ? SCAN : { factor: max, degree: 0 };
    // Rounds share the text out between them, but each look-around may read all of it.
    const scan = someNode(body, isLookAround) ? times(rounds, round.cost) : dearer(rounds, round.cost);
    const canStopAnywhere = min < max && mode !== 'possessive' && (starts & rest.first) !== 0n;
    if (canStopAnywhere) this.ambiguities++;
    return { first, cost: plus(scan, canStopAnywhere ? times(rounds, rest.cost) : rest.cost), canFail };
  }

  /** Each node's is kept, or nested repetitions would be walked an exponential number of times. */
  private firstOf(node: RegexNode): bigint {
    const { ambiguities } = this;
    const first = this.firsts.get(node) ?? this.from(node, endThat(true)).first;
    this.firsts.set(node, first);
    this.ambiguities = ambiguities;
    return first;
  }
}

/** The length of the longest text that JavaScript's engine is sure to search quickly. */
export function longestQuickText({ root, classSyntax }: RegexTree, anchoring: Anchoring): number {
  const { cost } = new Estimator(classSyntax).from(root, endThat(anchoring === 'whole'));
  const { factor, degree } = anchoring === 'find' && !isAnchoredAtStart(root) ? times(SCAN, cost) : cost;
  if (degree <= 1 && factor <= MAX_STEPS_PER_CHARACTER) return Infinity;
  return factor > MAX_STEPS ? 0 : (MAX_STEPS / factor) ** (1 / degree);
}

/** Finds a character that no part of the pattern takes. No match crosses one, so a long text can be cut after it. */
export function barrierOf({ root, classSyntax }: RegexTree): RegExp {
  const classes = new Set(['[]']);
  someNode(root, (node) => {
    if (node.kind === 'character') classes.add(node.javaScriptClass);
    if (node.kind === 'line-break') classes.add(`[${shorthandClass('v', false)}]`);
    return false;
  });
  return new RegExp(`(?!${[...classes].join('|')})[\\s\\S]`, `g${classSyntax}`);
}
