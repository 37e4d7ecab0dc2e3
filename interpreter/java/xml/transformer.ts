/** The identity transformer, with which Java programs write a DOM or indent a document. There is no XSLT. */
import { EOL } from 'node:os';
import { Element, type Node } from '@xmldom/xmldom';
import {
  classNamed,
  declareClass,
  declareInterface,
  exception,
  forwarded,
  illegalArgument,
  implement,
  isInstance,
  JavaObject,
  overloaded,
  provide,
  textOf,
  toThrowable,
  unsupported,
  type Value,
  Writer,
} from '../../values';
import { openOutputStream } from '../io/opening';
import { OutputStream } from '../io/output-streams';
import { OutputStreamWriter } from '../io/writers';
import { charsetOf } from '../nio/charset';
import { type DomObject, sortedAttributes } from './dom';
import { namedSettings, ParserOptions } from './parser-options';
import { Serializer } from './serializer';
import { DocumentSource, property } from './sources';

const OUTPUT_KEYS = [
  'method',
  'version',
  'encoding',
  'omit-xml-declaration',
  'standalone',
  'doctype-public',
  'doctype-system',
  'cdata-section-elements',
  'indent',
  'media-type',
];
const INDENT_AMOUNT = '{http://xml.apache.org/xslt}indent-amount';

provide(declareClass('javax.xml.transform.OutputKeys'), () => ({
  staticFields: Object.fromEntries(OUTPUT_KEYS.map((key) => [key.toUpperCase().replaceAll('-', '_'), key])),
}));

const SOURCE = declareInterface('javax.xml.transform.Source').name;
const RESULT = declareInterface('javax.xml.transform.Result').name;

class StreamSource extends DocumentSource {
  static {
    implement(this, 'javax.xml.transform.stream.StreamSource', SOURCE);
  }
}

provide('StreamSource', () => ({
  constructors: overloaded(
    ['(Reader)', '(InputStream)', '(File)', '(String)'],
    (from: Value) => new StreamSource(from),
  ),
}));

class DomSource extends JavaObject {
  static {
    implement(this, 'javax.xml.transform.dom.DOMSource', SOURCE);
  }

  constructor(public node: DomObject) {
    super();
  }
}

provide('DOMSource', () => ({
  constructors: { '(org.w3c.dom.Node)': (node: DomObject) => new DomSource(node) },
  methods: property<DomSource>('Node', 'org.w3c.dom.Node', 'node'),
}));

class StreamResult extends JavaObject {
  static {
    implement(this, 'javax.xml.transform.stream.StreamResult', RESULT);
  }

  constructor(readonly target: Value) {
    super();
  }
}

provide('StreamResult', () => ({
  constructors: overloaded(['(Writer)', '(OutputStream)', '(File)', '(String)'], (to: Value) => new StreamResult(to)),
  methods: {
    'getWriter()': ({ target }: StreamResult) => (target instanceof Writer ? target : null),
    'getOutputStream()': ({ target }: StreamResult) => (target instanceof OutputStream ? target : null),
  },
}));

const instruction = (target: string, text: string): string => `<?${target}${text && ' '}${text}?>`;

function copyNode(node: Node, out: Serializer): void {
  const text = node.nodeValue ?? '';
  if (node.nodeType === node.TEXT_NODE) return out.writeText(text);
  if (node.nodeType === node.CDATA_SECTION_NODE) return out.writeCdata(text);
  if (node.nodeType === node.COMMENT_NODE) return out.writeMarkup(`<!--${text}-->`);
  if (node.nodeType === node.PROCESSING_INSTRUCTION_NODE) return out.writeMarkup(instruction(node.nodeName, text));
  if (node instanceof Element) {
    const attributes = sortedAttributes(node.attributes).map(({ name, namespaceURI: uri, value }) => ({
      name,
      uri,
      value,
    }));
    out.startElement({ name: node.nodeName, uri: node.namespaceURI }, attributes);
  }
  for (let child = node.firstChild; child; child = child.nextSibling) copyNode(child, out);
  if (node instanceof Element) out.endElement();
}

function copyDocument(source: DocumentSource, out: Serializer): void {
  const parser = new ParserOptions();
  parser.isNamespaceAware = true;
  try {
    parser.forEachEvent(source, (event) => {
      if (event.kind === 'open') out.startElement(event.tag, event.tag.attributes);
      else if (event.kind === 'close') out.endElement();
      else if (event.kind === 'text' || event.kind === 'space') out.writeText(event.text);
      else if (event.kind === 'cdata') out.writeCdata(event.text);
      else if (event.kind === 'comment') out.writeMarkup(`<!--${event.text}-->`);
      else if (event.kind === 'instruction') out.writeMarkup(instruction(event.target, event.text));
    });
  } catch (caught) {
    const error = toThrowable(caught);
    if (!isInstance(classNamed('SAXException'), error)) throw error;
    throw exception('javax.xml.transform.TransformerException', error.toString(), error);
  }
}

class Transformer extends JavaObject {
  static {
    implement(this, 'javax.xml.transform.Transformer');
  }

  readonly output: Record<string, string | undefined> = {
    method: 'xml',
    version: '1.0',
    encoding: 'UTF-8',
    indent: 'no',
  };

  setOutputProperty(name: string, value: string): void {
    if (!OUTPUT_KEYS.includes(name) && !name.startsWith('{'))
      throw illegalArgument(`Unknown output property '${name}'.`);
    if ((name === 'method' && value !== 'xml') || name === 'cdata-section-elements')
      throw unsupported(`Lambent's built-in interpreter lacks the XML output ${name} "${value}". Use a JVM runtime.`);
    this.output[name] = value;
  }

  private declarationFor(source: DomSource | StreamSource): string {
    const { output } = this;
    if (output['omit-xml-declaration'] === 'yes') return '';
    const isDependent =
      source instanceof DomSource && source.node.wrapped.nodeName === '#document' && !source.node.isStandalone;
    const standalone = isDependent ? 'no' : output.standalone;
    const endsLine = output.indent === 'yes' && (standalone ?? output['doctype-public'] ?? output['doctype-system']);
    const last = standalone === undefined ? '' : ` standalone="${standalone}"`;
    return `<?xml version="${output.version}" encoding="${output.encoding}"${last}?>${endsLine ? EOL : ''}`;
  }

  transform(source: DomSource | StreamSource, { target }: StreamResult): void {
    const { output } = this;
    const charset = charsetOf(output.encoding);
    const writer = target instanceof Writer ? target : new OutputStreamWriter(openOutputStream(target, null), charset);
    try {
      writer.writeText(this.declarationFor(source));
      const out = new Serializer(writer, {
        charset,
        indent: output.indent === 'yes' ? Number(output[INDENT_AMOUNT] ?? 4) : null,
        doctypePublic: output['doctype-public'],
        doctypeSystem: output['doctype-system'],
      });
      if (source instanceof DomSource) copyNode(source.node.wrapped, out);
      else copyDocument(source, out);
      out.finish();
    } finally {
      if (!(target instanceof Writer || target instanceof OutputStream)) writer.close();
    }
  }
}

provide('Transformer', () => ({
  methods: {
    ...forwarded(
      'setOutputProperty(String, String)',
      'transform(StreamSource, StreamResult)',
      'transform(DOMSource, StreamResult)',
    ),
    'getOutputProperty(String)': ({ output }: Transformer, name: string) => output[name],
  },
}));

class TransformerFactory extends ParserOptions {
  static {
    implement(this, 'javax.xml.transform.TransformerFactory');
  }
}

provide('TransformerFactory', () => ({
  staticMethods: overloaded(['newInstance()', 'newDefaultInstance()'], () => new TransformerFactory()),
  methods: {
    ...namedSettings('Attribute'),
    ...forwarded('getFeature(String)', 'setFeature(String, boolean)'),
    'newTransformer()': ({ properties }: TransformerFactory) => {
      const transformer = new Transformer();
      if (properties.has('indent-number'))
        transformer.output[INDENT_AMOUNT] = textOf(properties.get('indent-number') ?? null);
      return transformer;
    },
  },
}));
