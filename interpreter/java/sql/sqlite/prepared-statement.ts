/** A `PreparedStatement`, whose parameters are bound as values and never become SQL. */
import {
  bytesOf,
  cast,
  classNamed,
  construct,
  exception,
  implement,
  invokeMethod,
  JavaArray,
  overloaded,
  type Value,
} from '../../../values';
import { javaText } from '../../lang/object';
import { TYPES } from '../constants';
import { notSupported, sqlError } from '../exceptions';
import { cellOf } from './cells';
import { jdbcTypeOf } from './column-types';
import type { Cell } from './database';
import { type Methods, provideJdbc } from './member-tables';
import type { Query } from './query';
import { ResultSet } from './result-set';
import { compileFirst, type Owner, Statement, STATEMENT_METHODS, withKeys } from './statement';

export class PreparedStatement extends Statement {
  static {
    implement(this, 'org.sqlite.jdbc4.JDBC4PreparedStatement', 'java.sql.PreparedStatement java.sql.ParameterMetaData');
  }

  readonly prepared: Query;
  readonly values: Cell[];
  readonly batch: Cell[][] = [];

  constructor(connection: Owner, prepared: Query) {
    super(connection);
    this.query = this.prepared = prepared;
    this.values = Array.from({ length: prepared.statement.parameterCount }, () => null);
  }

  bind(number: number, cell: Cell): void {
    this.checkOpen();
    const { length } = this.values;
    if (number < 1 || number > length)
      throw exception('ArrayIndexOutOfBoundsException', `Index ${number - 1} out of bounds for length ${length}`);
    this.values[number - 1] = cell;
  }

  override runBatch(): number[] {
    return this.batch.splice(0).map((values) => {
      if (this.prepared.givesRows) throw sqlError('batch entry 0: query returns results', null, 'BatchUpdateException');
      this.run(this.prepared, values);
      return this.updateCount;
    });
  }

  override dropBatch(): void {
    this.batch.length = 0;
  }

  override toString(): string {
    return this.prepared.statement.text;
  }
}

export const prepare = (connection: Owner, sql: string): PreparedStatement =>
  new PreparedStatement(connection, compileFirst(connection.database, sql));

function setObject(statement: PreparedStatement, number: number, value: Value, calendar: Value = null): void {
  statement.bind(number, cellOf(value, statement.database.settings, calendar));
}

function bytesFrom(stream: Value, length: number): JavaArray {
  const bytes = cast(invokeMethod(stream, 'readNBytes', length), JavaArray);
  if (bytes.length < length) throw sqlError('Error reading stream');
  return bytes;
}

/** Like xerial's driver, it reads to the end, whatever length it is given. */
function textFrom(reader: Value): string {
  const writer = construct(classNamed('java.io.StringWriter'));
  invokeMethod(reader, 'transferTo', writer);
  return javaText(writer);
}

const fromSource =
  (read: (source: Value, length: number) => Value) =>
  (statement: PreparedStatement, number: number, source: Value, length: number): void =>
    setObject(statement, number, source && read(source, length));

const DATE_SETTERS = ['Date', 'Time', 'Timestamp'].map((type) => `set${type}(int, java.sql.${type}?`);

const SETTERS: Methods = {
  ...overloaded(
    [
      ...['', ', int', ', int, int'].map((type) => `setObject(int, Object${type})`),
      'setBoolean(int, boolean)',
      'setByte(int, byte)',
      'setShort(int, short)',
      'setInt(int, int)',
      'setLong(int, long)',
      'setString(int, String?)',
      'setNString(int, String?)',
      'setBytes(int, byte[]?)',
      'setBigDecimal(int, BigDecimal?)',
    ],
    (statement: PreparedStatement, number: number, value: Value) => setObject(statement, number, value),
  ),
  ...overloaded(
    DATE_SETTERS.flatMap((start) => [`${start})`, `${start}, java.util.Calendar?)`]),
    setObject,
  ),
  ...overloaded(
    ['setDouble(int, double)', 'setFloat(int, float)'],
    (statement: PreparedStatement, number: number, value: number) => statement.bind(number, value),
  ),
  ...overloaded(['setNull(int, int)', 'setNull(int, int, String?)'], (statement: PreparedStatement, number: number) =>
    statement.bind(number, null),
  ),
  'setBinaryStream(int, InputStream?, int)': fromSource(bytesFrom),
  'setAsciiStream(int, InputStream?, int)': fromSource((stream, length) =>
    Buffer.from(bytesOf(bytesFrom(stream, length))).toString(),
  ),
  'setCharacterStream(int, Reader?, int)': fromSource(textFrom),
  ...overloaded(['setObject(int, Object, java.sql.SQLType)', 'setObject(int, Object, java.sql.SQLType, int)'], () => {
    throw notSupported('setObject not implemented');
  }),
  'clearParameters()': ({ values }: PreparedStatement) => void values.fill(null),
};

provideJdbc('org.sqlite.jdbc4.JDBC4PreparedStatement', () => ({
  ...STATEMENT_METHODS,
  ...SETTERS,
  'execute()': (statement: PreparedStatement) => statement.run(statement.prepared, statement.values),
  'executeQuery()': (statement: PreparedStatement) => {
    if (!statement.prepared.givesRows) throw sqlError('Query does not return results');
    statement.run(statement.prepared, statement.values);
    return statement.results;
  },
  ...overloaded(['executeUpdate()', 'executeLargeUpdate()'], (statement: PreparedStatement) => {
    if (statement.prepared.givesRows) throw sqlError('Query returns results');
    statement.run(statement.prepared, statement.values);
    return statement.updateCount;
  }),
  'addBatch()': ({ batch, values }: PreparedStatement) => void batch.push([...values]),
  ...overloaded(
    [...withKeys('execute'), ...withKeys('executeUpdate'), 'executeQuery(String)', 'addBatch(String)'],
    () => {
      throw sqlError('method cannot be called on a PreparedStatement');
    },
  ),
  'getMetaData()': (statement: PreparedStatement) => {
    statement.database.checkOpen();
    statement.checkOpen();
    const noRows = { columns: statement.prepared.columns, first: undefined, rest: [].values() };
    return statement.results ?? new ResultSet(statement, noRows);
  },
  'getParameterMetaData()': (statement: PreparedStatement) => statement,
  'getParameterCount()': ({ values }: PreparedStatement) => values.length,
  ...overloaded(['getParameterMode(int)', 'isNullable(int)'], () => 1),
  ...overloaded(['getPrecision(int)', 'getScale(int)'], () => 0),
  'isSigned(int)': () => true,
  'getParameterType(int)': ({ values }: PreparedStatement, number: number) => {
    const cell = values[number - 1] ?? null;
    return cell === null ? TYPES.NULL : jdbcTypeOf({ name: '', table: null, column: null, type: null }, cell);
  },
}));
