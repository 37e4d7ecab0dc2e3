/** `ResourceBundle`, over the `.properties` files of the class path. */
import {
  asString,
  classNamed,
  construct,
  declareClass,
  findClass,
  implement,
  invokeMethod,
  JavaObject,
  overloaded,
  provide,
  StringReader,
  Throwable,
  toArray,
  unsupported,
  vectorOf,
} from '../../values';
import { findResource } from '../classpath';
import { Enumeration, iteratorOver } from '../util/collections/iterators';
import { defaultLocales, Locale, ROOT_LOCALE } from './locale';

export class MissingResourceException extends Throwable {
  static {
    implement(this, 'java.util.MissingResourceException', 'RuntimeException');
  }

  constructor(
    message: string | null,
    readonly className: string | null,
    readonly key: string | null,
  ) {
    super(classNamed('java.util.MissingResourceException'), message);
  }
}

class Bundle extends JavaObject {
  static {
    declareClass('java.util.ResourceBundle');
    implement(this, 'java.util.PropertyResourceBundle', 'java.util.ResourceBundle');
  }

  /** `texts` includes those that it inherits. */
  constructor(
    readonly baseName: string,
    readonly locale: Locale,
    readonly texts: ReadonlyMap<string, string>,
  ) {
    super();
  }

  text(key: string): string {
    const text = this.texts.get(key);
    if (text !== undefined) return text;
    throw new MissingResourceException(
      `Can't find resource for bundle ${this.javaClass.name}, key ${key}`,
      this.javaClass.name,
      key,
    );
  }
}

/** The closest first, and without the root. */
function candidatesFor({ language, country, variant, script }: Locale): Locale[] {
  const parts = [
    [country, variant],
    [country, ''],
    ['', ''],
  ];
  const all = [script, ''].flatMap((inScript) =>
    parts.map(([region, kind]) => new Locale(language, region, kind, inScript)),
  );
  return [...new Map(all.map((locale) => [locale.toString(), locale])).values()].filter(
    (locale) => locale.toString() !== '',
  );
}

function readTexts(baseName: string, { language, script, country, variant }: Locale): [string, string][] | null {
  const path = [baseName.replaceAll('.', '/'), language, ...(script ? [script] : []), country, variant]
    .join('_')
    .replace(/_+$/, '');
  const isBundleClass =
    findResource(`${path}.class`) &&
    [...(findClass(path.replaceAll('/', '.'))?.lineage ?? [])].some(({ name }) => name.endsWith('ResourceBundle'));
  if (isBundleClass)
    throw unsupported(
      `Lambent reads a ResourceBundle only from .properties files, and ${path} is a class. Use a JVM runtime for this code.`,
    );
  const found = findResource(`${path}.properties`);
  if (!found) return null;
  const bytes = Buffer.from(found.bytes);
  const properties = construct(classNamed('java.util.Properties'));
  // Java reads a bundle that is not UTF-8 as Latin-1.
  invokeMethod(
    properties,
    'load',
    new StringReader(bytes.toString(process.getBuiltinModule('node:buffer').isUtf8(bytes) ? 'utf8' : 'latin1')),
  );
  return toArray(invokeMethod(properties, 'stringPropertyNames')).map((key) => [
    asString(key),
    asString(invokeMethod(properties, 'get', key)),
  ]);
}

const bundles = new Map<string, Bundle>();

/** A locale that has no file of its own falls back to the default locale, and only then to the root. */
function findBundle(baseName: string, wanted: Locale): Bundle {
  const filesFor = (locales: Locale[]): { locale: Locale; texts: [string, string][] }[] =>
    locales.flatMap((locale) => {
      const texts = readTexts(baseName, locale);
      return texts ? [{ locale, texts }] : [];
    });
  const [own, root] = [filesFor(candidatesFor(wanted)), filesFor([ROOT_LOCALE])];
  const isSettled = own.length > 0 || (wanted.equals(ROOT_LOCALE) && root.length > 0);
  const files = [...(isSettled ? own : filesFor(candidatesFor(defaultLocales().general))), ...root];
  if (files.length > 0)
    return new Bundle(baseName, files[0].locale, new Map(files.toReversed().flatMap(({ texts }) => texts)));
  const name = wanted.toString();
  throw new MissingResourceException(
    `Can't find bundle for base name ${baseName}, locale ${name}`,
    `${baseName}_${name}`,
    '',
  );
}

function getBundle(baseName: string, locale = defaultLocales().general): Bundle {
  const key = [baseName, locale, defaultLocales().general].join(' ');
  const bundle = bundles.get(key) ?? findBundle(baseName, locale);
  bundles.set(key, bundle);
  return bundle;
}

provide('java.util.ResourceBundle', () => ({
  staticMethods: {
    ...overloaded(
      ['getBundle(String)', 'getBundle(String, Locale)', 'getBundle(String, Locale, ClassLoader)'],
      getBundle,
    ),
    'clearCache()': () => bundles.clear(),
  },
  methods: {
    ...overloaded(['getString(String)', 'getObject(String)'], (bundle: Bundle, key: string) => bundle.text(key)),
    'containsKey(String)': ({ texts }: Bundle, key: string) => texts.has(key),
    'keySet()': ({ texts }: Bundle) => construct(classNamed('java.util.HashSet'), vectorOf([...texts.keys()])),
    'getKeys()': ({ texts }: Bundle) => new Enumeration(iteratorOver([...texts.keys()])),
    'getLocale()': ({ locale }: Bundle) => locale,
    'getBaseBundleName()': ({ baseName }: Bundle) => baseName,
  },
}));

provide('java.util.MissingResourceException', () => ({
  constructors: {
    '(String?, String?, String?)': (message: string | null, className: string | null, key: string | null) =>
      new MissingResourceException(message, className, key),
  },
  methods: {
    'getClassName()': ({ className }: MissingResourceException) => className,
    'getKey()': ({ key }: MissingResourceException) => key,
  },
}));
