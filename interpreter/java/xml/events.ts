/** The events of a document, with namespaces resolved. SAX, StAX and the DOM are all made from these. */
import type { Reader } from '../../values';
import { NamespaceScope, prefixDeclaredBy, splitName, XML_NS_URI, XMLNS_URI } from './namespaces';
import { type DoctypePolicy, Malformed, type Position, type Token, Tokenizer } from './tokens';

export interface ParserSettings extends DoctypePolicy {
  readonly isNamespaceAware: boolean;
  /** Whether neighbouring text and CDATA sections are one event. */
  readonly isCoalescing: boolean;
}

export interface Named {
  /** As it is written, with its prefix. */
  readonly name: string;
  readonly uri: string | null;
}

export interface Attribute extends Named {
  readonly value: string;
  readonly type: string;
}

export interface Tag extends Named {
  /** Those that declare namespaces are among them. */
  readonly attributes: readonly Attribute[];
  /** The prefixes that it declares, with their namespaces. */
  readonly declared: readonly (readonly [prefix: string, uri: string])[];
  readonly scope: NamespaceScope;
}

export type XmlEvent =
  | Exclude<Token, { kind: 'open' | 'close' }>
  | { readonly kind: 'open' | 'close'; readonly tag: Tag; readonly at: Position }
  /** White space where the document type allows no text. */
  | { readonly kind: 'space'; readonly text: string; readonly at: Position };

export const isWhiteSpace = (text: string): boolean => /^[ \t\r\n]*$/.test(text);

export class XmlEvents {
  private readonly tokens: Tokenizer;
  private readonly openTags: Tag[] = [];
  private readonly outermostScope = new NamespaceScope();

  constructor(
    source: Reader,
    readonly settings: ParserSettings,
  ) {
    this.tokens = new Tokenizer(source, settings);
  }

  get scope(): NamespaceScope {
    return this.openTags.at(-1)?.scope ?? this.outermostScope;
  }

  /** The XML declaration, if the document has one. Ask before taking any event. */
  takeDeclaration(): (Token & { kind: 'declaration' }) | null {
    const first = this.tokens.peek();
    if (first?.kind !== 'declaration') return null;
    this.tokens.take();
    return first;
  }

  /** Null at the end. */
  take(): XmlEvent | null {
    const token = this.tokens.take();
    if (token?.kind === 'open') {
      const tag = this.tagOf(token);
      this.openTags.push(tag);
      return { kind: 'open', tag, at: token.at };
    }
    if (token?.kind === 'close') return { kind: 'close', tag: this.openTags.pop() as Tag, at: token.at };
    if (token?.kind !== 'text' && token?.kind !== 'cdata') return token;
    const event = this.settings.isCoalescing ? this.coalesced(token.text, token.at) : token;
    const allowsNoText = this.tokens.doctype.withoutText.has(this.openTags.at(-1)?.name ?? '');
    return allowsNoText && token.kind === 'text' && isWhiteSpace(event.text) ? { ...event, kind: 'space' } : event;
  }

  private coalesced(text: string, at: Position): { kind: 'text'; text: string; at: Position } {
    for (let next = this.tokens.peek(); next?.kind === 'text' || next?.kind === 'cdata'; next = this.tokens.peek()) {
      [text, at] = [text + next.text, next.at];
      this.tokens.take();
    }
    return { kind: 'text', text, at };
  }

  private tagOf({ name, attributes, at }: Token & { kind: 'open' }): Tag {
    const { isNamespaceAware } = this.settings;
    const written = Object.entries(attributes);
    const declared = written.flatMap(([key, uri]) => {
      const prefix = isNamespaceAware ? prefixDeclaredBy(key) : null;
      return prefix === null ? [] : [[prefix, uri] as const];
    });
    for (const [prefix, uri] of declared) {
      if (prefix === 'xmlns' || uri === XMLNS_URI || (prefix === 'xml') !== (uri === XML_NS_URI))
        throw new Malformed(`The prefixes "xml" and "xmlns" and their namespaces are reserved.`, at);
    }
    const scope = declared.length === 0 ? this.scope : new NamespaceScope(this.scope, new Map(declared));
    const uriOf = (qualified: string, unprefixed: string | null): string | null => {
      const [prefix] = splitName(qualified);
      if (!isNamespaceAware) return null;
      if (prefix === '') return unprefixed;
      const uri = scope.getNamespaceURI(prefix);
      if (uri === null) throw new Malformed(`The prefix "${prefix}" of "${qualified}" is not bound.`, at);
      return uri;
    };
    if (isNamespaceAware && name.startsWith('xmlns:'))
      throw new Malformed(`The element "${name}" has a reserved prefix.`, at);
    const types = this.tokens.doctype.attributes.get(name);
    return {
      name,
      uri: uriOf(name, scope.getNamespaceURI('')),
      attributes: written.map(([key, value]) => ({
        name: key,
        uri: key.startsWith('xmlns:') ? XMLNS_URI : uriOf(key, key === 'xmlns' ? XMLNS_URI : null),
        value,
        type: types?.get(key)?.type ?? 'CDATA',
      })),
      declared,
      scope,
    };
  }
}
