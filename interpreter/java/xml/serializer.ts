/** Writes XML as the JDK's identity transformer lays it out. */
import { EOL } from 'node:os';
import type { Writer } from '../../values';
import type { Charset } from '../nio/charset';
import { escaped } from './escaping';
import type { Named } from './events';
import { declarationOf, NamespaceScope, prefixDeclaredBy, splitName } from './namespaces';

export interface Layout {
  readonly charset: Charset;
  /** Null leaves the white space as it is. */
  readonly indent: number | null;
  readonly doctypePublic?: string;
  readonly doctypeSystem?: string;
}

interface OpenElement {
  readonly name: string;
  readonly scope: NamespaceScope;
  children: number;
}

export class Serializer {
  private readonly open: OpenElement[] = [];
  private readonly top: OpenElement = { name: '', scope: new NamespaceScope(), children: 0 };
  /** Text is held back, since it gets a line of its own only if it turns out to have siblings. */
  private heldText = '';
  private endsInText = false;
  private isInStartTag = false;

  constructor(
    private readonly target: Writer,
    private readonly layout: Layout,
  ) {}

  private get parent(): OpenElement {
    return this.open.at(-1) ?? this.top;
  }

  private write(text: string): void {
    this.target.writeText(this.isInStartTag ? `>${text}` : text);
    this.isInStartTag = false;
  }

  private breakLine(depth = this.open.length): void {
    if (this.layout.indent !== null) this.write(EOL + ' '.repeat(depth * this.layout.indent));
  }

  private releaseText(): void {
    let text = this.heldText;
    this.heldText = '';
    if (text === '') return;
    if (++this.parent.children > 1 && this.layout.indent !== null) {
      this.breakLine();
      text = text.replace(/^\n+/, '');
    }
    this.write(escaped(text, /[&<>\r\x7F-\x9F\u{10000}-\u{10FFFF}]/gu, this.layout.charset, 10));
    this.endsInText = true;
  }

  /** Starts a child that is not text. */
  writeMarkup(text: string): void {
    this.parent.children++;
    this.releaseText();
    if (this.open.length > 0) this.breakLine();
    this.write(text);
    this.endsInText = false;
  }

  writeText(text: string): void {
    this.heldText += text;
  }

  writeCdata(text: string): void {
    this.releaseText();
    this.parent.children++;
    this.write(`<![CDATA[${text.replaceAll(']]>', ']]]]><![CDATA[>')}]]>`);
    this.endsInText = true;
  }

  private writeDoctype(root: string): void {
    const { doctypePublic, doctypeSystem } = this.layout;
    if (doctypeSystem === undefined) return;
    const kind = doctypePublic === undefined ? 'SYSTEM' : `PUBLIC "${doctypePublic}"`;
    this.write(`<!DOCTYPE ${root} ${kind} "${doctypeSystem}">${EOL}`);
  }

  /** The declarations of namespaces come first. One that a name needs and lacks is added. */
  startElement(element: Named, attributes: readonly (Named & { readonly value: string })[]): void {
    const scope = new NamespaceScope(this.parent.scope);
    const written: { name: string; value: string }[] = [];
    const declare = (prefix: string | null, uri: string | null): void => {
      if (prefix === null || uri === null || (scope.getNamespaceURI(prefix) ?? '') === uri) return;
      scope.declared.set(prefix, uri);
      written.push({ name: declarationOf(prefix), value: uri });
    };
    for (const { name, value } of attributes) declare(prefixDeclaredBy(name), value);
    for (const { name, uri, value } of attributes.filter(({ name }) => prefixDeclaredBy(name) === null)) {
      declare(splitName(name)[0] || null, uri);
      written.push({ name, value });
    }
    declare(splitName(element.name)[0], element.uri);
    const texts = written.map(
      ({ name, value }) => ` ${name}="${escaped(value, IN_ATTRIBUTES, this.layout.charset, 10)}"`,
    );
    if (this.open.length === 0) this.writeDoctype(element.name);
    this.writeMarkup(`<${element.name}${texts.join('')}`);
    this.isInStartTag = true;
    this.open.push({ name: element.name, scope, children: 0 });
  }

  endElement(): void {
    this.releaseText();
    const { name, children } = this.parent;
    this.open.pop();
    if (children > 1 || (children === 1 && !this.endsInText)) this.breakLine();
    this.isInStartTag = this.endsInText = false;
    this.write(children === 0 ? '/>' : `</${name}>`);
  }

  finish(): void {
    this.releaseText();
    if (!this.endsInText) this.breakLine();
    this.target.flush();
  }
}

const IN_ATTRIBUTES = /[&<>"\t\n\r\u{10000}-\u{10FFFF}]/gu;
