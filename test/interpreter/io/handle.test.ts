/** What Stop closes, in the real interpreter process. */
import { expect, onTestFinished, test } from 'vitest';
import { temporaryFolder } from '../../folders';
import { isRunning, LONG_TIMEOUT } from '../../main/processes';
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
    await expect.poll(() => driver.printed.out, LONG_TIMEOUT).toMatch(/\d\n/);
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
  const pid = await stopped(
    '(.waitFor (.start (.inheritIO (ProcessBuilder. ["sh" "-c" "sleep 60 & echo $!; wait"]))))',
  );
  await expect.poll(() => isRunning(pid), LONG_TIMEOUT).toBe(false);
});

test('a server answers between evaluations, and Stop then frees its port and what its tasks have opened', async () => {
  const { driver } = start();
  const port = Number(
    await driver.valueOf(`${LISTEN} (require '[ring.adapter.jetty :refer [run-jetty]])
    (def kept (listen 0)) (def opened (promise))
    (future (let [server (listen 0)] (deliver opened server) (.accept server)))
    (def server (run-jetty (constantly {:body "idle"}) {:host "127.0.0.1", :port 0, :join? false}))
    @opened (.getPort (.getURI server))`),
  );
  expect(await (await fetch(`http://127.0.0.1:${port}`)).text()).toBe('idle');
  driver.supervisor.interrupt();
  await expect
    .poll(() => driver.valueOf('[(.isStopped server) (.isClosed @opened) (.isClosed kept)]'), LONG_TIMEOUT)
    .toBe('[true true false]');
  expect(await driver.valueOf(`(.isBound (listen ${port}))`)).toBe('true');
});

test.each([
  [
    'sends nothing from a finally block',
    '(try (println "waiting") (Thread/sleep 60000) (finally (.write (.getOutputStream client) 1)))',
  ],
  [
    'drops a connection that it was reading',
    '(let [in (.getInputStream client)] (future (println "waiting")) (while true (.read in)))',
  ],
])('a task that is stopped %s', async (_, code) => {
  const { driver } = start();
  const running = driver.evaluate(`${LISTEN} (def server (listen 0))
    (def client (java.net.Socket. "127.0.0.1" (.getLocalPort server))) (def served (.accept server))
    ${code}`);
  await expect.poll(() => driver.printed.out, LONG_TIMEOUT).toContain('waiting');
  driver.supervisor.interrupt();
  await running;
  expect(await driver.valueOf('[(.isClosed client) (.read (.getInputStream served))]')).toBe('[true -1]');
});
