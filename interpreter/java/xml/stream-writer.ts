/** StAX: writing a document a call at a time. */
import {
  declareInterface,
  exception,
  forwarded,
  illegalArgument,
  implement,
  type JavaArray,
  JavaObject,
  overloaded,
  provide,
  type Throwable,
  unsupported,
  type Value,
  type Writer,
} from '../../values';
import type { OutputStream } from '../io/output-streams';
import { OutputStreamWriter, textOfChars } from '../io/writers';
import { type Charset, charsetOf } from '../nio/charset';
import { escaped } from './escaping';
import { declarationOf, joinName, NamespaceScope } from './namespaces';
import './stream-reader';

const streamError = (message: string): Throwable => exception('XMLStreamException', message);

provide(declareInterface('javax.xml.stream.XMLStreamWriter'), () => ({
  methods: forwarded(
    ...['writeStartElement', 'writeEmptyElement'].flatMap((name) =>
      ['String', 'String, String', 'String?, String, String'].map((parameters) => `${name}(${parameters})`),
    ),
    'writeAttribute(String, String)',
    'writeAttribute(String, String, String)',
    'writeAttribute(String?, String, String, String)',
    'writeStartDocument()',
    'writeStartDocument(String?)',
    'writeStartDocument(String?, String?)',
    'writeEndElement()',
    'writeEndDocument()',
    'writeNamespace(String?, String?)',
    'writeDefaultNamespace(String?)',
    'writeCharacters(String)',
    'writeCharacters(char[], int, int)',
    'writeCData(String)',
    'writeComment(String?)',
    'writeDTD(String)',
    'writeEntityRef(String)',
    'writeProcessingInstruction(String)',
    'writeProcessingInstruction(String, String)',
    'setPrefix(String, String)',
    'setDefaultNamespace(String)',
    'getPrefix(String)',
    'getNamespaceContext()',
    'flush()',
    'close()',
  ),
}));

class StreamWriter extends JavaObject {
  static {
    implement(this, 'lambent.xml.StreamWriter', 'XMLStreamWriter');
  }

  private scope = new NamespaceScope();
  private readonly openElements: { readonly name: string; readonly outerScope: NamespaceScope }[] = [];
  /** What ends the tag that can still take attributes. */
  private tagEnd: '>' | '/>' | null = null;
  private readonly charset: Charset | null;

  constructor(private readonly target: Writer) {
    super();
    this.charset = target instanceof OutputStreamWriter ? target.charset : null;
  }

  private write(text: string): void {
    const { tagEnd } = this;
    this.tagEnd = null;
    if (tagEnd === '/>') this.leaveElement();
    this.target.writeText((tagEnd ?? '') + text);
  }

  private leaveElement(): string {
    const element = this.openElements.pop();
    if (!element) throw streamError('No element was found to write');
    this.scope = element.outerScope;
    return element.name;
  }

  private nameIn(uri: string, localName: string): string {
    const prefix = this.getPrefix(uri);
    if (prefix === null) throw streamError('Prefix cannot be null');
    return joinName(prefix, localName);
  }

  /** `names` is a name, a namespace and a local name, or a prefix, a local name and a namespace. */
  private startTag(names: string[], tagEnd: '>' | '/>'): void {
    this.write('');
    const [first, localName, uri] = names;
    if (first === null) throw streamError('Prefix cannot be null');
    const name =
      names.length === 1 ? first : uri === undefined ? this.nameIn(first, localName) : joinName(first, localName);
    this.write(`<${name}`);
    this.openElements.push({ name, outerScope: this.scope });
    this.scope = new NamespaceScope(this.scope);
    if (uri !== undefined) this.setPrefix(first, uri);
    this.tagEnd = tagEnd;
  }

  writeStartElement(...names: string[]): void {
    this.startTag(names, '>');
  }

  writeEmptyElement(...names: string[]): void {
    this.startTag(names, '/>');
  }

  writeEndElement(): void {
    this.write('');
    this.write(`</${this.leaveElement()}>`);
  }

  /** The value comes after a name, a namespace and a local name, or a prefix, a namespace and a local name. */
  writeAttribute(...parts: string[]): void {
    if (!this.tagEnd) throw streamError('Attribute not associated with any element');
    const [value, localName, uri, prefix] = parts.reverse();
    if (parts.length === 4 && !prefix && uri) throw streamError('prefix cannot be null or empty');
    const name = parts.length === 3 ? this.nameIn(uri, localName) : joinName(prefix, localName);
    this.target.writeText(` ${name}="${escaped(value, /[&<>"]/g, this.charset, 16)}"`);
  }

  writeNamespace(given: string | null, uri: string | null): void {
    const prefix = given === null || given === 'xmlns' ? '' : given;
    if (prefix === 'xml') return;
    this.setPrefix(prefix, uri ?? '');
    this.writeAttribute(declarationOf(prefix), uri ?? '');
  }

  writeDefaultNamespace(uri: string | null): void {
    this.writeNamespace('', uri);
  }

  writeCharacters(text: string | JavaArray, from?: number, count?: number): void {
    this.write(escaped(typeof text === 'string' ? text : textOfChars(text, from, count), /[&<>]/g, this.charset, 16));
  }

  writeCData(text: string): void {
    this.write(`<![CDATA[${text}]]>`);
  }

  writeComment(text: string | null): void {
    this.write(`<!--${text ?? ''}-->`);
  }

  writeDTD(text: string): void {
    this.write(text);
  }

  writeEntityRef(name: string): void {
    this.write(`&${name};`);
  }

  writeProcessingInstruction(...parts: string[]): void {
    this.write(`<?${parts.join(' ')}?>`);
  }

  /** The version may have an encoding before it. */
  writeStartDocument(...parts: (string | null)[]): void {
    const [version, encoding] = parts.reverse();
    if (encoding && this.charset && charsetOf(encoding) !== this.charset)
      throw streamError(
        `The stream's encoding is ${this.charset.name}, but ${encoding} was given for the declaration.`,
      );
    const rest = encoding ? ` encoding="${encoding}"` : parts.length === 0 ? ' ' : '';
    this.write(`<?xml version="${version || '1.0'}"${rest}?>`);
  }

  writeEndDocument(): void {
    this.write('');
    while (this.openElements.length > 0) this.writeEndElement();
  }

  setPrefix(prefix: string, uri: string): void {
    this.scope.declared.set(prefix, uri);
  }

  setDefaultNamespace(uri: string): void {
    this.setPrefix('', uri);
  }

  getPrefix(uri: string): string | null {
    return this.scope.getPrefix(uri);
  }

  getNamespaceContext(): NamespaceScope {
    return this.scope;
  }

  flush(): void {
    this.target.flush();
  }

  /** The target stays open. */
  close(): void {
    this.flush();
  }
}

const IS_REPAIRING_NAMESPACES = 'javax.xml.stream.isRepairingNamespaces';

class OutputFactory extends JavaObject {
  static {
    implement(this, 'javax.xml.stream.XMLOutputFactory');
  }
}

provide('XMLOutputFactory', () => ({
  staticFields: { IS_REPAIRING_NAMESPACES },
  staticMethods: overloaded(['newInstance()', 'newFactory()', 'newDefaultFactory()'], () => new OutputFactory()),
  methods: {
    'createXMLStreamWriter(Writer)': (_: OutputFactory, target: Writer) => new StreamWriter(target),
    ...overloaded(
      ['createXMLStreamWriter(OutputStream)', 'createXMLStreamWriter(OutputStream, String?)'],
      (_: OutputFactory, target: OutputStream, encoding?: Value) =>
        new StreamWriter(new OutputStreamWriter(target, charsetOf(encoding))),
    ),
    'setProperty(String, Object)': (_: OutputFactory, name: string, value: Value) => {
      if (name !== IS_REPAIRING_NAMESPACES) throw illegalArgument(`Property ${name} is not supported`);
      if (value === true) throw unsupported("Lambent's built-in interpreter repairs no namespaces. Use a JVM runtime.");
    },
  },
}));
