/** What a runtime with the `threads` capability must tell of its threads. */
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { LONG_TIMEOUT } from '../../processes';
import type { RuntimeDriver } from './contract';

const WORKERS = `(ns workers)
(defn await-gate [gate]
  (inc @gate))
(defn hold [lock gate]
  (locking lock (await-gate gate)))
(defn spin []
  (loop [] (recur)))
(defn divide [n]
  (/ 1 n))
(defn start [name f]
  (doto (Thread. ^Runnable f ^String name) (.setDaemon true) (.start)))`;

export function threadChecks(driver: RuntimeDriver) {
  const file = () => join(driver.folder, 'src', 'workers.clj');
  const run = async (code: string) => {
    await driver.evaluate(WORKERS, { mode: 'load', origin: { file: file(), line: 1, column: 1 } });
    expect(await driver.evaluate(code)).toMatchObject({ status: 'done' });
  };
  const list = (filter = '', count = 100) => driver.ask({ kind: 'threads', filter, count });
  const find = (filter: string, inFunction: string) =>
    vi.waitUntil(async () => (await list(filter)).threads.find((each) => each.inFunction === inFunction), LONG_TIMEOUT);
  const failures = async () => (await driver.ask({ kind: 'unread-failures' })).failures;

  test('lists each thread with what it waits for, who holds that, and its stack', async () => {
    await run('(def gate (promise)) (def lock (Object.)) (workers/start "t-holder" #(workers/hold lock gate))');
    const holder = await find('t-holder waiting', 'workers/await-gate');
    expect(holder).toMatchObject({ waitsFor: expect.stringMatching(/promise|user\/gate/), isEvaluation: false });
    expect((await driver.ask({ kind: 'thread', id: holder.id }))?.frames.slice(0, 2)).toMatchObject([
      { name: 'workers/await-gate', location: { file: file(), line: 3 } },
      { name: 'workers/hold', location: { file: file(), line: 5 } },
    ]);
    await driver.evaluate('(workers/start "t-blocked" #(workers/hold lock gate))');
    expect((await find('T-BLOCKED waiting', 'workers/hold')).holder).toEqual({ id: holder.id, name: 't-holder' });
    expect(await list('t-', 1)).toMatchObject({ threads: [{ name: 't-holder' }], matching: 2 });
    await driver.evaluate('(deliver gate 1)');
    await expect.poll(() => driver.ask({ kind: 'thread', id: holder.id }), LONG_TIMEOUT).toBe(null);
  });

  test('stops one thread, whose finally runs, and leaves the others', async () => {
    await run(`(def ended (promise))
      (workers/start "s-stopped" #(try (workers/await-gate (promise)) (catch InterruptedException _) (finally (deliver ended :finally))))
      (def sleeper (workers/start "s-sleeper" #(try (Thread/sleep 600000) (catch InterruptedException _))))`);
    const { id } = await find('s-stopped waiting', 'workers/await-gate');
    await driver.ask({ kind: 'stop-thread', id, isForced: false });
    expect(await driver.valueOf('@ended')).toBe(':finally');
    await expect
      .poll(async () => (await list('s-s')).threads, LONG_TIMEOUT)
      .toMatchObject([{ name: 's-sleeper', state: 'sleeping' }]);
    await driver.evaluate('(.interrupt sleeper)');
  });

  test('answers while an evaluation and a future are busy, and can end the future by force', async () => {
    await run('(def busy (future (workers/spin)))');
    const { id, state } = await find('', 'workers/spin');
    expect(state).toBe('running');
    const evaluation = driver.evaluate('(workers/await-gate busy)');
    expect(await find('waiting', 'workers/await-gate')).toMatchObject({ isEvaluation: true });
    await driver.ask({ kind: 'stop-thread', id, isForced: true });
    expect((await evaluation).status).toBe('failed');
    expect(await failures()).toEqual([]);
  });

  test('shows the failure of a future until the program reads it, or it is dismissed', async () => {
    await run('(def failed (mapv (fn [_] (future (workers/divide 0))) (range 2))) (Thread/sleep 50) (first failed)');
    await expect
      .poll(failures, LONG_TIMEOUT)
      .toMatchObject(Array(2).fill({ kind: 'future', message: 'Divide by zero' }));
    await driver.ask({ kind: 'namespace-changes', since: 0 });
    await driver.evaluate('@(first failed)');
    const [{ id }, ...others] = await failures();
    expect(others).toEqual([]);
    expect(await driver.ask({ kind: 'unread-failure', id })).toMatchObject({
      location: { file: file(), line: 9 },
      hint: expect.stringContaining('divisor'),
    });
    await driver.ask({ kind: 'dismiss-failures', ids: [id] });
    expect(await failures()).toEqual([]);
  });

  test('a future that is watched for its failure behaves as any other', async () => {
    expect(
      await driver.valueOf(`(let [done (future 1) slow (future (Thread/sleep 600000))]
        [@done (.get done) (deref slow 1 :late) (future? done) (realized? done) (future-cancel slow) (future-cancelled? slow)
         (re-find #"future_call" (pr-str done))])`),
    ).toBe('[1 1 :late true true true true "future_call"]');
    expect(await failures()).toEqual([]);
  });
}
