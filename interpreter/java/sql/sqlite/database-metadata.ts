/** `DatabaseMetaData`: the tables, columns, keys and indexes of a database, and what the driver can do. */
import { implement, type JavaArray, JavaObject, jdkRecordNamed, overloaded, type Value } from '../../../values';
import { javaText } from '../../lang/object';
import { CURSOR, ISOLATION } from '../constants';
import type { Cell } from './database';
import { fixedAnswers, type Methods, provideJdbc } from './member-tables';
import * as queries from './schema-queries';
import { type Owner, ownResults } from './statement';

/** The release of xerial's driver whose answers this one gives. */
export const DRIVER_VERSION = [3, 40, 1, 0];

export class DatabaseMetaData extends JavaObject {
  static {
    implement(this, 'org.sqlite.jdbc4.JDBC4DatabaseMetaData', 'java.sql.DatabaseMetaData');
  }

  constructor(readonly connection: Owner) {
    super();
  }

  get version(): string {
    return String(this.connection.database.ask('select sqlite_version()'));
  }
}

type Name = string | null;

/** Each of these methods first takes a catalogue and a schema, which SQLite has no use for. */
const described =
  <Args extends Value[]>(sql: string, parameters: (...args: Args) => Cell[]) =>
  ({ connection }: DatabaseMetaData, _catalog?: Name, _schema?: Name, ...args: Args): Value =>
    ownResults(connection, sql, ...parameters(...args));

function primaryKeys({ connection }: DatabaseMetaData, _catalog: Name, _schema: Name, table: string): Value {
  const definition = connection.database.ask('select sql from sqlite_schema where name = ? collate nocase', table);
  const name = /constraint\s+["`[]?([^\s"`\]]+)["`\]]?\s+primary\s+key\s*\(/i.exec(String(definition))?.[1];
  return ownResults(connection, queries.PRIMARY_KEYS, table, name ?? null);
}

const SCHEMA_METHODS: Methods = {
  'getTables(String?, String?, String?, String[]?)': described(
    queries.TABLES,
    (pattern: Name, types: JavaArray | null) => [
      pattern || null,
      types?.length ? JSON.stringify(types.toValues().map(javaText)) : null,
    ],
  ),
  'getColumns(String?, String?, String?, String?)': described(queries.COLUMNS, (table: Name, column: Name) => [
    table || null,
    column,
  ]),
  'getPrimaryKeys(String?, String?, String)': primaryKeys,
  'getImportedKeys(String?, String?, String)': described(queries.FOREIGN_KEYS, (table: Name) => [null, table]),
  'getExportedKeys(String?, String?, String)': described(queries.FOREIGN_KEYS, (table: Name) => [table, null]),
  'getCrossReference(String?, String?, String?, String?, String?, String?)': described(
    queries.FOREIGN_KEYS,
    (parent: Name, _catalog: Name, _schema: Name, child: Name) => [parent, child],
  ),
  'getIndexInfo(String?, String?, String, boolean, boolean)': described(
    queries.INDEXES,
    (table: Name, isUniqueOnly: boolean) => [table, BigInt(isUniqueOnly)],
  ),
  'getTableTypes()': described(queries.TABLE_TYPES, () => []),
  'getTypeInfo()': described(queries.TYPE_INFO, () => []),
  'getCatalogs()': described(queries.CATALOGS, () => []),
  ...overloaded(
    ['getSchemas()', 'getSchemas(String?, String?)'],
    described(queries.SCHEMAS, () => []),
  ),
};

const TRUE_OF_SQLITE = `allTablesAreSelectable isCatalogAtStart nullPlusNonNullIsNull nullsAreSortedAtStart
  nullsAreSortedHigh storesMixedCaseIdentifiers usesLocalFiles supportsBatchUpdates supportsColumnAliasing
  supportsCoreSQLGrammar supportsDataDefinitionAndDataManipulationTransactions supportsExpressionsInOrderBy
  supportsFullOuterJoins supportsGetGeneratedKeys supportsGroupBy supportsLimitedOuterJoins supportsMinimumSQLGrammar
  supportsMixedCaseIdentifiers supportsMultipleTransactions supportsNamedParameters supportsNonNullableColumns
  supportsOuterJoins supportsSavepoints supportsSubqueriesInExists supportsSubqueriesInIns supportsTransactions
  supportsUnion supportsUnionAll`.split(/\s+/);

/** The keywords that SQLite has beyond standard SQL. */
const KEYWORDS = `ABORT ACTION AFTER ANALYZE ATTACH AUTOINCREMENT BEFORE CASCADE CONFLICT DATABASE DEFERRABLE DEFERRED
  DESC DETACH EXCLUSIVE EXPLAIN FAIL GLOB IGNORE INDEX INDEXED INITIALLY INSTEAD ISNULL KEY LIMIT NOTNULL OFFSET PLAN
  PRAGMA QUERY RAISE REGEXP REINDEX RENAME REPLACE RESTRICT TEMP TEMPORARY TRANSACTION VACUUM VIEW VIRTUAL`.split(
  /\s+/,
);

/** JDBC asks a hundred questions of yes or no, and for twenty limits, where 0 means that none is known. */
function capabilities(): Methods {
  const questions = (jdkRecordNamed('java.sql.DatabaseMetaData')?.declarations ?? []).filter(
    ({ kind, parameters }) => kind === 'Method' && parameters.every((parameter) => parameter === 'int'),
  );
  const entries = questions.flatMap(({ name, type, parameters }) => {
    const answer = type === 'boolean' ? TRUE_OF_SQLITE.includes(name) : name.startsWith('getMax') ? 0 : null;
    return answer === null ? [] : [[`${name}(${parameters.join(', ')})`, () => answer]];
  });
  return Object.fromEntries(entries);
}

provideJdbc('org.sqlite.jdbc4.JDBC4DatabaseMetaData', () => ({
  ...SCHEMA_METHODS,
  ...capabilities(),
  'getConnection()': ({ connection }: DatabaseMetaData) => connection,
  'getURL()': ({ connection }: DatabaseMetaData) => connection.database.settings.url,
  'isReadOnly()': ({ connection }: DatabaseMetaData) => connection.database.settings.isReadOnly,
  'getDatabaseProductVersion()': ({ version }: DatabaseMetaData) => version,
  'getDatabaseMajorVersion()': ({ version }: DatabaseMetaData) => Number(version.split('.')[0]),
  'getDatabaseMinorVersion()': ({ version }: DatabaseMetaData) => Number(version.split('.')[1]),
  'supportsTransactionIsolationLevel(int)': (_: Value, level: number) => level === ISOLATION.SERIALIZABLE,
  'supportsResultSetType(int)': (_: Value, type: number) => type === CURSOR.TYPE_FORWARD_ONLY,
  'supportsResultSetConcurrency(int, int)': (_: Value, type: number, concurrency: number) =>
    type === CURSOR.TYPE_FORWARD_ONLY && concurrency === CURSOR.CONCUR_READ_ONLY,
  'supportsResultSetHoldability(int)': (_: Value, kind: number) => kind === CURSOR.CLOSE_CURSORS_AT_COMMIT,
  ...fixedAnswers({
    getDatabaseProductName: 'SQLite',
    getDriverName: 'SQLite JDBC',
    getDriverVersion: DRIVER_VERSION.join('.'),
    getDriverMajorVersion: DRIVER_VERSION[0],
    getDriverMinorVersion: DRIVER_VERSION[1],
    getJDBCMajorVersion: 4,
    getJDBCMinorVersion: 2,
    getDefaultTransactionIsolation: ISOLATION.SERIALIZABLE,
    getResultSetHoldability: CURSOR.CLOSE_CURSORS_AT_COMMIT,
    getSQLStateType: 2,
    getUserName: null,
    getIdentifierQuoteString: '"',
    getSearchStringEscape: '\\',
    getCatalogSeparator: '.',
    getCatalogTerm: 'catalog',
    getProcedureTerm: 'not_implemented',
    getSQLKeywords: KEYWORDS.join(),
    getSchemaTerm: 'schema',
    getExtraNameCharacters: '',
    getNumericFunctions: '',
    getStringFunctions: '',
    getSystemFunctions: '',
    getTimeDateFunctions: 'DATE,TIME,DATETIME,JULIANDAY,STRFTIME',
  }),
}));
