/** Qualified names, and the prefixes that are in scope. */
import {
  declareClass,
  declareInterface,
  forwarded,
  illegalArgument,
  implement,
  JavaObject,
  provide,
  stringHashCode,
  type Value,
} from '../../values';
import { iteratorOver } from '../util/collections/iterators';

export const XML_NS_URI = 'http://www.w3.org/XML/1998/namespace';
export const XMLNS_URI = 'http://www.w3.org/2000/xmlns/';

/** The prefix is empty if there is none. */
export function splitName(name: string): [prefix: string, localName: string] {
  const colon = name.indexOf(':');
  return colon < 0 ? ['', name] : [name.slice(0, colon), name.slice(colon + 1)];
}

export const joinName = (prefix: string | null, localName: string): string =>
  prefix ? `${prefix}:${localName}` : localName;

/** The prefix that an attribute of this name declares, or null for an ordinary attribute. */
export const prefixDeclaredBy = (name: string): string | null => (/^xmlns(:|$)/.test(name) ? name.slice(6) : null);

export const declarationOf = (prefix: string): string => (prefix ? `xmlns:${prefix}` : 'xmlns');

provide(declareInterface('javax.xml.namespace.NamespaceContext'), () => ({
  methods: forwarded('getNamespaceURI(String)', 'getPrefix(String)', 'getPrefixes(String)'),
}));

/** The bindings within one element. The default namespace has the empty prefix. */
export class NamespaceScope extends JavaObject {
  static {
    implement(this, 'lambent.xml.NamespaceScope', 'NamespaceContext');
  }

  constructor(
    private readonly outer: NamespaceScope | null = null,
    readonly declared = new Map(outer ? [] : Object.entries({ xml: XML_NS_URI, xmlns: XMLNS_URI })),
  ) {
    super();
  }

  getNamespaceURI(prefix: string): string | null {
    return (this.declared.get(prefix) ?? this.outer?.getNamespaceURI(prefix)) || null;
  }

  private prefixesOf(uri: string): string[] {
    const inherited = this.outer?.prefixesOf(uri).filter((prefix) => !this.declared.has(prefix)) ?? [];
    return [...this.declared.keys()]
      .filter((prefix) => this.declared.get(prefix) === uri)
      .reverse()
      .concat(inherited);
  }

  getPrefix(uri: string): string | null {
    return this.prefixesOf(uri)[0] ?? null;
  }

  getPrefixes(uri: string): Value {
    return iteratorOver(this.prefixesOf(uri));
  }
}

export class QName extends JavaObject {
  static {
    implement(this, 'javax.xml.namespace.QName', 'Serializable');
  }

  constructor(
    readonly uri: string,
    readonly localPart: string,
    readonly prefix = '',
  ) {
    super();
  }

  override equals(other: Value): boolean {
    return other instanceof QName && other.uri === this.uri && other.localPart === this.localPart;
  }

  override hashCode(): number {
    return stringHashCode(this.uri) ^ stringHashCode(this.localPart);
  }

  override toString(): string {
    return this.uri === '' ? this.localPart : `{${this.uri}}${this.localPart}`;
  }
}

function qualifiedName(uri: string | null, localPart: string | null, prefix: string | null = ''): QName {
  if (localPart === null) throw illegalArgument('local part cannot be "null" when creating a QName');
  if (prefix === null) throw illegalArgument('prefix cannot be "null" when creating a QName');
  return new QName(uri ?? '', localPart, prefix);
}

function parseQualifiedName(text: string | null): QName {
  const parts = text === null ? null : /^(?:\{([^}]+)\}|(?!\{))(.*)$/s.exec(text);
  if (!parts) throw illegalArgument(`cannot create QName from "${text}"`);
  return qualifiedName(parts[1] ?? '', parts[2]);
}

provide('QName', () => ({
  constructors: {
    '(String?)': (localPart: string | null) => qualifiedName('', localPart),
    '(String?, String?)': qualifiedName,
    '(String?, String?, String?)': qualifiedName,
  },
  staticMethods: { 'valueOf(String?)': parseQualifiedName },
  methods: {
    'getNamespaceURI()': (name: QName) => name.uri,
    'getLocalPart()': (name: QName) => name.localPart,
    'getPrefix()': (name: QName) => name.prefix,
  },
}));

provide(declareClass('javax.xml.XMLConstants'), () => ({
  staticFields: {
    NULL_NS_URI: '',
    DEFAULT_NS_PREFIX: '',
    XML_NS_URI,
    XML_NS_PREFIX: 'xml',
    XMLNS_ATTRIBUTE_NS_URI: XMLNS_URI,
    XMLNS_ATTRIBUTE: 'xmlns',
    W3C_XML_SCHEMA_NS_URI: 'http://www.w3.org/2001/XMLSchema',
    W3C_XML_SCHEMA_INSTANCE_NS_URI: 'http://www.w3.org/2001/XMLSchema-instance',
    FEATURE_SECURE_PROCESSING: 'http://javax.xml.XMLConstants/feature/secure-processing',
    ACCESS_EXTERNAL_DTD: 'http://javax.xml.XMLConstants/property/accessExternalDTD',
    ACCESS_EXTERNAL_SCHEMA: 'http://javax.xml.XMLConstants/property/accessExternalSchema',
    ACCESS_EXTERNAL_STYLESHEET: 'http://javax.xml.XMLConstants/property/accessExternalStylesheet',
  },
}));
