import { implement, invokeMethod, JavaObject, provide, provideToSubclasses, type Value } from '../../values';

class Observable extends JavaObject {
  static {
    implement(this, 'java.util.Observable');
  }

  readonly observers = new Set<Value>();
  isChanged = false;
}

/** The newest observer is told first. */
function notify(observable: Observable, news: Value = null): void {
  if (!observable.isChanged) return;
  observable.isChanged = false;
  for (const observer of [...observable.observers].reverse()) invokeMethod(observer, 'update', observable, news);
}

provide('Observable', () => ({
  constructors: { '()': () => new Observable() },
  methods: {
    'addObserver(java.util.Observer)': ({ observers }: Observable, observer: Value) => void observers.add(observer),
    'deleteObserver(java.util.Observer?)': ({ observers }: Observable, observer: Value) =>
      void observers.delete(observer),
    'deleteObservers()': ({ observers }: Observable) => observers.clear(),
    'countObservers()': ({ observers }: Observable) => observers.size,
    'hasChanged()': ({ isChanged }: Observable) => isChanged,
    'notifyObservers()': notify,
    'notifyObservers(Object)': notify,
  },
}));

provideToSubclasses('Observable', {
  methods: {
    'setChanged()': (observable: Observable) => void (observable.isChanged = true),
    'clearChanged()': (observable: Observable) => void (observable.isChanged = false),
  },
});
