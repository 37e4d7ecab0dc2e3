/** Parsing into a DOM. */
import { type Document, DOMImplementation, type Element, type Node, Text } from '@xmldom/xmldom';
import { implement, overloaded, provide, type Value } from '../../values';
import { type DomObject, wrap } from './dom';
import type { Tag } from './events';
import { FACTORY_METHODS, HANDLER_METHODS, namedSettings, ParserOptions } from './parser-options';
import { property, sourceOf } from './sources';

const dom = new DOMImplementation();
const newDocument = (): Document => dom.createDocument(null, '');

export class DocumentBuilder extends ParserOptions {
  static {
    implement(this, 'javax.xml.parsers.DocumentBuilder');
  }

  ignoresComments = false;

  private elementOf(document: Document, { name, uri, attributes }: Tag): Element {
    const element = this.isNamespaceAware ? document.createElementNS(uri, name) : document.createElement(name);
    for (const attribute of attributes) {
      if (this.isNamespaceAware) element.setAttributeNS(attribute.uri, attribute.name, attribute.value);
      else element.setAttribute(attribute.name, attribute.value);
    }
    return element;
  }

  parse(source: Value): DomObject {
    const document = newDocument();
    const parsed = wrap(document) as DomObject;
    let parent: Node = document;
    this.forEachEvent(sourceOf(source), (event) => {
      switch (event.kind) {
        case 'declaration':
          return void (parsed.isStandalone = event.standalone === 'yes');
        case 'doctype': {
          const { name, publicId, systemId } = event.doctype;
          return void parent.appendChild(Object.assign(dom.createDocumentType(name), { publicId, systemId }));
        }
        case 'open':
          return void (parent = parent.appendChild(this.elementOf(document, event.tag)));
        case 'close':
          return void (parent = parent.parentNode ?? document);
        case 'text':
        case 'space':
          if (parent.lastChild instanceof Text && parent.lastChild.nodeName === '#text')
            return parent.lastChild.appendData(event.text);
          return void parent.appendChild(document.createTextNode(event.text));
        case 'cdata':
          return void parent.appendChild(document.createCDATASection(event.text));
        case 'comment':
          if (!this.ignoresComments) parent.appendChild(document.createComment(event.text));
          return;
        case 'instruction':
          return void parent.appendChild(document.createProcessingInstruction(event.target, event.text));
      }
    });
    return parsed;
  }
}

provide('DocumentBuilder', () => ({
  methods: {
    ...HANDLER_METHODS,
    ...overloaded(
      ['InputSource', 'InputStream', 'File', 'String'].map((type) => `parse(${type})`),
      (builder: DocumentBuilder, source: Value) => builder.parse(source),
    ),
    'newDocument()': () => wrap(newDocument()),
    'isNamespaceAware()': (builder: DocumentBuilder) => builder.isNamespaceAware,
  },
}));

class DocumentBuilderFactory extends ParserOptions {
  static {
    implement(this, 'javax.xml.parsers.DocumentBuilderFactory');
  }

  ignoresComments = false;
  expandsEntities = true;
}

provide('DocumentBuilderFactory', () => ({
  staticMethods: overloaded(['newInstance()', 'newDefaultInstance()'], () => new DocumentBuilderFactory()),
  methods: {
    ...FACTORY_METHODS,
    ...namedSettings('Attribute'),
    ...property<DocumentBuilderFactory>('Coalescing', 'boolean', 'isCoalescing'),
    ...property<DocumentBuilderFactory>('IgnoringComments', 'boolean', 'ignoresComments'),
    ...property<DocumentBuilderFactory>('ExpandEntityReferences', 'boolean', 'expandsEntities'),
    'newDocumentBuilder()': (factory: DocumentBuilderFactory) =>
      Object.assign(new DocumentBuilder(factory), { ignoresComments: factory.ignoresComments }),
  },
}));
