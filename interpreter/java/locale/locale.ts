/** `java.util.Locale`, and the default locales. `members.ts` has what programs call. */
import { implement, JavaObject, stringHashCode, type Value } from '../../values';
import { environmentLocales } from './environment';

const RENAMED_LANGUAGES = new Map(Object.entries({ iw: 'he', ji: 'yi', in: 'id' }));

/** The two old locales that stand for extensions. */
const IMPLIED_EXTENSIONS = new Map(Object.entries({ ja_JP_JP: 'u-ca-japanese', th_TH_TH: 'u-nu-thai' }));

const VARIANT = '[a-z\\d]{5,8}|\\d[a-z\\d]{3}';

export class Locale extends JavaObject {
  static {
    implement(this, 'java.util.Locale', 'Cloneable Serializable');
  }

  readonly language: string;
  readonly country: string;
  /** As in a tag: `u-nu-thai`. */
  readonly extensions: string;

  constructor(
    language: string,
    country = '',
    readonly variant = '',
    readonly script = '',
    extensions = '',
  ) {
    super();
    this.language = RENAMED_LANGUAGES.get(language.toLowerCase()) ?? language.toLowerCase();
    this.country = country.toUpperCase();
    this.extensions = extensions || (IMPLIED_EXTENSIONS.get(`${this.language}_${this.country}_${variant}`) ?? '');
  }

  /** A part that no tag can hold is left out, but for a variant, which becomes private. */
  get tag(): string {
    const variants = this.variant.split(/[_-]/).filter(Boolean);
    const firstOdd = variants.findIndex((variant) => !new RegExp(`^(${VARIANT})$`, 'i').test(variant));
    const odd = firstOdd < 0 ? [] : variants.splice(firstOdd).filter((variant) => /^[a-z\d]{1,8}$/i.test(variant));
    const language = /^[a-z]{2,8}$/.test(this.language) ? this.language : 'und';
    const region = /^([A-Z]{2}|\d{3})$/.test(this.country) ? this.country : '';
    const privateUse = odd.length > 0 ? ['x-lvariant', ...odd] : [];
    return [language, this.script, region, ...variants, this.extensions, ...privateUse].filter(Boolean).join('-');
  }

  override equals(other: Value): boolean {
    return other instanceof Locale && other.toString() === this.toString() && other.tag === this.tag;
  }

  override hashCode(): number {
    const parts = [this.language, this.script, this.country, this.variant];
    return (
      parts.reduce((hash, part) => (Math.imul(hash, 31) + stringHashCode(part)) | 0, 0) ^
      stringHashCode(this.extensions)
    );
  }

  override toString(): string {
    const { language, country, variant, script, extensions } = this;
    if (language === '' && country === '') return '';
    const last = [script, extensions].filter(Boolean).join('_');
    const rest = [variant, last && `#${last}`].filter(Boolean);
    return (country === '' && rest.length === 0 ? [language] : [language, country, ...rest]).join('_');
  }
}

const TAG = new RegExp(
  `^(?:([a-z]{2,8})-(?:([a-z]{3})-)?(?:([a-z]{4})-)?(?:([a-z]{2}|\\d{3})-)?((?:(?:${VARIANT})-)*)` +
    '((?:[a-wyz](?:-[a-z\\d]{2,8})+-)*))?(x(?:-[a-z\\d]{1,8})+-)?',
  'i',
);

/** The tag is read as far as it is well formed. */
export function localeOfTag(tag: string): Locale {
  const [, primary = '', language = primary, script = '', region, variants = '', extensions = '', privateUse = ''] =
    TAG.exec(`${tag}-`) ?? [];
  const [ownPrivateUse, privateVariants = ''] = privateUse.split('lvariant-');
  return new Locale(
    language.toLowerCase() === 'und' ? '' : language,
    region,
    (variants + privateVariants).slice(0, -1).replaceAll('-', '_'),
    script.slice(0, 1).toUpperCase() + script.slice(1).toLowerCase(),
    (extensions + ownPrivateUse.replace(/^x-$/i, '')).slice(0, -1).toLowerCase(),
  );
}

export const ROOT_LOCALE = new Locale('');
export const US = new Locale('en', 'US');

/** Numbers and dates follow the `format` locale, names the `display` one, and case the `general` one. */
export type Category = 'general' | 'display' | 'format';

let defaults: Record<Category, Locale> | undefined;

export function defaultLocales(): Record<Category, Locale> {
  if (defaults) return defaults;
  const { display, format } = environmentLocales();
  const general = new Locale(display.language, display.country);
  return (defaults = { general, display: general, format: new Locale(format.language, format.country) });
}

export const formatLocale = (): Locale => defaultLocales().format;

/** Java gives only these languages rules of their own. JavaScript would also drop the accents of Greek capitals. */
const hasOwnCases = ({ language }: Locale): boolean => language === 'tr' || language === 'az' || language === 'lt';

export const upperCaseIn = (text: string, locale = defaultLocales().general): string =>
  hasOwnCases(locale) ? text.toLocaleUpperCase(locale.language) : text.toUpperCase();

export const lowerCaseIn = (text: string, locale = defaultLocales().general): string =>
  hasOwnCases(locale) ? text.toLocaleLowerCase(locale.language) : text.toLowerCase();
