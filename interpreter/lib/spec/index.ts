import { macroSpecs } from '../../compiler/analyze/macroexpand';
import { internal } from '../../core/declare';
import { nativeLibrary, sourceLibrary } from '../../core/namespaces/libraries';
import { Atom } from '../../core/state/atoms';
import {
  asFn,
  asMap,
  asNamed,
  cast,
  functionLabel,
  program,
  type Slot,
  symbol,
  textOf,
  type Value,
} from '../../values';
import collections from './collections.clj';
import constructors from './constructors.clj';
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

function register(registry: Value, name: Value, spec: Value): Value {
  const specs = cast(registry, Atom);
  const slot: Slot<Value> = {
    subject: specs,
    key: textOf(name),
    home: asNamed(name).getNamespace(),
    read: () => asMap(specs.deref()).valAt(name),
    write: (held) =>
      void specs.reset(held === null ? asMap(specs.deref()).without(name) : asMap(specs.deref()).assoc(name, held)),
  };
  const before = slot.read();
  slot.write(spec);
  program.observer?.changed(slot, before);
  return null;
}

nativeLibrary(
  'clojure.spec.alpha',
  'Describes data with predicates.',
  ({ defn }) => {
    internal(defn('register!', '[registry k spec]', 'Sets the spec named k, or with nil removes it.', register));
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
  [registry, logic, collections, regex, constructors, macros].join('\n'),
);
sourceLibrary('clojure.spec.gen.alpha', gen);
sourceLibrary('clojure.spec.test.alpha', test);
