/** What Stop closes, in the real interpreter process. */
import { expect, onTestFinished, test } from 'vitest';
import { temporaryFolder } from '../../folders';
import { isRunning, PATIENTLY } from '../../main/processes';
import { RuntimeDriver } from '../../main/runtimes/contract/contract';

const LISTEN = '(defn listen [port] (java.net.ServerSocket. port 1 (java.net.InetAddress/getLoopbackAddress)))';

function start() {
  const driver = new RuntimeDriver();
  driver.folder = temporaryFolder();
  driver.start({ name: 'lambent' }, []);
  onTestFinished(() => driver.supervisor.dispose());
  /** Stops the code once it has printed a number, which is the result. */
  async function stopped(code: string) {
    const running = driver.evaluate(code);
    await expect.poll(() => driver.printed.out, PATIENTLY).toMatch(/\d\n/);
    const number = Number(driver.printed.out);
    driver.supervisor.interrupt();
    expect((await running).status).toBe('interrupted');
    return number;
  }
  return { driver, stopped };
}

test('Stop frees the port that the stopped form has opened, and leaves that of a finished form', async () => {
  const { driver, stopped } = start();
  const port = await stopped(`${LISTEN} (def kept (listen 0))
    (let [server (listen 0)] (println (.getLocalPort server)) (.accept server))`);
  expect(await driver.valueOf(`[(.isBound (listen ${port})) (.isClosed kept)]`)).toBe('[true false]');
});

test('Stop kills the child that the stopped form has started, with its own children', async () => {
  const { stopped } = start();
  const pid = await stopped(`(require '[clojure.java.process :as process])
    (.waitFor (process/start {:out :inherit} "sh" "-c" "sleep 60 & echo $!; wait"))`);
  await expect.poll(() => isRunning(pid), PATIENTLY).toBe(false);
});
