/** Symbols and keywords. */
import {
  cast,
  combineHashes,
  compareStrings,
  type Fn,
  get,
  hashCharacters,
  implement,
  type IPersistentMap,
  JavaObject,
  stringHashCode,
  type Value,
  wrongArity,
} from '.';

abstract class Name extends JavaObject {
  protected cachedHash = 0;

  constructor(
    readonly namespace: string | null,
    readonly name: string,
    /** `namespace/name`, or the name alone. */
    readonly fullName: string,
  ) {
    super();
  }

  getName(): string {
    return this.name;
  }

  getNamespace(): string | null {
    return this.namespace;
  }

  invoke(target: Value, notFound?: Value): Value {
    if (arguments.length !== 1 && arguments.length !== 2) throw wrongArity(this, arguments.length);
    return get(target, this, notFound);
  }

  hasheq(): number {
    return (this.cachedHash ||= this.combined(hashCharacters(this.name)));
  }

  override hashCode(): number {
    return this.combined(stringHashCode(this.name));
  }

  protected combined(nameHash: number): number {
    return combineHashes(nameHash, this.namespace === null ? 0 : stringHashCode(this.namespace));
  }

  protected order(other: Name): number {
    if (this.namespace === other.namespace) return compareStrings(this.name, other.name);
    if (this.namespace === null) return -1;
    return other.namespace === null ? 1 : compareStrings(this.namespace, other.namespace);
  }
}

export class Sym extends Name {
  static {
    implement(this, 'clojure.lang.Symbol', 'AFn IObj Comparable Named Serializable IHashEq');
  }

  /** Where the reader found it. */
  span: object | undefined = undefined;

  constructor(
    namespace: string | null,
    name: string,
    private readonly metadata: IPersistentMap | null = null,
  ) {
    super(namespace, name, namespace === null ? name : `${namespace}/${name}`);
  }

  meta(): IPersistentMap | null {
    return this.metadata;
  }

  withMeta(meta: IPersistentMap | null): Sym {
    return new Sym(this.namespace, this.name, meta);
  }

  compareTo(other: Value): number {
    return this.order(cast(other, Sym));
  }

  override equals(other: Value): boolean {
    return other instanceof Sym && this.name === other.name && this.namespace === other.namespace;
  }

  override toString(): string {
    return this.fullName;
  }
}

/** Keywords are interned, so `===` compares them. */
export class Keyword extends Name {
  static {
    implement(this, 'clojure.lang.Keyword', 'IFn Comparable Named Serializable IHashEq');
  }

  /** Its form as a function, kept by `asFn`. */
  lookup: Fn | null = null;
  private text = '';

  compareTo(other: Value): number {
    return this.order(cast(other, Keyword));
  }

  protected override combined(nameHash: number): number {
    return (super.combined(nameHash) + 0x9e3779b9) | 0;
  }

  override toString(): string {
    return (this.text ||= `:${this.fullName}`);
  }
}

/** Splits `namespace/name` at its first slash. */
export function symbol(text: string): Sym {
  const slash = text === '/' ? -1 : text.indexOf('/');
  return slash < 0 ? new Sym(null, text) : new Sym(text.slice(0, slash), text.slice(slash + 1));
}

export function isSymbol(value: Value | undefined, fullName: string): boolean {
  return value instanceof Sym && value.fullName === fullName;
}

let lastId = 0;

export function nextId(): number {
  return ++lastId;
}

export function gensym(prefix = 'G__'): Sym {
  return symbol(`${prefix}${nextId()}`);
}

const keywordsByNamespace = new Map<string | null, Map<string, Keyword>>();

export function findKeyword(namespace: string | null, name: string): Keyword | null {
  return keywordsByNamespace.get(namespace)?.get(name) ?? null;
}

export function internKeyword(namespace: string | null, name: string): Keyword {
  let keywords = keywordsByNamespace.get(namespace);
  if (!keywords) keywordsByNamespace.set(namespace, (keywords = new Map()));
  let found = keywords.get(name);
  if (!found) keywords.set(name, (found = new Keyword(namespace, name, new Sym(namespace, name).fullName)));
  return found;
}

/** Makes a keyword from its text without the colon. */
export function keyword(text: string): Keyword {
  const { namespace, name } = symbol(text);
  return internKeyword(namespace, name);
}

const MUNGED: Readonly<Record<string, string | undefined>> = Object.fromEntries(
  `:COLON +PLUS >GT <LT =EQ ~TILDE !BANG @CIRCA #SHARP 'SINGLEQUOTE "DOUBLEQUOTE %PERCENT ^CARET &AMPERSAND *STAR |BAR {LBRACE }RBRACE [LBRACK ]RBRACK /SLASH \\BSLASH ?QMARK`
    .split(' ')
    .map((entry) => [entry[0], `_${entry.slice(1)}_`]),
);

/** A name as the JVM's class and member names spell it. */
export function munge(name: string): string {
  return name.replace(/[^\w.$]/g, (character) => (character === '-' ? '_' : (MUNGED[character] ?? character)));
}

export function demunge(name: string): string {
  const spellings = Object.entries(MUNGED).reduce((text, [plain, munged = '']) => text.replaceAll(munged, plain), name);
  return spellings.replaceAll('_', '-').replaceAll('$', '/');
}

export function allKeywords(): Keyword[] {
  return [...keywordsByNamespace.values()].flatMap((keywords) => [...keywords.values()]);
}
