/** The members of `Locale`. */
import { classNamed, type Implementation, JavaArray, overloaded, provide, STRING } from '../../values';
import { declareEnum, type EnumConstant } from '../lang/enum';
import { lacksData, localName, recordedTags, sharedTable } from './data';
import { type Category, defaultLocales, Locale, localeOfTag, ROOT_LOCALE, US } from './locale';
import { MissingResourceException } from './resource-bundle';

function displayed(subject: 'language' | 'region' | 'script', code: string, reader: Locale): string {
  const name = code === '' ? '' : localName(reader, subject, code);
  // The JDK may know a longer code that the record leaves out.
  if (name === undefined && /^([a-z]{3}|\d{3}|[A-Z][a-z]{3})$/.test(code)) throw lacksData(`name of ${code}`, reader);
  return name ?? code;
}

function displayName(locale: Locale, reader: Locale): string {
  if (locale.extensions !== '') throw lacksData(`name of ${locale.extensions}`, reader);
  const [main = '', ...qualifiers] = [
    displayed('language', locale.language, reader),
    displayed('script', locale.script, reader),
    displayed('region', locale.country, reader),
    ...locale.variant.split('_'),
  ].filter(Boolean);
  const [, opening, comma, closing] = [0, 1, 2, 3].map((index) => localName(reader, 'locale-name', '', index));
  if (locale.language === '') return [main, ...qualifiers].join(comma);
  return qualifiers.length === 0 ? main : `${main}${opening}${qualifiers.join(comma)}${closing}`;
}

function threeLetterCode(kind: 'language' | 'country', code: string): string {
  if (code === '' || (kind === 'language' && code.length === 3)) return code;
  const found = sharedTable(kind === 'language' ? 'languages' : 'countries').get(code);
  if (found) return found[0];
  throw new MissingResourceException(`Couldn't find 3-letter ${kind} code for ${code}`, null, null);
}

function displayMethods(
  name: string,
  text: (locale: Locale, reader: Locale) => string,
): Record<string, Implementation> {
  return overloaded([`getDisplay${name}()`, `getDisplay${name}(Locale)`], (locale: Locale, reader?: Locale) =>
    text(locale, reader ?? defaultLocales().display),
  );
}

const CONSTANTS = `ENGLISH:en FRENCH:fr GERMAN:de ITALIAN:it JAPANESE:ja KOREAN:ko CHINESE:zh UK:en-GB CANADA:en-CA
  CANADA_FRENCH:fr-CA FRANCE:fr-FR GERMANY:de-DE ITALY:it-IT JAPAN:ja-JP KOREA:ko-KR CHINA:zh-CN PRC:zh-CN
  SIMPLIFIED_CHINESE:zh-CN TAIWAN:zh-TW TRADITIONAL_CHINESE:zh-TW`;

declareEnum('java.util.Locale$Category', ['DISPLAY', 'FORMAT']);

const categoryOf = ({ name }: EnumConstant): Category => (name === 'DISPLAY' ? 'display' : 'format');

export const availableLocales = (): JavaArray =>
  JavaArray.of(classNamed('java.util.Locale'), [
    ...recordedTags().map(localeOfTag),
    new Locale('ja', 'JP', 'JP'),
    new Locale('th', 'TH', 'TH'),
    new Locale('no', 'NO', 'NY'),
  ]);

provide('java.util.Locale', () => ({
  constructors: overloaded(
    ['(String)', '(String, String)', '(String, String, String)'],
    (language: string, country?: string, variant?: string) => new Locale(language, country, variant),
  ),
  methods: {
    'getLanguage()': (locale: Locale) => locale.language,
    'getScript()': (locale: Locale) => locale.script,
    'getCountry()': (locale: Locale) => locale.country,
    'getVariant()': (locale: Locale) => locale.variant,
    'getISO3Language()': (locale: Locale) => threeLetterCode('language', locale.language),
    'getISO3Country()': (locale: Locale) => threeLetterCode('country', locale.country),
    'hasExtensions()': (locale: Locale) => locale.extensions !== '',
    'stripExtensions()': ({ language, country, variant, script }: Locale) =>
      new Locale(language, country, variant, script),
    'toLanguageTag()': (locale: Locale) => locale.tag,
    'clone()': (locale: Locale) => locale,
    ...displayMethods('Language', ({ language }, reader) => displayed('language', language, reader)),
    ...displayMethods('Country', ({ country }, reader) => displayed('region', country, reader)),
    ...displayMethods('Name', displayName),
  },
  staticMethods: {
    'getDefault()': () => defaultLocales().general,
    'getDefault(Locale$Category)': (category: EnumConstant) => defaultLocales()[categoryOf(category)],
    'setDefault(Locale)': (locale: Locale) =>
      void Object.assign(defaultLocales(), { general: locale, display: locale, format: locale }),
    'setDefault(Locale$Category, Locale)': (category: EnumConstant, locale: Locale) =>
      void (defaultLocales()[categoryOf(category)] = locale),
    'forLanguageTag(String)': localeOfTag,
    'getAvailableLocales()': availableLocales,
    'getISOCountries()': () => new JavaArray(STRING, [...sharedTable('countries').keys()]),
    'getISOLanguages()': () => new JavaArray(STRING, [...sharedTable('languages').keys()]),
  },
  staticFields: {
    ROOT: ROOT_LOCALE,
    US,
    ...Object.fromEntries(
      CONSTANTS.split(/\s+/).map((entry) => [entry.split(':')[0], localeOfTag(entry.split(':')[1])]),
    ),
  },
}));
