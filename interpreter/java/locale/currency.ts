import {
  classNamed,
  construct,
  illegalArgument,
  implement,
  JavaObject,
  overloaded,
  provide,
  vectorOf,
} from '../../values';
import { localName, localText, sharedTable } from './data';
import { defaultLocales, type Locale } from './locale';

export class Currency extends JavaObject {
  static {
    implement(this, 'java.util.Currency', 'Serializable');
  }

  constructor(
    readonly code: string,
    readonly number: number,
    /** -1 for one such as gold, which has no smaller unit. */
    readonly fractionDigits: number,
  ) {
    super();
  }

  signIn(locale: Locale): string {
    return localText(locale, `sign.${this.code}`) ?? this.code;
  }

  override toString(): string {
    return this.code;
  }
}

const instances = new Map<string, Currency>();

export function findCurrency(code: string): Currency | null {
  const row = sharedTable('currencies').get(code);
  if (row && !instances.has(code)) instances.set(code, new Currency(code, Number(row[0]), Number(row[1])));
  return instances.get(code) ?? null;
}

/** Empty for a country that has no currency, and undefined for what is no country. */
export const currencyCodeOf = ({ country }: Locale): string | undefined =>
  (sharedTable('countries').get(country) ?? sharedTable('other-countries').get(country))?.at(-1);

provide('java.util.Currency', () => ({
  staticMethods: {
    'getInstance(String)': (code: string) => {
      const currency = findCurrency(code);
      if (currency) return currency;
      throw illegalArgument(null);
    },
    'getInstance(Locale)': (locale: Locale) => {
      const code = currencyCodeOf(locale);
      if (code === undefined) throw illegalArgument(null);
      return findCurrency(code);
    },
    'getAvailableCurrencies()': () =>
      construct(classNamed('java.util.HashSet'), vectorOf([...sharedTable('currencies').keys()].map(findCurrency))),
  },
  methods: {
    'getCurrencyCode()': ({ code }: Currency) => code,
    'getNumericCode()': ({ number }: Currency) => number,
    'getNumericCodeAsString()': ({ number }: Currency) => String(number).padStart(3, '0'),
    'getDefaultFractionDigits()': ({ fractionDigits }: Currency) => fractionDigits,
    ...overloaded(['getSymbol()', 'getSymbol(Locale)'], (currency: Currency, locale?: Locale) =>
      currency.signIn(locale ?? defaultLocales().display),
    ),
    ...overloaded(['getDisplayName()', 'getDisplayName(Locale)'], ({ code }: Currency, locale?: Locale) =>
      localName(locale ?? defaultLocales().display, 'currency', code),
    ),
  },
}));
