/** The REPL's evaluations beside other tasks, in the built interpreter. */
import { expect, test, vi } from 'vitest';
import { serving } from '../../../main/cli/lambent';
import { openTab } from '../../../main/page';
import { LONG_TIMEOUT } from '../../../main/processes';

async function start() {
  const tab = await openTab((await serving(['--web', '--no-browser'])).url);
  const printed = (word) =>
    vi.waitUntil(() => tab.told('output').some(([output]) => Object(output).text.includes(word)), LONG_TIMEOUT);
  return { ...tab, printed };
}

test('Stop ends an evaluation however it hangs, and other tasks only when there is none', async () => {
  const { main, evaluate, printed, told } = await start();
  await evaluate('(def busy (future (try (loop [] (recur)) (finally (println "ended")))))');
  const hangs = [
    '@busy',
    '(try (Thread/sleep 600000) (finally (loop [] (recur))))',
    "(reduce *' (range 1 10000000))",
    '(read-line)',
  ];
  for (const [at, hang] of hangs.entries()) {
    const outcome = main.evaluate(0, { mode: 'repl', code: `(do (println "begun ${at}") ${hang})` });
    await printed(`begun ${at}`);
    await main.interrupt();
    expect((await outcome).status).toBe('interrupted');
  }
  expect(await evaluate('(realized? busy)')).toBe('false');
  await main.interrupt();
  await printed('ended');
  expect(told('runtimeExited')).toEqual([]);
});

test('an evaluation runs while a task waits where it cannot pause, and can wait for that task', async () => {
  const { evaluate, printed } = await start();
  await evaluate(`(def gate (promise))
    (def begin (promise))
    (def items (reify java.util.Enumeration (hasMoreElements [_] (println "waiting") @gate)))
    (def task (future @begin (Thread/sleep 300) (java.util.Collections/list items)))`);
  await evaluate('(deliver begin true)');
  await printed('waiting');
  expect(await evaluate('(do (deliver gate false) @task)')).toBe('[]');
});
