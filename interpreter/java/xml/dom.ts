/** `org.w3c.dom` over xmldom, whose members have nearly the same names. */
import { type Attr, DOMException, type Element, NamedNodeMap, Node, NodeList } from '@xmldom/xmldom';
import {
  classNamed,
  compareStrings,
  declareClass,
  declareInterface,
  exception,
  type Implementation,
  type JavaClass,
  JavaObject,
  provide,
  type Value,
} from '../../values';

const NODE_TYPES = ['ELEMENT', 'ATTRIBUTE', 'TEXT', 'CDATA_SECTION', 'ENTITY_REFERENCE', 'ENTITY']
  .concat('PROCESSING_INSTRUCTION', 'COMMENT', 'DOCUMENT', 'DOCUMENT_TYPE', 'DOCUMENT_FRAGMENT', 'NOTATION')
  .map((name, index) => [`${name}_NODE`, index + 1]);

interface Face {
  readonly base?: string;
  readonly nodeType?: number;
  /** Each has a getter, and a setter too if it ends in `=`. */
  readonly properties?: string;
  readonly methods?: readonly string[];
}

const NODE = 'org.w3c.dom.Node';
const BY_TAG_NAME = ['getElementsByTagName(String)', 'getElementsByTagNameNS(String?, String)'];

const FACES: Readonly<Record<string, Face>> = {
  Node: {
    properties: `nodeName nodeValue= nodeType parentNode childNodes firstChild lastChild previousSibling nextSibling
      attributes ownerDocument namespaceURI prefix localName textContent=`,
    methods: [
      ...['appendChild', 'removeChild'].map((name) => `${name}(${NODE})`),
      ...['insertBefore', 'replaceChild'].map((name) => `${name}(${NODE}, ${NODE}?)`),
      `isEqualNode(${NODE}?)`,
      'hasChildNodes()',
      'cloneNode(boolean)',
      'normalize()',
      'lookupNamespaceURI(String?)',
      'lookupPrefix(String?)',
    ],
  },
  NodeList: { properties: 'length', methods: ['item(int)'] },
  NamedNodeMap: { properties: 'length', methods: ['getNamedItem(String)', 'getNamedItemNS(String?, String)'] },
  Element: {
    base: 'Node',
    nodeType: 1,
    properties: 'tagName',
    methods: [
      ...['getAttributeNode', 'hasAttribute', 'removeAttribute'].flatMap((name) => [
        `${name}(String)`,
        `${name}NS(String?, String)`,
      ]),
      'setAttribute(String, String)',
      'setAttributeNS(String?, String, String)',
      `setAttributeNode(${NODE})`,
      ...BY_TAG_NAME,
    ],
  },
  Attr: { base: 'Node', nodeType: 2, properties: 'name value= ownerElement' },
  CharacterData: { base: 'Node', properties: 'data= length', methods: ['appendData(String)'] },
  Text: { base: 'CharacterData', nodeType: 3, methods: ['splitText(int)'] },
  CDATASection: { base: 'Text', nodeType: 4 },
  ProcessingInstruction: { base: 'Node', nodeType: 7, properties: 'target data=' },
  Comment: { base: 'CharacterData', nodeType: 8 },
  Document: {
    base: 'Node',
    nodeType: 9,
    properties: 'documentElement doctype',
    methods: [
      ...['Element', 'TextNode', 'Comment', 'CDATASection', 'Attribute'].map((kind) => `create${kind}(String)`),
      'createElementNS(String?, String)',
      'createProcessingInstruction(String, String)',
      'createDocumentFragment()',
      `importNode(${NODE}, boolean)`,
      ...BY_TAG_NAME,
    ],
  },
  DocumentType: { base: 'Node', nodeType: 10, properties: 'name publicId systemId' },
  DocumentFragment: { base: 'Node', nodeType: 11 },
};

/** A node, or a list or map of nodes. */
export class DomObject<Wrapped extends object = Node> extends JavaObject {
  /** What a document's XML declaration says. */
  isStandalone = false;

  constructor(
    readonly wrapped: Wrapped,
    type: JavaClass,
  ) {
    super();
    [this.javaClass, this.traits] = [type, 0];
  }

  override toString(): string {
    const node = this.wrapped;
    if (!(node instanceof Node)) return super.toString();
    return node.nodeType === 2 ? `${node.nodeName}="${node.nodeValue}"` : `[${node.nodeName}: ${node.nodeValue}]`;
  }
}

const wrappers = new WeakMap<object, DomObject<object>>();

function faceOf(given: object): string | undefined {
  if (given instanceof Node) return Object.keys(FACES).find((name) => FACES[name].nodeType === given.nodeType);
  return given instanceof NamedNodeMap ? 'NamedNodeMap' : 'NodeList';
}

/** Each node has one wrapper, since Java programs compare nodes by identity. */
export function wrap(given: unknown): Value {
  if (typeof given !== 'object' || given === null) return (given ?? null) as Value;
  let wrapper = wrappers.get(given);
  if (!wrapper) wrappers.set(given, (wrapper = new DomObject(given, classNamed(`lambent.xml.${faceOf(given)}Impl`))));
  return wrapper;
}

export const nodeListOf = (nodes: readonly Node[]): Value =>
  wrap(Object.assign(Object.create(NodeList.prototype), nodes, { length: nodes.length }));

/** The JDK keeps them in order of name. */
export const sortedAttributes = (attributes: NamedNodeMap): Attr[] =>
  [...attributes].sort((a, b) => compareStrings(a.name, b.name));

type Members = DomObject<Record<string, (...args: unknown[]) => unknown>>;

function calling(name: string): Implementation {
  return ({ wrapped }: Members, ...args: Value[]) => {
    try {
      return wrap(wrapped[name](...args.map((arg) => (arg instanceof DomObject ? arg.wrapped : arg))));
    } catch (caught) {
      throw caught instanceof DOMException ? exception('org.w3c.dom.DOMException', caught.message) : caught;
    }
  };
}

function membersOf({ properties = '', methods = [] }: Face): Record<string, Implementation> {
  const members = Object.fromEntries(methods.map((signature) => [signature, calling(signature.split('(')[0])]));
  for (const [, name, isSettable] of properties.matchAll(/(\w+)(=)?/g)) {
    const capitalised = name[0].toUpperCase() + name.slice(1);
    members[`get${capitalised}()`] = ({ wrapped }: Members) => wrap(wrapped[name]);
    // Only `textContent` keeps all of xmldom's views of a node's text in step.
    if (isSettable)
      members[`set${capitalised}(String?)`] = ({ wrapped }: DomObject, text: string | null) => {
        if (name !== 'nodeValue' || wrapped.nodeValue !== null) wrapped.textContent = text ?? '';
      };
  }
  return members;
}

for (const [name, face] of Object.entries(FACES)) {
  const type = declareInterface(`org.w3c.dom.${name}`, face.base && `org.w3c.dom.${face.base}`);
  declareClass(`lambent.xml.${name}Impl`, type.name);
  provide(type, () => ({ methods: membersOf(face) }));
}

provide(NODE, () => ({
  staticFields: Object.fromEntries(NODE_TYPES),
  methods: {
    'hasAttributes()': ({ wrapped }: DomObject<Partial<Element>>) => (wrapped.attributes?.length ?? 0) > 0,
    [`isSameNode(${NODE}?)`]: (node: DomObject, other: Value) => node === other,
  },
}));

provide('org.w3c.dom.NamedNodeMap', () => ({
  methods: {
    'item(int)': ({ wrapped }: DomObject<NamedNodeMap>, index: number) => wrap(sortedAttributes(wrapped)[index]),
  },
}));

provide('org.w3c.dom.Element', () => ({
  methods: {
    'getAttribute(String)': ({ wrapped }: DomObject<Element>, name: string) => wrapped.getAttribute(name) ?? '',
    'getAttributeNS(String?, String)': ({ wrapped }: DomObject<Element>, uri: string | null, name: string) =>
      wrapped.getAttributeNS(uri, name) ?? '',
  },
}));

provide('org.w3c.dom.Document', () => ({
  methods: {
    'getXmlStandalone()': (document: DomObject) => document.isStandalone,
    'setXmlStandalone(boolean)': (document: DomObject, isOn: boolean) => void (document.isStandalone = isOn),
  },
}));
