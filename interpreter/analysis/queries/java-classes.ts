/** The Java class of a value, where the text tells it. It guides completion and hints, and is never held against the code. */
import { formsAround, headName, splitName, valueAt, type Form, type FormKind } from '../forms';
import { localsAt, scopeAt, type Analysis, type Local } from '../model';
import { classOfShape } from '../shapes';
import type { World } from '../facts';
import { resultClass } from './java-members';

const STRING = 'java.lang.String';

const LITERAL_CLASSES: Partial<Record<FormKind, string>> = {
  string: STRING,
  regex: 'java.util.regex.Pattern',
  character: 'java.lang.Character',
  boolean: 'java.lang.Boolean',
  keyword: 'clojure.lang.Keyword',
  vector: 'clojure.lang.PersistentVector',
  map: 'clojure.lang.APersistentMap',
  set: 'clojure.lang.PersistentHashSet',
  var: 'clojure.lang.Var',
};
const TAG_CLASSES: Readonly<Record<string, string | undefined>> = {
  '#inst': 'java.util.Date',
  '#uuid': 'java.util.UUID',
};
/** The first that matches decides. */
const NUMBER_CLASSES: readonly [RegExp, string][] = [
  [/^[-+]?(\d+|0x[\da-f]+)$/i, 'java.lang.Long'],
  [/N$/, 'clojure.lang.BigInt'],
  [/M$/, 'java.math.BigDecimal'],
  [/\//, 'clojure.lang.Ratio'],
  [/^##|^[^r]*[.e]/i, 'java.lang.Double'],
];

/** By class, the built-in functions that give one. A name with no namespace is in `clojure.core`. */
const RESULTS = {
  [STRING]: `str subs name namespace format slurp pr-str prn-str print-str println-str with-out-str ex-message read-line
    clojure.string/join clojure.string/trim clojure.string/triml clojure.string/trimr clojure.string/replace
    clojure.string/lower-case clojure.string/upper-case clojure.string/capitalize clojure.string/reverse`,
  'java.lang.Class': 'class',
  'java.lang.Throwable': 'ex-cause',
  'clojure.lang.ExceptionInfo': 'ex-info',
  'java.math.BigDecimal': 'bigdec',
  'java.math.BigInteger': 'biginteger',
  'java.util.UUID': 'random-uuid parse-uuid',
  'java.util.regex.Pattern': 're-pattern',
  'java.util.regex.Matcher': 're-matcher',
  'java.io.File': 'clojure.java.io/file clojure.java.io/as-file',
  'java.io.BufferedReader': 'clojure.java.io/reader',
  'java.io.Writer': 'clojure.java.io/writer',
  'java.io.InputStream': 'clojure.java.io/input-stream',
  'java.io.OutputStream': 'clojure.java.io/output-stream',
  'java.net.URL': 'clojure.java.io/resource clojure.java.io/as-url',
};
const RESULT_CLASSES = new Map(
  Object.entries(RESULTS).flatMap(([className, names]) =>
    names.split(/\s+/).map((name) => [name.includes('/') ? name : `clojure.core/${name}`, className]),
  ),
);

const BINDS_VALUES = /^(let\*?|loop\*?|with-open|(if|when)-(let|some))$/;
const GIVES_LAST_FORM = /^(do|let\*?|with-open|when(-let|-some|-not)?)$/;
const CHAINS = /^(->|some->|\.\.)$/;
/** A definition may be made of itself, so the search for a class gives up after this many names. */
const MAX_DEPTH = 50;

function headOf(form: Form | undefined): string {
  return (form && headName(form))?.replace(/^clojure\.core\//, '') ?? '';
}

class ClassFinder {
  private depth = 0;

  constructor(private readonly analysis: Analysis) {}

  of(form: Form | undefined): string | undefined {
    if (!form || this.depth > MAX_DEPTH) return undefined;
    this.depth++;
    const className = this.hinted(form) ?? this.unhinted(form);
    this.depth--;
    return className;
  }

  ofLocal({ form, shape }: Local): string | undefined {
    const [parent, outer] = this.parentsOf(form);
    if (headOf(parent) === 'catch') return this.named(parent?.items[1]);
    const at = parent?.items.indexOf(form) ?? -1;
    const bindsValues = outer?.items[1] === parent && BINDS_VALUES.test(headOf(outer));
    const isInLet = outer?.items[outer.items.findIndex((item) => item === parent) - 1]?.text === ':let';
    const value =
      parent?.kind === 'vector' && at % 2 === 0 && (bindsValues || isInLet) ? parent.items[at + 1] : undefined;
    return this.hinted(form) ?? this.of(value) ?? classOfShape(shape);
  }

  /** Of what the member, whose name is this symbol, is called on. */
  ofReceiver(member: Form): string | undefined {
    const [parent, outer] = this.parentsOf(member);
    const isHead = parent?.kind !== 'vector' && parent?.items[0] === member;
    const [step, threader] = isHead ? [parent, outer] : [member, parent];
    const at = threader?.items.indexOf(step) ?? -1;
    const head = at >= 2 ? headOf(threader) : '';
    if (threader && CHAINS.test(head)) return this.ofChain(threader, at);
    if (head === 'doto' || (head === 'cond->' && at % 2 === 1)) return this.of(threader?.items[1]);
    if (head === '.' && at === 2) return this.ofTarget(threader?.items[1]);
    return isHead ? this.of(parent.items.at(1)) : undefined;
  }

  private get world(): World {
    return scopeAt(this.analysis, 0).world;
  }

  /** Innermost first. */
  private parentsOf(form: Form): (Form | undefined)[] {
    const around = formsAround(this.analysis.forms, form.end);
    return around.includes(form) ? around.slice(0, around.indexOf(form)).reverse() : [];
  }

  private named(symbol: Form | undefined, text = symbol?.text): string | undefined {
    return symbol && text ? scopeAt(this.analysis, symbol.start).resolveClass(text)?.name : undefined;
  }

  private hinted({ meta }: Form): string | undefined {
    const hints = meta.map((form) => (form.kind === 'map' ? valueAt(form.items, ':tag') : form));
    return this.named(hints.find((hint) => hint?.kind === 'symbol'));
  }

  private unhinted(form: Form): string | undefined {
    switch (form.kind) {
      case 'symbol':
        return this.ofSymbol(form);
      case 'list':
        return this.ofCall(form);
      case 'tagged':
        return TAG_CLASSES[form.text];
      case 'number':
        return NUMBER_CLASSES.find(([pattern]) => pattern.test(form.text))?.[1];
      default:
        return LITERAL_CLASSES[form.kind];
    }
  }

  private ofSymbol(symbol: Form): string | undefined {
    const local = localsAt(this.analysis, symbol.start).get(symbol.text);
    if (local) return this.ofLocal(local);
    const meaning = scopeAt(this.analysis, symbol.start).resolve(symbol.text);
    if (meaning.kind === 'static') return resultClass(this.world, meaning.owner, meaning.name, 0);
    if (meaning.kind === 'class') return this.ofClassName(symbol) && 'java.lang.Class';
    const definition = this.definitionOf(symbol);
    if (!/^def(once)?$/.test(headOf(definition)) || !definition) return undefined;
    return this.hinted(definition.items[1]) ?? this.of(definition.items.slice(2).at(-1));
  }

  private ofClassName(symbol: Form | undefined): string | undefined {
    const isClass = symbol?.kind === 'symbol' && /(^|\.)[A-Z][^./]*$/.test(symbol.text);
    return isClass ? this.named(symbol) : undefined;
  }

  /** After `.` or `..`, the name of a class stands for its static members. */
  private ofTarget(form: Form | undefined): string | undefined {
    return this.ofClassName(form) ?? this.of(form);
  }

  /** The form that defines a var of this file. */
  private definitionOf(symbol: Form): Form | undefined {
    const meaning = scopeAt(this.analysis, symbol.start).resolve(symbol.text);
    const site = meaning.kind === 'var' ? meaning.facts?.site : undefined;
    const definition =
      site?.file === this.analysis.file ? formsAround(this.analysis.forms, site.end).at(-2) : undefined;
    return definition?.items[1]?.text === splitName(symbol.text).name ? definition : undefined;
  }

  private ofCall(call: Form): string | undefined {
    const [head, first, ...rest] = call.items;
    const name = headOf(call);
    if (name === '') return undefined;
    if (name === 'new' || name === 'cast') return this.named(first);
    if (name === 'doto') return this.of(first);
    if (CHAINS.test(name)) return this.ofChain(call, call.items.length);
    if (GIVES_LAST_FORM.test(name)) return this.of(call.items.slice(1).at(-1));
    if (name !== '.') return this.ofApplication(head, call.items.length - 1, () => this.of(first));
    const [member, ...args] = rest[0]?.kind === 'list' ? rest[0].items : rest;
    return member && this.ofMember(this.ofTarget(first), member.text, args.length);
  }

  /** Of the value that a threading form has made when it comes to the item at `end`. */
  private ofChain(chain: Form, end: number): string | undefined {
    const isDots = headOf(chain) === '..';
    let className = isDots ? this.ofTarget(chain.items[1]) : this.of(chain.items[1]);
    for (const step of chain.items.slice(2, end)) {
      const [head, ...args] = step.kind === 'list' ? step.items : [step];
      const receiver = className;
      if (head?.kind !== 'symbol') className = undefined;
      else if (isDots) className = this.ofMember(receiver, head.text, args.length);
      else if (head.text !== 'doto') className = this.ofApplication(head, args.length + 1, () => receiver);
      className = this.hinted(step) ?? className;
    }
    return className;
  }

  private ofMember(owner: string | undefined, text: string, argumentCount: number): string | undefined {
    return owner && resultClass(this.world, owner, text.replace(/^\.?-?/, ''), argumentCount);
  }

  /** Of a call of a method, a constructor or a function. The object of a method counts among its arguments. */
  private ofApplication(head: Form, count: number, firstArgument: () => string | undefined): string | undefined {
    const { text } = head;
    if (text.startsWith('.')) return this.ofMember(firstArgument(), text, count - 1);
    if (text.endsWith('.')) return this.named(head, text.slice(0, -1));
    if (localsAt(this.analysis, head.start).has(text)) return undefined;
    const meaning = scopeAt(this.analysis, head.start).resolve(text);
    if (meaning.kind === 'static')
      return this.ofMember(meaning.owner, meaning.name, count - Number(meaning.name.startsWith('.')));
    if (meaning.kind !== 'var') return undefined;
    const [, name, ...rest] = this.definitionOf(head)?.items ?? [];
    const parameters = rest.find(({ kind }) => kind === 'vector');
    const declared = name && (this.hinted(name) ?? (parameters && this.hinted(parameters)));
    return declared ?? RESULT_CLASSES.get(`${meaning.namespace}/${meaning.name}`);
  }
}

/** An object that is only known to be one may have any member. */
function informative(className: string | undefined): string | undefined {
  return className === 'java.lang.Object' || className?.endsWith('[]') ? undefined : className;
}

/** The class of what a member is called on. The offset is in the member's name, or at its end. */
export function receiverClassAt(analysis: Analysis, offset: number): string | undefined {
  const member = [offset, offset + 1]
    .map((place) => formsAround(analysis.forms, place).at(-1))
    .find((form) => form?.kind === 'symbol');
  return informative(member && new ClassFinder(analysis).ofReceiver(member));
}

/** Where the class cannot be told, those to try first: of the locals from the nearest outward, then the imported. */
export function likelyClassesAt(analysis: Analysis, offset: number): string[] {
  const finder = new ClassFinder(analysis);
  const ofLocals = [...localsAt(analysis, offset).values()].reverse().flatMap((local) => finder.ofLocal(local) ?? []);
  const imported = [...scopeAt(analysis, offset).imports.values()].map(({ className }) => className);
  return [...new Set([...ofLocals, ...imported, STRING])];
}
