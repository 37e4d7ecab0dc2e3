/** Which forms indent their bodies, by cljfmt's defaults. A rule applies to its name in any namespace. */

/** Two spaces for every argument, or for those after the first `leading` when the body begins a line. */
export type IndentRule = { readonly kind: 'inner' } | { readonly kind: 'block'; readonly leading: number };

const INNER = `fn bound-fn fdef reify use-fixtures ANY DELETE GET HEAD OPTIONS PATCH POST PUT context rfn`;

/** The index is the number of leading arguments. */
const BLOCKS = [
  `do try finally cond comment delay future go thread alt! alt!! with-out-str`,
  `let let* letfn loop binding if if-not if-let if-some when when-not when-let when-some when-first while for doseq
   dotimes doto case cond-> cond->> ns locking testing match go-loop defprotocol defstruct struct-map extend
   extend-type extend-protocol with-open with-redefs with-local-vars with-precision let-routes let-request`,
  `condp catch as-> are defrecord deftype proxy`,
];

const RULES = new Map<string, IndentRule>();
for (const name of INNER.split(/\s+/)) RULES.set(name, { kind: 'inner' });
for (const [leading, names] of BLOCKS.entries()) {
  for (const name of names.split(/\s+/)) RULES.set(name, { kind: 'block', leading });
}

const INNER_BY_PREFIX = /^(?:with-|def(?!ault|late|er))/;

export function indentRuleOf(name: string): IndentRule | undefined {
  return RULES.get(name) ?? (INNER_BY_PREFIX.test(name) ? { kind: 'inner' } : undefined);
}

/** The lists directly inside these are methods, and indent like functions. */
export const METHOD_HOLDERS: ReadonlySet<string> = new Set(
  'reify proxy defprotocol defrecord deftype extend-type extend-protocol'.split(' '),
);
