/** The state of a search with Java's rules, and the tests that look at a position without moving from it. */
import { type Anchor, classTest, REGEX_FLAGS, shorthandClass } from '../..';

/** Where a match may lie: anywhere from the start of the search, at that start, or from there to the end. */
export type Anchoring = 'find' | 'prefix' | 'whole';

export interface Search {
  readonly text: string;
  readonly regionStart: number;
  readonly regionEnd: number;
  readonly anchoring: Anchoring;
  readonly from: number;
  readonly lastMatchEnd: number;
  /** Whether look-around and word boundaries see past the region. */
  readonly hasTransparentBounds: boolean;
  /** Whether `^` and `$` match at the region's ends. */
  readonly hasAnchoringBounds: boolean;
}

export class SearchState {
  readonly text: string;
  /** The region. A look-around widens it for a while if the bounds are transparent. */
  start: number;
  end: number;
  /** The start and end of each group, or -1. */
  readonly spans: number[] = [];
  /** Where the latest part that was matched on its own ended. */
  partEnd = 0;
  /** Where the look-behind that is being matched must end. */
  behindEnd = 0;
  /** Each group and loop has a register, for where its round began or for how many it has had. */
  readonly registers: number[] = [];
  /** For each loop that keeps them, the positions from which another round has failed. */
  readonly deadEnds: (Set<number> | undefined)[] = [];
  hitEnd = false;
  requireEnd = false;
  private segments: Intl.Segments | undefined;

  constructor(
    readonly search: Search,
    groupCount: number,
  ) {
    ({ text: this.text, regionStart: this.start, regionEnd: this.end } = search);
    for (let group = 0; group <= groupCount; group++) this.spans.push(-1, -1);
  }

  get anchorStart(): number {
    return this.search.hasAnchoringBounds ? this.start : 0;
  }

  get anchorEnd(): number {
    return this.search.hasAnchoringBounds ? this.end : this.text.length;
  }

  get visibleStart(): number {
    return this.search.hasTransparentBounds ? 0 : this.start;
  }

  get visibleEnd(): number {
    return this.search.hasTransparentBounds ? this.text.length : this.end;
  }

  /** Whether nothing is left to read, which is noted for `hitEnd`. */
  isAtEnd(at: number, end = this.end): boolean {
    if (at >= end) this.hitEnd = true;
    return at >= end;
  }

  graphemeAround(at: number): { start: number; end: number } {
    const { index = at, segment = '' } =
      (this.segments ??= new Intl.Segmenter().segment(this.text)).containing(at) ?? {};
    return { start: index, end: index + segment.length };
  }
}

type PositionTest = (state: SearchState, at: number) => boolean;

const isInsideCrLf = (text: string, at: number): boolean => text[at] === '\n' && text[at - 1] === '\r';
const endsLine = (character: string, isUnix: boolean): boolean =>
  isUnix ? character === '\n' : '\n\r\x85\u2028\u2029'.includes(character);

function lineStart(isUnix: boolean): PositionTest {
  return (state, at) => {
    if (state.isAtEnd(at, state.anchorEnd)) return false;
    return at <= state.anchorStart || (endsLine(state.text[at - 1], isUnix) && !isInsideCrLf(state.text, at));
  };
}

function lineEnd(isUnix: boolean, isLastOnly: boolean): PositionTest {
  return (state, at) => {
    const { text, anchorEnd } = state;
    if (at < anchorEnd) {
      if (!endsLine(text[at], isUnix) || (!isUnix && isInsideCrLf(text, at))) return false;
      if (!isLastOnly) return true;
      if (at + 1 < anchorEnd && !(at + 2 === anchorEnd && isInsideCrLf(text, at + 1))) return false;
    }
    state.hitEnd = state.requireEnd = true;
    return true;
  };
}

const codeBefore = (text: string, at: number): number => {
  const pair = text.codePointAt(at - 2) ?? 0;
  return pair > 0xffff ? pair : text.charCodeAt(at - 1);
};

function wordBoundary(isUnicode: boolean): PositionTest {
  const isLetter = classTest('[\\p{L}\\p{Nd}]');
  const isMark = classTest('\\p{Mn}');
  const isWord = classTest(`[${isUnicode ? shorthandClass('w', true) : '\\p{L}\\p{Nd}_'}]`);
  const isInWord = ({ text, visibleStart }: SearchState, code: number, at: number): boolean => {
    if (!isMark(code) || isUnicode) return isWord(code);
    let base = at;
    while (base > visibleStart && isMark(text.codePointAt(base) ?? 0)) base--;
    return isLetter(text.codePointAt(base) ?? 0);
  };
  return (state, at) => {
    const isAfterWord = at > state.visibleStart && isInWord(state, codeBefore(state.text, at), at - 1);
    if (!state.isAtEnd(at, state.visibleEnd))
      return isAfterWord !== isInWord(state, state.text.codePointAt(at) ?? 0, at);
    state.requireEnd = true;
    return isAfterWord;
  };
}

const isGraphemeBoundary: PositionTest = (state, at) => {
  if (at === state.visibleStart) return true;
  if (!state.isAtEnd(at, state.visibleEnd)) return state.graphemeAround(at).start === at;
  return (state.requireEnd = true);
};

export function anchorTest(anchor: Anchor, flags: number): PositionTest {
  const isUnix = (flags & REGEX_FLAGS.UNIX_LINES) !== 0;
  switch (anchor) {
    case 'start':
      return (state, at) => at === state.anchorStart;
    case 'end':
      return (state, at) => at === state.anchorEnd && state.isAtEnd(at, at);
    case 'line-start':
      return lineStart(isUnix);
    case 'line-end':
    case 'last-line-end':
      return lineEnd(isUnix, anchor === 'last-line-end');
    case 'last-match-end':
      return (state, at) => at === state.search.lastMatchEnd;
    case 'word-boundary':
    case 'no-word-boundary': {
      const isBoundary = wordBoundary((flags & REGEX_FLAGS.UNICODE_CHARACTER_CLASS) !== 0);
      return anchor === 'word-boundary' ? isBoundary : (state, at) => !isBoundary(state, at);
    }
    case 'grapheme-boundary':
      return isGraphemeBoundary;
  }
}
