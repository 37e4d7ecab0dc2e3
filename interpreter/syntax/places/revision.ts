import type { TextEdit } from '../editing/edits';
import { indexAfter, type Span } from '../tree';
import { relocate } from './relocation';
import { shifted, TextVersion } from './text-version';

/** A span, with the text that it is counted in. */
export interface Stretch {
  readonly version: TextVersion;
  readonly span: Span;
}

/** One edit: its span in the old text, and where its own text starts in the new. */
interface Replacement extends Span {
  readonly removed: TextVersion;
  readonly inserted: TextVersion;
  readonly at: number;
}

/** A character that makes one token with the next, if that is of this kind too. */
const CONSTITUENT = /[^\s,()[\]{}";]/;

/** One key inserts at most a pair of brackets. */
const MAX_TYPED_LENGTH = 2;

const joins = (left = ' ', right = ' '): boolean => CONSTITUENT.test(left) && CONSTITUENT.test(right);
const endOfInsertion = ({ at, inserted }: Replacement): number => at + inserted.text.length;

/**
 * The step from one version of a text to the next. Where the edits are known they decide, which is exact even among
 * equal forms or unbalanced brackets, and needs no parsing. The trees decide for text that an edit has replaced.
 */
export class Revision {
  private readonly replacements: readonly Replacement[] | undefined;

  /** The edits are in the order of the text, and do not overlap. */
  constructor(
    readonly before: TextVersion,
    readonly after: TextVersion,
    edits?: readonly TextEdit[],
  ) {
    let growth = 0;
    this.replacements = edits?.map(({ start, end, text }) => {
      const [removed, inserted] = [before.slice({ start, end }), text].map(
        (part) => new TextVersion(part, after.dialect),
      );
      const at = start + growth;
      growth += text.length - (end - start);
      return { start, end, removed, inserted, at };
    });
  }

  /** Where a span of the old text is in the new. Undefined when it is gone. */
  follow(span: Span): Span | undefined {
    const { replacements, before, after } = this;
    if (!replacements) return relocate(span, before, after);
    const cover = this.coverOf(span);
    if (cover) return this.followReplaced(span, cover);
    const first: Replacement | undefined = replacements[indexAfter(replacements, span.start)];
    const isTouched = first !== undefined && first.start < span.end;
    const isTyping = replacements.length === 1 && first?.start >= span.start && first.end <= span.end;
    const isDeletion = replacements.length === 1 && replacements[0].inserted.text === '';
    // A structural edit moves brackets, so only the trees can tell where the form ends now.
    const needsTrees =
      isTouched && !isTyping && !isDeletion && after.tree.problems.length <= before.tree.problems.length;
    return (needsTrees ? relocate(span, before, after) : undefined) ?? this.stretch(span, replacements);
  }

  /** If an edit removed all of the span, the text that it removed. `paste` finds the span again from that. */
  cut(span: Span): Stretch | undefined {
    const cover = this.coverOf(span);
    return cover && { version: cover.removed, span: shifted(span, -cover.start) };
  }

  /** Where a span that was cut is, if this revision inserts the same text again, however it is indented. */
  paste({ version, span }: Stretch, among = this.replacements): Span | undefined {
    const target = version.ink === '' ? undefined : among?.find(({ inserted }) => inserted.ink === version.ink);
    const found = target && relocate(span, version, target.inserted);
    return found && shifted(found, target.at);
  }

  /** Where a span that was lost in an earlier version is, if this revision brings it back. */
  recover({ version, span }: Stretch): Span | undefined {
    // Typing must not pay for a parse at each key, so only an insertion that could hold the span is looked into.
    const couldHold = ({ inserted: { ink, text } }: Replacement): boolean =>
      (ink.length > MAX_TYPED_LENGTH && text.length * 2 >= span.end - span.start) ||
      (ink !== '' && text === version.slice(span));
    if (this.replacements && !this.replacements.some(couldHold)) return undefined;
    const found = relocate(span, version, this.after);
    return found && this.isNew(found) ? found : undefined;
  }

  private coverOf({ start, end }: Span): Replacement | undefined {
    const next = this.replacements?.at(indexAfter(this.replacements, start));
    // A cursor at the edge of an edit is beside it.
    return next && next.end >= end && (start === end ? next.start < start : next.start <= start) ? next : undefined;
  }

  private followReplaced(span: Span, cover: Replacement): Span | undefined {
    const cut = { version: cover.removed, span: shifted(span, -cover.start) };
    const moved = this.paste(cut, [cover]) ?? this.paste(cut);
    if (moved) return moved;
    if (span.start === span.end) return relocate(span, this.before, this.after);
    return this.recover({ version: this.before, span }) ?? this.renamed(span, cover);
  }

  /** A word that was typed over, or renamed, is still that word. */
  private renamed(span: Span, { start, end, removed, inserted, at }: Replacement): Span | undefined {
    const isWord = ({ tree }: TextVersion): boolean => tree.children.length === 1 && 'text' in tree.children[0];
    const isWhole = start === span.start && end === span.end;
    return isWhole && isWord(removed) && isWord(inserted) ? { start: at, end: at + inserted.text.length } : undefined;
  }

  /** Whether the span has text that this revision brought. A form that was there all along is not one that came back. */
  private isNew(span: Span): boolean {
    if (!this.replacements) return relocate(span, this.after, this.before) === undefined || span.start === span.end;
    return this.replacements.some(
      (each) => each.at <= span.end - 1 && endOfInsertion(each) > Math.max(span.start, each.at),
    );
  }

  /** Shifts a span's ends by the edits before them. Text typed at an edge joins it only as part of the same word. */
  private stretch({ start, end }: Span, replacements: readonly Replacement[]): Span | undefined {
    const { text } = this.before;
    const moved = (offset: number, isInsertionBefore: (edit: Replacement) => boolean): number => {
      const index = indexAfter(replacements, offset);
      const [previous, next]: (Replacement | undefined)[] = [replacements[index - 1], replacements[index]];
      if (next && next.start < offset) return isInsertionBefore(next) ? endOfInsertion(next) : next.at;
      if (!previous) return offset;
      const isAtEdge = previous.start === offset;
      return isAtEdge && !isInsertionBefore(previous) ? previous.at : endOfInsertion(previous) + offset - previous.end;
    };
    const from = moved(start, ({ inserted }) => start === end || !joins(inserted.text.at(-1), text[start]));
    if (start === end) return { start: from, end: from };
    const to = moved(end, ({ inserted }) => joins(text[end - 1], inserted.text[0]));
    return to > from ? { start: from, end: to } : undefined;
  }
}
