/** Names from other languages, and what Clojure calls them. A near spelling would mislead: `!=` is not `=`. */
import type { Node } from '../../syntax/tree';
import type { Advice } from './evidence';
import { advise, inContext, replaced } from './rewrites';
import { itemsOf, opensWith } from './source-nodes';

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
  mod: '% modulo',
  rem: 'remainder',
  do: 'progn begin',
  map: 'mapcar',
  reduce: 'fold foldl',
  'nil?': 'null?',
  'when-not': 'unless',
  'apply +': 'sum',
  'Math/pow': 'expt **',
  println: 'puts console.log',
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
  'For several tests, use cond: (cond test result … :else default).': 'elif elsif elseif',
  'To do something for each item, use (doseq [item items] …).': 'foreach for-each dolist',
  'Name a value with def, or with let for a local. One that changes is kept in an atom.':
    'setq setf defvar defparameter',
});

export function forForeignName(name: string, node: Node | undefined): Advice | undefined {
  const isCalled = node !== undefined && opensWith(node.parent, '(') && itemsOf(node.parent)[0] === node;
  const construct = CONSTRUCTS.get(name);
  if (construct) return isCalled ? { hint: construct } : undefined;
  const isArgument = name === '%' && itemsOf(node?.parent).length !== 3;
  const ours = isCalled && !isArgument ? FUNCTIONS.get(name) : CONSTANTS.get(name);
  return ours === undefined
    ? undefined
    : advise(`Clojure has ${ours} for that.`, isCalled ? inContext(replaced(node, ours)) : replaced(node, ours));
}
