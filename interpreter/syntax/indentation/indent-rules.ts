/** Which of cljfmt's rules, built in or the team's own, apply to the symbol at the head of a list. */
import type { Dialect } from '../dialect';
import {
  DEFAULT_STYLE,
  type FormArguments,
  type FormatStyle,
  type IndentEntry,
  type IndentRule,
  type IndentRules,
  type NameTest,
  type RankedRule,
} from './format-style';
import { splitSymbol, SymbolNames } from './symbol-names';

const inner = (depth: number, index?: number): IndentRule => ({ kind: 'inner', depth, index });
const block = (leading: number): IndentRule => ({ kind: 'block', leading });
const named = (names: string, ...rules: IndentRule[]): IndentEntry[] =>
  names.split(/\s+/).map((name) => ({ name, rules }));

const BUILT_IN: readonly IndentEntry[] = [
  ...named('def defn defn- defmacro defmethod defmulti defonce deftest defroutes', inner(0)),
  ...named('fn bound-fn fdef use-fixtures ANY DELETE GET HEAD OPTIONS PATCH POST PUT context rfn', inner(0)),
  ...named('do try finally cond comment delay future go thread alt! alt!! with-out-str', block(0)),
  ...named(
    `let let* loop binding if if-not if-let if-some when when-not when-let when-some when-first while for doseq
     dotimes doto case cond-> cond->> ns locking testing match go-loop defstruct struct-map extend
     with-open with-redefs with-local-vars with-precision let-routes`,
    block(1),
  ),
  ...named('condp catch as-> are', block(2)),
  // The lists inside these are methods or local functions.
  ...named('reify', inner(0), inner(1)),
  ...named('defprotocol extend-type extend-protocol', block(1), inner(1)),
  ...named('defrecord deftype proxy', block(2), inner(1)),
  ...named('letfn', block(1), inner(2, 0)),
  { name: { pattern: '^def(?!ault|late|er)' }, rules: [inner(0)] },
  { name: { pattern: '^with-' }, rules: [inner(0)] },
];

const compiled = new WeakMap<object, RegExp>();

export function regExpOf(test: Exclude<NameTest, string>): RegExp {
  const regExp = compiled.get(test) ?? new RegExp(test.pattern, test.ignoresCase ? 'i' : '');
  compiled.set(test, regExp);
  return regExp;
}

function passes(test: NameTest, name: string | undefined): boolean {
  return name !== undefined && (typeof test === 'string' ? test === name : regExpOf(test).test(name));
}

function depthOf({ rules }: IndentEntry): number {
  return Math.max(0, ...rules.map((rule) => (rule.kind === 'inner' ? rule.depth : 0)));
}

/** An entry that reaches deeper comes first, then one with a namespace, then a name, and then the patterns by spelling. */
function byPrecedence(first: IndentEntry, second: IndentEntry): number {
  const breadth = ({ namespace, name }: IndentEntry): number => (namespace ? 0 : typeof name === 'string' ? 1 : 2);
  const [one, other] = [first, second].map(({ name }) => (typeof name === 'string' ? '' : name.pattern));
  return (
    depthOf(second) - depthOf(first) || breadth(first) - breadth(second) || Number(one > other) - Number(one < other)
  );
}

const orderedEntries = new WeakMap<FormatStyle, readonly IndentEntry[]>();

function entriesOf(style: FormatStyle): readonly IndentEntry[] {
  let entries = orderedEntries.get(style);
  if (!entries) {
    const own = new Set(style.indents.flatMap(({ namespace, name }) => (namespace ? [] : name)));
    const builtIn = style.hasDefaultIndents ? BUILT_IN.filter(({ name }) => !own.has(name)) : [];
    orderedEntries.set(style, (entries = [...style.indents, ...builtIn].sort(byPrecedence)));
  }
  return entries;
}

class FileRules implements IndentRules {
  readonly maxDepth: number;
  private readonly entries: readonly IndentEntry[];
  private names: SymbolNames | undefined;

  /** The text is read only if a rule needs a symbol's namespace. */
  constructor(
    readonly style: FormatStyle,
    private readonly readText: () => string,
  ) {
    this.entries = entriesOf(style);
    this.maxDepth = this.entries.length > 0 ? depthOf(this.entries[0]) : 0;
  }

  of(symbol: string): RankedRule[] {
    const [, bare] = splitSymbol(symbol);
    const rules: RankedRule[] = [];
    for (const [rank, { namespace, name, rules: own }] of this.entries.entries()) {
      if (passes(name, bare) && (!namespace || passes(namespace, this.namespaceOf(symbol))))
        rules.push(...own.map((rule) => ({ ...rule, rank })));
    }
    return rules;
  }

  argumentsOf(forms: FormArguments, symbol: string): FormArguments[string] {
    const [, name] = splitSymbol(symbol);
    const key = [`${this.namespaceOf(symbol)}/${name}`, name].find((each) => Object.hasOwn(forms, each));
    return key === undefined ? [] : forms[key];
  }

  private namespaceOf(symbol: string): string | undefined {
    return (this.names ??= new SymbolNames(this.readText(), this.style)).namespaceOf(symbol);
  }
}

export const DEFAULT_RULES: IndentRules = new FileRules(DEFAULT_STYLE, () => '');

/** The dialect, indenting as the team's style says. Only Clojure has such a style. */
export function withStyle(dialect: Dialect, style: FormatStyle, readText: () => string): Dialect {
  return dialect.bodyRules ? dialect : { ...dialect, indentRules: new FileRules(style, readText) };
}

/** The built-in rule for the lines directly inside a call of this name. */
export function indentRuleOf(name: string): Exclude<IndentRule, { kind: 'default' }> | undefined {
  return DEFAULT_RULES.of(name).find((rule) => rule.kind !== 'default');
}
