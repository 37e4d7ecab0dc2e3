import { expect, test } from 'vitest';
import examples from '../../../renderer/examples/core.clj';
import { exampleOf } from '../../../renderer/examples/examples';
import { parseCases } from '../../answers/format';
import { testAnswers } from '../../answers/run';

testAnswers(examples);

test('each example uses the function that it is shown for, and there are 150 or more', () => {
  const cases = parseCases(examples);
  expect(cases.filter(({ heading, source }) => !source.split(/[\s()[\]]+/).includes(heading))).toEqual([]);
  expect(new Set(cases.map(({ heading }) => heading)).size).toBeGreaterThanOrEqual(150);
});

test('an example is found by the whole name of a core var', async () => {
  const found = await Promise.all(['clojure.core//', 'clojure.core/inc', 'shop/inc', 'clojure.core/in'].map(exampleOf));
  expect(found).toEqual(['(/ 10 4)\n;=> 5/2\n(/ 10 4.0)\n;=> 2.5', '(inc 41)\n;=> 42', undefined, undefined]);
});
