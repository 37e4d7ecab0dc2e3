/** `SQLException` and its subclasses. */
import {
  classNamed,
  implement,
  type Implementation,
  isInstance,
  iteratorOf,
  JavaArray,
  type JavaClass,
  type JavaIterator,
  objectArray,
  provide,
  runtimeError,
  Throwable,
  uncheckedInt,
  type Value,
} from '../../values';

export class SqlException extends Throwable {
  static {
    implement(this, 'java.sql.SQLException', 'Exception Iterable');
  }

  state: string | null = null;
  vendorCode = 0;
  nextException: SqlException | null = null;
  /** The update counts of a batch, or the properties that could not be set. */
  detail: Value = null;

  private chain(): SqlException[] {
    const chain: SqlException[] = [this];
    for (let link = this.nextException; link; link = link.nextException) chain.push(link);
    return chain;
  }

  append(other: SqlException | null): void {
    const chain = this.chain();
    chain[chain.length - 1].nextException = other;
  }

  iterator(): JavaIterator {
    const withCauses = (error: Throwable | null): Throwable[] => (error ? [error, ...withCauses(error.cause)] : []);
    return iteratorOf(objectArray(this.chain().flatMap(withCauses)));
  }
}

export function sqlError(message: string | null, cause: Throwable | null = null, kind = 'SQLException'): SqlException {
  return new SqlException(classNamed(`java.sql.${kind}`), message, cause);
}

export const notSupported = (message: string | null = null): SqlException =>
  sqlError(message, null, 'SQLFeatureNotSupportedException');

const LEADING_PARAMETERS = [[], ['String?'], ['String?', 'String?'], ['String?', 'String?', 'int']];

/** Each constructor takes some of the reason, state and code, then any detail, and then perhaps a cause. */
function constructorsOf(type: JavaClass, detailType?: string): Record<string, Implementation> {
  const constructors: Record<string, Implementation> = {};
  for (const leading of LEADING_PARAMETERS) {
    const parameters = detailType ? [...leading, detailType] : leading;
    const make = (...args: Value[]): SqlException => {
      const [reason, state = null, code = 0] = args.slice(0, leading.length) as [string?, string?, number?];
      const cause = (args[parameters.length] ?? null) as Throwable | null;
      const error = new SqlException(type, reason === undefined ? (cause?.toString() ?? null) : reason, cause);
      return Object.assign(error, { state, vendorCode: code, detail: detailType ? args[leading.length] : null });
    };
    constructors[`(${parameters.join(', ')})`] = make;
    constructors[`(${[...parameters, 'Throwable?'].join(', ')})`] = make;
  }
  return constructors;
}

provide('java.sql.SQLException', () => ({
  defaultConstructors: (type) => constructorsOf(type),
  methods: {
    'getSQLState()': (error: SqlException) => error.state,
    'getErrorCode(): int': (error: SqlException) => error.vendorCode,
    'getNextException()': (error: SqlException) => error.nextException,
    'setNextException(java.sql.SQLException?)': (error: SqlException, next: SqlException | null) => error.append(next),
  },
}));

provide('java.sql.SQLWarning', () => ({
  methods: {
    'getNextWarning()': ({ nextException }: SqlException) => {
      if (!nextException || isInstance(classNamed('java.sql.SQLWarning'), nextException)) return nextException;
      throw runtimeError('SQLWarning chain holds value that is not a SQLWarning');
    },
    'setNextWarning(java.sql.SQLWarning?)': (warning: SqlException, next: SqlException | null) => warning.append(next),
  },
}));

function updateCounts({ detail }: SqlException, component: 'int' | 'long'): JavaArray | null {
  if (!(detail instanceof JavaArray)) return null;
  const counts = detail.toValues();
  return JavaArray.of(classNamed(component), component === 'int' ? counts.map(uncheckedInt) : counts);
}

provide('java.sql.BatchUpdateException', () => ({
  defaultConstructors: (type) => ({
    '()': () => new SqlException(type, null),
    '(Throwable?)': constructorsOf(type)['(Throwable?)'],
    ...constructorsOf(type, 'int[]?'),
    ...constructorsOf(type, 'long[]?'),
  }),
  methods: {
    'getUpdateCounts()': (error: SqlException) => updateCounts(error, 'int'),
    'getLargeUpdateCounts()': (error: SqlException) => updateCounts(error, 'long'),
  },
}));

provide('java.sql.SQLClientInfoException', () => ({
  defaultConstructors: (type) => ({ '()': () => new SqlException(type, null), ...constructorsOf(type, 'Map?') }),
  methods: { 'getFailedProperties()': (error: SqlException) => error.detail },
}));
