import { implement, invokeMethod, JavaObject, provide, type Value } from '../../../values';
import { callerOf } from '../../util/function';
import { currentThread } from './thread';

class ThreadLocal extends JavaObject {
  static {
    implement(this, 'java.lang.ThreadLocal');
  }

  constructor(readonly supplier: Value = null) {
    super();
  }

  /** The running thread's values of the locals of this kind. */
  values(): WeakMap<JavaObject, Value> {
    return (currentThread().locals ??= new WeakMap());
  }
}

class InheritableThreadLocal extends ThreadLocal {
  static {
    implement(this, 'java.lang.InheritableThreadLocal', 'ThreadLocal');
  }

  override values(): WeakMap<JavaObject, Value> {
    return (currentThread().inheritableLocals ??= new Map());
  }
}

provide('ThreadLocal', () => ({
  constructors: { '()': () => new ThreadLocal() },
  staticMethods: { 'withInitial(Supplier)': (supplier: Value) => new ThreadLocal(supplier) },
  methods: {
    'initialValue()': ({ supplier }: ThreadLocal) => supplier && callerOf(supplier, 'get')(),
    'get()': (local: ThreadLocal) => {
      const values = local.values();
      if (!values.has(local)) values.set(local, invokeMethod(local, 'initialValue'));
      return values.get(local);
    },
    'set(Object)': (local: ThreadLocal, value: Value) => void local.values().set(local, value),
    'remove()': (local: ThreadLocal) => void local.values().delete(local),
  },
}));

provide('InheritableThreadLocal', () => ({
  constructors: { '()': () => new InheritableThreadLocal() },
  methods: { 'childValue(Object)': (_: ThreadLocal, value: Value) => value },
}));
