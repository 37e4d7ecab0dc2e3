/** Strings, keywords and symbols, and the ways between them. */
import {
  asNamed,
  asNumber,
  asString,
  Char,
  char,
  CHARACTER_NAMES,
  exception,
  findKeyword,
  forEach,
  gensym,
  illegalArgument,
  internKeyword,
  Keyword,
  mapOf,
  munge,
  quoteString,
  Sym,
  symbol,
  TextBuffer,
  textOf,
  toInt,
  type Value,
  Var,
} from '../../values';
import { def, defn } from '../declare';

/** Concatenation is quickest up to this length. Beyond it V8 builds a rope, which keeps each piece as an object. */
const MAX_ADDED_LENGTH = 256;

function joinedTexts(start: Value, more: Value): string {
  let text = textOf(start);
  let buffer: TextBuffer | undefined;
  forEach(more, (item) => {
    if (buffer) buffer.append(textOf(item));
    else if ((text += textOf(item)).length > MAX_ADDED_LENGTH) buffer = new TextBuffer(text);
  });
  return buffer?.toString() ?? text;
}

defn(
  'str',
  '[] [x] [x & ys]',
  'The texts of the arguments, joined with nothing between. Nil gives no text.',
  () => '',
  textOf,
  (a: Value, b: Value) => textOf(a) + textOf(b),
  (a: Value, b: Value, c: Value) => textOf(a) + textOf(b) + textOf(c),
  (a: Value, b: Value, c: Value, d: Value) => textOf(a) + textOf(b) + textOf(c) + textOf(d),
  (a: Value, b: Value, c: Value, d: Value, e: Value) => textOf(a) + textOf(b) + textOf(c) + textOf(d) + textOf(e),
  joinedTexts,
);

function substring(text: string, start: number, end: number): string {
  if (start >= 0 && start <= end && end <= text.length) return text.slice(start, end);
  const error = exception('StringIndexOutOfBoundsException', `begin ${start}, end ${end}, length ${text.length}`);
  throw error.because({ kind: 'index', collection: text, index: start < 0 || start > text.length ? start : end });
}

defn(
  'subs',
  '[s start] [s start end]',
  'The part of a string from start up to but not including end, or to its last character.',
  (text: Value, start: Value, end: Value = asString(text).length) =>
    substring(asString(text), toInt(asNumber(start)), toInt(asNumber(end))),
);

defn('name', '[x]', 'The name of a keyword or symbol, without its namespace. A string is its own name.', (x: Value) =>
  typeof x === 'string' ? x : x instanceof Keyword ? x.name : asNamed(x).getName(),
);

defn('namespace', '[x]', 'The namespace of a keyword or symbol as a string, or nil.', (x: Value) =>
  asNamed(x).getNamespace(),
);

const namespaceText = (namespace: Value): string | null => (namespace === null ? null : asString(namespace));

function defineKeywordMaker(name: string, doc: string, make: (namespace: string | null, name: string) => Value): void {
  const fromName = (x: Value): Value => {
    if (x instanceof Keyword) return x;
    if (typeof x === 'string' && !x.includes('/')) return make(null, x);
    const parts = typeof x === 'string' ? symbol(x) : x;
    return parts instanceof Sym ? make(parts.namespace, parts.name) : null;
  };
  defn(name, '[name] [ns name]', doc, fromName, (namespace: Value, text: Value) =>
    make(namespaceText(namespace), asString(text)),
  );
}

defineKeywordMaker('keyword', 'The keyword with this name and namespace. Leave out the colon.', internKeyword);
defineKeywordMaker(
  'find-keyword',
  'The keyword with this name and namespace if it has been used already, and otherwise nil.',
  findKeyword,
);

defn(
  'symbol',
  '[name] [ns name]',
  'The symbol with this name and namespace. One argument may be a string, keyword, symbol or var.',
  (x: Value) => {
    if (x instanceof Sym) return x;
    if (typeof x === 'string') return symbol(x);
    if (x instanceof Keyword) return new Sym(x.namespace, x.name);
    if (x instanceof Var) return new Sym(x.namespace?.name ?? null, x.name);
    throw illegalArgument('no conversion to symbol');
  },
  (namespace: Value, text: Value) => new Sym(namespaceText(namespace), asString(text)),
);

defn(
  'gensym',
  '[] [prefix-string]',
  'A symbol that no other has the name of: the prefix, or G__, and a number.',
  (prefix: Value = 'G__') => gensym(textOf(prefix)),
);

defn('munge', '[s]', 'A string or symbol with the characters that a Java name cannot hold spelled out.', (x: Value) =>
  x instanceof Sym ? symbol(munge(x.fullName)) : munge(textOf(x)),
);

defn('namespace-munge', '[ns]', "A namespace's name as the name of a Java package.", (x: Value) =>
  textOf(x).replaceAll('-', '_'),
);

const charOf = (text: string): Char => char(text.charCodeAt(0));

def(
  'char-escape-string',
  'A map from each character that a printed string escapes to its escape.',
  mapOf(['\n', '\t', '\r', '"', '\\', '\f', '\b'].flatMap((text) => [charOf(text), quoteString(text).slice(1, -1)])),
);

def(
  'char-name-string',
  'A map from each character that prints by a name to that name.',
  mapOf(['\n', '\t', ' ', '\b', '\f', '\r'].flatMap((text) => [charOf(text), CHARACTER_NAMES.get(text) ?? null])),
);
