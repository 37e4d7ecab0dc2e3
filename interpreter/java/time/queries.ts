/** `TemporalQuery`, and the queries that `TemporalQueries` gives. */
import {
  declareClass,
  declareInterface,
  forwarded,
  implement,
  invokeMethod,
  JavaObject,
  provide,
  type Value,
} from '../../values';
import { callerOf } from '../util/function';
import { adapted, type Joda, joda } from './bridge';

const QUERIES = ['zoneId', 'zone', 'offset', 'localDate', 'localTime', 'precision'] as const;

class StandardQuery extends JavaObject {
  static {
    declareInterface('java.time.temporal.TemporalQuery');
    implement(this, 'java.time.temporal.TemporalQueries$1', 'TemporalQuery');
  }

  readonly queryFrom: unknown;

  constructor(name: (typeof QUERIES)[number]) {
    super();
    const query: Joda.TemporalQuery<unknown> = joda().TemporalQueries[name]();
    this.queryFrom = adapted({ ask: (temporal: Joda.TemporalAccessor) => temporal.query(query) }).ask;
  }
}

const ask = (temporal: Value, query: Value): Value => callerOf(query, 'queryFrom')(temporal);

export function provideQueries(): void {
  provide('TemporalQuery', () => ({ methods: forwarded('queryFrom(TemporalAccessor)') }));
  provide(declareClass('java.time.temporal.TemporalQueries'), () => ({
    staticMethods: Object.fromEntries(
      QUERIES.map((name) => {
        const query = new StandardQuery(name);
        return [`${name}()`, () => query];
      }),
    ),
  }));
  provide('TemporalAccessor', () => ({ methods: { 'query(TemporalQuery)': ask } }));
  provide('DateTimeFormatter', () => ({
    methods: {
      'parse(CharSequence, TemporalQuery)': (formatter: Value, text: Value, query: Value) =>
        ask(invokeMethod(formatter, 'parse', text), query),
    },
  }));
}
