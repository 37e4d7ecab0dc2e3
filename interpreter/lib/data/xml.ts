import { nativeLibrary } from '../../core/namespaces/libraries';
import { textOfChars } from '../../java/io/writers';
import { DefaultHandler } from '../../java/xml/sax-handlers';
import { SaxParser } from '../../java/xml/sax-parser';
import {
  asFn,
  asString,
  coreVar,
  forEach,
  forEachEntry,
  get,
  invokeMethod,
  isTruthy,
  type JavaArray,
  keyword,
  mapOf,
  textOf,
  toInt,
  type Value,
  vectorOf,
} from '../../values';

function attributesOf(attributes: Value): Value {
  const pairs: Value[] = [];
  // The JVM adds the attributes last first, which shows when the map is printed.
  for (let at = toInt(invokeMethod(attributes, 'getLength')) - 1; at >= 0; at--)
    pairs.push(keyword(asString(invokeMethod(attributes, 'getQName', at))), invokeMethod(attributes, 'getValue', at));
  return pairs.length === 0 ? null : mapOf(pairs);
}

/** Any SAX parser can drive it, so a program may bring one that reads HTML. */
class TreeBuilder extends DefaultHandler {
  /** The content so far of the innermost open element, or else of the document. */
  content: Value[] = [];
  private readonly open: { tag: Value; attributes: Value; siblings: Value[] }[] = [];
  private text = '';

  constructor(private readonly struct: Value) {
    super();
  }

  /** Neighbouring pieces of text are one string, which is left out if it is blank. */
  private endText(): void {
    if (/[^\s]|[\u00A0\u2007\u202F\uFEFF]/.test(this.text)) this.content.push(this.text);
    this.text = '';
  }

  characters(chars: JavaArray, from: number, count: number): void {
    this.text += textOfChars(chars, from, count);
  }

  startElement(_uri: Value, _localName: Value, name: string, attributes: Value): void {
    this.endText();
    this.open.push({ tag: keyword(name), attributes: attributesOf(attributes), siblings: this.content });
    this.content = [];
  }

  endElement(): void {
    this.endText();
    const { tag = null, attributes = null, siblings = [] } = this.open.pop() ?? {};
    siblings.push(
      coreVar('struct').fn(this.struct, tag, attributes, this.content.length === 0 ? null : vectorOf(this.content)),
    );
    this.content = siblings;
  }
}

function withoutExternalEntities(parser: Value): Value {
  for (const kind of ['general', 'parameter'])
    invokeMethod(
      invokeMethod(parser, 'getXMLReader'),
      'setFeature',
      `http://xml.org/sax/features/external-${kind}-entities`,
      false,
    );
  return parser;
}

const startSafely = (source: Value, handler: Value): Value =>
  invokeMethod(withoutExternalEntities(new SaxParser()), 'parse', source, handler);

const [TAG, ATTRS, CONTENT] = ['tag', 'attrs', 'content'].map(keyword);
const nameOf = (named: Value): string => textOf(coreVar('name').fn(named));
const printLine = (text: string): Value => coreVar('println').fn(text);

function emitElement(element: Value): Value {
  if (typeof element === 'string') return printLine(element);
  const tag = nameOf(get(element, TAG));
  let opening = `<${tag}`;
  forEachEntry(get(element, ATTRS), (name, value) => (opening += ` ${nameOf(name)}='${textOf(value)}'`));
  if (!isTruthy(get(element, CONTENT))) return printLine(`${opening}/>`);
  printLine(`${opening}>`);
  forEach(get(element, CONTENT), emitElement);
  return printLine(`</${tag}>`);
}

nativeLibrary(
  'clojure.xml',
  'Reads XML into maps of :tag, :attrs and :content, and writes those as XML.',
  ({ def, defn }) => {
    const element = coreVar('create-struct').fn(TAG, ATTRS, CONTENT);
    def('element', 'The struct of an element.', element);
    for (const key of [TAG, ATTRS, CONTENT])
      def(key.name, `Gives the ${key.toString()} of a parsed element.`, coreVar('accessor').fn(element, key));
    defn('sax-parser', '[]', 'A new SAXParser.', () => new SaxParser());
    defn(
      'disable-external-entities',
      '[parser]',
      'Sets a SAXParser to leave out external entities, and returns it.',
      withoutExternalEntities,
    );
    defn(
      'startparse-sax',
      '[s ch]',
      'Parses s with a new SAXParser, which calls the handler ch.',
      (source: Value, handler: Value) => invokeMethod(new SaxParser(), 'parse', source, handler),
    );
    defn('startparse-sax-safe', '[s ch]', 'Like startparse-sax, but it leaves out external entities.', startSafely);
    defn(
      'parse',
      '[s] [s startparse]',
      'The root element of the XML in s, which is a file, its name, an input stream or an InputSource. Text that is only whitespace is left out. startparse gets s and a SAX handler, and runs a parser.',
      (source: Value, start: Value = startSafely) => {
        const builder = new TreeBuilder(element);
        asFn(start)(source, builder);
        return builder.content[0] ?? null;
      },
    );
    defn('emit-element', '[e]', 'Prints an element or a string as XML. It escapes nothing.', emitElement);
    defn('emit', '[x]', 'Prints an XML declaration, and then the element x.', (root: Value) => {
      printLine("<?xml version='1.0' encoding='UTF-8'?>");
      return emitElement(root);
    });
  },
);
