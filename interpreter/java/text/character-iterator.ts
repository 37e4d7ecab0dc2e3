/** `StringCharacterIterator`. */
import {
  char,
  type Char,
  declareInterface,
  forwarded,
  illegalArgument,
  implement,
  JavaObject,
  overloaded,
  provide,
} from '../../values';

const DONE = char(0xffff);

class StringCharacterIterator extends JavaObject {
  static {
    declareInterface('java.text.CharacterIterator', 'Cloneable');
    implement(this, 'java.text.StringCharacterIterator', 'CharacterIterator');
  }

  constructor(
    private readonly text: string,
    private index = 0,
  ) {
    super();
    this.setIndex(index);
  }

  getIndex = (): number => this.index;
  getBeginIndex = (): number => 0;
  getEndIndex = (): number => this.text.length;
  current = (): Char => (this.index < this.text.length ? char(this.text.charCodeAt(this.index)) : DONE);
  first = (): Char => this.setIndex(0);
  last = (): Char => this.setIndex(Math.max(this.text.length - 1, 0));
  next = (): Char => this.setIndex(Math.min(this.index + 1, this.text.length));
  previous = (): Char => (this.index === 0 ? DONE : this.setIndex(this.index - 1));

  setIndex(index: number): Char {
    if (index < 0 || index > this.text.length) throw illegalArgument('Invalid index');
    this.index = index;
    return this.current();
  }
}

provide('CharacterIterator', () => ({
  staticFields: { DONE },
  methods: forwarded(
    ...'getIndex getBeginIndex getEndIndex current first last next previous'.split(' ').map((name) => `${name}()`),
    'setIndex(int)',
  ),
}));

provide('StringCharacterIterator', () => ({
  constructors: overloaded(
    ['(String)', '(String, int)'],
    (text: string, index?: number) => new StringCharacterIterator(text, index),
  ),
}));
