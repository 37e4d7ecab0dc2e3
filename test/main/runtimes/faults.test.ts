/** What user code can do to the real interpreter, as a page sees it. */
import { expect, test, vi } from 'vitest';
import { serving } from '../cli/lambent';
import { openTab } from '../page';
import { LONG_TIMEOUT } from '../processes';
import { ENDLESS_NATIVE_CALL } from '../../endless-native-call';

async function start() {
  const env = { NODE_OPTIONS: '--max-old-space-size=160' };
  return openTab((await serving(['--web', '--no-browser'], { env })).url);
}

test.each([
  ['(System/exit 3)', /System\/exit with status 3/],
  ['(loop [kept ()] (recur (conj kept (vec (range 1000)))))', /out of memory/],
])('after %s the page hears why, and has a fresh interpreter', async (code, reason) => {
  const { evaluate, told } = await start();
  await evaluate(code);
  expect(told('runtimeExited')).toEqual([[expect.stringMatching(reason)]]);
  expect(await evaluate('(inc 1)')).toBe('2');
});

test('a second Stop ends a native call that never would', async () => {
  const { main, evaluate, told } = await start();
  const code = `(do (println "begun") ${ENDLESS_NATIVE_CALL})`;
  const stuck = main.evaluate(0, { mode: 'repl', code });
  await vi.waitUntil(() => told('output').length > 0, LONG_TIMEOUT);
  await Promise.all([main.interrupt(), main.interrupt()]);
  expect((await stuck).status).toBe('interrupted');
  expect(await evaluate('(inc 1)')).toBe('2');
});

test('a line of 10 MB arrives whole, in small messages', async () => {
  const { evaluate, told } = await start();
  expect(await evaluate('(println (.repeat "x" 10000000))')).toBe('nil');
  const lengths = told('output').map(([output]) => Object(output).text.length);
  expect(lengths.reduce((sum, length) => sum + length)).toBe(10_000_001);
  expect(Math.max(...lengths)).toBeLessThan(1_000_000);
});
