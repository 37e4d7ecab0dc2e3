/** The macros that choose what to evaluate. */
import {
  ArrayMap,
  coreVar,
  EMPTY_SET,
  gensym,
  illegalArgument,
  isSeq,
  isTruthy,
  keyword,
  list,
  symbol,
  textOf,
  toArray,
  type Value,
  vector,
} from '../../values';
import { defmacro } from '../declare';
import { pairsOf, syntax } from '../template';

defmacro(
  'when',
  '[test & body]',
  'Evaluates body if test is truthy. Otherwise gives nil.',
  (test, ...body) => syntax`(if ${test} (do ${body}))`,
);
defmacro(
  'when-not',
  '[test & body]',
  'Evaluates body if test is false or nil. Otherwise gives nil.',
  (test, ...body) => syntax`(if ${test} nil (do ${body}))`,
);
defmacro(
  'if-not',
  '[test then] [test then else]',
  'Evaluates then if test is false or nil, and otherwise else.',
  (test, yes, no = null) => syntax`(if (not ${test}) ${yes} ${no})`,
);
defmacro('comment', '[& body]', 'Gives nil, and evaluates nothing. The body must still be readable.', () => null);

defmacro(
  'and',
  '[] [x] [x & next]',
  'The first value that is false or nil, or else the last. What follows it is not evaluated. (and) is true.',
  (...forms) => {
    if (forms.length < 2) return forms.length === 0 ? true : forms[0];
    return syntax`(let [and# ${forms[0]}] (if and# (and ${forms.slice(1)}) and#))`;
  },
);

defmacro(
  'or',
  '[] [x] [x & next]',
  'The first truthy value, or else the last. What follows it is not evaluated. (or) is nil.',
  (...forms) => {
    if (forms.length < 2) return forms[0] ?? null;
    return syntax`(let [or# ${forms[0]}] (if or# or# (or ${forms.slice(1)})))`;
  },
);

defmacro(
  'cond',
  '[& clauses]',
  'Takes tests and results by turns. Evaluates the result after the first truthy test, or gives nil.',
  (...clauses) => {
    if (clauses.length === 0) return null;
    if (clauses.length === 1) throw illegalArgument('cond requires an even number of forms');
    return syntax`(if ${clauses[0]} ${clauses[1]} (cond ${clauses.slice(2)}))`;
  },
);

const noClause = (value: Value): Value =>
  syntax`(throw (new java.lang.IllegalArgumentException (str "No matching clause: " ${value})))`;

defmacro(
  'condp',
  '[pred expr & clauses]',
  'Picks the first clause for which (pred test expr) is truthy. In test :>> f, f gets that answer. A lone last form is the default.',
  (pred, subject, ...clauses) => {
    const [test, value] = [gensym('pred__'), gensym('expr__')];
    const from = ([candidate, result, ...rest]: Value[]): Value => {
      if (candidate === undefined) return noClause(value);
      if (result === undefined) return candidate;
      const answer = list(test, candidate, value);
      if (result !== keyword('>>')) return syntax`(if ${answer} ${result} ${from(rest)})`;
      return syntax`(if-let [answer# ${answer}] (${rest[0]} answer#) ${from(rest.slice(1))})`;
    };
    return syntax`(let [${test} ${pred} ${value} ${subject}] ${from(clauses)})`;
  },
);

defmacro(
  'case',
  '[e & clauses]',
  'Picks the clause whose constant equals e. Constants are not evaluated, and a list gives several. A lone last form is the default.',
  (subject, ...clauses) => {
    const value = gensym();
    const seen = EMPTY_SET.asTransient();
    const numbered: Value[] = [];
    for (const [tests, result] of pairsOf(clauses)) {
      for (const test of isSeq(tests) ? toArray(tests) : [tests]) {
        if (seen.contains(test)) throw illegalArgument(`Duplicate case test constant: ${textOf(test)}`);
        seen.conj(test);
        numbered.push(numbered.length / 2, vector(test, result));
      }
    }
    const otherwise = clauses.length % 2 === 1 ? clauses[clauses.length - 1] : noClause(value);
    return syntax`(let [${value} ${subject}] (case* ${value} 0 0 ${otherwise} ${new ArrayMap(numbered)} :compact :hash-equiv nil))`;
  },
);

defmacro(
  'assert',
  '[x] [x message]',
  'Throws an AssertionError unless x is truthy. Compiles to nothing while *assert* is false.',
  (test, ...message) => {
    if (!isTruthy(coreVar('*assert*').deref())) return null;
    const preface = message.length === 0 ? [] : [...message, '\n'];
    return syntax`(when-not ${test} (throw (new java.lang.AssertionError (str "Assert failed: " ${preface} (pr-str (quote ${test}))))))`;
  },
);

defmacro(
  'time',
  '[expr]',
  'Evaluates expr, prints how long that took, and gives its value.',
  (form) =>
    syntax`(let [start# (java.lang.System/nanoTime) value# ${form}]
    (prn (str "Elapsed time: " (/ (- (java.lang.System/nanoTime) start#) 1000000.0) " msecs"))
    value#)`,
);

defmacro(
  'lazy-seq',
  '[& body]',
  'A seq whose body runs when it is first looked at, once. The body gives a collection or nil.',
  (...body) => syntax`(new clojure.lang.LazySeq (^:once fn* [] ${body}))`,
);

defmacro(
  'lazy-cat',
  '[& colls]',
  'Like concat, and evaluates each collection only when its items are needed.',
  (...colls) => syntax`(concat ${colls.map((coll) => syntax`(lazy-seq ${coll})`)})`,
);

defmacro(
  'pvalues',
  '[& exprs]',
  'A lazy seq of the values of exprs, computed as by pcalls.',
  (...forms) => syntax`(pcalls ${forms.map((form) => syntax`(fn* [] ${form})`)})`,
);

defmacro(
  'with-precision',
  '[precision & exprs]',
  'Rounds BigDecimal arithmetic in exprs to so many digits. :rounding MODE may come first; the default is HALF_UP.',
  (precision, ...body) => {
    const mode = body[0] === keyword('rounding') ? body.splice(0, 2)[1] : symbol('HALF_UP');
    return syntax`(binding [*math-context* (new java.math.MathContext ${precision} (. java.math.RoundingMode ${mode}))] ${body})`;
  },
);
