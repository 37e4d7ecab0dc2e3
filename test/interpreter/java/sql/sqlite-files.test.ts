/** A database file as other programs see it, and what is left of it after Stop, a kill, or live mode. */
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { temporaryFolder } from '../../../folders';
import { describeInstalled } from '../../../installed';
import { lambent, startLambent } from '../../../main/cli/lambent';
import { LONG_TIMEOUT } from '../../../main/processes';
import { RuntimeDriver } from '../../../main/runtimes/contract/contract';

const PRELUDE = `
  (defn connect [file] (java.sql.DriverManager/getConnection (str "jdbc:sqlite:" file)))
  (defn run [db sql] (try (.executeUpdate (.createStatement db) sql) (catch java.sql.SQLException e (.getErrorCode e))))
  (defn column [db sql] (mapcat vals (resultset-seq (.executeQuery (.createStatement db) sql))))`;

const sqlite3 = (folder: string, sql: string) =>
  execFileSync('sqlite3', [join(folder, 'a.db'), sql], { encoding: 'utf8', stdio: 'pipe' }).trim();

describeInstalled('beside sqlite3', spawnSync('sqlite3', ['-version']).error?.message, () => {
  test.each(['delete', 'wal'])('a kill keeps what was committed, and leaves no lock, in mode %s', async (mode) => {
    const cwd = temporaryFolder();
    sqlite3(cwd, `pragma journal_mode = ${mode}; create table t (a); insert into t values ('theirs')`);
    // With so small a cache, the unfinished transaction reaches the disk.
    const program = `${PRELUDE} (def db (connect "a.db?cache_size=1"))
      (run db "insert into t select a || ' and ours' from t")
      (run db "begin; delete from t; insert into t values (zeroblob(1000000))")
      (println "writing") (Thread/sleep 600000)`;
    const { child, printed, ended } = startLambent(['run', '-e', program], { cwd });
    await expect.poll(() => printed.stdout, LONG_TIMEOUT).toContain('writing');
    expect(() => sqlite3(cwd, 'insert into t values (1)')).toThrow('database is locked');
    child.kill('SIGKILL');
    await ended;
    const after = `${PRELUDE} (def db (connect "a.db")) (prn (run db "insert into t values (1)") (column db "select a from t"))`;
    expect((await lambent(['run', '-e', after], { cwd })).stdout).toContain('1 ("theirs" "theirs and ours" 1)');
    expect(sqlite3(cwd, 'pragma integrity_check; select count(*) from t')).toBe('ok\n3');
  });

  test("a write gives up on another program's lock", async () => {
    const cwd = temporaryFolder();
    const other = spawn('sqlite3', ['a.db'], { cwd });
    onTestFinished(() => void other.kill());
    other.stdin.write("create table t (a); begin immediate; select 'locked';\n");
    await once(other.stdout, 'data');
    const program = `${PRELUDE} (prn :code (run (connect "a.db?busy_timeout=20") "insert into t values (1)"))`;
    expect((await lambent(['run', '-e', program], { cwd })).stdout).toContain(':code 5');
  });
});

test('Stop commits no part of a transaction, and closes the connections of the stopped form', async () => {
  const driver = new RuntimeDriver();
  driver.folder = temporaryFolder();
  driver.start({ name: 'lambent' }, []);
  onTestFinished(() => driver.supervisor.dispose());
  const running = driver.evaluate(`${PRELUDE} (def kept (connect "a.db")) (run kept "create table t (a)")
    (try (run (connect "b.db") "begin exclusive")
         (.setAutoCommit kept false) (run kept "insert into t values (1)")
         (println "writing") (Thread/sleep 600000)
         (finally (.setAutoCommit kept true)))`);
  await expect.poll(() => driver.printed.out, LONG_TIMEOUT).toContain('writing');
  driver.supervisor.interrupt();
  expect((await running).status).toBe('interrupted');
  const after = '[(column kept "select a from t") (.getAutoCommit kept) (run (connect "b.db") "create table t (a)")]';
  expect(await driver.valueOf(after)).toBe('[() true 0]');
});

test('System/exit commits no part of a transaction', async () => {
  const cwd = temporaryFolder();
  const program = `${PRELUDE} (def db (connect "a.db")) (run db "create table t (a)")
    (try (.setAutoCommit db false) (run db "insert into t values (1)") (System/exit 0) (finally (.setAutoCommit db true)))`;
  await lambent(['run', '-e', program], { cwd });
  const after = `${PRELUDE} (prn :rows (column (connect "a.db") "select a from t"))`;
  expect((await lambent(['run', '-e', after], { cwd })).stdout).toContain(':rows ()');
  expect(readdirSync(cwd)).toEqual(['a.db']);
});
