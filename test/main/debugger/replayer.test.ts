import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Replayer } from '../../../main/debugger/replayer';
import { childProcessSpawner } from '../../../main/runtimes/child-process';
import { temporaryFolder } from '../../folders';
import { ROOT } from '../processes';

const OLD = `(ns shop)
(def stock (atom 0))
(defn price [n]
  (case n :stock @stock :log (spit "log.txt" "priced") (/ 10 n)))`;

const callOf = (code: string, ending: object, written: object = { code }) => ({
  name: 'shop/price',
  source: 'old',
  args: [{ text: code, written }],
  isVariadic: false,
  ending: { text: '', ...ending },
});
const returned = (code: string) => ({ kind: 'returned', written: { code } });

const CALLS = [
  callOf('1', returned('10')),
  callOf('2', returned('5')),
  callOf('0', { kind: 'threw', className: 'java.lang.ArithmeticException' }),
  callOf(':stock', returned('7')),
  callOf(':log', returned('nil')),
  callOf('', returned('1'), { unwritable: 'a function' }),
];

test('a replay blames the edit for the answers that it changes and for no others, and has no effects', async () => {
  const folder = temporaryFolder();
  const spawn = childProcessSpawner(join(ROOT, 'dist/relay.cjs'));
  const replayer = new Replayer(
    spawn,
    () => ({ folder, classpath: [] }),
    async () => OLD,
  );
  onTestFinished(() => replayer.stop());
  const replay = async (text: string) =>
    (
      await replayer.calls.replay({ file: join(folder, 'shop.clj'), text, name: 'shop/cost', line: 3, calls: CALLS })
    )?.map((result) => `${result.status} ${result.text}`.trim());
  const renamed = OLD.replace('price [', 'cost [');
  expect(await replay(renamed.replace('(/ 10 n)', '(/ 10 n n)'))).toEqual([
    'same',
    'changed 5/2',
    'same',
    'unknown It depends on more than its arguments: replayed with no edit, it gives 0',
    'unknown A replay does not change files.',
    'unknown Argument 1 cannot be written as code: it is or holds a function.',
  ]);
  expect(existsSync(join(folder, 'log.txt'))).toBe(false);
  expect((await replay(renamed.replace('10 n', '10 m')))?.[0]).toMatch(/^unknown It does not compile: .*\bm\b/);
  expect((await replay(`${renamed} (`))?.[0]).toBe('unknown The brackets do not balance.');
});
