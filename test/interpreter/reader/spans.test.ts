import { expect, test } from 'vitest';
import { answer } from '../../../interpreter/tools/queries';
import { evaluate } from '../evaluate';

test('a name with empty metadata has its own place, and not that of the last form to have none', () => {
  evaluate(`(defmacro define [name] (list 'def (with-meta name {}) 1))
    (quote ^{} elsewhere)
    (define twice)`);
  expect(answer({ kind: 'lookup', namespace: 'user', symbol: 'twice' })).toMatchObject({ location: { line: 3 } });
});
