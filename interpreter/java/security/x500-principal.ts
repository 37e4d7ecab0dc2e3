/** `X500Principal`: the name of a certificate's subject or issuer. */
import type * as Forge from 'node-forge';
import {
  byteArray,
  illegalArgument,
  implement,
  type JavaArray,
  JavaObject,
  overloaded,
  provide,
  stringHashCode,
  type Value,
} from '../../values';
import { sliceOfBytes } from '../io/byte-ranges';
import { escapedValue, type NameAttribute, parseName } from './distinguished-names';

type Asn1 = Forge.asn1.Asn1;

const asn1 = (): typeof Forge.asn1 => (require('node-forge') as typeof Forge).asn1;
const decode = (der: Uint8Array): Asn1 => asn1().fromDer(Buffer.from(der).toString('latin1'));
const encode = (node: Asn1): Buffer => Buffer.from(asn1().toDer(node).getBytes(), 'latin1');
const childrenOf = ({ value }: Asn1): Asn1[] => (typeof value === 'string' ? [] : value);
const contentOf = ({ value }: Asn1): string => (typeof value === 'string' ? value : '');

const enum Tag {
  Identifier = 6,
  Utf8 = 12,
  Sequence = 16,
  Set = 17,
  Printable = 19,
  Teletex = 20,
  Ascii = 22,
  Utf16 = 30,
}

const create = (tag: number, value: string | Asn1[]): Asn1 => asn1().create(0, tag, typeof value !== 'string', value);

const IN_RFC1779 = {
  CN: '2.5.4.3',
  C: '2.5.4.6',
  L: '2.5.4.7',
  ST: '2.5.4.8',
  STREET: '2.5.4.9',
  O: '2.5.4.10',
  OU: '2.5.4.11',
};
const IN_RFC2253 = { ...IN_RFC1779, DC: '0.9.2342.19200300.100.1.25', UID: '0.9.2342.19200300.100.1.1' };
const ALL_KEYWORDS = {
  ...IN_RFC2253,
  SURNAME: '2.5.4.4',
  SERIALNUMBER: '2.5.4.5',
  T: '2.5.4.12',
  GIVENNAME: '2.5.4.42',
  INITIALS: '2.5.4.43',
  GENERATION: '2.5.4.44',
  DNQ: '2.5.4.46',
  EMAILADDRESS: '1.2.840.113549.1.9.1',
};
const IDENTIFIERS = new Map(
  Object.entries({
    ...ALL_KEYWORDS,
    S: ALL_KEYWORDS.ST,
    EMAIL: ALL_KEYWORDS.EMAILADDRESS,
    DNQUALIFIER: ALL_KEYWORDS.DNQ,
  }),
);

interface Attribute {
  readonly identifier: string;
  readonly value: Asn1;
}

const keywordIn = (keywords: Readonly<Record<string, string>>, { identifier }: Attribute): string | undefined =>
  Object.keys(keywords).find((keyword) => keywords[keyword] === identifier);

function textOrDer({ value }: Attribute): string | Buffer {
  const tag: number = value.type;
  if (tag === Tag.Utf8) return Buffer.from(contentOf(value), 'latin1').toString();
  return [Tag.Printable, Tag.Teletex, Tag.Ascii, Tag.Utf16].includes(tag) ? contentOf(value) : encode(value);
}

function inRfc2253(attribute: Attribute): string {
  const keyword = keywordIn(IN_RFC2253, attribute);
  return `${keyword ?? attribute.identifier}=${escapedValue(keyword ? textOrDer(attribute) : encode(attribute.value))}`;
}

function canonically(attribute: Attribute): string {
  const [keyword, text, tag] = [keywordIn(IN_RFC2253, attribute), textOrDer(attribute), Number(attribute.value.type)];
  const isText = keyword && typeof text === 'string' && (tag === Tag.Utf8 || tag === Tag.Printable);
  const value = isText
    ? text
        .trim()
        .replace(/\s+/g, ' ')
        .replace(/[,+<>;"\\]|^#/g, '\\$&')
    : escapedValue(encode(attribute.value));
  return `${keyword ?? attribute.identifier}=${value}`.toUpperCase().toLowerCase().normalize('NFKD');
}

function quoting(keywords: Readonly<Record<string, string>>): (attribute: Attribute) => string {
  return (attribute) => {
    const value = textOrDer(attribute);
    const needsQuotes = typeof value === 'string' && /[,=+<>#;"\\\n]|^ | $| {2}/.test(value);
    const text = typeof value === 'string' ? value.replace(/["\\]/g, '\\$&') : escapedValue(value);
    return `${keywordIn(keywords, attribute) ?? `OID.${attribute.identifier}`}=${needsQuotes ? `"${text}"` : text}`;
  };
}

export class X500Principal extends JavaObject {
  static {
    implement(this, 'javax.security.auth.x500.X500Principal', 'java.security.Principal Serializable');
  }

  /** In the order in which they are written, which is the reverse of their encoding's. */
  private readonly relativeNames: Attribute[][];

  constructor(readonly encoded: Asn1) {
    super();
    const attributeOf = ([identifier, value]: Asn1[]): Attribute => ({
      identifier: asn1().derToOid(contentOf(identifier)),
      value,
    });
    this.relativeNames = childrenOf(encoded)
      .map((set) => childrenOf(set).map(childrenOf).map(attributeOf))
      .reverse();
  }

  private spaced(keywords: Readonly<Record<string, string>>): string {
    return this.relativeNames.map((set) => set.map(quoting(keywords)).join(' + ')).join(', ');
  }

  getName(format = 'RFC2253'): string {
    switch (format.toUpperCase()) {
      case 'RFC2253':
        return this.relativeNames.map((set) => set.map(inRfc2253).join('+')).join(',');
      case 'CANONICAL':
        return this.relativeNames.map((set) => set.map(canonically).sort().join('+')).join(',');
      case 'RFC1779':
        return this.spaced(IN_RFC1779);
      default:
        throw illegalArgument('invalid format specified');
    }
  }

  override equals(other: Value): boolean {
    return other instanceof X500Principal && other.getName('CANONICAL') === this.getName('CANONICAL');
  }

  override hashCode(): number {
    return stringHashCode(this.getName('CANONICAL'));
  }

  override toString(): string {
    return this.spaced(ALL_KEYWORDS);
  }
}

/** Finds the name among the signed fields of a certificate, where only a certificate of version 1 leaves out the first. */
export function principalIn(certificate: Uint8Array, role: 'issuer' | 'subject'): X500Principal {
  const fields = childrenOf(childrenOf(decode(certificate))[0]).filter(({ tagClass }) => Number(tagClass) === 0);
  return new X500Principal(fields[role === 'issuer' ? 2 : 4]);
}

function encodeAttribute({ type, value }: NameAttribute): Asn1 {
  const identifier = IDENTIFIERS.get(type.toUpperCase()) ?? /^(?:OID\.)?(\d[\d.]+)$/i.exec(type)?.[1];
  if (identifier === undefined) throw new Error(`${type} is not a keyword.`);
  const isAscii = identifier === ALL_KEYWORDS.EMAILADDRESS || identifier === ALL_KEYWORDS.DC;
  const encodeText = (text: string): Asn1 =>
    create(
      isAscii ? Tag.Ascii : /^[a-z\d '()+,./:=?-]*$/i.test(text) ? Tag.Printable : Tag.Utf8,
      Buffer.from(text).toString('latin1'),
    );
  return create(Tag.Sequence, [
    create(Tag.Identifier, asn1().oidToDer(identifier).getBytes()),
    typeof value === 'string' ? encodeText(value) : decode(value),
  ]);
}

function encodeName(text: string): Asn1 {
  const sets = parseName(text)?.map((set) => create(Tag.Set, set.map(encodeAttribute)));
  if (!sets) throw new Error('This is not a distinguished name.');
  return create(Tag.Sequence, sets.reverse());
}

function newPrincipal(given: string | JavaArray): X500Principal {
  try {
    return new X500Principal(typeof given === 'string' ? encodeName(given) : decode(sliceOfBytes(given)));
  } catch {
    throw illegalArgument(`improperly specified input name${typeof given === 'string' ? `: ${given}` : ''}`);
  }
}

provide('X500Principal', () => ({
  staticFields: { RFC1779: 'RFC1779', RFC2253: 'RFC2253', CANONICAL: 'CANONICAL' },
  constructors: overloaded(['(String)', '(byte[])'], newPrincipal),
  methods: {
    ...overloaded(['getName()', 'getName(String)'], (principal: X500Principal, format?: string) =>
      principal.getName(format),
    ),
    'getEncoded()': ({ encoded }: X500Principal) => byteArray(encode(encoded)),
  },
}));
