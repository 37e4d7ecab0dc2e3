/** `StringTokenizer` and `StringJoiner`. */
import { forwarded, implement, JavaObject, overloaded, provide, textOf, type Value } from '../../../values';
import { javaText } from '../../lang/object';
import { noSuchElement } from '../collections/iterators';

class StringTokenizer extends JavaObject {
  static {
    implement(this, 'java.util.StringTokenizer', 'Enumeration');
  }

  private at = 0;

  constructor(
    private readonly text: string,
    private delimiters = ' \t\n\r\f',
    private readonly keepsDelimiters = false,
  ) {
    super();
  }

  /** The start and end of the first token from an index. They are equal if there is none. */
  private tokenFrom(index: number): [number, number] {
    const { text } = this;
    const isDelimiter = (at: number): boolean => at < text.length && this.delimiters.includes(text[at]);
    if (this.keepsDelimiters && isDelimiter(index)) return [index, index + 1];
    let start = index;
    while (isDelimiter(start)) start++;
    let end = start;
    while (end < text.length && !isDelimiter(end)) end++;
    return [start, end];
  }

  hasMoreElements(): boolean {
    return this.tokenFrom(this.at)[0] < this.text.length;
  }

  nextElement(delimiters = this.delimiters): string {
    this.delimiters = delimiters;
    const [start, end] = this.tokenFrom(this.at);
    if (start === end) throw noSuchElement();
    this.at = end;
    return this.text.slice(start, end);
  }

  countTokens(): number {
    let count = 0;
    for (let [start, end] = this.tokenFrom(this.at); start < end; [start, end] = this.tokenFrom(end)) count++;
    return count;
  }
}

provide('StringTokenizer', () => ({
  constructors: overloaded(
    ['(String)', '(String, String)', '(String, String, boolean)'],
    (text: string, delimiters?: string, keepsDelimiters?: boolean) =>
      new StringTokenizer(text, delimiters, keepsDelimiters),
  ),
  methods: {
    ...forwarded('countTokens()'),
    'hasMoreTokens()': (tokens: StringTokenizer) => tokens.hasMoreElements(),
    ...overloaded(['nextToken()', 'nextToken(String)'], (tokens: StringTokenizer, delimiters?: string) =>
      tokens.nextElement(delimiters),
    ),
  },
}));

class StringJoiner extends JavaObject {
  static {
    implement(this, 'java.util.StringJoiner');
  }

  private readonly parts: string[] = [];
  private emptyText: string | null = null;

  constructor(
    private readonly separator: string,
    private readonly prefix: string,
    private readonly suffix: string,
  ) {
    super();
  }

  add(part: Value): this {
    this.parts.push(javaText(part));
    return this;
  }

  merge(other: StringJoiner): this {
    return other.parts.length === 0 ? this : this.add(other.parts.join(other.separator));
  }

  setEmptyValue(text: Value): this {
    this.emptyText = textOf(text);
    return this;
  }

  length(): number {
    return this.toString().length;
  }

  override toString(): string {
    if (this.parts.length === 0 && this.emptyText !== null) return this.emptyText;
    return this.prefix + this.parts.join(this.separator) + this.suffix;
  }
}

provide('StringJoiner', () => ({
  constructors: overloaded(
    ['(CharSequence)', '(CharSequence, CharSequence, CharSequence)'],
    (separator: Value, prefix: Value = '', suffix: Value = '') =>
      new StringJoiner(textOf(separator), textOf(prefix), textOf(suffix)),
  ),
  methods: forwarded('add(CharSequence?)', 'merge(StringJoiner)', 'setEmptyValue(CharSequence)', 'length()'),
}));
