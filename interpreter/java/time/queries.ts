/** `TemporalQuery`, and the queries that `TemporalQueries` gives. */
import {
  classNamed,
  declareClass,
  declareInterface,
  forwarded,
  illegalArgument,
  implement,
  invokeMethod,
  isInstance,
  type JavaArray,
  JavaObject,
  provide,
  textOf,
  toThrowable,
  type Value,
} from '../../values';
import { callerOf } from '../util/function';
import { adapted, DateTimeParseException, type Joda, joda } from './bridge';
import { ISO } from './chronology';

const QUERIES = ['zoneId', 'zone', 'offset', 'localDate', 'localTime', 'precision', 'chronology'] as const;

class StandardQuery extends JavaObject {
  static {
    declareInterface('java.time.temporal.TemporalQuery');
    implement(this, 'java.time.temporal.TemporalQueries$1', 'TemporalQuery');
  }

  readonly queryFrom: unknown;

  constructor(name: (typeof QUERIES)[number]) {
    super();
    const query: Joda.TemporalQuery<unknown> = joda().TemporalQueries[name]();
    const answer = (temporal: Joda.TemporalAccessor): unknown =>
      name === 'chronology' ? temporal.query(query) && ISO : temporal.query(query);
    this.queryFrom = adapted({ answer }).answer;
  }
}

const ask = (temporal: Value, query: Value): Value => callerOf(query, 'queryFrom')(temporal);

function parseBest(formatter: Value, text: Value, queries: JavaArray): Value {
  if (queries.length < 2) throw illegalArgument('At least two queries must be specified');
  const parsed = invokeMethod(formatter, 'parse', text);
  for (const query of queries.toValues()) {
    try {
      return ask(parsed, query);
    } catch (caught) {
      if (!isInstance(classNamed('RuntimeException'), toThrowable(caught))) throw caught;
    }
  }
  const reason = 'Unable to convert parsed text using any of the specified queries';
  throw new DateTimeParseException(`Text '${textOf(text)}' could not be parsed: ${reason}`, text, 0);
}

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
      'parseBest(CharSequence, TemporalQuery[])': parseBest,
      'formatTo(TemporalAccessor, Appendable)': (formatter: Value, temporal: Value, target: Value) =>
        void invokeMethod(target, 'append', invokeMethod(formatter, 'format', temporal)),
    },
  }));
}
