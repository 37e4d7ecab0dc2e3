/** Sets aside what two long texts have in common, so that only the rest need be parsed and compared. */
import { groupBy } from '../../base/group-by';
import { indexAfter, type Span } from '../tree';
import { shifted, TextVersion } from './text-version';

/** To match more blocks than this could hold up the page for a second. */
const MAX_BLOCKS = 150_000;

/** A longer block, such as the one form of a data file, is matched line by line. */
const MAX_BLOCK_LENGTH = 20_000;

/** A line that starts with a bracket, which by convention starts a top-level form, and the lines up to the next such. */
interface Block extends Span {
  readonly text: string;
  /** The same block in the other text. */
  partner?: Block;
}

function blocksOf(text: string): Block[] | undefined {
  const blocks: Block[] = [];
  for (const form of text.split(/^(?=[([{])/m, MAX_BLOCKS + 1)) {
    for (const piece of form.length > MAX_BLOCK_LENGTH ? form.split(/^/m, MAX_BLOCKS + 1) : [form]) {
      const start = blocks.at(-1)?.end ?? 0;
      if (blocks.push({ start, end: start + piece.length, text: piece }) > MAX_BLOCKS) return undefined;
    }
  }
  return blocks;
}

function pair(old: Block, now: Block): void {
  old.partner = now;
  now.partner = old;
}

/** Pairs the equal blocks that follow a pair, or that come first in both texts. */
function pairFollowers(old: readonly Block[], now: readonly Block[]): void {
  const indexes = new Map(now.map((block, at) => [block, at]));
  let expected = now.at(0);
  for (const block of old) {
    if (!block.partner && expected && !expected.partner && expected.text === block.text) pair(block, expected);
    expected = block.partner && now.at((indexes.get(block.partner) ?? 0) + 1);
  }
}

/** This is Heckel's algorithm, which takes linear time and follows moves: unique blocks first, then their neighbours. */
function pairBlocks(old: readonly Block[], now: readonly Block[]): void {
  const newByText = groupBy(now, ({ text }) => text);
  for (const [text, equal] of groupBy(old, (block) => block.text)) {
    const others = newByText.get(text);
    if (equal.length === 1 && others?.length === 1) pair(equal[0], others[0]);
  }
  pairFollowers(old, now);
  pairFollowers(old.toReversed(), now.toReversed());
}

/** The blocks of one text that have no partner, joined into a text of their own. */
export class Remainder {
  readonly version: TextVersion;
  /** Each block's span in `version`, and how much later it starts in the whole text. */
  private readonly pieces: (Span & { readonly shift: number })[] = [];
  private readonly shifts = new Map<Block, number>();

  constructor(
    private readonly blocks: readonly Block[],
    { dialect }: TextVersion,
  ) {
    const unpaired = blocks.filter(({ partner }) => !partner);
    for (const block of unpaired) {
      const start = this.pieces.at(-1)?.end ?? 0;
      this.pieces.push({ start, end: start + block.text.length, shift: block.start - start });
      this.shifts.set(block, block.start - start);
    }
    this.version = new TextVersion(unpaired.map(({ text }) => text).join(''), dialect);
  }

  /**
   * Where a span of the whole text is in the other whole text. `relocate` takes a span of this remainder to the other.
   * A span of several blocks is found by its first and its last character.
   */
  follow(span: Span, other: Remainder, relocate: (span: Span) => Span | undefined): Span | undefined {
    const block = spanAt(this.blocks, span.start);
    if (!block) return undefined;
    const shift = this.shifts.get(block) ?? 0;
    const isUnbroken = !block.partner && this.shifts.get(spanAt(this.blocks, span.end - 1) ?? block) === shift;
    if (span.end > block.end && !isUnbroken) {
      const [first, last] = [span.start, span.end - 1].map((start) =>
        this.follow({ start, end: start + 1 }, other, relocate),
      );
      return first && last && last.end > first.start ? { start: first.start, end: last.end } : undefined;
    }
    if (block.partner) return shifted(span, block.partner.start - block.start);
    const found = relocate(shifted(span, -shift));
    return found && other.inWhole(found);
  }

  private inWhole({ start, end }: Span): Span {
    const [first, last] = [start, Math.max(start, end - 1)].map((offset) => spanAt(this.pieces, offset)?.shift ?? 0);
    return { start: start + first, end: end + last };
  }
}

/** Of spans that cover a text, the one that holds the offset. The last one also holds the end of the text. */
function spanAt<Each extends Span>(spans: readonly Each[], offset: number): Each | undefined {
  return spans.at(Math.min(indexAfter(spans, offset), spans.length - 1));
}

/** Gives undefined for texts with too many blocks. */
export function remaindersOf(before: TextVersion, after: TextVersion): [Remainder, Remainder] | undefined {
  const old = blocksOf(before.text);
  const now = old && blocksOf(after.text);
  if (!old || !now) return undefined;
  pairBlocks(old, now);
  return [new Remainder(old, before), new Remainder(now, after)];
}
