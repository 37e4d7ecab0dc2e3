/** A `Connection` to a SQLite database, and its transactions. */
import { closedOnStop } from '../../../io/handle';
import {
  classNamed,
  construct,
  currentTask,
  declareClass,
  implement,
  JavaObject,
  overloaded,
  provide,
  type Value,
} from '../../../values';
import { CURSOR, ISOLATION } from '../constants';
import { sqlError } from '../exceptions';
import { Database } from './database';
import { DatabaseMetaData } from './database-metadata';
import { fixedAnswers, provideJdbc } from './member-tables';
import { prepare } from './prepared-statement';
import type { Settings } from './settings';
import { quoteName } from './sql-text';
import { Statement, withKeys } from './statement';

class Savepoint extends JavaObject {
  static {
    implement(this, 'org.sqlite.jdbc3.JDBC3Savepoint', 'java.sql.Savepoint');
  }

  constructor(
    readonly id: number,
    readonly name: string,
  ) {
    super();
  }
}

provide('org.sqlite.jdbc3.JDBC3Savepoint', () => ({
  methods: { 'getSavepointId(): int': ({ id }: Savepoint) => id, 'getSavepointName()': ({ name }: Savepoint) => name },
}));

class Connection extends JavaObject {
  static {
    declareClass('org.sqlite.SQLiteConnection', 'java.sql.Connection');
    implement(this, 'org.sqlite.jdbc4.JDBC4Connection', 'org.sqlite.SQLiteConnection');
  }

  isAutoCommit = true;
  isolation = ISOLATION.SERIALIZABLE;
  private lastSavepointId = 0;
  private readonly forget = closedOnStop(() => this.database.close());

  constructor(readonly database: Database) {
    super();
  }

  /**
   * Libraries roll back in a `catch`, which Stop skips, and then restore auto-commit in a `finally`. That must not commit
   * half of a transaction.
   */
  private finish(how: 'commit' | 'rollback'): void {
    const isStopped = currentTask().stopTime !== Infinity;
    this.database.runScript(isStopped ? 'rollback' : how);
  }

  switchAutoCommit(isOn: boolean): void {
    this.database.checkOpen();
    if (isOn === this.isAutoCommit) return;
    if (!isOn) this.database.runScript(this.database.settings.begin);
    else if (this.database.isInTransaction) this.finish('commit');
    this.isAutoCommit = isOn;
  }

  checkManualCommit(): void {
    this.database.checkOpen();
    if (this.isAutoCommit) throw sqlError('database in auto-commit mode');
  }

  endTransaction(how: 'commit' | 'rollback'): void {
    this.checkManualCommit();
    // After some errors SQLite has rolled back already.
    if (how === 'commit' || this.database.isInTransaction) this.finish(how);
    this.database.runScript(this.database.settings.begin);
  }

  addSavepoint(name?: string): Savepoint {
    this.switchAutoCommit(false);
    const id = ++this.lastSavepointId;
    const savepoint = new Savepoint(id, name ?? `SQLITE_SAVEPOINT_${id}`);
    this.database.runScript(`savepoint ${quoteName(savepoint.name)}`);
    return savepoint;
  }

  release(): void {
    this.forget();
    this.database.close();
  }
}

export function connect(settings: Settings): JavaObject {
  const connection = new Connection(new Database(settings));
  try {
    connection.database.runScript(settings.pragmas.join(';'));
  } catch (caught) {
    connection.release();
    throw caught;
  }
  return connection;
}

function checkCursor(
  { database }: Connection,
  type = CURSOR.TYPE_FORWARD_ONLY,
  concurrency = CURSOR.CONCUR_READ_ONLY,
  holdability = CURSOR.CLOSE_CURSORS_AT_COMMIT,
): void {
  database.checkOpen();
  if (type !== CURSOR.TYPE_FORWARD_ONLY) throw sqlError('SQLite only supports TYPE_FORWARD_ONLY cursors');
  if (concurrency !== CURSOR.CONCUR_READ_ONLY) throw sqlError('SQLite only supports CONCUR_READ_ONLY cursors');
  if (holdability !== CURSOR.CLOSE_CURSORS_AT_COMMIT) throw sqlError('SQLite only supports closing cursors at commit');
}

const withSavepoint = (command: string) => (connection: Connection, savepoint: Savepoint) => {
  connection.checkManualCommit();
  connection.database.runScript(`${command} ${quoteName(savepoint.name)}`);
};

provideJdbc('org.sqlite.jdbc4.JDBC4Connection', () => ({
  ...overloaded(
    ['createStatement()', 'createStatement(int, int)', 'createStatement(int, int, int)'],
    (connection: Connection, ...cursor: number[]) => (checkCursor(connection, ...cursor), new Statement(connection)),
  ),
  ...overloaded(withKeys('prepareStatement'), prepare),
  ...overloaded(
    ['prepareStatement(String, int, int)', 'prepareStatement(String, int, int, int)'],
    (connection: Connection, sql: string, ...cursor: number[]) => {
      checkCursor(connection, ...cursor);
      return prepare(connection, sql);
    },
  ),
  'nativeSQL(String)': (_: Connection, sql: string) => sql,
  'getMetaData()': (connection: Connection) => (connection.database.checkOpen(), new DatabaseMetaData(connection)),
  'getAutoCommit()': (connection: Connection) => (connection.database.checkOpen(), connection.isAutoCommit),
  'setAutoCommit(boolean)': (connection: Connection, isOn: boolean) => connection.switchAutoCommit(isOn),
  'commit()': (connection: Connection) => connection.endTransaction('commit'),
  'rollback()': (connection: Connection) => connection.endTransaction('rollback'),
  ...overloaded(['setSavepoint()', 'setSavepoint(String)'], (connection: Connection, name?: string) =>
    connection.addSavepoint(name),
  ),
  'rollback(org.sqlite.jdbc3.JDBC3Savepoint)': withSavepoint('rollback to'),
  'releaseSavepoint(org.sqlite.jdbc3.JDBC3Savepoint)': withSavepoint('release'),
  'getTransactionIsolation()': (connection: Connection) => connection.isolation,
  // Every transaction is serializable, which is at least what any level asks for.
  'setTransactionIsolation(int)': (connection: Connection, level: number) => {
    if (level === ISOLATION.NONE || !Object.values(ISOLATION).includes(level))
      throw sqlError(`Unsupported transaction isolation level: ${level}`);
    connection.isolation = level;
  },
  'isReadOnly()': ({ database }: Connection) => database.settings.isReadOnly,
  'setReadOnly(boolean)': ({ database }: Connection, isReadOnly: Value) => {
    if (isReadOnly !== database.settings.isReadOnly)
      throw sqlError('Cannot change read-only flag after establishing a connection. Add open_mode=1 to its URL.');
  },
  ...overloaded(['close()', 'abort(Object)'], (connection: Connection) => connection.release()),
  'getTypeMap()': () => construct(classNamed('java.util.HashMap')),
  'isClosed()': ({ database }: Connection) => !database.isOpen,
  'isValid(int)': ({ database }: Connection) => database.isOpen,
  'setHoldability(int)': (connection: Connection, holdability: number) =>
    checkCursor(connection, undefined, undefined, holdability),
  'getCatalog()': ({ database }: Connection) => (database.checkOpen(), null),
  // JDBC has a driver ignore these where the database has no such thing.
  ...overloaded(
    [
      'setCatalog(String?)',
      'setSchema(String?)',
      'setNetworkTimeout(Object, int)',
      'setClientInfo(String?, String?)',
      'setClientInfo(java.util.Properties?)',
      'getClientInfo(String?)',
    ],
    () => null,
  ),
  ...fixedAnswers({
    getHoldability: CURSOR.CLOSE_CURSORS_AT_COMMIT,
    getNetworkTimeout: 0,
    getSchema: null,
    getClientInfo: null,
    getWarnings: null,
    clearWarnings: null,
    beginRequest: null,
    endRequest: null,
  }),
}));
