import { XMLParser } from 'fast-xml-parser';

const parser = new XMLParser({ parseTagValue: false, removeNSPrefix: true, ignoreDeclaration: true });

/** The parser gives an array where a name is repeated, and the bare child where it is not. */
function childrenOf(parent: unknown, name: string): unknown[] {
  return typeof parent === 'object' && parent && Object.hasOwn(parent, name) ? [Reflect.get(parent, name)].flat() : [];
}

/** An element's children by name. Maven's files keep nothing in attributes. */
export class Element {
  private constructor(private readonly content: unknown) {}

  static parse(xml: string): Element {
    return new Element(parser.parse(xml));
  }

  /** Every element at the end of a path such as `dependencies/dependency`. */
  all(path: string): Element[] {
    const found = path
      .split('/')
      .reduce((parents, name) => parents.flatMap((parent) => childrenOf(parent, name)), [this.content]);
    return found.map((content) => new Element(content));
  }

  text(path: string): string | undefined {
    return this.texts(path).at(0);
  }

  texts(path: string): string[] {
    return this.all(path).flatMap(({ content }) => (typeof content === 'string' ? content : []));
  }
}
