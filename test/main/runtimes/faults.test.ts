/** What user code can do to the real interpreter, as a page sees it. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { serving } from '../cli/lambent';
import { openTab } from '../page';
import { LONG_TIMEOUT } from '../processes';
import { ENDLESS_NATIVE_WRITE } from '../../endless-native-call';
import { temporaryFolder } from '../../folders';

async function start(folder = temporaryFolder()) {
  const env = { NODE_OPTIONS: '--max-old-space-size=160' };
  return openTab((await serving(['open', '--web', '--no-browser', folder], { env })).url);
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
  const folder = temporaryFolder();
  const { main, evaluate } = await start(folder);
  const stuck = main.evaluate(0, { mode: 'repl', code: ENDLESS_NATIVE_WRITE.form });
  await vi.waitUntil(() => existsSync(join(folder, ENDLESS_NATIVE_WRITE.journal)), LONG_TIMEOUT);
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
