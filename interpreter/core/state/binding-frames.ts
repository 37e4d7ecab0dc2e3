/** The calls by which libraries convey bindings to threads of their own. */
import {
  applyTo,
  type BindingFrame,
  cast,
  currentFrame,
  implement,
  JavaObject,
  provide,
  replaceFrame,
  type Value,
  variadicLambda,
  withFrame,
} from '../../values';
import { defn, internal } from '../declare';

class Frame extends JavaObject {
  static {
    implement(this, 'clojure.lang.Var$Frame');
  }

  constructor(readonly bindings: BindingFrame) {
    super();
  }
}

provide('clojure.lang.Var', () => ({
  staticMethods: {
    'getThreadBindingFrame()': () => new Frame(currentFrame()),
    'cloneThreadBindingFrame()': () => new Frame(currentFrame().conveyed()),
    'resetThreadBindingFrame(Object)': (frame: Value) => replaceFrame(cast(frame, Frame).bindings),
  },
}));

internal(
  defn(
    'binding-conveyor-fn',
    '[f]',
    'A function that calls f, in any thread, with the bindings of now.',
    (f: Value) => {
      const frame = currentFrame().conveyed();
      return variadicLambda('clojure.core/binding-conveyor-fn/fn', (args) => withFrame(frame, () => applyTo(f, args)));
    },
  ),
);
