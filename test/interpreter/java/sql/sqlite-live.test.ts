import { readdirSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { NO_EFFECTS } from '../../../../interpreter/tools/live/refusals';
import { error, evaluate, testHost, useScratchFolder } from '../../evaluate';
import { TEST_EFFECTS } from '../../io/effects';

useScratchFolder();

const running = (file: string, sql: string) =>
  `(with-open [db (java.sql.DriverManager/getConnection "jdbc:sqlite:${file}")]
     (.executeUpdate (.createStatement db) "${sql}"))`;

test('live mode reads a database and writes to memory, but changes no file', () => {
  evaluate(running('a.db', 'create table t (a)'));
  Object.assign(testHost, NO_EFFECTS);
  onTestFinished(() => void Object.assign(testHost, TEST_EFFECTS));
  expect(evaluate(running('a.db', 'select * from t'))).toBe('0');
  expect(evaluate(running(':memory:', 'create table t (a); insert into t values (1)'))).toBe('1');
  for (const [file, sql] of [
    ['a.db', 'insert into t values (1)'],
    ['file:a.db', 'drop table t'],
    ['a.db?journal_mode=wal', 'select 1'],
    ['a.db', "vacuum into 'copy.db'"],
    ['new.db', 'select 1'],
    [':memory:', "/* first */ ATTACH 'other.db' as other"],
  ])
    expect(error(running(file, sql)), sql).toBe('SecurityException: Live mode does not change files.');
  expect(readdirSync(testHost.workingFolder)).toEqual(['a.db']);
});
