/** The interfaces that a SAX parser calls, and the values that it hands them. */
import {
  classNamed,
  declareClass,
  declareInterface,
  exception,
  forwarded,
  implement,
  invokeMethod,
  JavaObject,
  overloaded,
  overridable,
  provide,
  textOf,
  Throwable,
  toInt,
  type Value,
} from '../../values';
import type { Position } from './tokens';

export const CONTENT_EVENTS = [
  'setDocumentLocator(Locator?)',
  'startDocument()',
  'endDocument()',
  'startPrefixMapping(String?, String?)',
  'endPrefixMapping(String?)',
  'startElement(String?, String?, String?, org.xml.sax.Attributes?)',
  'endElement(String?, String?, String?)',
  'characters(char[], int, int)',
  'ignorableWhitespace(char[], int, int)',
  'processingInstruction(String?, String?)',
  'skippedEntity(String?)',
];
export const DTD_EVENTS = [
  'notationDecl(String?, String?, String?)',
  'unparsedEntityDecl(String?, String?, String?, String?)',
];
const LEXICAL_EVENTS = [
  'comment(char[], int, int)',
  'startCDATA()',
  'endCDATA()',
  'startDTD(String?, String?, String?)',
  'endDTD()',
  'startEntity(String?)',
  'endEntity(String?)',
];
const DECLARATION_EVENTS = [
  'elementDecl(String?, String?)',
  'attributeDecl(String?, String?, String?, String?, String?)',
  'internalEntityDecl(String?, String?)',
  'externalEntityDecl(String?, String?, String?)',
];
const LESSER_ERRORS = ['warning(SAXParseException)', 'error(SAXParseException)'];
const FATAL_ERROR = 'fatalError(SAXParseException)';
export const ERROR_EVENTS = [...LESSER_ERRORS, FATAL_ERROR];
export const RESOLVE_ENTITY = 'resolveEntity(String?, String?)';

for (const [name, signatures] of Object.entries({
  ContentHandler: CONTENT_EVENTS,
  DTDHandler: DTD_EVENTS,
  ErrorHandler: ERROR_EVENTS,
  EntityResolver: [RESOLVE_ENTITY],
  'ext.LexicalHandler': LEXICAL_EVENTS,
  'ext.DeclHandler': DECLARATION_EVENTS,
  Locator: ['getLineNumber()', 'getColumnNumber()', 'getSystemId()', 'getPublicId()'],
  Attributes: [
    'getLength()',
    ...['getURI', 'getLocalName', 'getQName', 'getType', 'getValue'].map((method) => `${method}(int)`),
    ...['getIndex', 'getType', 'getValue'].flatMap((method) => [`${method}(String)`, `${method}(String, String)`]),
  ],
}))
  provide(declareInterface(`org.xml.sax.${name}`), () => ({ methods: forwarded(...signatures) }));

export class DefaultHandler extends JavaObject {
  static {
    implement(this, 'org.xml.sax.helpers.DefaultHandler', 'EntityResolver DTDHandler ContentHandler ErrorHandler');
  }
}

provide('DefaultHandler', () => ({
  constructors: { '()': () => new DefaultHandler() },
  methods: overridable({
    ...overloaded([...CONTENT_EVENTS, ...DTD_EVENTS, ...LESSER_ERRORS, RESOLVE_ENTITY], () => null),
    [FATAL_ERROR]: (_: DefaultHandler, error: Throwable) => {
      throw error;
    },
  }),
}));

class DefaultHandler2 extends DefaultHandler {
  static {
    implement(
      this,
      'org.xml.sax.ext.DefaultHandler2',
      'DefaultHandler LexicalHandler DeclHandler org.xml.sax.ext.EntityResolver2',
    );
  }
}

provide('DefaultHandler2', () => ({
  constructors: { '()': () => new DefaultHandler2() },
  methods: overloaded([...LEXICAL_EVENTS, ...DECLARATION_EVENTS], () => null),
}));

export class Locator extends JavaObject {
  static {
    implement(this, 'org.xml.sax.helpers.LocatorImpl', 'Locator');
  }

  at: Position = { line: 1, column: 1, offset: 0 };

  constructor(private readonly ids: { readonly systemId: string | null; readonly publicId: string | null }) {
    super();
  }

  getLineNumber = (): number => this.at.line;
  getColumnNumber = (): number => this.at.column;
  getSystemId = (): string | null => this.ids.systemId;
  getPublicId = (): string | null => this.ids.publicId;
}

function copyOfLocator(source: Value): Locator {
  const [systemId, publicId] = ['getSystemId', 'getPublicId'].map(
    (getter) => invokeMethod(source, getter) as string | null,
  );
  const [line, column] = ['getLineNumber', 'getColumnNumber'].map((getter) => toInt(invokeMethod(source, getter)));
  return Object.assign(new Locator({ systemId, publicId }), { at: { line, column, offset: 0 } });
}

provide('LocatorImpl', () => ({ constructors: { '(Locator)': copyOfLocator } }));

export interface SaxAttribute {
  readonly uri: string;
  readonly localName: string;
  readonly name: string;
  readonly type: string;
  readonly value: string;
}

/** An index, a qualified name, or a namespace and a local name. */
type AttributeKey = [key: number | string, localName?: string];

export class Attributes extends JavaObject {
  static {
    implement(this, 'org.xml.sax.helpers.AttributesImpl', 'org.xml.sax.Attributes');
  }

  constructor(readonly list: SaxAttribute[] = []) {
    super();
  }

  getIndex(...[key, localName]: AttributeKey): number {
    if (typeof key === 'number') return key;
    return this.list.findIndex((one) =>
      localName === undefined ? one.name === key : one.uri === key && one.localName === localName,
    );
  }

  getLength(): number {
    return this.list.length;
  }

  getURI(index: number): string | null {
    return this.list[index]?.uri ?? null;
  }

  getLocalName(index: number): string | null {
    return this.list[index]?.localName ?? null;
  }

  getQName(index: number): string | null {
    return this.list[index]?.name ?? null;
  }

  getType(...key: AttributeKey): string | null {
    return this.list[this.getIndex(...key)]?.type ?? null;
  }

  getValue(...key: AttributeKey): string | null {
    return this.list[this.getIndex(...key)]?.value ?? null;
  }
}

function listOfAttributes(source: Value): SaxAttribute[] {
  return Array.from({ length: toInt(invokeMethod(source, 'getLength')) }, (_, at) => {
    const [uri, localName, name, type, value] = ['URI', 'LocalName', 'QName', 'Type', 'Value'].map((part) =>
      textOf(invokeMethod(source, `get${part}`, at)),
    );
    return { uri, localName, name, type, value };
  });
}

function checkedIndex({ list }: Attributes, index: number): number {
  if (index >= 0 && index < list.length) return index;
  throw exception('ArrayIndexOutOfBoundsException', `Attempt to modify attribute at illegal index: ${index}`);
}

provide('AttributesImpl', () => ({
  constructors: {
    '()': () => new Attributes(),
    '(org.xml.sax.Attributes)': (source: Value) => new Attributes(listOfAttributes(source)),
  },
  methods: {
    'setAttributes(org.xml.sax.Attributes)': ({ list }: Attributes, source: Value) =>
      void list.splice(0, Infinity, ...listOfAttributes(source)),
    'removeAttribute(int)': (attributes: Attributes, index: number) =>
      void attributes.list.splice(checkedIndex(attributes, index), 1),
    'setValue(int, String)': (attributes: Attributes, index: number, value: string) =>
      void (attributes.list[checkedIndex(attributes, index)] = { ...attributes.list[index], value }),
    'addAttribute(String, String, String, String, String)': (
      { list }: Attributes,
      ...[uri, localName, name, type, value]: string[]
    ) => void list.push({ uri, localName, name, type, value }),
    'clear()': ({ list }: Attributes) => void list.splice(0),
  },
}));

provide(declareClass('org.xml.sax.SAXException', 'Exception'), () => ({
  methods: { 'getException()': (error: Throwable) => error.cause },
}));
declareClass('org.xml.sax.SAXParseException', 'SAXException');

export class SaxParseException extends Throwable {
  constructor(
    message: string | null,
    readonly systemId: string | null,
    readonly at: Pick<Position, 'line' | 'column'>,
  ) {
    super(classNamed('SAXParseException'), message);
  }

  override toString(): string {
    const source = this.systemId === null ? '' : `; systemId: ${this.systemId}`;
    return `${this.javaClass.name}${source}; lineNumber: ${this.at.line}; columnNumber: ${this.at.column}; ${this.message}`;
  }
}

provide('SAXParseException', () => ({
  constructors: {
    '(String?, String?, String?, int, int)': (
      ...[message, , systemId, line, column]: [string | null, unknown, string | null, number, number]
    ) => new SaxParseException(message, systemId, { line, column }),
  },
  methods: {
    'getLineNumber()': ({ at }: SaxParseException) => at.line,
    'getColumnNumber()': ({ at }: SaxParseException) => at.column,
    'getSystemId()': ({ systemId }: SaxParseException) => systemId,
  },
}));
