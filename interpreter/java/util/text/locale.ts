import { declareEnum } from '../../lang/enum';
import { implement, JavaObject, overloaded, provide, stringHashCode, type Value } from '../../../values';
import { ENGLISH_SEPARATORS, type Separators } from './format';

export class Locale extends JavaObject {
  static {
    implement(this, 'java.util.Locale', 'Cloneable Serializable');
  }

  readonly language: string;
  readonly country: string;

  constructor(language: string, country = '') {
    super();
    this.language = language.toLowerCase();
    this.country = country.toUpperCase();
  }

  get tag(): string {
    return [this.language || 'und', this.country].filter(Boolean).join('-');
  }

  /** A tag that `Intl` accepts. It would take the root locale for the machine's. */
  get intlTag(): string {
    return this.language !== '' && /^[a-z]{2,3}(-[A-Z]{2})?$/.test(this.tag) ? this.tag : 'en';
  }

  get separators(): Separators {
    if (this.intlTag === 'en' || this.intlTag === 'en-US') return ENGLISH_SEPARATORS;
    const parts = new Intl.NumberFormat(this.intlTag).formatToParts(1_000_000.5);
    const part = (type: string): string => parts.find((one) => one.type === type)?.value ?? '';
    return { decimal: part('decimal'), grouping: part('group') };
  }

  override equals(other: Value): boolean {
    return other instanceof Locale && other.tag === this.tag;
  }

  override hashCode(): number {
    const words = [stringHashCode(this.language), 0, stringHashCode(this.country), 0];
    return words.reduce((hash, word) => (Math.imul(hash, 31) + word) | 0);
  }

  override toString(): string {
    return this.country === '' ? this.language : `${this.language}_${this.country}`;
  }
}

/** The default is the same on every machine, so that a program's output is too. */
let current = new Locale('en', 'US');

export function defaultLocale(): Locale {
  return current;
}

function localeOfTag(tag: string): Locale {
  const [language, ...rest] = tag.split('-');
  return new Locale(
    /^(?!und)[a-z]*$/i.test(language) ? language : '',
    rest.find((part) => part.length === 2),
  );
}

function displayName(type: 'language' | 'region', code: string, reader: Locale): string {
  return /^[a-z]{2}$/i.test(code) ? (new Intl.DisplayNames(reader.intlTag, { type }).of(code) ?? code) : code;
}

const CONSTANTS = `ROOT:und ENGLISH:en FRENCH:fr GERMAN:de ITALIAN:it JAPANESE:ja KOREAN:ko CHINESE:zh US:en-US UK:en-GB
  CANADA:en-CA CANADA_FRENCH:fr-CA FRANCE:fr-FR GERMANY:de-DE ITALY:it-IT JAPAN:ja-JP KOREA:ko-KR CHINA:zh-CN PRC:zh-CN
  SIMPLIFIED_CHINESE:zh-CN TAIWAN:zh-TW TRADITIONAL_CHINESE:zh-TW`;

declareEnum('java.util.Locale$Category', ['DISPLAY', 'FORMAT']);

provide('java.util.Locale', () => ({
  constructors: overloaded(
    ['(String)', '(String, String)'],
    (language: string, country?: string) => new Locale(language, country),
  ),
  methods: {
    'getLanguage()': (locale: Locale) => locale.language,
    'getCountry()': (locale: Locale) => locale.country,
    'toLanguageTag()': (locale: Locale) => locale.tag,
    ...overloaded(['getDisplayLanguage()', 'getDisplayLanguage(Locale)'], (locale: Locale, reader: Locale = current) =>
      displayName('language', locale.language, reader),
    ),
    ...overloaded(['getDisplayCountry()', 'getDisplayCountry(Locale)'], (locale: Locale, reader: Locale = current) =>
      displayName('region', locale.country, reader),
    ),
    'getDisplayName()': ({ language, country }: Locale) =>
      displayName('language', language, current) + (country && ` (${displayName('region', country, current)})`),
  },
  staticMethods: {
    ...overloaded(['getDefault()', 'getDefault(Locale$Category)'], defaultLocale),
    'setDefault(Locale)': (locale: Locale) => void (current = locale),
    'forLanguageTag(String)': localeOfTag,
  },
  staticFields: Object.fromEntries(
    CONSTANTS.split(/\s+/).map((entry) => [entry.split(':')[0], localeOfTag(entry.split(':')[1])]),
  ),
}));
