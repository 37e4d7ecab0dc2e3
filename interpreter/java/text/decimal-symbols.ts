import { type Char, implement, JavaObject, overloaded, provide, type Value } from '../../values';
import { type Currency, currencyCodeOf, findCurrency } from '../locale/currency';
import { formatLocale, type Locale } from '../locale/locale';
import { availableLocales } from '../locale/members';
import { type NumberSymbols, numberSymbolsOf } from '../locale/number-symbols';
import { accessorsOf } from './accessors';

export class DecimalFormatSymbols extends JavaObject {
  static {
    implement(this, 'java.text.DecimalFormatSymbols', 'Cloneable Serializable');
  }

  signs: NumberSymbols & { digit: string; patternSeparator: string; currencySymbol: string };
  currencyCode: string;

  constructor(readonly locale: Locale = formatLocale()) {
    super();
    const currency = findCurrency(currencyCodeOf(locale) ?? '');
    this.currencyCode = currency?.code ?? 'XXX';
    const currencySymbol = currency?.signIn(locale) ?? '¤';
    this.signs = { ...numberSymbolsOf(locale), digit: '#', patternSeparator: ';', currencySymbol };
  }

  setCurrency(code: string): void {
    this.currencyCode = code;
    this.signs.currencySymbol = findCurrency(code)?.signIn(this.locale) ?? this.signs.currencySymbol;
  }

  copy(): DecimalFormatSymbols {
    return Object.assign(Object.create(Object.getPrototypeOf(this)), this, { signs: { ...this.signs } });
  }

  override equals(other: Value): boolean {
    if (!(other instanceof DecimalFormatSymbols) || !this.locale.equals(other.locale)) return false;
    return this.currencyCode === other.currencyCode && JSON.stringify(this.signs) === JSON.stringify(other.signs);
  }

  override hashCode(): number {
    return this.locale.hashCode();
  }
}

const SIGN_ACCESSORS = {
  char: `decimalSeparator groupingSeparator minusSign percent perMill zeroDigit digit patternSeparator
    monetaryDecimalSeparator monetaryGroupingSeparator`,
  String: 'exponentSeparator infinity currencySymbol',
};

const setterOf =
  (sign: keyof NumberSymbols, text: keyof NumberSymbols) =>
  ({ signs }: DecimalFormatSymbols, character: Char): void =>
    void (signs[sign] = signs[text] = character.text);

provide('DecimalFormatSymbols', () => {
  const create = (locale?: Locale): DecimalFormatSymbols => new DecimalFormatSymbols(locale);
  return {
    constructors: overloaded(['()', '(Locale)'], create),
    staticMethods: {
      ...overloaded(['getInstance()', 'getInstance(Locale)'], create),
      'getAvailableLocales()': availableLocales,
    },
    methods: {
      ...accessorsOf(SIGN_ACCESSORS, 'signs'),
      'setMinusSign(char)': setterOf('minusSign', 'minusText'),
      'setPercent(char)': setterOf('percent', 'percentText'),
      'setPerMill(char)': setterOf('perMill', 'perMillText'),
      'getNaN()': ({ signs }: DecimalFormatSymbols) => signs.notANumber,
      'setNaN(String)': ({ signs }: DecimalFormatSymbols, text: string) => void (signs.notANumber = text),
      'getCurrency()': ({ currencyCode }: DecimalFormatSymbols) => findCurrency(currencyCode),
      'setCurrency(Currency)': (symbols: DecimalFormatSymbols, { code }: Currency) => symbols.setCurrency(code),
      'getInternationalCurrencySymbol()': ({ currencyCode }: DecimalFormatSymbols) => currencyCode,
      'setInternationalCurrencySymbol(String)': (symbols: DecimalFormatSymbols, code: string) =>
        symbols.setCurrency(code),
      'clone()': (symbols: DecimalFormatSymbols) => symbols.copy(),
    },
  };
});
