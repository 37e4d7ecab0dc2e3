/** XPath 1.0 over the DOM. */
import type { Node } from '@xmldom/xmldom';
import {
  declareClass,
  declareInterface,
  Double,
  exception,
  illegalArgument,
  implement,
  invokeMethod,
  JavaObject,
  overloaded,
  provide,
  type Value,
} from '../../values';
import { DocumentBuilder } from './document-builder';
import { DomObject, nodeListOf, wrap } from './dom';
import { QName } from './namespaces';
import { property } from './sources';

interface Outcome {
  stringValue(): string;
  numberValue(): number;
  booleanValue(): boolean;
  nodeset(): { toArray(): Node[] };
}

/** The package's own types leave out `parse`, and bring in those of the browser. */
interface Parsed {
  evaluate(context: { node: Node; namespaces(prefix: string): Value }): Outcome;
}
const parse = (text: string): Parsed => require('xpath').parse(text);

const RESULTS: Readonly<Record<string, (outcome: Outcome) => Value>> = {
  STRING: (outcome) => outcome.stringValue(),
  NUMBER: (outcome) => new Double(outcome.numberValue()),
  BOOLEAN: (outcome) => outcome.booleanValue(),
  NODE: (outcome) => wrap(outcome.nodeset().toArray()[0]),
  NODESET: (outcome) => nodeListOf(outcome.nodeset().toArray()),
};

provide(declareClass('javax.xml.xpath.XPathConstants'), () => ({
  staticFields: Object.fromEntries(
    Object.keys(RESULTS).map((name) => [name, new QName('http://www.w3.org/1999/XSL/Transform', name)]),
  ),
}));

function checked<Result>(step: () => Result): Result {
  try {
    return step();
  } catch (caught) {
    throw caught instanceof Error ? exception('javax.xml.xpath.XPathExpressionException', caught.message) : caught;
  }
}

class Expression extends JavaObject {
  static {
    implement(this, 'lambent.xml.CompiledXPath', declareInterface('javax.xml.xpath.XPathExpression').name);
  }

  readonly parsed: Parsed;

  constructor(
    text: string,
    readonly namespaces: Value,
  ) {
    super();
    this.parsed = checked(() => parse(text));
  }
}

function evaluate({ parsed, namespaces }: Expression, subject: Value, type?: QName): Value {
  const kind = type?.localPart ?? 'STRING';
  if (!Object.hasOwn(RESULTS, kind)) throw illegalArgument(`Unsupported return type: ${type?.toString()}`);
  const builder = (): DocumentBuilder => Object.assign(new DocumentBuilder(), { isNamespaceAware: true });
  const node: Node = (subject instanceof DomObject ? subject : builder().parse(subject)).wrapped;
  const resolve = (prefix: string): Value => namespaces && invokeMethod(namespaces, 'getNamespaceURI', prefix);
  return checked(() => RESULTS[kind](parsed.evaluate({ node, namespaces: resolve })));
}

provide('XPathExpression', () => ({ methods: overloaded(['evaluate(Object)', 'evaluate(Object, QName)'], evaluate) }));

class XPath extends JavaObject {
  static {
    implement(this, 'lambent.xml.XPathCompiler', declareInterface('javax.xml.xpath.XPath').name);
  }

  namespaces: Value = null;
}

provide('XPath', () => ({
  methods: {
    ...property<XPath>('NamespaceContext', 'NamespaceContext', 'namespaces'),
    'compile(String)': ({ namespaces }: XPath, text: string) => new Expression(text, namespaces),
    ...overloaded(
      ['evaluate(String, Object)', 'evaluate(String, Object, QName)'],
      ({ namespaces }: XPath, text: string, subject: Value, type?: QName) =>
        evaluate(new Expression(text, namespaces), subject, type),
    ),
  },
}));

class XPathFactory extends JavaObject {
  static {
    implement(this, 'javax.xml.xpath.XPathFactory');
  }
}

provide('XPathFactory', () => ({
  staticMethods: overloaded(['newInstance()', 'newDefaultInstance()'], () => new XPathFactory()),
  methods: { 'newXPath()': () => new XPath() },
}));
