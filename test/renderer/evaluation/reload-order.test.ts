import { expect, test } from 'vitest';
import { reloadOrder } from '../../../renderer/evaluation/reload-order';

test.each<[string, Record<string, string[]>, string[], string[]]>([
  [
    'dependents follow, and the rest is left',
    { a: ['b', 'c'], b: ['d'], c: ['d', 'e'], d: [], e: [] },
    ['d'],
    ['d', 'b', 'c', 'a'],
  ],
  ['what a changed one requires is left', { a: ['b', 'clojure.set'], b: [] }, ['a'], ['a']],
  ['a cycle ends', { a: ['b'], b: ['a'] }, ['a'], ['b', 'a']],
])('%s', (_, requires, changed, order) => {
  expect(reloadOrder(new Map(Object.entries(requires)), new Set(changed))).toEqual(order);
});
