/** The events by which a bean tells listeners that a property changes, or asks whether it may. */
import {
  classNamed,
  equals,
  exception,
  implement,
  invokeMethod,
  isInstance,
  JavaObject,
  provide,
  toThrowable,
  type Value,
} from '../../values';
import { EventObject } from '../util/event-object';

class PropertyChangeEvent extends EventObject {
  static {
    implement(this, 'java.beans.PropertyChangeEvent', 'java.util.EventObject');
  }

  constructor(
    source: Value,
    readonly property: string | null,
    readonly oldValue: Value,
    readonly newValue: Value,
  ) {
    super(source);
  }
}

provide('PropertyChangeEvent', () => ({
  constructors: {
    '(Object, String?, Object, Object)': (...parts: ConstructorParameters<typeof PropertyChangeEvent>) =>
      new PropertyChangeEvent(...parts),
  },
  methods: {
    'getPropertyName()': ({ property }: PropertyChangeEvent) => property,
    'getOldValue()': ({ oldValue }: PropertyChangeEvent) => oldValue,
    'getNewValue()': ({ newValue }: PropertyChangeEvent) => newValue,
  },
}));

provide('java.beans.PropertyVetoException', () => ({
  constructors: {
    '(String?, PropertyChangeEvent?)': (message: string | null) =>
      exception('java.beans.PropertyVetoException', message),
  },
}));

abstract class ChangeSupport extends JavaObject {
  /** A listener to every property has null for its name. */
  registered: readonly { property: string | null; listener: Value }[] = [];

  constructor(readonly source: Value) {
    super();
  }

  listenersTo(wanted: string | null): Value[] {
    const those = (name: string | null): Value[] =>
      this.registered.filter(({ property }) => property === name).map(({ listener }) => listener);
    return [...those(null), ...(wanted === null ? [] : those(wanted))];
  }

  add(property: string | null, listener: Value): void {
    if (listener !== null) this.registered = [...this.registered, { property, listener }];
  }

  remove(property: string | null, listener: Value): void {
    const at = this.registered.findIndex((one) => one.property === property && equals(one.listener, listener));
    if (at >= 0) this.registered = this.registered.toSpliced(at, 1);
  }
}

function tell(listeners: readonly Value[], event: PropertyChangeEvent): void {
  for (const listener of listeners) invokeMethod(listener, 'propertyChange', event);
}

/** After a veto, those who had agreed hear of a change back. */
function ask(listeners: readonly Value[], event: PropertyChangeEvent): void {
  for (const [at, listener] of listeners.entries()) {
    try {
      invokeMethod(listener, 'vetoableChange', event);
    } catch (caught) {
      const back = new PropertyChangeEvent(event.source, event.property, event.newValue, event.oldValue);
      if (isVeto(caught)) for (const earlier of listeners.slice(0, at)) askToNoEffect(earlier, back);
      throw caught;
    }
  }
}

const isVeto = (caught: unknown): boolean =>
  isInstance(classNamed('java.beans.PropertyVetoException'), toThrowable(caught));

function askToNoEffect(listener: Value, event: PropertyChangeEvent): void {
  try {
    invokeMethod(listener, 'vetoableChange', event);
  } catch (caught) {
    if (!isVeto(caught)) throw caught;
  }
}

for (const [kind, deliver] of Object.entries({ Property: tell, Vetoable: ask })) {
  class Support extends ChangeSupport {}
  const listener = `java.beans.${kind}ChangeListener?`;
  const fire = (support: Support, event: PropertyChangeEvent): void => {
    if (event.oldValue === null || !equals(event.oldValue, event.newValue))
      deliver(support.listenersTo(event.property), event);
  };
  provide(implement(Support, `java.beans.${kind}ChangeSupport`, 'Serializable'), () => ({
    constructors: { '(Object)': (source: Value) => new Support(source) },
    methods: {
      [`add${kind}ChangeListener(${listener})`]: (support: Support, added: Value) => support.add(null, added),
      [`add${kind}ChangeListener(String, ${listener})`]: (support: Support, name: string, added: Value) =>
        support.add(name, added),
      [`remove${kind}ChangeListener(${listener})`]: (support: Support, removed: Value) => support.remove(null, removed),
      [`remove${kind}ChangeListener(String, ${listener})`]: (support: Support, name: string, removed: Value) =>
        support.remove(name, removed),
      'hasListeners(String?)': (support: Support, name: string | null) => support.listenersTo(name).length > 0,
      [`fire${kind}Change(PropertyChangeEvent)`]: fire,
      [`fire${kind}Change(String?, Object, Object)`]: (
        support: Support,
        name: string | null,
        oldValue: Value,
        newValue: Value,
      ) => fire(support, new PropertyChangeEvent(support.source, name, oldValue, newValue)),
    },
  }));
}
