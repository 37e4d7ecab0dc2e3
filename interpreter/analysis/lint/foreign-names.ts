/** Names from other languages, and what Clojure calls them. A near spelling would mislead: `!=` is not `=`. */
import { type Complaint, replacing } from '../findings';
import type { Form } from '../forms';

function byForeignName(table: Record<string, string>): Map<string, string> {
  return new Map(Object.entries(table).flatMap(([ours, theirs]) => theirs.split(' ').map((name) => [name, ours])));
}

/** These take the same arguments, so only the name changes. */
const FUNCTIONS = byForeignName({
  count: 'length len size',
  first: 'car head',
  rest: 'cdr tail',
  second: 'cadr',
  'not=': '!= /= <>',
  '=': '=== equal equal? eq? equals',
  and: '&&',
  or: '||',
  not: '!',
  mod: 'modulo',
  rem: 'remainder',
  do: 'progn begin',
  map: 'mapcar',
  reduce: 'fold foldl',
  'nil?': 'null?',
  'when-not': 'unless',

  'Math/pow': 'expt **',
  println: 'puts',
  print: 'display',
});

const CONSTANTS = byForeignName({
  nil: 'null None NULL undefined',
  true: 'True',
  false: 'False',
  ':else': 'else otherwise',
});

const CONSTRUCTS = byForeignName({
  'Write (defn name [parameters] body) for a function, and (def name value) for a value.': 'defun define function',
  'Write (fn [parameters] body).': 'lambda',
  'To add up a collection, write (reduce + items).': 'sum',

  'For several tests, use cond: (cond test result … :else default).': 'elif elsif elseif',
  'To do something for each item, use (doseq [item items] …).': 'foreach for-each dolist',
  'Name a value with def, or with let for a local. One that changes is kept in an atom.':
    'setq setf defvar defparameter',
});

export function adviceOnForeignName(symbol: Form, isCalled: boolean): Omit<Complaint, 'message'> | undefined {
  const hint = isCalled ? CONSTRUCTS.get(symbol.text) : undefined;
  if (hint) return { hint };
  const ours = (isCalled ? FUNCTIONS.get(symbol.text) : undefined) ?? CONSTANTS.get(symbol.text);
  return ours === undefined ? undefined : { hint: `Did you mean ${ours}?`, fixes: [replacing(symbol, ours)] };
}
