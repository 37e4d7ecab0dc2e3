/** `java.lang.ref.Cleaner`, which runs an action once: when it is asked to, or after its object has been collected. */
import { implement, isObject, JavaObject, overloaded, provide, spawnTask, type Value } from '../../../values';
import { callerOf } from '../../util/function';
import { holdWeakly } from './weak-holding';

class Cleanable extends JavaObject {
  static {
    implement(this, 'jdk.internal.ref.CleanerImpl$PhantomCleanableRef', 'java.lang.ref.Cleaner$Cleanable');
  }

  constructor(private action: Value) {
    super();
  }

  clean(): void {
    const { action } = this;
    this.action = null;
    if (action !== null) callerOf(action, 'run')();
  }
}

class Cleaner extends JavaObject {
  static {
    implement(this, 'java.lang.ref.Cleaner');
  }
}

/** It is made apart from `register`, so that it cannot hold on to the watched object. */
const cleaningLater = (cleanable: Cleanable) => () =>
  spawnTask({ name: 'Cleaner', isDaemon: true }, () => cleanable.clean());

function register(_: Cleaner, watched: Value, action: Value): Cleanable {
  const cleanable = new Cleanable(action);
  if (isObject(watched)) holdWeakly(watched, cleaningLater(cleanable));
  return cleanable;
}

provide('java.lang.ref.Cleaner', () => ({
  staticMethods: overloaded(['create()', 'create(ThreadFactory)'], () => new Cleaner()),
  methods: { 'register(Object, Runnable)': register },
}));
