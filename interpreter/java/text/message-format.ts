import {
  classNamed,
  forwarded,
  illegalArgument,
  implement,
  invokeMethod,
  isInstance,
  isNumber,
  overloaded,
  provide,
  textOf,
  toArray,
  toDouble,
  type Value,
} from '../../values';
import { javaText } from '../lang/object';
import { dateFormatOf, SimpleDateFormat } from '../dates/simple-date-format';
import { formatLocale, type Locale } from '../locale/locale';
import { DecimalFormat } from './decimal-format';
import { DecimalFormatSymbols } from './decimal-symbols';
import { Format } from './format';
import { numberFormatOf, type NumberStyle } from './number-format';

/** What stands between braces. */
interface Placeholder {
  readonly index: number;
  readonly type: string;
  readonly style: string;
}

function placeholderOf(text: string): Placeholder {
  const [index, type = '', ...style] = text.split(',');
  if (!/^\d+$/.test(index)) throw illegalArgument(`can't parse argument number: ${index}`);
  const kind = type.trim().toLowerCase();
  if (!/^(|number|date|time|choice)$/.test(kind)) throw illegalArgument(`unknown format type: ${type}`);
  return { index: Number(index), type: kind, style: style.join(',') };
}

/** A single quote starts or ends literal text, and two stand for one. */
function parse(pattern: string): (string | Placeholder)[] {
  const parts: (string | Placeholder)[] = [];
  let [depth, start, isQuoted] = [0, 0, false];
  for (const { 0: token, index } of pattern.matchAll(/''|['{}]|[^'{}]+/g)) {
    if (token === "'") isQuoted = !isQuoted;
    else if (token === '{' && !isQuoted) start = depth++ === 0 ? index + 1 : start;
    else if (depth === 0) parts.push(token === "''" ? "'" : token);
    else if (token === '}' && !isQuoted && --depth === 0) parts.push(placeholderOf(pattern.slice(start, index)));
  }
  if (depth > 0) throw illegalArgument('Unmatched braces in the pattern.');
  return parts;
}

/** The text of the last of `0#none|1#one|1<many` whose limit the number reaches, or else of the first. */
function choose(choices: string, number: number): string {
  const options = choices.split('|').map((option) => {
    const [, limit, relation, text] = /^(.*?)([#<≤])(.*)$/s.exec(option) ?? [];
    if (relation === undefined) throw illegalArgument(`Choice Pattern incorrect: ${choices}`);
    const bound = Number(limit.replace('∞', 'Infinity'));
    return { isReached: relation === '<' ? number > bound : number >= bound, text };
  });
  return (options.findLast(({ isReached }) => isReached) ?? options[0]).text;
}

const NUMBER_STYLES: readonly NumberStyle[] = ['integer', 'currency', 'percent'];
const DATE_STYLES = ['full', 'long', 'medium', 'short'];

class MessageFormat extends Format {
  static {
    implement(this, 'java.text.MessageFormat', 'java.text.Format');
  }

  private parts: readonly (string | Placeholder)[];

  constructor(
    public pattern: string,
    public locale = formatLocale(),
  ) {
    super();
    this.parts = parse(pattern);
  }

  applyPattern(pattern: string): void {
    [this.parts, this.pattern] = [parse(pattern), pattern];
  }

  format(given: Value): string {
    const args = toArray(given);
    return this.parts.map((part) => (typeof part === 'string' ? part : this.fill(part, args, given))).join('');
  }

  private fill(part: Placeholder, args: readonly Value[], given: Value): string {
    if (part.index >= args.length) return `{${part.index}}`;
    const value = args[part.index];
    if (value !== null && part.type === 'choice') {
      const chosen = choose(part.style, toDouble(value));
      return chosen.includes('{') ? new MessageFormat(chosen, this.locale).format(given) : chosen;
    }
    const format = value === null ? null : this.formatFor(part, value);
    return format === null ? javaText(value) : textOf(invokeMethod(format, 'format', value));
  }

  private formatFor({ type, style }: Placeholder, value: Value): Value {
    const named = style.trim().toLowerCase();
    if (type === 'number' || (type === '' && isNumber(value))) {
      const kind = named === '' ? 'number' : NUMBER_STYLES.find((known) => known === named);
      return kind ? numberFormatOf(kind, this.locale) : new DecimalFormat(style, new DecimalFormatSymbols(this.locale));
    }
    const short = DATE_STYLES.indexOf('short');
    if (type === '')
      return isInstance(classNamed('java.util.Date'), value) ? dateFormatOf(short, short, this.locale) : null;
    const length = DATE_STYLES.indexOf(named || 'medium');
    if (length < 0) return new SimpleDateFormat(style, this.locale);
    return type === 'date' ? dateFormatOf(length, null, this.locale) : dateFormatOf(null, length, this.locale);
  }
}

export const formatMessage = (pattern: string, args: Value): string => new MessageFormat(pattern).format(args);

provide('MessageFormat', () => ({
  constructors: overloaded(
    ['(String)', '(String, Locale)'],
    (pattern: string, locale?: Locale) => new MessageFormat(pattern, locale),
  ),
  methods: {
    'getLocale()': ({ locale }: MessageFormat) => locale,
    'setLocale(Locale)': (format: MessageFormat, locale: Locale) => void (format.locale = locale),
    ...forwarded('format(Object)', 'applyPattern(String)'),
    'toPattern()': ({ pattern }: MessageFormat) => pattern,
  },
  staticMethods: { 'format(String, Object[]?)': formatMessage },
}));
