import { nativeLibrary } from '../../core/namespaces/libraries';
import { cons, coreVar, count, exception, isVector, listOf, symbol, Sym, toArray, type Value } from '../../values';
import { postwalk, replacing } from '../data/walk';

function applyTemplate(parameters: Value, template: Value, values: Value): Value {
  if (!isVector(parameters)) throw exception('AssertionError', 'Assert failed: (vector? argv)');
  if (!toArray(parameters).every((name) => name instanceof Sym))
    throw exception('AssertionError', 'Assert failed: (every? symbol? argv)');
  return postwalk(replacing(coreVar('zipmap').fn(parameters, values)), template);
}

nativeLibrary(
  'clojure.template',
  'Repeats an expression with different forms put in place of its symbols.',
  ({ defn, defmacro }) => {
    defn(
      'apply-template',
      '[argv expr values]',
      'The form expr, with each symbol of the vector argv replaced by the matching item of values.',
      applyTemplate,
    );
    defmacro(
      'do-template',
      '[argv expr & values]',
      'Evaluates one copy of expr for each group of values, which take the place of the symbols in argv.',
      (parameters, template, ...values) => {
        const groups = toArray(coreVar('partition').fn(count(parameters), listOf(values)));
        return cons(symbol('do'), listOf(groups.map((group) => applyTemplate(parameters, template, group))));
      },
    );
  },
);
