import { expect, test } from 'vitest';
import { evaluate } from '../evaluate';
import { answer } from '../../../interpreter/tools/queries';

test.each([
  ["(for [names '[[a] [a b]]] (into '[options] names))", ['[options a]', '[options a b]']],
  ["(cons '[] '([a]))", ['[]', '[a]']],
  ['(lazy-seq (loop [] (recur)))', []],
  ['(lazy-seq (/ 1 0))', []],
  ["(lazy-seq (Thread/sleep 600000) '([a]))", []],
  ["(lazy-seq @(future '([a])))", []],
  ["(lazy-seq (read-line) '([a]))", []],
  ['42', []],
])('looking up a var whose arglists are %s', (arglists, expected) => {
  evaluate(`(do (alter-meta! (intern (create-ns 'made) 'field vector) assoc :arglists ${arglists}) nil)`);
  expect(answer({ kind: 'lookup', namespace: 'made', symbol: 'field' })).toMatchObject({ arglists: expected });
});
