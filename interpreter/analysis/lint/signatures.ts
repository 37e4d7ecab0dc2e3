/** What the commonest functions need and give. Only what is certain is here: a result that may be nil has no type. */
import { CORE_NAME, type VarFacts } from '../facts';
import { isValueType, type ValueType } from '../shapes';

/** For each thing that a parameter can need: how to say it, and the types that will do. No type's name is part of another's. */
export const NEEDS = {
  number: ['a number', 'number'],
  string: ['a string', 'string'],
  regex: ['a regex', 'regex'],
  fn: ['a function', 'fn keyword symbol map set vector'],
  items: ['a collection', 'nil string vector map set list seq lazy'],
  indexed: ['a vector, list or string', 'nil string vector list seq lazy'],
  keyed: ['a map, set or vector', 'nil string vector map set'],
  collection: ['a collection', 'nil vector map set list seq lazy'],
  associative: ['a map or vector', 'nil vector map'],
  map: ['a map', 'nil map'],
  set: ['a set', 'nil set'],
  vector: ['a vector', 'vector'],
  stack: ['a vector or list', 'nil vector list'],
  atom: ['an atom', 'atom'],
  named: ['a keyword, symbol or string', 'keyword symbol string'],
  annotated: ['a collection, symbol or function', 'vector map set list seq lazy symbol fn'],
  array: ['a Java array', ''],
  character: ['a number or a character', 'number character'],
} as const;

export type Need = keyof typeof NEEDS;

export function satisfies(type: ValueType, need: Need): boolean {
  return NEEDS[need][1].includes(type);
}

/**
 * Names, then for each arity its needs and its result. `_` needs nothing, and `*` repeats the need before it.
 * The result `same` is the type of the first argument.
 */
const TABLE: readonly (readonly [names: string, ...arities: string[]])[] = [
  ["+ * +' *' max min", 'number number number* > number'],
  ["- / -' inc dec inc' dec' quot rem mod abs", 'number number* > number'],
  ['< > <= >= ==', 'number number number* > boolean'],
  ['zero? pos? neg? even? odd?', 'number > boolean'],
  ['int long', 'character > number'],
  ['count', 'items > number'],
  ['range', 'number* > seq'],
  ['= not= identical? not nil? some? boolean instance?', '_* > boolean'],
  ['empty?', 'items > boolean'],
  ['contains?', 'keyed _ > boolean'],
  ['str pr-str prn-str print-str println-str', '_* > string'],
  ['print println pr prn', '_* > nil'],
  ['format', 'string _* > string'],
  ['subs', 'string number number* > string'],
  ['name', 'named > string'],
  ['re-pattern', '_ > regex'],
  ['re-find re-matches re-seq', 'regex string'],
  ['first second last next butlast seq keys vals ffirst not-empty', 'items'],
  ['rest reverse', 'items > seq'],
  ['nth', 'indexed number _*'],
  ['peek pop', 'stack'],
  ['map mapcat', 'fn > fn', 'fn items items* > lazy'],
  ['filter remove keep map-indexed keep-indexed take-while drop-while partition-by', 'fn > fn', 'fn items > lazy'],
  ['take drop take-nth partition partition-all', 'number items > lazy'],
  ['distinct flatten dedupe', '_ > lazy'],
  ['concat', 'items* > lazy'],
  ['interpose', '_ items > lazy'],
  ['cons', '_ items > seq'],
  ['iterate', 'fn _ > lazy'],
  ['repeatedly', 'fn > lazy', 'number fn > lazy'],
  ['repeat', '_ > seq', 'number _ > seq'],
  ['sort', 'items > seq', '_ items > seq'],
  ['sort-by', 'fn items > seq'],
  ['mapv filterv', 'fn items items* > vector'],
  ['reduce', 'fn items', 'fn _ items'],
  ['some run!', 'fn items'],
  ['every? not-any? not-every?', 'fn items > boolean'],
  ['group-by', 'fn items > map'],
  ['frequencies', 'items > map'],
  ['zipmap', 'items items > map'],
  ['apply', 'fn items', 'fn _ items'],
  ['vec', 'items > vector'],
  ['set', 'items > set'],
  ['vector', '_* > vector'],
  ['list', '_* > list'],
  ['hash-map array-map sorted-map', '_* > map'],
  ['hash-set sorted-set', '_* > set'],
  ['conj', 'collection _ _* > same'],
  ['into', 'collection items > same'],
  ['assoc', 'associative _ _ _* > same'],
  ['assoc-in', 'associative items _ > same'],
  ['update', 'associative _ fn _* > same'],
  ['update-in', 'associative items fn _* > same'],
  ['dissoc', 'map _ _* > same'],
  ['disj', 'set _ _* > same'],
  ['get-in', '_ items _*'],
  ['select-keys', '_ items > map'],
  ['subvec', 'vector number number* > vector'],
  ['partial', 'fn _ _* > fn'],
  ['constantly complement juxt fnil memoize', '_* > fn'],
  ['atom', '_* > atom'],
  ['swap!', 'atom fn _*'],
  ['reset!', 'atom _'],
  ['with-meta', 'annotated map > same'],
  ['aclone alength', 'array'],
  ['aget aset', 'array _*'],
  ['clojure.string/join', 'items > string', '_ items > string'],
  ['clojure.string/split', 'string regex _* > vector'],
  ['clojure.string/split-lines', 'string > vector'],
  ['clojure.string/trim clojure.string/triml clojure.string/trimr clojure.string/reverse', 'string > string'],
  ['clojure.string/upper-case clojure.string/lower-case clojure.string/capitalize', '_ > string'],
  ['clojure.string/replace clojure.string/replace-first', '_ _ _ > string'],
  ['clojure.string/includes? clojure.string/starts-with? clojure.string/ends-with?', '_ string > boolean'],
];

export interface Signature {
  /** One for each argument of the call. */
  readonly needs: readonly (Need | undefined)[];
  readonly result: ValueType | 'same' | undefined;
}

function isNeed(name: string): name is Need {
  return Object.hasOwn(NEEDS, name);
}

const ARITIES = new Map(
  TABLE.flatMap(([names, ...arities]) => {
    const parsed = arities.map((arity) => {
      const [parameters, result = ''] = arity.split(' > ');
      const needs = parameters.replace('*', '').split(' ');
      return {
        needs: needs.map((need) => (isNeed(need) ? need : undefined)),
        repeats: parameters.endsWith('*'),
        result: result === 'same' || isValueType(result) ? result : undefined,
      } as const;
    });
    return names.split(' ').map((name) => [name, parsed] as const);
  }),
);

/** A var as these tables name it: plainly if it is in `clojure.core`, and otherwise in full. */
export function tableName(facts: VarFacts | undefined): string {
  if (!facts) return '';
  return facts.namespace === CORE_NAME ? facts.name : `${facts.namespace}/${facts.name}`;
}

export function signatureOf(facts: VarFacts | undefined, count: number): Signature | undefined {
  const found = ARITIES.get(tableName(facts))?.find(({ needs, repeats }) =>
    repeats ? count >= needs.length - 1 : count === needs.length,
  );
  if (!found) return undefined;
  const needs = found.needs.slice(0, count);
  while (needs.length < count) needs.push(needs.at(-1));
  return { needs, result: found.result };
}
