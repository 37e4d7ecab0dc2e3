/** The signs and digits with which a locale writes numbers. */
import { localTexts } from './data';
import type { Locale } from './locale';

export interface NumberSymbols {
  decimalSeparator: string;
  groupingSeparator: string;
  minusSign: string;
  percent: string;
  perMill: string;
  zeroDigit: string;
  exponentSeparator: string;
  infinity: string;
  monetaryDecimalSeparator: string;
  monetaryGroupingSeparator: string;
  /** These three are the signs above, with any marks that keep them in place in text that runs from the right. */
  minusText: string;
  percentText: string;
  perMillText: string;
  notANumber: string;
}

const cache = new WeakMap<Locale, NumberSymbols>();

export function numberSymbolsOf(locale: Locale): Readonly<NumberSymbols> {
  let symbols = cache.get(locale);
  if (symbols) return symbols;
  const [decimalSeparator, groupingSeparator, minusSign, percent, perMill, zeroDigit, ...rest] = localTexts(
    locale,
    'number-symbols',
  );
  const [exponentSeparator, infinity, monetaryDecimalSeparator, monetaryGroupingSeparator, ...texts] = rest;
  const [minusText, percentText, perMillText, notANumber] = texts;
  symbols = {
    decimalSeparator,
    groupingSeparator,
    minusSign,
    percent,
    perMill,
    zeroDigit,
    exponentSeparator,
    infinity,
    monetaryDecimalSeparator,
    monetaryGroupingSeparator,
    minusText,
    percentText,
    perMillText,
    notANumber,
  };
  cache.set(locale, symbols);
  return symbols;
}

/** The text with its ASCII digits in the script whose zero is given. */
export function withDigits(text: string, zero: string): string {
  return zero === '0' ? text : text.replace(/\d/g, (digit) => String.fromCharCode(zero.charCodeAt(0) + Number(digit)));
}
