/** The parts of `clojure.lang.Compiler` that macros and tools reach for. */
import { evaluate } from '../../compiler/evaluate';
import { macroexpandOnce } from '../../compiler/macroexpand';
import { findMapping } from '../../compiler/resolve';
import { SPECIAL_FORMS } from '../../reader/special-forms';
import {
  declareClass,
  demunge,
  hashMapOf,
  munge,
  type Namespace,
  provide,
  type Sym,
  symbol,
  type Value,
} from '../../values';

provide(declareClass('clojure.lang.Compiler'), () => ({
  staticFields: { specials: hashMapOf([...SPECIAL_FORMS].flatMap((name) => [symbol(name), null])) },
  staticMethods: {
    'munge(String)': munge,
    'demunge(String)': demunge,
    'eval(Object)': (form: Value) => evaluate(form),
    'macroexpand1(Object)': (form: Value) => macroexpandOnce(form),
    'maybeResolveIn(Namespace, Symbol)': (namespace: Namespace, name: Sym) => findMapping(name, namespace),
  },
}));
