import { expect, test } from 'vitest';
import { compareForms } from '../../../main/comparison/differences';

const run = (result: string, out = '') => ({ result, isValue: true, out, err: '', isOutputCut: false });

test.each([
  [
    '#object[java.lang.Object 0x1f "java.lang.Object@1f2a3b4c"]',
    '#object[java.lang.Object 0x2e "java.lang.Object@2e2a3b4c"]',
    [],
  ],
  ['(fn* [p1__12#] G__7)', '(fn* [p1__140#] G__93)', []],
  ['"0x1f"', '"0x2e"', ['Result']],
  ['1', '1.0', ['Result']],
])('%s and %s differ in %j', (builtIn, jvm, subjects) => {
  expect(compareForms(run(builtIn), run(jvm)).differences.map(({ subject }) => subject)).toEqual(subjects);
});

test('agreement on a value that was cut short is said to be partial', () => {
  expect(compareForms(run('(1 2 ...)'), run('(1 2 ...)')).agreement).toContain('Only the start');
});
