/** `Locale.Builder`, which unlike the constructors of `Locale` refuses parts that are not well formed. */
import { exception, implement, type Implementation, JavaObject, provide } from '../../values';
import { Locale, localeOfTag, ROOT_LOCALE } from './locale';

class LocaleBuilder extends JavaObject {
  static {
    implement(this, 'java.util.Locale$Builder');
  }

  locale = ROOT_LOCALE;

  with(changes: Partial<Locale>): this {
    const { language, country, variant, script, extensions } = Object.assign({}, this.locale, changes);
    const titled = script.slice(0, 1).toUpperCase() + script.slice(1).toLowerCase();
    this.locale = new Locale(language, country, variant.replaceAll('-', '_'), titled, extensions);
    return this;
  }
}

function setter(part: string, property: keyof Locale, form: RegExp): Implementation {
  return (builder: LocaleBuilder, text: string | null) => {
    if (text && !form.test(text))
      throw exception('java.util.IllformedLocaleException', `Ill-formed ${part}: ${text} [at index 0]`);
    return builder.with({ [property]: text ?? '' });
  };
}

function wellFormed(tag: string): Locale {
  const locale = localeOfTag(tag);
  if (locale.tag.length >= tag.length) return locale;
  const at = locale.tag === 'und' ? 0 : locale.tag.length + 1;
  throw exception(
    'java.util.IllformedLocaleException',
    `Invalid subtag: ${tag.slice(at).split('-')[0]} [at index ${at}]`,
  );
}

provide('java.util.Locale$Builder', () => ({
  constructors: { '()': () => new LocaleBuilder() },
  methods: {
    'setLanguage(String?)': setter('language', 'language', /^[a-z]{2,8}$/i),
    'setScript(String?)': setter('script', 'script', /^[a-z]{4}$/i),
    'setRegion(String?)': setter('region', 'country', /^([a-z]{2}|\d{3})$/i),
    'setVariant(String?)': setter('variant', 'variant', /^(([a-z\d]{5,8}|\d[a-z\d]{3})([-_]|$))+$/i),
    'setLocale(Locale)': (builder: LocaleBuilder, locale: Locale) => builder.with(locale),
    'setLanguageTag(String?)': (builder: LocaleBuilder, tag: string | null) => builder.with(wellFormed(tag ?? '')),
    'clear()': (builder: LocaleBuilder) => builder.with(ROOT_LOCALE),
    'clearExtensions()': (builder: LocaleBuilder) => builder.with({ extensions: '' }),
    'build()': ({ locale }: LocaleBuilder) => locale,
  },
}));
