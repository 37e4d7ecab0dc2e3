import { illegalArgument, implement, JavaObject, provide, provideToSubclasses, textOf, type Value } from '../../values';

export class EventObject extends JavaObject {
  static {
    implement(this, 'java.util.EventObject', 'Serializable');
  }

  constructor(readonly source: Value) {
    super();
    if (source === null) throw illegalArgument('null source');
  }

  override toString(): string {
    return `${this.javaClass.name}[source=${textOf(this.source)}]`;
  }
}

const sourceOf = ({ source }: EventObject): Value => source;

provide('EventObject', () => ({
  constructors: { '(Object)': (source: Value) => new EventObject(source) },
  methods: { 'getSource()': sourceOf },
}));
provideToSubclasses('EventObject', { fields: { source: sourceOf } });
