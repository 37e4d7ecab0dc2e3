import {
  classNamed,
  construct,
  declareClass,
  exception,
  forwarded,
  illegalState,
  implement,
  type Implementation,
  invokeStatic,
  JavaObject,
  Pattern,
  provide,
  type Reader,
  StringReader,
  Throwable,
  type Value,
} from '../../../values';
import type { File } from '../../io/file';
import { FileInputStream } from '../../io/file-streams';
import type { InputStream } from '../../io/input-streams';
import { InputStreamReader } from '../../io/readers';
import { formatLocale, type Locale } from '../../locale/locale';
import { numberSymbolsOf } from '../../locale/number-symbols';
import { charsetOf, withCharset } from '../../nio/charset';
import type { Path } from '../../nio/path';
import { Matcher } from './matcher';
import { streamOf } from '../stream/stream';

declareClass('java.util.InputMismatchException', 'NoSuchElementException');

const patternOf = (given: Pattern | string): Pattern => (typeof given === 'string' ? new Pattern(given) : given);

interface Span {
  readonly start: number;
  readonly end: number;
}

/** Gives undefined for a token of another kind. */
type Conversion = (token: string, locale: Locale) => Value | undefined;

class Scanner extends JavaObject {
  static {
    implement(this, 'java.util.Scanner', 'Iterator Closeable');
  }

  delimiter = new Pattern('\\p{javaWhitespace}+');
  locale = formatLocale();
  private text = '';
  private position = 0;
  private isClosed = false;

  constructor(private readonly source: Reader) {
    super();
  }

  private fill(): boolean {
    const chunk = this.source.takeChunk();
    if (chunk !== null) this.text += chunk;
    return chunk !== null;
  }

  private checkOpen(): void {
    if (this.isClosed) throw illegalState('Scanner closed');
  }

  /** Reads on while there is no match, or, if `mayGrow`, while the match reaches the end of what has been read. */
  private search(pattern: Pattern, anchoring: 'find' | 'prefix', from: number, mayGrow = false): Span | null {
    for (;;) {
      const matcher = new Matcher(pattern, this.text);
      const span = matcher.search(anchoring, from) ? { start: matcher.start(), end: matcher.end() } : null;
      const needsMore = span
        ? mayGrow && span.end === this.text.length
        : anchoring === 'find' || from >= this.text.length;
      if (!needsMore || !this.fill()) return span;
    }
  }

  private upcomingToken(): Span | null {
    this.checkOpen();
    const start = this.search(this.delimiter, 'prefix', this.position, true)?.end ?? this.position;
    if (start === this.text.length && !this.fill()) return null;
    let next = this.search(this.delimiter, 'find', start);
    if (next?.end === start) next = this.search(this.delimiter, 'find', start + 1);
    return { start, end: next?.start ?? this.text.length };
  }

  private advanceTo(position: number): void {
    this.position = position;
    // The text that is behind is dropped in large steps, since each drop copies the rest.
    if (position > 65_536) [this.text, this.position] = [this.text.slice(position - 1), 1];
  }

  hasToken(convert: Conversion): boolean {
    const span = this.upcomingToken();
    return span !== null && convert(this.text.slice(span.start, span.end), this.locale) !== undefined;
  }

  takeToken(convert: Conversion): Value {
    const span = this.upcomingToken();
    if (!span) throw exception('NoSuchElementException', null);
    const value = convert(this.text.slice(span.start, span.end), this.locale);
    this.advanceTo(value === undefined ? span.start : span.end);
    if (value === undefined) throw exception('InputMismatchException', null);
    return value;
  }

  hasNext(): boolean {
    return this.hasToken((token) => token);
  }

  next(): Value {
    return this.takeToken((token) => token);
  }

  *tokens(): Iterable<Value> {
    while (this.hasNext()) yield this.next();
  }

  hasNextLine(): boolean {
    this.checkOpen();
    return this.position < this.text.length || this.fill();
  }

  private lineEnd(): Span {
    const { length } = this.text;
    const span = this.search(
      (lineBreak ??= new Pattern('\\r\\n|[\\n\\r\\u2028\\u2029\\u0085]')),
      'find',
      this.position,
    );
    if (span && this.text[span.start] === '\r' && span.start === length - 1 && this.fill()) return this.lineEnd();
    return span ?? { start: this.text.length, end: this.text.length };
  }

  nextLine(): string {
    if (!this.hasNextLine()) throw exception('NoSuchElementException', 'No line found');
    const { start, end } = this.lineEnd();
    const line = this.text.slice(this.position, start);
    this.advanceTo(end);
    return line;
  }

  findInLine(pattern: Pattern): string | null {
    this.checkOpen();
    const { start: end } = this.lineEnd();
    const matcher = new Matcher(pattern, this.text).reset(this.text, this.position, end);
    if (!matcher.find()) return null;
    this.advanceTo(matcher.end());
    return matcher.group();
  }

  close(): void {
    this.isClosed = true;
    this.source.close();
  }
}

let lineBreak: Pattern | undefined;

const DIGITS = '(\\d+|[1-9]\\d{0,2}(,\\d{3})+)';
const WHOLE = new RegExp(`^[+-]?${DIGITS}$`);
const DECIMAL = new RegExp(`^[+-]?((${DIGITS}(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d+)?|NaN|Infinity)$`);

/** The token with a point and commas in place of the locale's separators. Any other point or comma spoils it. */
function withPlainSeparators(token: string, locale: Locale): string {
  const { decimalSeparator, groupingSeparator } = numberSymbolsOf(locale);
  const plain = (unit: string): string => (unit === decimalSeparator ? '.' : unit === groupingSeparator ? ',' : '?');
  return token.replace(/[^\w+-]/g, plain);
}

function numberParser(form: RegExp, parse: (text: string) => Value): Conversion {
  return (written, locale) => {
    const token = withPlainSeparators(written, locale);
    try {
      return form.test(token) ? parse(token.replaceAll(',', '')) : undefined;
    } catch (caught) {
      if (caught instanceof Throwable) return undefined;
      throw caught;
    }
  };
}

function typedMethods(): Record<string, Implementation> {
  const boxed =
    (name: string, method = name) =>
    (text: string) =>
      invokeStatic(classNamed(name), `parse${method}`, text);
  const big = (name: string) => (text: string) => construct(classNamed(name), text);
  const parsers = {
    Int: numberParser(WHOLE, boxed('Integer', 'Int')),
    Long: numberParser(WHOLE, boxed('Long')),
    Short: numberParser(WHOLE, boxed('Short')),
    Byte: numberParser(WHOLE, boxed('Byte')),
    Double: numberParser(DECIMAL, boxed('Double')),
    Float: numberParser(DECIMAL, boxed('Float')),
    BigInteger: numberParser(WHOLE, big('BigInteger')),
    BigDecimal: numberParser(DECIMAL, big('BigDecimal')),
    Boolean: (token: string) => (/^(true|false)$/i.test(token) ? token.toLowerCase() === 'true' : undefined),
  };
  const methods: Record<string, Implementation> = {};
  for (const [name, parser] of Object.entries(parsers)) {
    methods[`hasNext${name}()`] = (scanner: Scanner) => scanner.hasToken(parser);
    methods[`next${name}()`] = (scanner: Scanner) => scanner.takeToken(parser);
  }
  for (const [name, box] of Object.entries({ Int: 'Integer', Long: 'Long', Short: 'Short', Byte: 'Byte' })) {
    const inRadix = (radix: number): Conversion =>
      numberParser(/^[+-]?\w+$/, (text) => invokeStatic(classNamed(box), `parse${name}`, text, radix));
    methods[`hasNext${name}(int)`] = (scanner: Scanner, radix: number) => scanner.hasToken(inRadix(radix));
    methods[`next${name}(int)`] = (scanner: Scanner, radix: number) => scanner.takeToken(inRadix(radix));
  }
  return methods;
}

function patternMethods(type: string): Record<string, Implementation> {
  const matching = (given: Pattern | string) => (token: string) =>
    new Matcher(patternOf(given), token).matches() ? token : undefined;
  return {
    [`useDelimiter(${type})`]: (scanner: Scanner, given: Pattern | string) =>
      Object.assign(scanner, { delimiter: patternOf(given) }),
    [`hasNext(${type})`]: (scanner: Scanner, given: Pattern | string) => scanner.hasToken(matching(given)),
    [`next(${type})`]: (scanner: Scanner, given: Pattern | string) => scanner.takeToken(matching(given)),
    [`findInLine(${type})`]: (scanner: Scanner, given: Pattern | string) => scanner.findInLine(patternOf(given)),
  };
}

provide('Scanner', () => {
  const onStream = (source: InputStream, charset?: Value): Scanner =>
    new Scanner(new InputStreamReader(source, charsetOf(charset)));
  return {
    constructors: {
      '(String)': (text: string) => new Scanner(new StringReader(text)),
      '(Reader)': (source: Reader) => new Scanner(source),
      ...withCharset('(InputStream)', onStream),
      ...withCharset('(File)', (file: File, charset?: Value) => onStream(new FileInputStream(file), charset)),
      ...withCharset('(java.nio.file.Path)', (path: Path, charset?: Value) =>
        onStream(new FileInputStream(path.location, path.failure), charset),
      ),
    },
    methods: {
      ...forwarded('hasNext()', 'next()', 'hasNextLine()', 'nextLine()'),
      ...typedMethods(),
      ...patternMethods('String'),
      ...patternMethods('Pattern'),
      'tokens()': (scanner: Scanner) => streamOf(scanner.tokens()),
      'locale()': (scanner: Scanner) => scanner.locale,
      'useLocale(Locale)': (scanner: Scanner, locale: Locale) => Object.assign(scanner, { locale }),
      'delimiter()': (scanner: Scanner) => scanner.delimiter,
    },
  };
});
