/** A `Statement`, which is given its SQL each time that it runs. */
import { classNamed, implement, JavaArray, JavaObject, overloaded, type Value } from '../../../values';
import { CURSOR } from '../constants';
import { notSupported, SqlException, sqlError } from '../exceptions';
import type { Cell, Database } from './database';
import { fixedAnswers, type Methods, provideJdbc } from './member-tables';
import { Query } from './query';
import { checkedFetchSize, ResultSet } from './result-set';
import { statementsIn } from './sql-text';

const CLOSE_CURRENT_RESULT = 1;
const CLOSE_ALL_RESULTS = 3;

export interface Owner extends JavaObject {
  readonly database: Database;
}

/** Like xerial's driver, it takes only the first statement of the text. */
export function compileFirst(database: Database, sql: string): Query {
  const [statement] = statementsIn(sql);
  if (!statement) throw sqlError('The SQL holds no statement');
  return new Query(database, statement);
}

export class Statement extends JavaObject {
  static {
    implement(this, 'org.sqlite.jdbc4.JDBC4Statement', 'java.sql.Statement');
  }

  query: Query | null = null;
  results: ResultSet | null = null;
  updateCount = -1;
  /** It is kept, since another task may use the connection before the program asks for it. */
  lastRowId: Cell = null;
  isReleased = false;
  closesWithResults = false;
  maxRows = 0;
  fetchSize = 0;
  queryTimeout = 0;
  readonly scripts: string[] = [];

  constructor(readonly connection: Owner) {
    super();
  }

  get database(): Database {
    return this.connection.database;
  }

  checkOpen(): void {
    if (this.isReleased) throw sqlError('statement is not executing');
  }

  /** Drops what the last execution gave. */
  reset(): void {
    this.checkOpen();
    this.results?.release();
    [this.results, this.updateCount] = [null, -1];
  }

  compile(sql: string): Query {
    this.reset();
    const query = this.database.withQueryTimeout(this.queryTimeout, () => compileFirst(this.database, sql));
    this.query?.close();
    return (this.query = query);
  }

  /** Gives whether there are rows. */
  run(query: Query, values: readonly Cell[] = []): boolean {
    this.reset();
    this.lastRowId = null;
    this.database.withQueryTimeout(this.queryTimeout, () => {
      if (query.givesRows) this.results = new ResultSet(this, query.rows(values));
      else ({ count: this.updateCount, lastRowId: this.lastRowId } = query.change(values));
    });
    return query.givesRows;
  }

  runScript(script: string): number {
    this.reset();
    this.updateCount = this.database.withQueryTimeout(this.queryTimeout, () => this.database.runScript(script));
    this.lastRowId = this.database.ask('select last_insert_rowid()');
    return this.updateCount;
  }

  /** Gives the number of rows that each entry changed. */
  runBatch(): number[] {
    const scripts = this.scripts.splice(0);
    const counts = scripts.map(() => 0);
    for (const [at, sql] of scripts.entries()) {
      try {
        if (this.run(this.compile(sql))) throw sqlError('query returns results');
      } catch (caught) {
        if (!(caught instanceof SqlException)) throw caught;
        const error = sqlError(`batch entry ${at}: ${caught.message}`, caught, 'BatchUpdateException');
        throw Object.assign(error, { detail: JavaArray.of(classNamed('long'), counts) });
      }
      counts[at] = this.updateCount;
    }
    return counts;
  }

  dropBatch(): void {
    this.scripts.length = 0;
  }

  resultsClosed(): void {
    if (this.closesWithResults) this.release();
  }

  release(): void {
    if (this.isReleased) return;
    this.reset();
    this.query?.close();
    this.isReleased = true;
  }
}

/** Runs one of the driver's own queries. It is read to its end, since programs seldom close such results. */
export function ownResults(connection: Owner, sql: string, ...values: Cell[]): ResultSet {
  const statement = new Statement(connection);
  const query = new Query(connection.database, { ...statementsIn(sql)[0], isQuery: false });
  const rows = query.rows(values);
  query.close();
  return new ResultSet(statement, rows);
}

/** The methods that take SQL may also be told which keys to give. SQLite has only the rowid. */
export const withKeys = (name: string): string[] =>
  ['', ', int', ', int[]', ', String[]'].map((keys) => `${name}(String${keys})`);

function notNegative(count: number, name: string): number {
  if (count < 0) throw sqlError(`${name} must be >= 0`);
  return count;
}

/** A statement has at most one result. */
function moreResults(statement: Statement, current = CLOSE_CURRENT_RESULT): boolean {
  if (current < CLOSE_CURRENT_RESULT || current > CLOSE_ALL_RESULTS) throw sqlError('Invalid argument');
  if (current !== CLOSE_CURRENT_RESULT)
    throw notSupported("Lambent's SQLite driver supports only CLOSE_CURRENT_RESULT");
  statement.reset();
  return false;
}

export const STATEMENT_METHODS: Methods = {
  'getConnection()': ({ connection }: Statement) => connection,
  'close()': (statement: Statement) => statement.release(),
  'isClosed()': (statement: Statement) => statement.isReleased || !statement.database.isOpen,
  'closeOnCompletion()': (statement: Statement) => void (statement.closesWithResults = true),
  'isCloseOnCompletion()': (statement: Statement) => statement.closesWithResults,
  'getResultSet()': (statement: Statement) => (statement.checkOpen(), statement.results),
  ...overloaded(['getUpdateCount()', 'getLargeUpdateCount()'], (statement: Statement) => statement.updateCount),
  ...overloaded(['getMoreResults()', 'getMoreResults(int)'], moreResults),
  'cancel()': ({ results }: Statement) => results?.cancel(),
  'getGeneratedKeys()': ({ connection, lastRowId }: Statement) =>
    ownResults(connection, 'select coalesce(?, last_insert_rowid()) as "last_insert_rowid()"', lastRowId),
  'executeBatch()': (statement: Statement) => JavaArray.of(classNamed('int'), statement.runBatch()),
  'executeLargeBatch()': (statement: Statement) => JavaArray.of(classNamed('long'), statement.runBatch()),
  'clearBatch()': (statement: Statement) => statement.dropBatch(),
  ...overloaded(['getMaxRows()', 'getLargeMaxRows()'], (statement: Statement) => statement.maxRows),
  ...overloaded(['setMaxRows(int)', 'setLargeMaxRows(long)'], (statement: Statement, count: Value) => {
    statement.maxRows = notNegative(Number(count), 'max row count');
  }),
  'getFetchSize()': (statement: Statement) => statement.fetchSize,
  'setFetchSize(int)': (statement: Statement, size: number) => {
    statement.fetchSize = checkedFetchSize(size, statement.maxRows);
  },
  'setFetchDirection(int)': (_: Statement, direction: number) => {
    if (direction < CURSOR.FETCH_FORWARD || direction > CURSOR.FETCH_UNKNOWN)
      throw sqlError(`Unknown fetch direction ${direction}`);
  },
  'setMaxFieldSize(int)': (_: Statement, size: number) => void notNegative(size, 'max field size'),
  'getQueryTimeout()': (statement: Statement) => statement.queryTimeout,
  'setQueryTimeout(int)': (statement: Statement, seconds: number) => {
    statement.queryTimeout = notNegative(seconds, 'query timeout');
  },
  // These are hints, which a driver may ignore.
  ...overloaded(['setCursorName(String?)', 'setPoolable(boolean)', 'setEscapeProcessing(boolean)'], () => null),
  ...fixedAnswers({
    getResultSetType: CURSOR.TYPE_FORWARD_ONLY,
    getResultSetConcurrency: CURSOR.CONCUR_READ_ONLY,
    getResultSetHoldability: CURSOR.CLOSE_CURSORS_AT_COMMIT,
    getFetchDirection: CURSOR.FETCH_FORWARD,
    getMaxFieldSize: 0,
    getWarnings: null,
    clearWarnings: null,
    isPoolable: false,
  }),
};

provideJdbc('org.sqlite.jdbc4.JDBC4Statement', () => ({
  ...STATEMENT_METHODS,
  ...overloaded(withKeys('execute'), (statement: Statement, sql: string) => statement.run(statement.compile(sql))),
  ...overloaded(
    [...withKeys('executeUpdate'), ...withKeys('executeLargeUpdate')],
    (statement: Statement, script: string) => statement.runScript(script),
  ),
  'executeQuery(String)': (statement: Statement, sql: string) => {
    if (!statement.run(statement.compile(sql))) throw sqlError('query does not return ResultSet');
    return statement.results;
  },
  'addBatch(String)': (statement: Statement, sql: string) => void statement.scripts.push(sql),
}));
