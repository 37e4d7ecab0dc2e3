/** The rows of a query, which are read forwards. As in xerial's driver, the object is also its own metadata. */
import {
  classNamed,
  classOf,
  construct,
  declareClass,
  implement,
  type Implementation,
  invokeMethod,
  type JavaClass,
  JavaObject,
  longOf,
  overloaded,
  StringReader,
  tick,
  type Value,
} from '../../../values';
import { CURSOR } from '../constants';
import { notSupported, sqlError } from '../exceptions';
import { bytesOfCell, decimalOf, integerOf, objectOf, realOf, textOf, timeOfCell } from './cells';
import { jdbcTypeOf, sizeOf, typeNameOf } from './column-types';
import type { Cell, Database, Row } from './database';
import { ResultCode, sqliteError } from './errors';
import { fixedAnswers, type Methods, provideJdbc } from './member-tables';
import type { Column, Rows } from './query';

/** The statement that made a result set. */
export interface Source extends JavaObject {
  readonly database: Database;
  readonly maxRows: number;
  readonly fetchSize: number;
  resultsClosed(): void;
}

export function checkedFetchSize(size: number, maxRows: number): number {
  if (size < 0 || (maxRows > 0 && size > maxRows)) throw sqlError(`fetch size ${size} out of bounds ${maxRows}`);
  return size;
}

export class ResultSet extends JavaObject {
  static {
    declareClass('org.sqlite.jdbc3.JDBC3ResultSet', 'java.sql.ResultSet java.sql.ResultSetMetaData');
    implement(this, 'org.sqlite.jdbc4.JDBC4ResultSet', 'org.sqlite.jdbc3.JDBC3ResultSet');
  }

  /** Before the first `next`, this is the first row already. */
  private row: Row | undefined;
  private isReleased = false;
  private isCancelled = false;
  private numbersOfLabels: Map<string, number> | undefined;
  rowNumber = 0;
  lastRead: Cell | undefined;
  fetchSize: number;

  constructor(
    readonly source: Source,
    readonly rows: Rows,
  ) {
    super();
    this.row = rows.first;
    this.fetchSize = source.fetchSize;
  }

  get isDone(): boolean {
    return this.isReleased || !this.source.database.isOpen;
  }

  get hasRow(): boolean {
    return this.row !== undefined;
  }

  advance(): boolean {
    tick();
    if (this.isDone || !this.row) return false;
    const { maxRows, database } = this.source;
    if (this.rowNumber > 0) {
      this.row = undefined;
      try {
        if (this.isCancelled) throw sqliteError(ResultCode.Interrupt, new Error('interrupted'));
        if (this.rowNumber !== maxRows) this.row = this.rows.rest.next().value ?? undefined;
      } catch (caught) {
        throw database.failure(caught);
      } finally {
        if (!this.row) this.rows.rest.return?.();
      }
    }
    if (this.row) this.rowNumber++;
    return this.hasRow;
  }

  /** No task runs during a step of SQLite, so a query can be cancelled only between two rows. */
  cancel(): void {
    this.isCancelled = true;
  }

  /** Ends the query, and so frees its lock. */
  release(): void {
    if (!this.isDone && this.row) this.rows.rest.return?.();
    this.isReleased = true;
  }

  columnAt(number: number): Column {
    const { columns } = this.rows;
    if (this.isDone) throw sqlError('ResultSet closed');
    if (number < 1 || number > columns.length) throw sqlError(`column ${number} out of bounds [1,${columns.length}]`);
    return columns[number - 1];
  }

  numberOf(label: string): number {
    if (this.isDone) throw sqlError('ResultSet closed');
    // The first of the columns that share a label is the one that is found.
    this.numbersOfLabels ??= new Map(
      this.rows.columns.map(({ name }, at) => [name.toLowerCase(), at + 1] as const).toReversed(),
    );
    const number = this.numbersOfLabels.get(label.toLowerCase());
    if (number === undefined) throw sqlError(`no such column: '${label}'`);
    return number;
  }

  cellAt(number: number): Cell {
    this.columnAt(number);
    return this.row?.[number - 1] ?? null;
  }

  readCell(column: number | string): Cell {
    return (this.lastRead = this.cellAt(typeof column === 'string' ? this.numberOf(column) : column));
  }
}

type Conversion = (cell: Cell, database: Database, calendar: Value) => Value;

const narrowed =
  (bits: number): Conversion =>
  (cell, database) =>
    Number(BigInt.asIntN(bits, integerOf(cell, database)));

const asDate =
  (type: string, noun: string): Conversion =>
  (cell, database, calendar) =>
    cell === null ? null : construct(classNamed(type), timeOfCell(cell, database, calendar, noun));

const asReader: Conversion = (cell, database) =>
  cell === null ? null : new StringReader(textOf(cell, database) ?? '');

const asStream: Conversion = (cell, database) =>
  cell === null ? null : construct(classNamed('ByteArrayInputStream'), bytesOfCell(cell, database));

const GETTERS: Readonly<Record<string, Conversion>> = {
  getObject: objectOf,
  getString: textOf,
  getNString: textOf,
  getBytes: bytesOfCell,
  getBigDecimal: decimalOf,
  getBoolean: (cell, database) => narrowed(32)(cell, database, null) !== 0,
  getLong: (cell, database) => longOf(integerOf(cell, database)),
  getInt: narrowed(32),
  getShort: narrowed(16),
  getByte: narrowed(8),
  getDouble: realOf,
  getFloat: (cell, database) => Math.fround(realOf(cell, database)),
  getCharacterStream: asReader,
  getNCharacterStream: asReader,
  getBinaryStream: asStream,
  getAsciiStream: asStream,
};

const DATE_GETTERS: Readonly<Record<string, Conversion>> = {
  getDate: asDate('java.sql.Date', 'date'),
  getTime: asDate('java.sql.Time', 'time'),
  getTimestamp: asDate('java.sql.Timestamp', 'time stamp'),
};

function getters(conversions: Readonly<Record<string, Conversion>>, more = ''): Methods {
  const entries = Object.entries(conversions).flatMap(([name, convert]) => {
    const get = (results: ResultSet, column: number | string, calendar: Value = null): Value =>
      convert(results.readCell(column), results.source.database, calendar);
    return ['int', 'String'].map((column) => [`${name}(${column}${more})`, get]);
  });
  return Object.fromEntries(entries);
}

const CLASSES_WITH_GETTERS =
  /^java\.(lang|math|sql)\.(String|Boolean|Long|Double|Float|BigDecimal|Date|Time|Timestamp)$/;

function objectOfClass(results: ResultSet, column: number | string, type: JavaClass): Value {
  const isInt = type.name === 'java.lang.Integer';
  if (!isInt && type.name !== '[B' && !CLASSES_WITH_GETTERS.test(type.name))
    throw notSupported(`Lambent's SQLite driver cannot read a column as ${type.name}`);
  if (results.readCell(column) === null) return null;
  return invokeMethod(results, isInt ? 'getInt' : type.name === '[B' ? 'getBytes' : `get${type.simpleName}`, column);
}

const ofColumn =
  (describe: (column: Column, cell: Cell, database: Database) => Value): Implementation =>
  (results: ResultSet, number: number) =>
    describe(results.columnAt(number), results.cellAt(number), results.source.database);

const IS_AUTOINCREMENT = `select c.pk from sqlite_schema t, pragma_table_info(t.name) c
  where t.name = ? and c.name = ? and t.sql like '%autoincrement%'`;

const IS_NOT_NULL = 'select "notnull" from pragma_table_xinfo(?) where name = ?';

const COLUMN_METADATA: Methods = {
  'getColumnCount()': ({ rows }: ResultSet) => rows.columns.length,
  ...overloaded(
    ['getColumnName(int)', 'getColumnLabel(int)'],
    ofColumn(({ name }) => name),
  ),
  'getTableName(int)': ofColumn(({ table }) => table ?? ''),
  'getCatalogName(int)': ofColumn(({ table }) => table),
  'getSchemaName(int)': () => '',
  'getColumnType(int)': ofColumn(jdbcTypeOf),
  'getColumnTypeName(int)': ofColumn(typeNameOf),
  'getColumnClassName(int)': ofColumn((_, cell) =>
    cell === null || cell instanceof Uint8Array ? 'java.lang.Object' : classOf(objectOf(cell) ?? '').name,
  ),
  'getPrecision(int)': ofColumn((column) => sizeOf(column).precision),
  'getScale(int)': ofColumn((column) => sizeOf(column).scale),
  'getColumnDisplaySize(int)': () => 2 ** 31 - 1,
  // Like xerial's driver, it looks the column up by its label.
  'isNullable(int)': ofColumn(({ table, name }, _, database) => Number(database.ask(IS_NOT_NULL, table, name) !== 1n)),
  'isSigned(int)': ofColumn((column, cell) => /^(INTEGER|REAL|NUMERIC)$/.test(typeNameOf(column, cell))),
  'isAutoIncrement(int)': ofColumn(
    ({ table, column }, _, database) => database.ask(IS_AUTOINCREMENT, table, column) === 1n,
  ),
  ...overloaded(
    ['isCaseSensitive(int)', 'isSearchable(int)', 'isWritable(int)', 'isDefinitelyWritable(int)'],
    () => true,
  ),
  ...overloaded(['isCurrency(int)', 'isReadOnly(int)'], () => false),
};

provideJdbc('org.sqlite.jdbc4.JDBC4ResultSet', () => ({
  ...getters({ ...GETTERS, ...DATE_GETTERS }),
  ...getters(DATE_GETTERS, ', java.util.Calendar?'),
  ...overloaded(['getObject(int, Class)', 'getObject(String, Class)'], objectOfClass),
  ...COLUMN_METADATA,
  'getMetaData()': (results: ResultSet) => results,
  'getStatement()': (results: ResultSet) => results.source,
  'next()': (results: ResultSet) => results.advance(),
  'close()': (results: ResultSet) => {
    results.release();
    results.source.resultsClosed();
  },
  'isClosed()': (results: ResultSet) => results.isDone,
  'findColumn(String)': (results: ResultSet, label: string) => results.numberOf(label),
  'wasNull()': ({ lastRead }: ResultSet) => {
    if (lastRead === undefined) throw sqlError('No column has been read');
    return lastRead === null;
  },
  'getRow()': (results: ResultSet) => results.rowNumber,
  'isBeforeFirst()': (results: ResultSet) => results.rowNumber === 0 && results.hasRow && !results.isDone,
  'isFirst()': (results: ResultSet) => results.rowNumber === 1,
  'isAfterLast()': (results: ResultSet) => results.rowNumber > 0 && !results.hasRow,
  ...overloaded(
    ['first()', 'last()', 'previous()', 'beforeFirst()', 'afterLast()', 'absolute(int)', 'relative(int)'],
    () => {
      throw sqlError('ResultSet is TYPE_FORWARD_ONLY');
    },
  ),
  'getFetchSize()': (results: ResultSet) => results.fetchSize,
  'setFetchSize(int)': (results: ResultSet, size: number) => {
    results.fetchSize = checkedFetchSize(size, results.source.maxRows);
  },
  'setFetchDirection(int)': (_: ResultSet, direction: number) => {
    if (direction !== CURSOR.FETCH_FORWARD) throw sqlError('only FETCH_FORWARD direction supported');
  },
  ...fixedAnswers({
    getType: CURSOR.TYPE_FORWARD_ONLY,
    getConcurrency: CURSOR.CONCUR_READ_ONLY,
    getFetchDirection: CURSOR.FETCH_FORWARD,
    getHoldability: 0,
    getCursorName: null,
    getWarnings: null,
    clearWarnings: null,
    rowDeleted: false,
    rowInserted: false,
    rowUpdated: false,
  }),
}));
