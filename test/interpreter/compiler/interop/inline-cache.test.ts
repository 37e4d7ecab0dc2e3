// A Java call gets code of its own after some hundreds of turns.
import { expect, onTestFinished, test, vi } from 'vitest';
import { InlineCache } from '../../../../interpreter/compiler/interop/inline-cache';
import { evaluate, failure } from '../../evaluate';

test('a hot call stops going through the general look-up', () => {
  const general = vi.spyOn(InlineCache.prototype, 'counting');
  onTestFinished(() => general.mockRestore());
  const source = '(let [items (java.util.ArrayList. [1 2])] (reduce + (for [_ (range 5000)] (.size items))))';
  expect(evaluate(source)).toBe('10000');
  expect(general.mock.calls.length).toBeGreaterThan(0);
  expect(general.mock.calls.length).toBeLessThan(1000);
});

test('an error in such a call is blamed on it', () => {
  const source = `(let [items (java.util.ArrayList. (range 999))]
  (dotimes [at 1000]
    (.get items at)))`;
  expect(failure(source).location).toMatchObject({ line: 3, column: 5 });
});
