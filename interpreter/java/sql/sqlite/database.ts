/** An open SQLite database. It waits for locks as a task, and turns SQLite's errors into Java's. */
import type * as Binding from '@photostructure/sqlite';
import { host, sleep, tick } from '../../../values';
import { sqlError } from '../exceptions';
import { primaryCode, ResultCode, resultCodeOf, sqliteError } from './errors';
import type { Settings } from './settings';
import { type SqlStatement, statementsIn } from './sql-text';

/** The native module is loaded only when a database is opened. */
const binding = (): typeof Binding => require('@photostructure/sqlite');

/** An INTEGER is a bigint, and a REAL is a number. */
export type Cell = null | bigint | number | string | Uint8Array;
export type Row = readonly Cell[];
export type Compiled = Binding.StatementSyncInstance;

const MAX_RETRY_MS = 50;
/** A call of SQLite counts as this many steps towards the next safepoint. */
const STEPS_PER_CALL = 50;
/** These write to a file that they name, whatever the connection may do to its own. */
const NAMES_A_FILE = /^(attach|vacuum)$/;
const TRANSACTION_CONTROL = /^(begin|savepoint|commit|end|release|rollback)$/;

function mayChangeFiles(): boolean {
  try {
    host.writableFiles();
    return true;
  } catch {
    return false;
  }
}

export class Database {
  private readonly native: Binding.DatabaseSyncInstance;
  /** Whether it is read-only because the host refuses effects. */
  private readonly isRestricted: boolean;
  private busyTimeout: number;
  private isSetUp = false;
  /** Whether the open transaction has read or written, and so may hold a lock. */
  private holdsLock = false;
  private readonly ownQueries = new Map<string, Compiled>();

  constructor(readonly settings: Settings) {
    this.busyTimeout = settings.busyTimeout;
    this.isRestricted = !settings.isInMemory && !mayChangeFiles();
    const options = {
      readOnly: settings.isReadOnly || this.isRestricted,
      enableForeignKeyConstraints: false,
      enableDoubleQuotedStringLiterals: true,
      defensive: false,
      readBigInts: true,
      returnArrays: true,
      allowBareNamedParameters: false,
    };
    try {
      this.native = new (binding().DatabaseSync)(settings.location, options);
    } catch (caught) {
      throw this.failure(caught);
    }
  }

  get isOpen(): boolean {
    return this.native.isOpen;
  }

  get isInTransaction(): boolean {
    return this.native.isTransaction;
  }

  checkOpen(): void {
    if (!this.isOpen) throw sqlError('database connection closed');
  }

  /** It rolls back what has not been committed, and frees every lock. */
  close(): void {
    if (this.isOpen) this.native.close();
  }

  failure(caught: unknown): unknown {
    const code = resultCodeOf(caught);
    if (code === undefined || !(caught instanceof Error)) return caught;
    const primary: ResultCode = primaryCode(code);
    if (this.isRestricted && (primary === ResultCode.ReadOnly || primary === ResultCode.CannotOpen))
      host.writableFiles();
    return sqliteError(code, caught);
  }

  /**
   * Makes a call of SQLite, again and again while the file is locked. SQLite's own waiting would hold up every task,
   * even the one that has the lock.
   */
  private retrying<Result>({ text, verb }: SqlStatement, call: () => Result): Result {
    tick(STEPS_PER_CALL);
    const deadline = performance.now() + this.busyTimeout;
    for (let delay = 1; ; delay = Math.min(2 * delay, MAX_RETRY_MS)) {
      this.checkOpen();
      try {
        return /busy_timeout/i.test(text) ? this.showingBusyTimeout(call) : call();
      } catch (caught) {
        const isBusy = primaryCode(resultCodeOf(caught) ?? 0) === Number(ResultCode.Busy);
        // A reader that waited to write would deadlock with a writer that waits for the readers to leave.
        const mayWait = !(this.holdsLock && this.isInTransaction) || TRANSACTION_CONTROL.test(verb);
        if (!isBusy || !mayWait || performance.now() >= deadline) throw this.failure(caught);
      }
      sleep(delay);
    }
  }

  /** As in xerial's driver, a statement's own time-out, if it has one, says how long it waits for a lock. */
  withQueryTimeout<Result>(seconds: number, run: () => Result): Result {
    if (seconds === 0) return run();
    const before = this.busyTimeout;
    this.busyTimeout = 1000 * seconds;
    try {
      return run();
    } finally {
      this.busyTimeout = before;
    }
  }

  /** Lets a statement read or set the time-out that `retrying` keeps. */
  private showingBusyTimeout<Result>(call: () => Result): Result {
    this.native.exec(`pragma busy_timeout = ${this.busyTimeout}`);
    try {
      return call();
    } finally {
      this.busyTimeout = Number(this.native.prepare('pragma busy_timeout').get()[0]);
      this.native.exec('pragma busy_timeout = 0');
    }
  }

  compile(statement: SqlStatement): Compiled {
    if (NAMES_A_FILE.test(statement.verb)) host.writableFiles();
    return this.retrying(statement, () => {
      // This build syncs a WAL file less often than SQLite usually does, and so could lose commits in a power cut.
      if (!this.isSetUp) this.native.exec('pragma synchronous = full');
      this.isSetUp = true;
      try {
        return this.native.prepare(statement.text);
      } catch (caught) {
        if (resultCodeOf(caught) !== Number(ResultCode.Error)) throw caught;
        // While the file is locked, SQLite calls a table missing that is only new. Reading the file shows the lock.
        this.native.exec('pragma schema_version');
        return this.native.prepare(statement.text);
      }
    });
  }

  /** `start` runs the compiled statement, at least as far as its first row. */
  execute<Result>(statement: SqlStatement, start: () => Result): Result {
    const result = this.retrying(statement, start);
    const touchesFile = !TRANSACTION_CONTROL.test(statement.verb) && statement.verb !== 'pragma';
    this.holdsLock = this.isInTransaction && (this.holdsLock || touchesFile);
    return result;
  }

  /** Runs every statement, and gives the number of rows that they changed. */
  runScript(script: string): number {
    const changesSoFar = (): number => Number(this.ask('select total_changes()'));
    const before = changesSoFar();
    for (const statement of statementsIn(script)) {
      const compiled = this.compile(statement);
      try {
        this.execute(statement, () => compiled.all());
      } finally {
        if (this.isOpen) compiled.close();
      }
    }
    return changesSoFar() - before;
  }

  /** The first cell that one of the driver's own queries gives. */
  ask(sql: string, ...values: Cell[]): Cell {
    this.checkOpen();
    try {
      const compiled = this.ownQueries.get(sql) ?? this.native.prepare(sql);
      this.ownQueries.set(sql, compiled);
      return compiled.get(...values)?.[0] ?? null;
    } catch (caught) {
      throw this.failure(caught);
    }
  }
}
