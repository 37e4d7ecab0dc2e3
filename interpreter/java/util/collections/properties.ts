import {
  classNamed,
  construct,
  forwarded,
  illegalArgument,
  implement,
  invokeMethod,
  overloaded,
  provide,
  provideToSubclasses,
  type Reader,
  textOf,
  type Value,
  writeTo,
} from '../../../values';
import { ConcurrentHashMap } from './hash-maps';
import { JavaHashSet } from './hash-sets';
import { Enumeration } from './iterators';

export class Properties extends ConcurrentHashMap {
  static {
    implement(this, 'java.util.Properties', 'java.util.Hashtable');
  }

  constructor(public defaults: Properties | null = null) {
    super();
  }

  getProperty(key: string, fallback: Value = null): Value {
    const value = this.get(key);
    return typeof value === 'string' ? value : (this.defaults?.getProperty(key) ?? fallback);
  }

  stringPropertyNames(): JavaHashSet {
    const names = this.defaults?.stringPropertyNames() ?? new JavaHashSet();
    for (const { key, value } of this.entries())
      if (typeof key === 'string' && typeof value === 'string') names.add(key);
    return names;
  }
}

const CONTROLS: Readonly<Record<string, string | undefined>> = { t: '\t', n: '\n', r: '\r', f: '\f' };

function unescape(text: string): string {
  return text.replace(/\\(u[\da-fA-F]{4}|.?)/gs, (_, escape: string) => {
    if (escape === 'u') throw illegalArgument('Malformed \\uxxxx encoding.');
    return escape.length > 1 ? String.fromCharCode(parseInt(escape.slice(1), 16)) : (CONTROLS[escape] ?? escape);
  });
}

function load(properties: Properties, reader: Reader): void {
  // A comment, or a line with those that backslashes join to it.
  for (const [line] of reader.readAll().matchAll(/[#!][^\r\n]*|(?![ \t\f])(?:\\\r\n|\\[^]?|[^\r\n\\])+/g)) {
    const joined = line.replace(/\\(?:(\r\n?|\n)[ \t\f]*|[^])/g, (escape, end?: string) => (end ? '' : escape));
    const [, key, value] = /^((?:\\.|[^=: \t\f])*)[ \t\f]*[=:]?[ \t\f]*(.*)$/s.exec(joined) ?? [];
    if (!/^[#!]/.test(line)) properties.put(unescape(key), unescape(value));
  }
}

function escape(text: string, spaces: RegExp): string {
  const control = (character: string): string =>
    Object.keys(CONTROLS).find((key) => CONTROLS[key] === character) ?? character;
  return text.replace(/[\\=:#!\t\n\r\f]/g, (character) => `\\${control(character)}`).replace(spaces, '\\ ');
}

function storedText(properties: Properties, comment: string | null): string {
  const date = textOf(construct(classNamed('java.util.Date')));
  const comments = [...(comment?.split(/\r\n?|\n/) ?? []), date].map((line) => `#${line}\n`);
  const lines = properties
    .entries()
    .map(({ key, value }) => `${escape(textOf(key), / /g)}=${escape(textOf(value), /^ /)}\n`);
  return [...comments, ...lines].join('');
}

function store(writer: Value, text: string): void {
  writeTo(writer, text);
  invokeMethod(writer, 'flush');
}

const asciiOnly = (text: string): string =>
  text.replace(/[^\n -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`);

provide('java.util.Properties', () => ({
  constructors: overloaded(['()', '(Properties?)'], (defaults?: Properties | null) => new Properties(defaults)),
  methods: {
    ...forwarded('getProperty(String)', 'getProperty(String, String?)', 'stringPropertyNames()'),
    'setProperty(String, String)': (properties: Properties, key: string, value: string) => properties.put(key, value),
    'propertyNames()': (properties: Properties) => new Enumeration(properties.stringPropertyNames().iterator()),
    'load(java.io.Reader)': load,
    'load(java.io.InputStream)': (properties: Properties, stream: Value) =>
      invokeMethod(properties, 'load', construct(classNamed('java.io.InputStreamReader'), stream, 'ISO-8859-1')),
    'store(java.io.Writer, String?)': (properties: Properties, writer: Value, comment: string | null) =>
      store(writer, storedText(properties, comment)),
    'store(java.io.OutputStream, String?)': (properties: Properties, stream: Value, comment: string | null) =>
      store(construct(classNamed('java.io.OutputStreamWriter'), stream), asciiOnly(storedText(properties, comment))),
  },
}));

provideToSubclasses('java.util.Properties', {
  fields: { defaults: ({ defaults }: Properties) => defaults },
  fieldSetters: { defaults: (properties: Properties, defaults: Properties | null) => (properties.defaults = defaults) },
});

provide('java.util.Hashtable', () => ({
  methods: { 'contains(Object)': (table: Value, value: Value) => invokeMethod(table, 'containsValue', value) },
}));
