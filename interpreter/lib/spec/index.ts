import { macroSpecs } from '../../compiler/macroexpand';
import { internal } from '../../core/declare';
import { nativeLibrary, sourceLibrary } from '../../core/libraries';
import { asFn, functionLabel, symbol, type Value } from '../../values';
import collections from './collections.clj';
import gen from './gen.clj';
import logic from './logic.clj';
import macros from './macros.clj';
import regex from './regex.clj';
import registry from './registry.clj';
import test from './test.clj';

function functionSymbol(f: Value): Value {
  const label = typeof f === 'function' ? functionLabel(f).replace(/--\d+$/, '') : null;
  return label === null || /\/fn$|\/.+\//.test(label) ? null : symbol(label);
}

nativeLibrary(
  'clojure.spec.alpha',
  'Describes data with predicates.',
  ({ defn }) => {
    internal(defn('function-symbol', '[f]', 'The name that the function f was defined under, or nil.', functionSymbol));
    internal(
      defn(
        'check-macros-with',
        '[f]',
        'Has the compiler call f with the var and the arguments of each macro call.',
        (f: Value) => (macroSpecs.check = asFn(f)),
      ),
    );
  },
  [registry, logic, collections, regex, macros].join('\n'),
);
sourceLibrary('clojure.spec.gen.alpha', gen);
sourceLibrary('clojure.spec.test.alpha', test);
