import { XMLParser, XMLValidator } from 'fast-xml-parser';

export const MAX_XML_MEGABYTES = 16;

// Maven knows HTML's entities too, and the parser decodes one such as `&#38;` only along with those.
const parser = new XMLParser({
  parseTagValue: false,
  removeNSPrefix: true,
  ignoreDeclaration: true,
  htmlEntities: true,
});

/** The parser gives an array where a name is repeated, and the bare child where it is not. */
function childrenOf(parent: unknown, name: string): unknown[] {
  return typeof parent === 'object' && parent && Object.hasOwn(parent, name) ? [Reflect.get(parent, name)].flat() : [];
}

/** An element's children by name. Maven's files keep nothing in attributes. */
export class Element {
  private constructor(private readonly content: unknown) {}

  /** The parser by itself would take whatever it can from a file that is cut short or lacks a closing tag. */
  static parse(text: string, name: string): Element {
    const verdict = text.trim() === '' || XMLValidator.validate(text.trimStart());
    // The validator's own message quotes the text, which may hold passwords.
    if (verdict !== true) throw new Error(`${name} is not well-formed XML, at or after line ${verdict.err.line}`);
    return new Element(parser.parse(text));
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
