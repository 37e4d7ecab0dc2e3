/** Text to values. It shares the editor's lexer, so the two never disagree on where a form ends. */
import { type Token, tokenAt } from '../syntax/lexer';
import {
  ArrayMap,
  contains,
  coreVar,
  distinctSetOf,
  EMPTY_MAP,
  illegalArgument,
  illegalState,
  internKeyword,
  type IPersistentMap,
  isList,
  isMap,
  isObj,
  isSeq,
  isSequential,
  isTruthy,
  isVector,
  keyword,
  Keyword,
  keywordMap,
  LineNumberingPushbackReader,
  list,
  listOf,
  mapOf,
  nextId,
  Pattern,
  READ_EVAL,
  type Reader,
  ReaderConditional,
  runtimeError,
  StringReader,
  Sym,
  symbol,
  TaggedLiteral,
  textOf,
  tick,
  toArray,
  toThrowable,
  type Value,
  vectorOf,
  conjEntries,
} from '../values';
import { characterFrom, keywordFrom, numberFrom, stringFrom, symbolFrom, symbolicValueFrom } from './atoms';
import { setSpan, type Source, type Span, spanOf } from './spans';
import { namespaceNameFor } from './name-resolution';
import { syntaxQuote } from './syntax-quote';
import { type EdnReaders, taggedValue } from './tags';

export interface ReadOptions {
  readonly conditionals?: 'allow' | 'preserve';
  /** A set of keywords, besides `:clj`. */
  readonly features?: Value;
  /** Reads data only. */
  readonly edn?: EdnReaders;
  /** With this, lists get `:line` and `:column`, and forms get spans. */
  readonly source?: Source;
}

interface Place {
  readonly line: number;
  readonly column: number;
}

const LINE = keyword('line');
const COLUMN = keyword('column');
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };
const WRAPPERS: Readonly<Record<string, string | undefined>> = {
  "'": 'quote',
  "#'": 'var',
  '@': 'clojure.core/deref',
  '~': 'clojure.core/unquote',
  '~@': 'clojure.core/unquote-splicing',
};

export class FormReader {
  /** The span of the form that `read` last returned. */
  lastSpan: Span | undefined;
  private line: number;
  private column: number;
  /** Whether lists get `:line` and `:column`. */
  private readonly countsLines: boolean;
  private depth = 0;
  /** The parameters of the `#(...)` being read, by number; the rest parameter is 0. */
  private parameters: (Sym | undefined)[] | null = null;
  /** Inside a conditional's branch that is skipped or preserved, tags are not applied. */
  private keepsTags = false;
  /** Whether the last token is one whose end shows only in the character after it. */
  private hasLookedAhead = false;

  constructor(
    private readonly input: Reader,
    private readonly options: ReadOptions = {},
  ) {
    const numbered = input instanceof LineNumberingPushbackReader && !options.edn ? input : null;
    this.countsLines = options.source !== undefined || numbered !== null;
    this.line = options.source?.line ?? numbered?.line ?? 1;
    this.column = options.source?.column ?? numbered?.column ?? 1;
  }

  /** The next form, or undefined at the end of the input. */
  read(): Value | undefined {
    const forms: Value[] = [];
    while (forms.length === 0) {
      const token = this.peek();
      if (token === null) return undefined;
      const start = this.place();
      this.readInto(forms, token);
      this.lastSpan = this.spanFrom(start);
    }
    if (this.hasLookedAhead && this.input instanceof LineNumberingPushbackReader) this.input.noteLookAhead();
    return forms[0];
  }

  private place(): Place {
    return { line: this.line, column: this.column };
  }

  private spanFrom({ line, column }: Place): Span | undefined {
    const { source } = this.options;
    return source && { file: source.file, line, column, endLine: this.line, endColumn: this.column, source };
  }

  /** The next token that matters, not yet consumed. */
  private peek(): Token | null {
    const { input } = this;
    for (;;) {
      if (input.position >= input.buffer.length && !input.fill()) return null;
      const token = tokenAt(input.buffer, input.position);
      const mayGoOn = token.end >= input.buffer.length && token.kind !== 'close' && token.kind !== 'space';
      if (mayGoOn && input.fill()) continue;
      if (token.kind !== 'space' && token.kind !== 'comment') return token;
      this.consume(token);
    }
  }

  private consume(token: Token): string {
    const text = this.input.buffer.slice(token.start, token.end);
    this.input.position = token.end;
    this.hasLookedAhead = token.kind !== 'close' && token.kind !== 'string' && token.kind !== 'regex';
    if (!this.countsLines) return text;
    for (let at = 0; at < text.length; at++) {
      const endsLine = text[at] === '\n' || (text[at] === '\r' && text[at + 1] !== '\n');
      this.line += endsLine ? 1 : 0;
      this.column = endsLine ? 1 : this.column + 1;
    }
    return text;
  }

  /** A token may give no form, as `#_` does, or several, as `#?@` does. */
  private readInto(forms: Value[], token: Token): void {
    tick();
    const start = this.place();
    const text = this.consume(token);
    const afterToken = this.spanFrom(start);
    try {
      if (token.kind === 'discard') this.required();
      else if (text === '#?' || text === '#?@') forms.push(...this.readConditional(text === '#?@'));
      else forms.push(this.located(this.formFrom(token, text, start), start));
    } catch (caught) {
      const error = toThrowable(caught);
      if (afterToken && !spanOf(error)) setSpan(error, afterToken);
      throw error;
    }
  }

  private located(form: Value, start: Place): Value {
    const span = isObj(form) && !spanOf(form) ? this.spanFrom(start) : undefined;
    if (span && form !== EMPTY_MAP && !(isList(form) && form.count() === 0)) setSpan(form, span);
    return form;
  }

  private required(): Value {
    const forms: Value[] = [];
    while (forms.length === 0) {
      const token = this.peek();
      if (token === null) throw runtimeError('EOF while reading');
      this.readInto(forms, token);
    }
    return forms[0];
  }

  /** The next token inside a collection, or null once its closer is consumed. */
  private tokenBefore(closer: string, start: Place): Token | null {
    const token = this.peek();
    if (token === null)
      throw runtimeError(`EOF while reading${this.countsLines ? `, starting at line ${start.line}` : ''}`);
    if (token.kind !== 'close' || this.input.buffer[token.start] !== closer) return token;
    this.consume(token);
    return null;
  }

  /** The next form inside a collection, or undefined once its closer is consumed. */
  private formBefore(closer: string, start: Place): Value | undefined {
    const forms: Value[] = [];
    while (forms.length === 0) {
      const token = this.tokenBefore(closer, start);
      if (!token) return undefined;
      this.readInto(forms, token);
    }
    return forms[0];
  }

  private readUntil(closer: string, start: Place): Value[] {
    const forms: Value[] = [];
    this.depth++;
    for (let token = this.tokenBefore(closer, start); token; token = this.tokenBefore(closer, start))
      this.readInto(forms, token);
    this.depth--;
    return forms;
  }

  private formFrom(token: Token, text: string, start: Place): Value {
    const isEdn = this.options.edn !== undefined;
    if (isEdn && /^(#["(='?]|[`~@])/.test(text)) {
      throw runtimeError(
        text[0] === '#' ? `No dispatch macro for: ${text[1]}` : `Invalid leading character: ${text[0]}`,
      );
    }
    if (token.unterminated) throw runtimeError(`EOF while reading ${token.kind}`);
    switch (token.kind) {
      case 'symbol':
        if (isEdn && /\/\d$/.test(text)) throw runtimeError(`Invalid token: ${text}`);
        return this.parameters && text.startsWith('%') ? this.parameter(this.parameters, text) : symbolFrom(text);
      case 'keyword':
        return keywordFrom(text, isEdn);
      case 'number':
        return numberFrom(text);
      case 'string':
        // Source is read with its line ends made uniform, as on the JVM.
        return stringFrom(this.options.source ? text.slice(1, -1).replace(/\r\n?/g, '\n') : text.slice(1, -1));
      case 'regex':
        return new Pattern(text.slice(2, -1).replaceAll('\r\n', '\n'));
      case 'character':
        return characterFrom(text.slice(1));
      case 'symbolic':
        return symbolicValueFrom(text);
      case 'open':
        return text === '#(' ? this.readFunction(start) : this.readCollection(text, start);
      case 'close':
        throw runtimeError(`Unmatched delimiter: ${text}`);
      case 'meta':
        return this.readWithMeta(start);
      case 'prefix':
        return this.readPrefixed(text);
      default:
        throw runtimeError(this.peek() === null ? 'EOF while reading character' : 'Reader tag must be a symbol');
    }
  }

  private readCollection(opener: string, start: Place): Value {
    const items = this.readUntil(CLOSERS[opener.slice(-1)], start);
    if (opener === '[') return vectorOf(items);
    if (opener === '#{') return distinctSetOf(items);
    if (opener === '{') return literalMap(items);
    if (!this.countsLines || items.length === 0) return listOf(items);
    return listOf(items).carrying(new ArrayMap([LINE, start.line, COLUMN, start.column]));
  }

  private readFunction(start: Place): Value {
    if (this.parameters) throw illegalState('Nested #()s are not allowed');
    const found: (Sym | undefined)[] = (this.parameters = []);
    try {
      const body = this.located(this.readCollection('(', start), start);
      const parameters = Array.from(found.slice(1), (_, at) => this.parameter(found, `%${at + 1}`));
      return list(symbol('fn*'), vectorOf(found[0] ? [...parameters, symbol('&'), found[0]] : parameters), body);
    } finally {
      this.parameters = null;
    }
  }

  private parameter(parameters: (Sym | undefined)[], text: string): Sym {
    if (!/^%(&|[1-9]\d?)?$/.test(text)) throw illegalState('arg literal must be %, %& or %integer');
    const number = text === '%&' ? 0 : Number(text.slice(1) || 1);
    return (parameters[number] ??= symbol(`${number === 0 ? 'rest' : `p${number}`}__${nextId()}#`));
  }

  private readWithMeta(start: Place): Value {
    const meta = metadataFrom(this.required());
    const form = this.required();
    if (!isObj(form)) throw illegalArgument('Metadata can only be applied to IMetas');
    // As on the JVM, a list starts where its metadata does.
    const place = this.countsLines && isSeq(form) ? new ArrayMap([LINE, start.line, COLUMN, start.column]) : null;
    const marked = form.withMeta(conjEntries(conjEntries(form.meta() ?? EMPTY_MAP, place), meta));
    const span = spanOf(form);
    if (span) setSpan(marked, span);
    return marked;
  }

  private readPrefixed(prefix: string): Value {
    if (prefix.startsWith('#:')) return this.readNamespacedMap(prefix.slice(2));
    if (prefix.startsWith('#<')) throw runtimeError('Unreadable form');
    const form = this.required();
    if (prefix === "'" && this.options.edn) return form instanceof Sym ? symbol(`'${form.fullName}`) : symbol("'");
    const wrapper = WRAPPERS[prefix];
    if (wrapper) return list(symbol(wrapper), form);
    if (prefix === '`') return syntaxQuote(form);
    if (prefix === '#=') {
      if (!isTruthy(READ_EVAL.deref())) throw runtimeError('EvalReader not allowed when *read-eval* is false.');
      return coreVar('eval').invoke(form);
    }
    const tag = /^#[-+]?\d|^#:/.test(prefix) ? null : symbolFrom(prefix.slice(1));
    if (!(tag instanceof Sym)) throw runtimeError('Reader tag must be a symbol');
    const isKept = this.keepsTags || (!this.options.edn && isTruthy(coreVar('*suppress-read*').deref()));
    return isKept ? new TaggedLiteral(tag, form) : taggedValue(tag, form, this.options.edn);
  }

  private readNamespacedMap(written: string): Value {
    const isAuto = written.startsWith(':') && !this.options.edn;
    const namespace = isAuto ? namespaceNameFor(written.slice(1) || null) : written;
    if (namespace === undefined) throw runtimeError(`Unknown auto-resolved namespace alias: ${written.slice(1)}`);
    if (!/^[^:/\d][^/]*$/.test(namespace)) throw runtimeError('Namespaced map must specify a namespace');
    const token = this.peek();
    const start = this.place();
    if (token === null || this.consume(token) !== '{') throw runtimeError('Namespaced map must specify a map');
    return literalMap(this.readUntil('}', start).map((item, at) => (at % 2 === 0 ? keyIn(namespace, item) : item)));
  }

  private keepingTags<Result>(read: () => Result): Result {
    const saved = this.keepsTags;
    this.keepsTags = true;
    try {
      return read();
    } finally {
      this.keepsTags = saved;
    }
  }

  private readConditional(isSplicing: boolean): Value[] {
    const { conditionals, features = null } = this.options;
    if (!conditionals) throw runtimeError('Conditional read not allowed');
    const opener = this.peek();
    const start = this.place();
    if (opener === null || this.consume(opener) !== '(') throw runtimeError('read-cond body must be a list');
    if (conditionals === 'preserve') {
      return [new ReaderConditional(listOf(this.keepingTags(() => this.readUntil(')', start))), isSplicing)];
    }
    let chosen: Value | undefined;
    const next = (): Value | undefined => this.formBefore(')', start);
    for (let feature = next(); feature !== undefined; feature = next()) {
      if (!(feature instanceof Keyword)) throw runtimeError(`Feature should be a keyword: ${textOf(feature)}`);
      if (feature.fullName === 'clj' || feature.fullName === 'default' || contains(features, feature)) {
        chosen = next();
        if (chosen === undefined) throw runtimeError('read-cond requires an even number of forms.');
        while (this.keepingTags(next) !== undefined);
        break;
      }
      if (this.keepingTags(next) === undefined) break;
    }
    if (chosen === undefined || !isSplicing) return chosen === undefined ? [] : [chosen];
    if (!isSequential(chosen))
      throw runtimeError('Spliced form list in read-cond-splicing must implement java.util.List');
    if (this.depth === 0) throw runtimeError('Reader conditional splicing not allowed at the top level.');
    return toArray(chosen);
  }
}

function literalMap(items: Value[]): IPersistentMap {
  if (items.length % 2 !== 0) throw runtimeError('Map literal must contain an even number of forms');
  return mapOf(items);
}

function keyIn(namespace: string, key: Value): Value {
  if (!(key instanceof Keyword || key instanceof Sym) || (key.namespace !== null && key.namespace !== '_')) return key;
  const home = key.namespace === null ? namespace : null;
  return key instanceof Keyword ? internKeyword(home, key.name) : new Sym(home, key.name);
}

function metadataFrom(written: Value): IPersistentMap {
  if (written instanceof Sym || typeof written === 'string') return keywordMap({ tag: written });
  if (written instanceof Keyword) return mapOf([written, true]);
  if (isVector(written)) return keywordMap({ 'param-tags': written });
  if (isMap(written)) return written;
  throw illegalArgument('Metadata must be Symbol,Keyword,String,Vector or Map');
}

export function readString(text: string, options: ReadOptions = {}): Value {
  const form = new FormReader(new StringReader(text), options).read();
  if (form === undefined) throw runtimeError('EOF while reading');
  return form;
}
