/** SAX: a parser that calls a handler. */
import {
  declareInterface,
  forwarded,
  implement,
  invokeMethod,
  JavaObject,
  overloaded,
  provide,
  type Value,
} from '../../values';
import { charArray } from '../lang/text/character';
import type { Tag, XmlEvent } from './events';
import { prefixDeclaredBy, splitName } from './namespaces';
import { FACTORY_METHODS, HANDLER_METHODS, NAMESPACE_PREFIXES, namedSettings, ParserOptions } from './parser-options';
import { Attributes, Locator } from './sax-handlers';
import { type DocumentSource, property, sourceOf } from './sources';

const LEXICAL_HANDLER = 'http://xml.org/sax/properties/lexical-handler';

function tell(handler: Value | undefined, method: string, ...args: Value[]): void {
  if (handler) invokeMethod(handler, method, ...args);
}

const tellText = (handler: Value | undefined, method: string, text: string): void =>
  tell(handler, method, charArray(text), 0, text.length);

const HANDLER_TYPES = ['ContentHandler', 'DTDHandler', 'ErrorHandler', 'EntityResolver'];

provide(declareInterface('org.xml.sax.XMLReader'), () => ({
  methods: forwarded(
    'parse(InputSource)',
    'parse(String)',
    'getFeature(String)',
    'setFeature(String, boolean)',
    'getProperty(String)',
    'setProperty(String, Object)',
    ...HANDLER_TYPES.flatMap((type) => [`get${type}()`, `set${type}(${type}?)`]),
  ),
}));

class XmlReader extends ParserOptions {
  static {
    implement(this, 'lambent.xml.SaxReader', 'XMLReader');
  }

  contentHandler: Value = null;
  dtdHandler: Value = null;

  parse(given: DocumentSource | string): void {
    const source = sourceOf(given);
    const locator = new Locator(source);
    tell(this.contentHandler, 'setDocumentLocator', locator);
    tell(this.contentHandler, 'startDocument');
    this.forEachEvent(source, (event) => {
      locator.at = event.at;
      this.report(event);
    });
    tell(this.contentHandler, 'endDocument');
  }

  private namesOf({ uri, name }: Tag): string[] {
    return [uri ?? '', this.isNamespaceAware ? splitName(name)[1] : '', name];
  }

  private attributesOf({ attributes }: Tag): Attributes {
    const { isNamespaceAware } = this;
    const hasDeclarations = !isNamespaceAware || this.getFeature(NAMESPACE_PREFIXES);
    const list = attributes.flatMap((attribute) => {
      const localName = isNamespaceAware ? splitName(attribute.name)[1] : attribute.name;
      if (prefixDeclaredBy(attribute.name) === null) return { ...attribute, uri: attribute.uri ?? '', localName };
      return hasDeclarations ? { ...attribute, uri: '', localName: isNamespaceAware ? '' : localName } : [];
    });
    return new Attributes(list);
  }

  private report(event: XmlEvent): void {
    const [content, lexical] = [this.contentHandler, this.properties.get(LEXICAL_HANDLER)];
    switch (event.kind) {
      case 'open':
        for (const [prefix, uri] of event.tag.declared) tell(content, 'startPrefixMapping', prefix, uri);
        return tell(content, 'startElement', ...this.namesOf(event.tag), this.attributesOf(event.tag));
      case 'close':
        tell(content, 'endElement', ...this.namesOf(event.tag));
        for (const [prefix] of event.tag.declared) tell(content, 'endPrefixMapping', prefix);
        return;
      case 'text':
        return tellText(content, 'characters', event.text);
      case 'space':
        return tellText(content, 'ignorableWhitespace', event.text);
      case 'cdata':
        tell(lexical, 'startCDATA');
        tellText(content, 'characters', event.text);
        return tell(lexical, 'endCDATA');
      case 'comment':
        return tellText(lexical, 'comment', event.text);
      case 'instruction':
        return tell(content, 'processingInstruction', event.target, event.text);
      case 'doctype':
        tell(lexical, 'startDTD', event.doctype.name, event.doctype.publicId, event.doctype.systemId);
        return tell(lexical, 'endDTD');
      case 'declaration':
    }
  }
}

provide('SaxReader', () => ({
  methods: {
    ...HANDLER_METHODS,
    ...namedSettings('Property'),
    ...property<XmlReader>('ContentHandler', 'ContentHandler?', 'contentHandler'),
    ...property<XmlReader>('DTDHandler', 'DTDHandler?', 'dtdHandler'),
  },
}));

export class SaxParser extends JavaObject {
  static {
    implement(this, 'javax.xml.parsers.SAXParser');
  }

  readonly reader: XmlReader;

  constructor(options?: ParserOptions) {
    super();
    this.reader = new XmlReader(options);
  }
}

function parse({ reader }: SaxParser, source: Value, handler: Value): void {
  if (handler !== null)
    reader.contentHandler = reader.errorHandler = reader.entityResolver = reader.dtdHandler = handler;
  reader.parse(sourceOf(source));
}

provide('SAXParser', () => ({
  methods: {
    ...overloaded(
      ['InputSource', 'InputStream', 'File', 'String'].map((type) => `parse(${type}, DefaultHandler?)`),
      parse,
    ),
    'getXMLReader()': ({ reader }: SaxParser) => reader,
    'isNamespaceAware()': ({ reader }: SaxParser) => reader.isNamespaceAware,
    'setProperty(String, Object)': ({ reader }: SaxParser, name: string, value: Value) =>
      void reader.properties.set(name, value),
  },
}));

class SaxParserFactory extends ParserOptions {
  static {
    implement(this, 'javax.xml.parsers.SAXParserFactory');
  }
}

provide('SAXParserFactory', () => ({
  staticMethods: overloaded(['newInstance()', 'newDefaultInstance()'], () => new SaxParserFactory()),
  methods: { ...FACTORY_METHODS, 'newSAXParser()': (factory: SaxParserFactory) => new SaxParser(factory) },
}));
