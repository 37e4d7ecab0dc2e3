/** What the internal subset of a document type declares. An external subset is never read. */

export interface AttributeDeclaration {
  readonly type: string;
  /** As it is written, with its references. */
  readonly defaultValue?: string;
}

const QUOTED = `"[^"]*"|'[^']*'`;
const DECLARATION = new RegExp(
  String.raw`<!--.*?-->|<\?.*?\?>|<!(ENTITY|ATTLIST|ELEMENT)\s+(%\s+)?(\S+)\s*((?:[^"'>]|${QUOTED})*)>`,
  'gs',
);
const ATTRIBUTE = new RegExp(
  String.raw`(\S+)\s+(?:NOTATION\s+)?(\([^)]*\)|\S+)\s+(?:#REQUIRED|#IMPLIED|(?:#FIXED\s+)?(${QUOTED}))`,
  'g',
);
const HEADING = new RegExp(String.raw`^\s*([^\s[]+)\s*(?:(?:SYSTEM|PUBLIC\s+(${QUOTED}))\s+(${QUOTED}))?`);

const unquoted = (literal?: string): string | undefined => literal?.slice(1, -1);

export const withCharacterReferences = (text: string): string =>
  text.replace(/&#(x[\da-fA-F]{1,5}|\d{1,6});/g, (_, code: string) => String.fromCodePoint(Number(`0${code}`)));

export class Doctype {
  readonly name: string;
  readonly publicId: string | null;
  readonly systemId: string | null;
  /** The replacement text of each general entity, or null for an external one. */
  readonly entities = new Map<string, string | null>();
  /** By element, and then by attribute. */
  readonly attributes = new Map<string, Map<string, AttributeDeclaration>>();
  /** The elements that may hold only other elements, so that white space in them is ignorable. */
  readonly withoutText = new Set<string>();

  /** `body` is what stands between `<!DOCTYPE` and `>`. */
  constructor(readonly body = '') {
    const [, name = '', publicId, systemId] = HEADING.exec(body) ?? [];
    [this.name, this.publicId, this.systemId] = [name, unquoted(publicId) ?? null, unquoted(systemId) ?? null];
    for (const [, kind, isParameter, subject, rest] of body.matchAll(DECLARATION)) {
      if (kind === 'ATTLIST') this.declareAttributes(subject, rest);
      else if (kind === 'ELEMENT' && /^\((?!\s*#PCDATA)/.test(rest)) this.withoutText.add(subject);
      else if (kind === 'ENTITY' && !isParameter && !this.entities.has(subject))
        this.entities.set(subject, /^["']/.test(rest) ? withCharacterReferences(rest.trim().slice(1, -1)) : null);
    }
  }

  private declareAttributes(element: string, list: string): void {
    const declared = this.attributes.get(element) ?? new Map<string, AttributeDeclaration>();
    this.attributes.set(element, declared);
    for (const [, name, type, literal] of list.matchAll(ATTRIBUTE)) {
      if (!declared.has(name))
        declared.set(name, { type: type.startsWith('(') ? 'NMTOKEN' : type, defaultValue: unquoted(literal) });
    }
  }
}
