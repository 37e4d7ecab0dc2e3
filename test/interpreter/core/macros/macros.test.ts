import { expect, test } from 'vitest';
import { evaluate } from '../../evaluate';

test.each([
  '(for [x [1 2 3] :while (< x 3) y [3 4] :when (odd? x)] [x y])',
  '(doseq [x [1 2] :when (odd? x) :while x] x)',
  '(case 2 (1 2) :low :high)',
  '(let [[a & {:keys [b]}] [1 :b 2]] (condp = a 1 (lazy-seq [b]) 0))',
])('the expansion of %s can be printed, read and evaluated', (form) => {
  evaluate("(require 'clojure.walk)");
  expect(evaluate(`(eval (read-string (pr-str (clojure.walk/macroexpand-all '${form}))))`)).toBe(evaluate(form));
});
