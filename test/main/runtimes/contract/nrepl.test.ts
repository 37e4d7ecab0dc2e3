/** The client, against nREPL's own server with no middleware. */
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect, createServer, type Socket } from 'node:net';
import { join } from 'node:path';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { LONG_TIMEOUT } from '../../processes';
import { NO_JVM, startClojure } from '../jvm';
import { CLOJURE_PROJECT, clojureChecks } from './clojure-checks';
import { describeContract, RuntimeDriver } from './contract';

let server: ReturnType<typeof startClojure> | undefined;
afterAll(() => void server?.child.kill('SIGKILL'));

const portIn = (folder: string) => Number(readFileSync(join(folder, '.nrepl-port'), 'utf8'));

/** A way to the server that can be cut. */
async function tunnelTo(port: number) {
  const sockets: Socket[] = [];
  const tunnel = createServer((near) => {
    const far = connect(port, '127.0.0.1');
    near.pipe(far).pipe(near);
    sockets.push(
      near.on('error', () => {}),
      far.on('error', () => {}),
    );
  }).listen(0, '127.0.0.1');
  await once(tunnel, 'listening');
  const cut = () => sockets.splice(0).forEach((socket) => socket.destroy());
  onTestFinished(() => void (cut(), tunnel.close()));
  return { address: `127.0.0.1:${Object(tunnel.address()).port}`, cut };
}

function connectionChecks(driver: RuntimeDriver) {
  test('goes to the source of a core function, in its jar', async () => {
    const found = await driver.supervisor.query({ kind: 'lookup', namespace: 'user', symbol: 'map' });
    const [jar, entry] = found?.location?.file.split('!/') ?? [];
    expect(entry).toBe('clojure/core.clj');
    expect(driver.supervisor.jars).toContain(jar);
  });

  test("the session's chain of class loaders does not grow with each evaluation", async () => {
    const depth = '(count (take-while some? (iterate #(.getParent %) (clojure.lang.RT/baseLoader))))';
    expect(await driver.valueOf(depth)).toBe(await driver.valueOf(depth));
  });

  test('Stop has ended the loop by the time that it says so', async () => {
    const running = driver.evaluate('(def iterations (atom 0)) (println "begun") (while true (swap! iterations inc))');
    await expect.poll(() => driver.printed.out, LONG_TIMEOUT).toContain('begun');
    driver.supervisor.interrupt();
    await running;
    expect(await driver.valueOf('(= @iterations (do (Thread/sleep 50) @iterations))')).toBe('true');
  });

  test("where the helper cannot kill a thread, Stop goes through nREPL's own, and is still confirmed", async () => {
    const kills = `(keep #(when (re-find #"^lambent.*wire" (str %)) ('kill (ns-interns %))) (all-ns))`;
    await driver.evaluate(`(doseq [kill ${kills}] (alter-var-root kill (constantly (fn [_] (throw (Exception.))))))`);
    const running = driver.evaluate('(def kept 1) (try (println "begun") (while true) (finally (def ended true)))');
    await expect.poll(() => driver.printed.out, LONG_TIMEOUT).toContain('begun');
    driver.supervisor.interrupt();
    await expect.poll(() => driver.printed.err, LONG_TIMEOUT).toContain('allowAttachSelf');
    expect((await running).status).toBe('interrupted');
    expect(await driver.valueOf('[kept ended]')).toBe('[1 true]');
  });

  test('a dropped connection shows with nothing evaluated, the next has the definitions, and both clean up', async () => {
    const { address, cut } = await tunnelTo(portIn(driver.folder));
    const namespaces = await driver.valueOf('(count (all-ns))');
    const other = new RuntimeDriver();
    other.start({ name: 'nrepl', address }, []);
    onTestFinished(() => other.supervisor.dispose());
    await other.evaluate('(def kept 7)');
    cut();
    await other.reaches('unavailable');
    expect(other.endings).toEqual([expect.stringContaining(`The connection to ${address} was lost`)]);
    await expect.poll(() => driver.valueOf('(count (all-ns))'), LONG_TIMEOUT).toBe(namespaces);
    const traces = '[(count (all-ns)) (count @@(resolve (quote nrepl.middleware.session/sessions)))]';
    const before = await driver.valueOf(traces);
    expect(await other.valueOf('kept')).toBe('7');
    expect(await driver.valueOf(traces)).not.toBe(before);
    other.supervisor.shutDown();
    await expect.poll(() => driver.valueOf(traces), LONG_TIMEOUT).toBe(before);
  });
}

describeContract(
  {
    ...CLOJURE_PROJECT,
    title: 'an nREPL server',
    unavailableReason: NO_JVM,
    choose: async (folder) => {
      server = startClojure(['-m', 'nrepl.cmdline'], folder);
      const [banner] = await server.firstOutput;
      return { name: 'nrepl', address: /on port (\d+)/.exec(String(banner))?.[1] };
    },
  },
  (driver) => {
    clojureChecks(driver);
    connectionChecks(driver);
  },
);
