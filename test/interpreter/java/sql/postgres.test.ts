import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { temporaryFolder } from '../../../folders';
import { describeInstalled } from '../../../installed';
import { lambent } from '../../../main/cli/lambent';
import { LONG_TIMEOUT } from '../../../main/processes';
import { RuntimeDriver } from '../../../main/runtimes/contract/contract';
import { isPostgresInstalled, usePostgres } from './postgres-server';

const JARS = ['/usr/share/java/java.jdbc.jar', '/usr/share/java/postgresql.jar'];
const absent = isPostgresInstalled && JARS.every((jar) => existsSync(jar)) ? undefined : 'it or a jar is not installed';

describeInstalled('PostgreSQL', absent, () => {
  const server = usePostgres('shop', 'sésame');

  test('its own driver gives the answers that it gives on the JVM', async () => {
    const program = join(import.meta.dirname, 'postgres.clj');
    const { stdout, stderr } = await lambent(['run', '--classpath', JARS.join(delimiter), program, `${server.port}`]);
    expect(stdout, stderr).toBe(readFileSync(join(import.meta.dirname, 'postgres.out'), 'utf8'));
  });

  test('Stop commits no part of a transaction', async () => {
    const driver = new RuntimeDriver();
    driver.folder = temporaryFolder();
    driver.start({ name: 'lambent' }, JARS);
    onTestFinished(() => driver.supervisor.dispose());
    const running = driver.evaluate(`(require '[clojure.java.jdbc :as jdbc])
      (def db "jdbc:postgresql://127.0.0.1:${server.port}/postgres?user=shop&password=s%C3%A9same")
      (def kept {:connection (jdbc/get-connection {:connection-uri db})})
      (jdbc/execute! kept "create table t (a int)")
      (jdbc/with-db-transaction [tx kept] (jdbc/insert! tx :t {:a 1}) (println "writing") (Thread/sleep 600000))`);
    await expect.poll(() => driver.printed.out, LONG_TIMEOUT).toContain('writing');
    driver.supervisor.interrupt();
    expect((await running).status).toBe('interrupted');
    expect(await driver.valueOf('(jdbc/query {:connection-uri db} "select count(*) from t")')).toBe('({:count 0})');
  });
});
