/** Nested concats must realise the same items as on the JVM, and in the same order. */
import fc from 'fast-check';
import { expect } from 'vitest';
import { output } from '../evaluate';
import { jvmOutput, testAgainstJvm } from './jvm';

const SETUP = `
(defn noisy [id n] (lazy-seq (print id "") (when (pos? n) (cons [id n] (noisy id (dec n))))))
(defn walk [coll]
  (loop [items coll]
    (when-let [items (seq items)]
      (print (first items) (chunked-seq? items) (list? items) "")
      (recur (rest items))))
  (println))`;

const size = fc.nat(3);
const { tree } = fc.letrec<{ tree: string }>((tie) => ({
  tree: fc.oneof(
    { maxDepth: 5, depthSize: 'large' },
    fc.oneof(
      fc.tuple(fc.nat(99), size).map(([id, n]) => `(noisy ${id} ${n})`),
      fc.constantFrom('nil', '[]', '[1 2]', "'(3 4)", '(range 3)', '"ab"', 'shared'),
    ),
    fc.array(tie('tree'), { maxLength: 4 }).map((parts) => `(concat ${parts.join(' ')})`),
    fc.tuple(tie('tree'), tie('tree')).map((parts) => `(lazy-cat ${parts.join(' ')})`),
    fc.array(tie('tree'), { maxLength: 3 }).map((parts) => `(mapcat identity (list ${parts.join(' ')}))`),
    tie('tree').map((inner) => `(rest ${inner})`),
    tie('tree').map((inner) => `(for [x ${inner} y [1 2]] [x y])`),
    tie('tree').map((inner) => `(partition-by #(do (print "f") (coll? %)) ${inner})`),
  ),
}));

testAgainstJvm('nested concats realise their parts in the order of the JVM', () => {
  const walks = fc
    .sample(tree, { seed: 7, numRuns: 300 })
    .map((form) => `(let [shared (rest (concat (noisy :a 2) (noisy :b 2)))] (walk ${form}) (walk shared))`);
  const program = [SETUP, ...walks].join('\n');
  expect(output(program).split('\n')).toEqual(jvmOutput(`${program} (flush)`).split('\n'));
});
