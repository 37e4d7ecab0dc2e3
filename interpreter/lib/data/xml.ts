import type * as FastXml from 'fast-xml-parser';
import { nativeLibrary } from '../../core/namespaces/libraries';
import {
  coreVar,
  declareClass,
  exception,
  forEach,
  forEachEntry,
  get,
  isTruthy,
  keyword,
  mapOf,
  textOf,
  type Value,
  vectorOf,
} from '../../values';

const fastXml = (): typeof FastXml => require('fast-xml-parser');

declareClass('org.xml.sax.SAXParseException', declareClass('org.xml.sax.SAXException', 'Exception').name);

/** A node from the parser is text, or a tag with its children and attributes. */
interface Parsed {
  readonly '#text'?: string;
  readonly ':@'?: Readonly<Record<string, string>>;
}

type MakeElement = (tag: Value, attributes: Value, content: Value) => Value;

/** Neighbouring pieces of text are one string, which is left out if it is blank. */
function contentOf(nodes: readonly Parsed[], makeElement: MakeElement): Value[] {
  const content: Value[] = [];
  for (const { '#text': text, ':@': attributes, ...named } of nodes) {
    const previous = content.at(-1);
    if (text === undefined) content.push(...elementsOf(named, attributes, makeElement));
    else if (typeof previous === 'string') content[content.length - 1] = previous + text;
    else content.push(text);
  }
  return content.filter((item) => typeof item !== 'string' || item.trim() !== '');
}

function elementsOf(
  named: Readonly<Record<string, Parsed[]>>,
  attributes: Parsed[':@'],
  makeElement: MakeElement,
): Value[] {
  // The JVM adds the attributes last first, which shows when the map is printed.
  const pairs = Object.entries(attributes ?? {})
    .reverse()
    .flatMap(([name, value]) => [keyword(name), value]);
  return Object.entries(named).map(([tag, children]) => {
    const content = contentOf(children, makeElement);
    return makeElement(
      keyword(tag),
      pairs.length === 0 ? null : mapOf(pairs),
      content.length === 0 ? null : vectorOf(content),
    );
  });
}

function parse(text: string, makeElement: MakeElement): Value {
  const { XMLParser, XMLValidator } = fastXml();
  const verdict = XMLValidator.validate(text);
  if (verdict !== true) throw exception('org.xml.sax.SAXParseException', verdict.err.msg);
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: '',
    parseTagValue: false,
    trimValues: false,
    ignoreDeclaration: true,
    ignorePiTags: true,
    htmlEntities: true,
  });
  return contentOf(parser.parse(text), makeElement)[0];
}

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
    defn(
      'parse',
      '[s]',
      'The root element of the XML in s, which is a file, its name or an input stream. Text that is only whitespace is left out.',
      (source: Value) =>
        parse(textOf(coreVar('slurp').fn(source)), (...fields) => coreVar('struct').fn(element, ...fields)),
    );
    defn('emit-element', '[e]', 'Prints an element or a string as XML. It escapes nothing.', emitElement);
    defn('emit', '[x]', 'Prints an XML declaration, and then the element x.', (root: Value) => {
      printLine("<?xml version='1.0' encoding='UTF-8'?>");
      return emitElement(root);
    });
  },
);
