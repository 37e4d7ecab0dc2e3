/** A document as a stream of tokens, with its entities expanded. Saxes checks that it is well formed. */
import { SaxesParser } from 'saxes';
import { type Reader, tick } from '../../values';
import { Doctype, withCharacterReferences } from './doctype';

/** Where a token ends. Lines and columns count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
  readonly offset: number;
}

type Content =
  | { readonly kind: 'open'; readonly name: string; readonly attributes: Readonly<Record<string, string>> }
  | { readonly kind: 'close'; readonly name: string }
  | { readonly kind: 'text' | 'cdata' | 'comment'; readonly text: string }
  | { readonly kind: 'instruction'; readonly target: string; readonly text: string }
  | { readonly kind: 'doctype'; readonly doctype: Doctype }
  | {
      readonly kind: 'declaration';
      readonly version?: string;
      readonly encoding?: string;
      readonly standalone?: string;
    };

export type Token = Content & { readonly at: Position };

/** Each Java interface turns it into an exception of its own. */
export class Malformed extends Error {
  constructor(
    message: string,
    readonly at: Position,
  ) {
    super(message);
  }
}

export interface DoctypePolicy {
  readonly doctypes: 'read' | 'ignore' | 'refuse';
  /** An external entity is never loaded. It is left out if the program asked for that, and is otherwise an error. */
  readonly skipsExternalEntities: boolean;
}

/** The limits of JDK 17, which stop a small document from expanding to fill the memory. */
const MAX_EXPANSIONS = 64_000;
const MAX_EXPANDED_LENGTH = 50_000_000;
/** How much text is parsed at once, so that a long document is read lazily. */
const SLICE_LENGTH = 16_384;

const PREDEFINED = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));
/** No document can contain this character, so it can stand on both sides of the name of each entity referred to. */
const REFERENCE_MARK = '\uFFFF';
const MARKED_REFERENCES = new Proxy({}, { get: (_, name) => `${REFERENCE_MARK}${String(name)}${REFERENCE_MARK}` });

export class Tokenizer {
  doctype = new Doctype();
  private readonly parser = this.newParser(false);
  private pending: (Token | Malformed)[] = [];
  private taken = 0;
  private unparsed = '';
  private hasEnded = false;
  private depth = 0;
  private readonly expanding = new Set<string>();
  private expansions = 0;
  private expandedLength = 0;

  constructor(
    private readonly source: Reader,
    private readonly policy: DoctypePolicy,
  ) {}

  /** Null at the end. A fault is thrown only when the tokens before it have been taken. */
  peek(): Token | null {
    while (this.taken === this.pending.length && !this.hasEnded) this.parseMore();
    const token = this.pending[this.taken] ?? null;
    if (token instanceof Malformed) throw token;
    return token;
  }

  take(): Token | null {
    const token = this.peek();
    if (token) this.taken++;
    return token;
  }

  private parseMore(): void {
    [this.pending, this.taken] = [[], 0];
    this.unparsed ||= this.source.takeChunk() ?? '';
    const slice = this.unparsed.slice(0, SLICE_LENGTH);
    this.unparsed = this.unparsed.slice(SLICE_LENGTH);
    this.hasEnded = slice === '';
    tick(slice.length);
    try {
      this.parser.write(slice || null);
    } catch (caught) {
      if (!(caught instanceof Malformed)) throw caught;
      this.pending.push(caught);
    }
  }

  /** Saxes has read `overshoot` characters past the token when it reports it. */
  private position(overshoot = 0): Position {
    const { line, columnIndex, position } = this.parser;
    return { line, column: columnIndex + 1 - overshoot, offset: position - overshoot };
  }

  private add(content: Content, overshoot?: number): void {
    this.pending.push({ ...content, at: this.position(overshoot) });
  }

  private fail(message: string): never {
    throw new Malformed(message, this.position());
  }

  private newParser(fragment: boolean): SaxesParser {
    const parser = new SaxesParser({ fragment, xmlns: false });
    parser.ENTITIES = MARKED_REFERENCES;
    parser.on('error', ({ message }) => {
      // Saxes has just reported the open element as closed, though the end tag names another.
      const unclosed = message.endsWith('unexpected close tag.') ? this.pending.pop() : null;
      if (unclosed && 'kind' in unclosed && unclosed.kind === 'close')
        this.fail(
          `The element type "${unclosed.name}" must be terminated by the matching end-tag "</${unclosed.name}>".`,
        );
      this.fail(message.replace(/^\d+:\d+: /, ''));
    });
    parser.on('xmldecl', (declaration) => this.add({ kind: 'declaration', ...declaration }));
    parser.on('doctype', (body) => this.addDoctype(new Doctype(body)));
    parser.on('comment', (text) => this.add({ kind: 'comment', text }, -1));
    parser.on('cdata', (text) => this.add({ kind: 'cdata', text }));
    parser.on('text', (text) => this.addText(text));
    parser.on('processinginstruction', ({ target, body }) => this.add({ kind: 'instruction', target, text: body }));
    parser.on('opentag', ({ name, attributes }) => this.addOpening(name, attributes));
    parser.on('closetag', ({ name }) => {
      this.depth--;
      this.add({ kind: 'close', name });
    });
    return parser;
  }

  private addDoctype(doctype: Doctype): void {
    if (this.policy.doctypes === 'refuse') this.fail('The document has a DOCTYPE, which this parser is set to refuse.');
    if (this.policy.doctypes === 'read') this.doctype = doctype;
    this.add({ kind: 'doctype', doctype });
  }

  private addOpening(name: string, written: Record<string, string>): void {
    const attributes: Record<string, string> = Object.create(null);
    for (const key in written) attributes[key] = this.attributeValue(written[key]);
    for (const [key, { type, defaultValue }] of this.doctype.attributes.get(name) ?? []) {
      if (defaultValue !== undefined) attributes[key] ??= this.attributeLiteral(defaultValue);
      if (type !== 'CDATA' && key in attributes) attributes[key] = attributes[key].replace(/ +/g, ' ').trim();
    }
    this.depth++;
    this.add({ kind: 'open', name, attributes });
  }

  private attributeValue(marked: string): string {
    const expand = (name: string): string =>
      PREDEFINED.get(name) ?? this.expand(name, (text) => this.attributeLiteral(text)) ?? '';
    return marked
      .split(REFERENCE_MARK)
      .map((part, index) => (index % 2 === 0 ? part : expand(part)))
      .join('');
  }

  /** The value of text from the document type, which Saxes has not seen. */
  private attributeLiteral(text: string): string {
    if (text.includes('<')) this.fail('The value of an attribute must not contain "<".');
    const marked = text.replace(/[\t\n]/g, ' ').replace(/&([^#;\s]+);/g, `${REFERENCE_MARK}$1${REFERENCE_MARK}`);
    return this.attributeValue(withCharacterReferences(marked));
  }

  /** Each reference starts a new token, as it does in the JDK's parser. */
  private addText(marked: string): void {
    if (this.depth === 0) return;
    marked.split(REFERENCE_MARK).forEach((part, index) => {
      const text = index % 2 === 0 ? part : PREDEFINED.get(part);
      if (text === undefined) this.expand(part, (replacement) => this.newParser(true).write(replacement).close());
      else if (text !== '') this.add({ kind: 'text', text }, 1);
    });
  }

  /** Null if the entity is left out. */
  private expand<Result>(name: string, use: (replacement: string) => Result): Result | null {
    const replacement = this.doctype.entities.get(name);
    if (replacement === undefined) this.fail(`The entity "${name}" was referenced, but not declared.`);
    if (replacement === null) {
      if (this.policy.skipsExternalEntities) return null;
      this.fail(`The entity "${name}" is external, and Lambent's built-in interpreter never loads those.`);
    }
    if (this.expanding.has(name)) this.fail(`The entity "${name}" refers to itself.`);
    this.expandedLength += replacement.length;
    if (++this.expansions > MAX_EXPANSIONS || this.expandedLength > MAX_EXPANDED_LENGTH)
      this.fail(`The entities expand more than ${MAX_EXPANSIONS} times, or past ${MAX_EXPANDED_LENGTH} characters.`);
    this.expanding.add(name);
    const result = use(replacement);
    this.expanding.delete(name);
    return result;
  }
}
