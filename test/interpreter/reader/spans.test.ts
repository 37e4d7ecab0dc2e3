import { expect, test } from 'vitest';
import { answer } from '../../../interpreter/tools/queries';
import { evaluate } from '../evaluate';

test.each([
  ['the empty map', '{}'],
  ['a map that is written in the macro', "'{:added 1}"],
])('a name that a macro gives %s as metadata is placed at the use of the macro', (_, meta) => {
  evaluate(`(defmacro define [name] (list 'def (with-meta name ${meta}) 1))
    (quote ^{} elsewhere)
    (define twice)`);
  expect(answer({ kind: 'lookup', namespace: 'user', symbol: 'twice' })).toMatchObject({ location: { line: 3 } });
});
