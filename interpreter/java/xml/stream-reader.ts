/** StAX: a cursor that a program moves over a document. */
import {
  classNamed,
  declareClass,
  declareInterface,
  forwarded,
  illegalArgument,
  illegalState,
  implement,
  isTruthy,
  JavaObject,
  overloaded,
  provide,
  Throwable,
  unsupported,
  type Value,
} from '../../values';
import { charArray } from '../lang/text/character';
import { noSuchElement } from '../util/collections/iterators';
import { type Attribute, isWhiteSpace, type Named, type Tag, type XmlEvent, XmlEvents } from './events';
import { prefixDeclaredBy, QName, splitName } from './namespaces';
import { refuseValidation } from './parser-options';
import { type DocumentSource, sourceOf } from './sources';
import { Malformed, type Position } from './tokens';

const EVENT_TYPES = {
  START_ELEMENT: 1,
  END_ELEMENT: 2,
  PROCESSING_INSTRUCTION: 3,
  CHARACTERS: 4,
  COMMENT: 5,
  SPACE: 6,
  START_DOCUMENT: 7,
  END_DOCUMENT: 8,
  ENTITY_REFERENCE: 9,
  ATTRIBUTE: 10,
  DTD: 11,
  CDATA: 12,
  NAMESPACE: 13,
  NOTATION_DECLARATION: 14,
  ENTITY_DECLARATION: 15,
};

/** The JDK reports a CDATA section as characters. */
const TYPE_NAMES: Record<XmlEvent['kind'], keyof typeof EVENT_TYPES> = {
  open: 'START_ELEMENT',
  close: 'END_ELEMENT',
  instruction: 'PROCESSING_INSTRUCTION',
  text: 'CHARACTERS',
  cdata: 'CHARACTERS',
  comment: 'COMMENT',
  space: 'SPACE',
  declaration: 'START_DOCUMENT',
  doctype: 'DTD',
};

provide(declareInterface('javax.xml.stream.XMLStreamConstants'), () => ({ staticFields: EVENT_TYPES }));
declareInterface('javax.xml.stream.XMLStreamReader', 'XMLStreamConstants');
provide(declareInterface('javax.xml.stream.Location'), () => ({
  methods: forwarded('getLineNumber()', 'getColumnNumber()', 'getCharacterOffset()'),
}));

class Location extends JavaObject {
  static {
    implement(this, 'lambent.xml.StreamLocation', 'javax.xml.stream.Location');
  }

  constructor(private readonly at: Position = { line: -1, column: -1, offset: -1 }) {
    super();
  }

  getLineNumber(): number {
    return this.at.line;
  }

  getColumnNumber(): number {
    return this.at.column;
  }

  getCharacterOffset(): number {
    return this.at.offset;
  }
}

provide(declareClass('javax.xml.stream.XMLStreamException', 'Exception'), () => ({
  methods: { 'getLocation()': (error: Throwable) => (error instanceof ParseError ? error.location : null) },
}));

class ParseError extends Throwable {
  constructor(
    message: string,
    readonly location: Location,
  ) {
    const place = `[${location.getLineNumber()},${location.getColumnNumber()}]`;
    super(classNamed('XMLStreamException'), `ParseError at [row,col]:${place}\nMessage: ${message}`);
  }
}

function parsing<Result>(step: () => Result): Result {
  try {
    return step();
  } catch (caught) {
    throw caught instanceof Malformed ? new ParseError(caught.message, new Location(caught.at)) : caught;
  }
}

class StreamReader extends JavaObject {
  static {
    implement(this, 'lambent.xml.StreamReader', 'XMLStreamReader');
  }

  readonly declaration: XmlEvent & { kind: 'declaration' };
  /** Null at the end of the document. */
  event: XmlEvent | null;
  /** Those of the tag that has just opened, less its declarations of namespaces. */
  private ordinaryAttributes: readonly Attribute[] = [];

  constructor(
    readonly events: XmlEvents,
    declaration: ReturnType<XmlEvents['takeDeclaration']>,
  ) {
    super();
    const implied = { kind: 'declaration', at: { line: 1, column: 1, offset: 0 } } as const;
    this.event = this.declaration = declaration ?? implied;
  }

  get typeName(): keyof typeof EVENT_TYPES {
    return this.event ? TYPE_NAMES[this.event.kind] : 'END_DOCUMENT';
  }

  get tag(): Tag | null {
    return this.event && 'tag' in this.event ? this.event.tag : null;
  }

  get text(): string | null {
    if (this.event?.kind === 'doctype') return `<!DOCTYPE${this.event.doctype.body}>`;
    return this.event && 'text' in this.event && this.event.kind !== 'instruction' ? this.event.text : null;
  }

  get isBlank(): boolean {
    return this.typeName === 'SPACE' || (this.typeName === 'CHARACTERS' && isWhiteSpace(this.text ?? ''));
  }

  get attributes(): readonly Attribute[] {
    return this.present(this.event?.kind === 'open' ? this.ordinaryAttributes : null, 'attributes');
  }

  /** For a part that only some events have. */
  present<Part>(part: Part | null, noun: string): Part {
    if (part === null) throw illegalState(`The current event is ${this.typeName}, which has no ${noun}.`);
    return part;
  }

  /** Without namespaces, an element's prefix is part of its name. */
  qualified({ name, uri }: Named, splits = this.events.settings.isNamespaceAware): QName {
    const [prefix, localName] = splits ? splitName(name) : ['', name];
    return new QName(uri ?? '', localName, prefix);
  }

  advance(): number {
    if (!this.event) throw noSuchElement('END_DOCUMENT reached: no more elements on the stream.');
    this.event = parsing(() => this.events.take());
    if (this.event?.kind === 'open') {
      const { attributes, declared } = this.event.tag;
      this.ordinaryAttributes = attributes.filter(
        ({ name }) => declared.length === 0 || prefixDeclaredBy(name) === null,
      );
    }
    return EVENT_TYPES[this.typeName];
  }

  fail(message: string): never {
    throw new ParseError(message, new Location(this.event?.at));
  }
}

const isAside = ({ typeName }: StreamReader): boolean =>
  typeName === 'COMMENT' || typeName === 'PROCESSING_INSTRUCTION';

function nextTag(reader: StreamReader): number {
  do reader.advance();
  while (reader.isBlank || isAside(reader));
  if (!reader.tag) reader.fail(`found: ${reader.typeName}, expected START_ELEMENT or END_ELEMENT`);
  return EVENT_TYPES[reader.typeName];
}

function elementText(reader: StreamReader): string {
  if (reader.typeName !== 'START_ELEMENT') reader.fail('The reader must be at a start tag to read its text.');
  let text = '';
  while (reader.advance() !== EVENT_TYPES.END_ELEMENT) {
    if (reader.tag) reader.fail('The element holds another element, where only text was expected.');
    if (!isAside(reader)) text += reader.text;
  }
  return text;
}

const tagOf = (reader: StreamReader): Tag => reader.present(reader.tag, 'name');
const textOf = (reader: StreamReader): string => reader.present(reader.text, 'text');
const attributeName = (reader: StreamReader, index: number): QName | null =>
  reader.attributes[index] ? reader.qualified(reader.attributes[index], true) : null;
const instructionOf = (reader: StreamReader): { target: string; text: string } =>
  reader.present(reader.event?.kind === 'instruction' ? reader.event : null, 'target');

type Member = (reader: StreamReader, ...args: never[]) => Value | void;

provide('StreamReader', () => ({
  methods: {
    'next()': (reader) => reader.advance(),
    'nextTag()': nextTag,
    'hasNext()': ({ event }) => event !== null,
    // Closing a reader leaves its source open.
    'close()': () => undefined,
    'getEventType()': ({ typeName }) => EVENT_TYPES[typeName],
    'getLocation()': ({ event }) => new Location(event?.at),
    'isStartElement()': ({ typeName }) => typeName === 'START_ELEMENT',
    'isEndElement()': ({ typeName }) => typeName === 'END_ELEMENT',
    'isCharacters()': ({ typeName }) => typeName === 'CHARACTERS',
    'isWhiteSpace()': ({ isBlank }) => isBlank,
    'hasName()': ({ tag }) => tag !== null,
    'getName()': (reader) => reader.qualified(tagOf(reader)),
    'getLocalName()': (reader) => reader.qualified(tagOf(reader)).localPart,
    'getPrefix()': (reader) => reader.tag && reader.qualified(reader.tag).prefix,
    'getNamespaceURI()': ({ tag }) => tag?.uri,
    'getNamespaceURI(String)': ({ tag, events }, prefix: string) => (tag ?? events).scope.getNamespaceURI(prefix),
    'getNamespaceContext()': ({ tag, events }) => (tag ?? events).scope,
    'getNamespaceCount()': (reader) => tagOf(reader).declared.length,
    'getNamespacePrefix(int)': (reader, index: number) => tagOf(reader).declared[index]?.[0] || null,
    'getNamespaceURI(int)': (reader, index: number) => tagOf(reader).declared[index]?.[1] || null,
    'getAttributeCount()': ({ attributes }) => attributes.length,
    'getAttributeName(int)': attributeName,
    'getAttributeLocalName(int)': (reader, index: number) => attributeName(reader, index)?.localPart,
    'getAttributePrefix(int)': (reader, index: number) => attributeName(reader, index)?.prefix,
    'getAttributeNamespace(int)': ({ attributes }, index: number) => attributes[index]?.uri,
    'getAttributeType(int)': ({ attributes }, index: number) => attributes[index]?.type,
    'getAttributeValue(int)': ({ attributes }, index: number) => attributes[index]?.value,
    'getAttributeValue(String?, String)': ({ attributes }, uri: string | null, localName: string) =>
      attributes.find((one) => splitName(one.name)[1] === localName && (uri === null || uri === (one.uri ?? '')))
        ?.value,
    'hasText()': ({ text }) => text !== null,
    'getText()': textOf,
    'getTextCharacters()': (reader) => charArray(textOf(reader)),
    'getTextStart()': () => 0,
    'getTextLength()': (reader) => textOf(reader).length,
    'getElementText()': elementText,
    'getPITarget()': (reader) => instructionOf(reader).target,
    'getPIData()': (reader) => instructionOf(reader).text,
    'getVersion()': ({ declaration }) => declaration.version,
    'getCharacterEncodingScheme()': ({ declaration }) => declaration.encoding,
    'isStandalone()': ({ declaration }) => declaration.standalone === 'yes',
    'standaloneSet()': ({ declaration }) => declaration.standalone !== undefined,
  } satisfies Record<string, Member>,
}));

const PROPERTIES = {
  IS_NAMESPACE_AWARE: 'javax.xml.stream.isNamespaceAware',
  IS_VALIDATING: 'javax.xml.stream.isValidating',
  IS_COALESCING: 'javax.xml.stream.isCoalescing',
  IS_REPLACING_ENTITY_REFERENCES: 'javax.xml.stream.isReplacingEntityReferences',
  IS_SUPPORTING_EXTERNAL_ENTITIES: 'javax.xml.stream.isSupportingExternalEntities',
  SUPPORT_DTD: 'javax.xml.stream.supportDTD',
  REPORTER: 'javax.xml.stream.reporter',
  RESOLVER: 'javax.xml.stream.resolver',
  ALLOCATOR: 'javax.xml.stream.allocator',
};

class InputFactory extends JavaObject {
  static {
    implement(this, 'javax.xml.stream.XMLInputFactory');
  }

  private readonly properties = new Map<string, Value>(
    Object.entries({
      [PROPERTIES.IS_NAMESPACE_AWARE]: true,
      [PROPERTIES.IS_VALIDATING]: false,
      [PROPERTIES.IS_COALESCING]: false,
      [PROPERTIES.IS_REPLACING_ENTITY_REFERENCES]: true,
      [PROPERTIES.IS_SUPPORTING_EXTERNAL_ENTITIES]: true,
      [PROPERTIES.SUPPORT_DTD]: true,
    }),
  );

  isPropertySupported(name: string): boolean {
    return Object.values(PROPERTIES).includes(name) || name.startsWith('http://javax.xml.XMLConstants/property/');
  }

  getProperty(name: string): Value {
    if (!this.isPropertySupported(name)) throw illegalArgument(`Property ${name} is not supported`);
    return this.properties.get(name) ?? null;
  }

  setProperty(name: string, value: Value): void {
    this.getProperty(name);
    if (name === PROPERTIES.IS_VALIDATING) refuseValidation(value);
    if (name === PROPERTIES.IS_REPLACING_ENTITY_REFERENCES && value === false)
      throw unsupported("Lambent's built-in interpreter always replaces entity references. Use a JVM runtime.");
    this.properties.set(name, value);
  }

  newReader(source: DocumentSource): StreamReader {
    const isOn = (name: string): boolean => isTruthy(this.getProperty(name));
    const events = new XmlEvents(source.open(), {
      isNamespaceAware: isOn(PROPERTIES.IS_NAMESPACE_AWARE),
      isCoalescing: isOn(PROPERTIES.IS_COALESCING),
      doctypes: isOn(PROPERTIES.SUPPORT_DTD) ? 'read' : 'ignore',
      skipsExternalEntities: !isOn(PROPERTIES.IS_SUPPORTING_EXTERNAL_ENTITIES),
    });
    return new StreamReader(
      events,
      parsing(() => events.takeDeclaration()),
    );
  }
}

provide('XMLInputFactory', () => ({
  staticFields: PROPERTIES,
  staticMethods: overloaded(['newInstance()', 'newFactory()', 'newDefaultFactory()'], () => new InputFactory()),
  methods: {
    ...forwarded('isPropertySupported(String)', 'getProperty(String)', 'setProperty(String, Object)'),
    ...overloaded(
      ['(Reader)', '(InputStream)', '(InputStream, String?)'].map((parameters) => `createXMLStreamReader${parameters}`),
      (factory: InputFactory, source: Value, encoding: string | null = null) =>
        factory.newReader(Object.assign(sourceOf(source), { encoding })),
    ),
  },
}));
