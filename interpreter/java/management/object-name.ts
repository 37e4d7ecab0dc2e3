/** `ObjectName`, the name under which a bean is registered: a domain, and keys with values. */
import {
  asMapEntry,
  cast,
  compareStrings,
  declareClass,
  exception,
  forwarded,
  implement,
  type Implementation,
  JavaObject,
  provide,
  stringHashCode,
  textOf,
  type Throwable,
  toArray,
  type Value,
} from '../../values';

declareClass('javax.management.JMException', 'Exception');
declareClass('javax.management.OperationsException', 'JMException');
declareClass('javax.management.MalformedObjectNameException', 'OperationsException');

const VALUE = /"(?:[^"\\\n]|\\["\\*?n])*"|[^,=:"\n]*/.source;
const PROPERTY = new RegExp(`(?:([^,=:*?\\n]+)=(${VALUE})|\\*)(?:,(?!$)|$)`, 'gy');

const wildcardPattern = (text: string): RegExp =>
  new RegExp(
    `^${text
      .replace(/[^\w*?]/g, '\\$&')
      .replaceAll('?', '.')
      .replaceAll('*', '.*')}$`,
    's',
  );

export class ObjectName extends JavaObject {
  static {
    implement(this, 'javax.management.ObjectName', 'Comparable javax.management.QueryExp');
  }

  readonly domain: string;
  readonly properties = new Map<string, string>();
  /** Whether a star among the properties stands for any others. */
  private allowsMore = false;

  constructor(private readonly text: string) {
    super();
    const malformed = (problem: string): Throwable => exception('MalformedObjectNameException', problem);
    const [, domain, list] = /^([^:]*):(.+)$/s.exec(text || '*:*') ?? [];
    if (!list) throw malformed('Key properties cannot be empty');
    this.domain = domain;
    let length = 0;
    for (const [whole, key, value] of list.matchAll(PROPERTY)) {
      if (this.properties.has(key)) throw malformed(`key \`${key}' already defined`);
      if (key === undefined) this.allowsMore = true;
      else this.properties.set(key, value);
      length += whole.length;
    }
    if (length < list.length) throw malformed(`Invalid key properties in ${text}`);
  }

  get canonical(): string {
    const pairs = [...this.properties.keys()].sort().map((key) => `${key}=${this.properties.get(key)}`);
    return `${this.domain}:${[...pairs, ...(this.allowsMore ? ['*'] : [])].join(',')}`;
  }

  apply({ domain, properties }: ObjectName): boolean {
    const fits = (pattern: string, text?: string): boolean => text !== undefined && wildcardPattern(pattern).test(text);
    return (
      fits(this.domain, domain) &&
      (this.allowsMore || properties.size === this.properties.size) &&
      [...this.properties].every(([key, value]) => value === properties.get(key) || fits(value, properties.get(key)))
    );
  }

  compareTo(other: Value): number {
    return compareStrings(this.canonical, cast(other, ObjectName).canonical);
  }

  override equals(other: Value): boolean {
    return other instanceof ObjectName && other.canonical === this.canonical;
  }

  override hashCode(): number {
    return stringHashCode(this.canonical);
  }

  override toString(): string {
    return this.text;
  }
}

const withPairs = (domain: string, pairs: string[]): ObjectName => new ObjectName(`${domain}:${pairs.join(',')}`);

const making = (name: string): Record<string, Implementation> => ({
  [`${name}(String)`]: (text: string) => new ObjectName(text),
  [`${name}(String, String, String)`]: (domain: string, key: string, value: string) =>
    withPairs(domain, [`${key}=${value}`]),
  [`${name}(String, Map)`]: (domain: string, table: Value) =>
    withPairs(
      domain,
      toArray(table)
        .map(asMapEntry)
        .map((entry) => `${textOf(entry.getKey())}=${textOf(entry.getValue())}`),
    ),
});

provide('ObjectName', () => ({
  constructors: making(''),
  staticMethods: {
    ...making('getInstance'),
    'quote(String)': (text: string) => `"${text.replace(/["\\*?]/g, '\\$&').replaceAll('\n', '\\n')}"`,
  },
  methods: {
    ...forwarded('apply(ObjectName)'),
    'getDomain()': ({ domain }: ObjectName) => domain,
    'getCanonicalName()': ({ canonical }: ObjectName) => canonical,
    'getKeyProperty(String)': ({ properties }: ObjectName, key: string) => properties.get(key),
    'isPattern()': ({ canonical }: ObjectName) => /[*?]/.test(canonical.replace(/\\./g, '')),
  },
}));
