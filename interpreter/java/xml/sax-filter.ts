/** `XMLFilterImpl`, which stands between a reader and the handlers, and passes each event on. */
import {
  declareClass,
  declareInterface,
  exception,
  implement,
  type Implementation,
  invokeMethod,
  JavaObject,
  overloaded,
  provide,
  type Value,
} from '../../values';
import { CONTENT_EVENTS, DTD_EVENTS, ERROR_EVENTS, RESOLVE_ENTITY } from './sax-handlers';
import { SaxParser } from './sax-parser';

const EVENTS = {
  ContentHandler: CONTENT_EVENTS,
  DTDHandler: DTD_EVENTS,
  ErrorHandler: ERROR_EVENTS,
  EntityResolver: [RESOLVE_ENTITY],
};

class XmlFilter extends JavaObject {
  static {
    declareInterface('org.xml.sax.XMLFilter', 'XMLReader');
    implement(this, 'org.xml.sax.helpers.XMLFilterImpl', `XMLFilter ${Object.keys(EVENTS).join(' ')}`);
  }

  readonly handlers = new Map<string, Value>();

  constructor(public parent: Value = null) {
    super();
  }
}

const nameIn = (signature: string): string => signature.split('(')[0];

function handlerMethods([type, events]: [string, string[]]): [string, Implementation][] {
  const passing = (signature: string): [string, Implementation] => [
    signature,
    ({ handlers }: XmlFilter, ...args: Value[]) => {
      const handler = handlers.get(type) ?? null;
      return handler && invokeMethod(handler, nameIn(signature), ...args);
    },
  ];
  return [
    [`get${type}()`, ({ handlers }: XmlFilter) => handlers.get(type)],
    [`set${type}(${type}?)`, ({ handlers }: XmlFilter, handler: Value) => void handlers.set(type, handler)],
    ...events.map(passing),
  ];
}

function setting(signature: string): [string, Implementation] {
  return [
    signature,
    ({ parent }: XmlFilter, name: string, ...rest: Value[]) => {
      if (parent === null) throw exception('org.xml.sax.SAXNotRecognizedException', name);
      return invokeMethod(parent, nameIn(signature), name, ...rest);
    },
  ];
}

provide('XMLFilterImpl', () => ({
  constructors: overloaded(['()', '(XMLReader?)'], (parent?: Value) => new XmlFilter(parent)),
  methods: {
    ...Object.fromEntries([
      ...Object.entries(EVENTS).flatMap(handlerMethods),
      ...[
        'getFeature(String)',
        'setFeature(String, boolean)',
        'getProperty(String)',
        'setProperty(String, Object)',
      ].map(setting),
    ]),
    'getParent()': ({ parent }: XmlFilter) => parent,
    'setParent(XMLReader?)': (filter: XmlFilter, parent: Value) => void (filter.parent = parent),
    ...overloaded(['parse(InputSource)', 'parse(String)'], (filter: XmlFilter, source: Value) => {
      for (const type of Object.keys(EVENTS)) invokeMethod(filter.parent, `set${type}`, filter);
      invokeMethod(filter.parent, 'parse', source);
    }),
  },
}));

provide(declareClass('org.xml.sax.helpers.XMLReaderFactory'), () => ({
  staticMethods: { 'createXMLReader()': () => Object.assign(new SaxParser().reader, { isNamespaceAware: true }) },
}));
