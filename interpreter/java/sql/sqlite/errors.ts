/** SQLite's result codes, and the exception that carries one. */
import { declareClass, EnumConstant, enumStatics, provide } from '../../../values';
import { SqlException } from '../exceptions';

export const enum ResultCode {
  Error = 1,
  Busy = 5,
  ReadOnly = 8,
  Interrupt = 9,
  CannotOpen = 14,
  BusySnapshot = 517,
}

/** The low byte of an extended code is its primary code. */
const MEANINGS: Readonly<Record<string, readonly [code: number, meaning: string]>> = {
  ERROR: [ResultCode.Error, 'SQL error or missing database'],
  INTERNAL: [2, 'Internal logic error in SQLite'],
  PERM: [3, 'Access permission denied'],
  ABORT: [4, 'Callback routine requested an abort'],
  BUSY: [ResultCode.Busy, 'The database file is locked'],
  LOCKED: [6, 'A table in the database is locked'],
  NOMEM: [7, 'A malloc() failed'],
  READONLY: [ResultCode.ReadOnly, 'Attempt to write a readonly database'],
  INTERRUPT: [ResultCode.Interrupt, 'Operation terminated by sqlite3_interrupt()'],
  IOERR: [10, 'Some kind of disk I/O error occurred'],
  CORRUPT: [11, 'The database disk image is malformed'],
  FULL: [13, 'Insertion failed because database is full'],
  CANTOPEN: [ResultCode.CannotOpen, 'Unable to open the database file'],
  PROTOCOL: [15, 'Database lock protocol error'],
  SCHEMA: [17, 'The database schema changed'],
  TOOBIG: [18, 'String or BLOB exceeds size limit'],
  CONSTRAINT: [19, 'Abort due to constraint violation'],
  MISMATCH: [20, 'Data type mismatch'],
  MISUSE: [21, 'Library used incorrectly'],
  RANGE: [25, 'The number of a parameter is out of range'],
  NOTADB: [26, 'File opened that is not a database file'],
  BUSY_SNAPSHOT: [ResultCode.BusySnapshot, 'Another database connection has already written to the database'],
  CONSTRAINT_CHECK: [275, 'A CHECK constraint failed'],
  CONSTRAINT_FOREIGNKEY: [787, 'A foreign key constraint failed'],
  CONSTRAINT_NOTNULL: [1299, 'A NOT NULL constraint failed'],
  CONSTRAINT_PRIMARYKEY: [1555, 'A PRIMARY KEY constraint failed'],
  CONSTRAINT_TRIGGER: [1811, 'A RAISE function within a trigger fired, causing the SQL statement to abort'],
  CONSTRAINT_UNIQUE: [2067, 'A UNIQUE constraint failed'],
  CONSTRAINT_ROWID: [2579, 'A rowid is not unique'],
  CONSTRAINT_DATATYPE: [3091, 'A value does not have the type that its STRICT table declares'],
};

const ERROR_CODE = declareClass('org.sqlite.SQLiteErrorCode', 'Enum');
const SQLITE_EXCEPTION = declareClass('org.sqlite.SQLiteException', 'java.sql.SQLException');

class ErrorCode extends EnumConstant {
  constructor(
    name: string,
    ordinal: number,
    readonly code: number,
    readonly meaning: string,
  ) {
    super(ERROR_CODE, `SQLITE_${name}`, ordinal);
  }

  override toString(): string {
    return `[${this.name}] ${this.meaning}`;
  }
}

const CODES = Object.entries(MEANINGS).map(([name, [code, meaning]], at) => new ErrorCode(name, at, code, meaning));

export const primaryCode = (code: number): number => code & 0xff;

/** The extended code of an error that SQLite gave. */
export const resultCodeOf = (caught: unknown): number | undefined =>
  caught instanceof Error && 'errcode' in caught && typeof caught.errcode === 'number' ? caught.errcode : undefined;

export function sqliteError(code: number, { message }: Error): SqlException {
  const named = (wanted: number): ErrorCode | undefined => CODES.find((known) => known.code === wanted);
  const detail = named(code) ?? named(primaryCode(code)) ?? CODES[0];
  const error = new SqlException(SQLITE_EXCEPTION, `${detail.toString()} (${message})`);
  return Object.assign(error, { vendorCode: primaryCode(code), detail });
}

provide(ERROR_CODE, () => ({
  ...enumStatics(ERROR_CODE, Object.fromEntries(CODES.map((code) => [code.name, code]))),
  fields: { code: ({ code }: ErrorCode) => code, message: ({ meaning }: ErrorCode) => meaning },
}));

provide(SQLITE_EXCEPTION, () => ({ methods: { 'getResultCode()': ({ detail }: SqlException) => detail } }));
