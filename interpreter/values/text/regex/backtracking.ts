/**
 * A matcher with Java's rules, for what JavaScript's cannot do or might not finish. Each node becomes a function that
 * matches the node and then all that follows it, so that returning false backtracks.
 */
import {
  anchorTest,
  classTest,
  foldedCase,
  isAnchoredAtStart,
  isFixedShape,
  isOptional,
  longestMatch,
  lowerCase,
  REGEX_FLAGS,
  type RegexNode,
  type RegexTree,
  type Repetition,
  type Search,
  SearchState,
  shortestMatch,
  someNode,
  tick,
  UNBOUNDED,
} from '../..';

type Step = (state: SearchState, at: number) => boolean;

const endPart: Step = (state, at) => {
  state.partEnd = at;
  return true;
};

const widthAt = (text: string, at: number): number => ((text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1);

function setSpan({ spans }: SearchState, group: number, start: number, end: number): void {
  if (group === 0) return;
  spans[2 * group] = start;
  spans[2 * group + 1] = end;
}

function either(steps: readonly Step[]): Step {
  return (state, at) => {
    tick();
    for (const step of steps) if (step(state, at)) return true;
    return false;
  };
}

function reference(group: number, flags: number, next: Step): Step {
  const asciiFolded = (code: number): number => (code < 128 ? lowerCase(code) : code);
  const fold = flags & REGEX_FLAGS.UNICODE_CASE ? foldedCase : asciiFolded;
  const folded = (text: string): string => Array.from(text, (letter) => fold(letter.codePointAt(0) ?? 0)).join();
  const ignoresCase = (flags & REGEX_FLAGS.CASE_INSENSITIVE) !== 0;
  return (state, at) => {
    const start = state.spans[2 * group] ?? -1;
    if (start < 0) return false;
    const wanted = state.text.slice(start, state.spans[2 * group + 1]);
    if (state.isAtEnd(at + wanted.length - 1)) return false;
    const found = state.text.slice(at, at + wanted.length);
    return (found === wanted || (ignoresCase && folded(found) === folded(wanted))) && next(state, at + wanted.length);
  };
}

function lineBreak(next: Step): Step {
  return (state, at) => {
    if (state.isAtEnd(at) || !'\n\v\f\r\x85\u2028\u2029'.includes(state.text[at])) return false;
    const isPair = state.text[at] === '\r' && !state.isAtEnd(at + 1) && state.text[at + 1] === '\n';
    return (isPair && next(state, at + 2)) || next(state, at + 1);
  };
}

function lookAhead(body: Step, isNegative: boolean, next: Step): Step {
  return (state, at) => {
    const { end } = state;
    state.end = state.visibleEnd;
    if (isNegative && at >= state.end) state.requireEnd = true;
    const isFound = body(state, at);
    state.end = end;
    return isFound !== isNegative && next(state, at);
  };
}

/** A repetition whose rounds are each matched once and for all. If `group` is not 0, it captures the last round. */
function sealedRounds({ min, max, mode }: Repetition, round: Step, group: number, next: Step): Step {
  const advance = (state: SearchState, at: number): number => {
    tick();
    return round(state, at) ? state.partEnd : -1;
  };
  const lazily = (state: SearchState, from: number): boolean => {
    for (let at = from, count = min; !next(state, at); count++) {
      const end = count < max ? advance(state, at) : -1;
      if (end <= at) return false;
      setSpan(state, group, at, end);
      at = end;
    }
    return true;
  };
  const greedily = (state: SearchState, from: number): boolean => {
    const [spanStart, spanEnd] = [state.spans[2 * group], state.spans[2 * group + 1]];
    const ends = [from];
    for (let at = from; min + ends.length <= max;) {
      const end = advance(state, at);
      if (end <= at) break;
      ends.push((at = end));
    }
    if (mode === 'possessive') return next(state, ends[ends.length - 1]);
    for (let count = ends.length - 1; count > 0; count--) {
      setSpan(state, group, ends[count - 1], ends[count]);
      if (!next(state, ends[count])) continue;
      // Java sets the group again here, so in a nested repetition the first outer round wins.
      setSpan(state, group, ends[count - 1], ends[count]);
      return true;
    }
    setSpan(state, group, spanStart, spanEnd);
    return next(state, from);
  };
  const rest = mode === 'lazy' ? lazily : greedily;
  return (state, from) => {
    const [spanStart, spanEnd] = [state.spans[2 * group], state.spans[2 * group + 1]];
    let at = from;
    for (let count = 0; count < min && at >= 0; count++) {
      const end = advance(state, at);
      setSpan(state, group, at, end);
      at = end;
    }
    if (at >= 0 && rest(state, at)) return true;
    setSpan(state, group, spanStart, spanEnd);
    return false;
  };
}

class Compiler {
  private registerCount = 0;
  /** How many repetitions and look-behinds hold the node that is being compiled. */
  private nesting = 0;
  private readonly hasReferences: boolean;

  constructor(private readonly tree: RegexTree) {
    this.hasReferences = someNode(tree.root, ({ kind }) => kind === 'reference');
  }

  compile(node: RegexNode, next: Step): Step {
    switch (node.kind) {
      case 'character': {
        const holds = classTest(node.javaScriptClass, this.tree.classSyntax);
        return (state, at) => {
          if (state.isAtEnd(at)) return false;
          const code = state.text.codePointAt(at) ?? 0;
          const end = at + (code > 0xffff ? 2 : 1);
          return !state.isAtEnd(end - 1) && holds(code) && next(state, end);
        };
      }
      case 'sequence':
        return node.parts.reduceRight((rest, part) => this.compile(part, rest), next);
      case 'choice':
        return either(node.parts.map((part) => this.compile(part, next)));
      case 'group':
        return node.number === 0 ? this.compile(node.body, next) : this.capture(node.number, node.body, next);
      case 'atomic': {
        const body = this.compile(node.body, endPart);
        return (state, at) => body(state, at) && next(state, state.partEnd);
      }
      case 'look-ahead':
        return lookAhead(this.compile(node.body, endPart), node.isNegative, next);
      case 'look-behind':
        return this.lookBehind(node.body, node.isNegative, next);
      case 'repetition':
        return this.repetition(node, next);
      case 'reference':
        return reference(node.number, node.flags, next);
      case 'anchor': {
        const holds = anchorTest(node.anchor, node.flags);
        return (state, at) => holds(state, at) && next(state, at);
      }
      case 'line-break':
        return lineBreak(next);
      case 'grapheme':
        return (state, at) => !state.isAtEnd(at) && next(state, Math.min(state.graphemeAround(at).end, state.end));
    }
  }

  private nested(node: RegexNode, next: Step): Step {
    this.nesting++;
    const step = this.compile(node, next);
    this.nesting--;
    return step;
  }

  /** Matches `body` with its start in a register, and puts back the earlier start afterwards. */
  private static marking(register: number, body: Step): Step {
    return (state, at) => {
      const earlier = state.registers[register];
      state.registers[register] = at;
      const isFound = body(state, at);
      state.registers[register] = earlier;
      return isFound;
    };
  }

  private capture(group: number, body: RegexNode, next: Step): Step {
    const register = this.registerCount++;
    const close: Step = (state, at) => {
      const [start, end] = [state.spans[2 * group], state.spans[2 * group + 1]];
      setSpan(state, group, state.registers[register], at);
      if (next(state, at)) return true;
      setSpan(state, group, start, end);
      return false;
    };
    return Compiler.marking(register, this.compile(body, close));
  }

  /** Java tries the nearest start first, and counts in code points only if the pattern has some of two units. */
  private lookBehind(node: RegexNode, isNegative: boolean, next: Step): Step {
    const body = this.nested(node, (state, at) => at === state.behindEnd);
    const [least, most] = [shortestMatch(node), longestMatch(node)];
    const stepBack = (text: string, at: number, count: number): number => {
      if (!this.tree.hasSurrogates || count < 0) return (at - count) | 0;
      let position = at;
      for (let done = 0; done < count && position >= 0; done++) position -= widthAt(text, position - 2);
      return position;
    };
    return (state, at) => {
      const { start, behindEnd, text } = state;
      state.start = state.visibleStart;
      state.behindEnd = at;
      const furthest = Math.max(stepBack(text, at, most), state.start);
      let from = stepBack(text, at, least);
      for (; from >= furthest && !body(state, from); from = stepBack(text, from, 1)) tick();
      [state.start, state.behindEnd] = [start, behindEnd];
      return from >= furthest !== isNegative && next(state, at);
    };
  }

  private repetition(node: Repetition, next: Step): Step {
    const { body, mode } = node;
    const isOpen = body.kind === 'group' && mode !== 'possessive';
    if (isOptional(node) && mode !== 'possessive') {
      const once = this.compile(isOpen ? body : { kind: 'atomic', body }, next);
      return either(mode === 'lazy' ? [next, once] : [once, next]);
    }
    if (!isOpen) return sealedRounds(node, this.nested(body, endPart), 0, next);
    return isFixedShape(body)
      ? sealedRounds(node, this.nested(body.body, endPart), body.number, next)
      : this.loop(node, next);
  }

  /** A repetition that can return into its rounds. A round that matches nothing is its last. */
  private loop({ body, min, max, mode }: Repetition, next: Step): Step {
    const [roundStart, rounds] = [this.registerCount++, this.registerCount++];
    // Where only the position decides whether the rest matches, no position is tried twice. That tames `(a+)+b`.
    const remembers = max === UNBOUNDED && mode === 'greedy' && this.nesting === 0 && !this.hasReferences;
    const another = (state: SearchState, at: number, count: number): boolean => {
      tick();
      state.registers[rounds] = count + 1;
      if (round(state, at)) return true;
      state.registers[rounds] = count;
      return false;
    };
    const proceed = (state: SearchState, at: number, count: number): boolean => {
      if (count < min) return another(state, at, count);
      if (mode === 'lazy') return next(state, at) || (count < max && another(state, at, count));
      const deadEnds = remembers && count > 0 ? (state.deadEnds[rounds] ??= new Set()) : undefined;
      if (count < max && !deadEnds?.has(at) && another(state, at, count)) return true;
      deadEnds?.add(at);
      return next(state, at);
    };
    const afterRound: Step = (state, at) =>
      at > state.registers[roundStart] ? proceed(state, at, state.registers[rounds]) : next(state, at);
    const round = Compiler.marking(roundStart, this.nested(body, afterRound));
    return (state, at) => {
      const earlier = state.registers[rounds];
      const isFound = proceed(state, at, 0);
      state.registers[rounds] = earlier;
      return isFound;
    };
  }
}

/** The state that the search ends in. Its first span is that of the match, or -1 if there is none. */
export function compileBacktracking(tree: RegexTree): (search: Search) => SearchState {
  const { root, classSyntax } = tree;
  const accept: Step = (state, at) => (state.search.anchoring !== 'whole' || at === state.end) && endPart(state, at);
  const matchAt = new Compiler(tree).compile(root, accept);
  const isAnchored = isAnchoredAtStart(root);
  const takesSurrogates = (node: RegexNode): boolean =>
    node.kind === 'character' && classTest(node.javaScriptClass, classSyntax)(0xdc00);
  const stepsByCodePoint = tree.hasSurrogates || someNode(root, takesSurrogates);
  const shortest = shortestMatch(root);
  return (search) => {
    const state = new SearchState(search, tree.groupCount);
    const scans = search.anchoring === 'find' && !isAnchored;
    const last = scans ? state.end - shortest : search.from;
    for (let at = search.from; at <= last; at += stepsByCodePoint ? widthAt(state.text, at) : 1) {
      tick();
      if (!matchAt(state, at)) continue;
      [state.spans[0], state.spans[1]] = [at, state.partEnd];
      return state;
    }
    state.hitEnd ||= scans;
    return state;
  };
}
