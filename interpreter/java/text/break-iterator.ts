/** The boundaries between the characters that a reader sees. Java's rules for words and lines are not JavaScript's. */
import { forwarded, illegalArgument, implement, JavaObject, overloaded, provide } from '../../values';

const DONE = -1;

class BreakIterator extends JavaObject {
  static {
    implement(this, 'java.text.BreakIterator', 'Cloneable');
  }

  private text = '';
  private segments = this.segmented();
  private position = 0;

  private segmented(): Intl.Segments {
    return new Intl.Segmenter().segment(this.text);
  }

  private segmentAt(offset: number): Intl.SegmentData | undefined {
    if (offset < 0 || offset > this.text.length) throw illegalArgument('offset out of bounds');
    return this.segments.containing(offset);
  }

  setText(text: string): void {
    this.text = text;
    [this.segments, this.position] = [this.segmented(), 0];
  }

  current(): number {
    return this.position;
  }

  first(): number {
    return (this.position = 0);
  }

  last(): number {
    return (this.position = this.text.length);
  }

  following(offset: number): number {
    const found = this.segmentAt(offset);
    this.position = found ? found.index + found.segment.length : offset;
    return found ? this.position : DONE;
  }

  preceding(offset: number): number {
    this.segmentAt(offset);
    this.position = this.segments.containing(offset - 1)?.index ?? 0;
    return offset === 0 ? DONE : this.position;
  }

  next(): number {
    return this.following(this.position);
  }

  previous(): number {
    return this.preceding(this.position);
  }
}

provide('BreakIterator', () => ({
  staticFields: { DONE },
  staticMethods: overloaded(['getCharacterInstance()', 'getCharacterInstance(Locale)'], () => new BreakIterator()),
  methods: forwarded(
    'setText(String)',
    'current()',
    'first()',
    'last()',
    'next()',
    'previous()',
    'following(int)',
    'preceding(int)',
  ),
}));
