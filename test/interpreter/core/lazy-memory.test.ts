import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { ensureNamespace } from '../../../interpreter/values';
import { evaluate } from '../evaluate';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

/** Each item weighs 80 kB, so holding all 500 would take 40 MB. */
const ITEMS = `(map (fn [n] (when (= n 499) (memory/measure)) (object-array 10000)) (take 500 (range)))`;

function megabytesHeldBy(source: string) {
  const used = () => (collectGarbage(), process.memoryUsage().heapUsed / 1e6);
  const before = used();
  let during = NaN;
  ensureNamespace('memory')
    .intern('measure')
    .bindRoot(() => ((during = used()), null));
  evaluate(`(do ${source.replace('ITEMS', ITEMS)} nil)`);
  return during - before;
}

test.each([
  '(reduce (fn [_ x] x) ITEMS)',
  '(count (filter some? ITEMS))',
  '(first (drop 499 ITEMS))',
  '(first (for [x ITEMS :when (nil? x)] x))',
  '(doseq [x ITEMS] x)',
])('%s lets go of the items that it has passed', (source) => {
  expect(megabytesHeldBy(source)).toBeLessThan(10);
});

test('a seq that is still wanted is kept', () => {
  expect(megabytesHeldBy('(let [items ITEMS] (dorun items) (first items))')).toBeGreaterThan(30);
});
