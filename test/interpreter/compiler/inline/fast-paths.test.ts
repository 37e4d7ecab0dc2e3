import { expect, test } from 'vitest';
import { evaluate } from '../../evaluate';

const OPERANDS = `[0 1 -1 31 32 -7 2147483647 -2147483648 2147483648 4294967295 9007199254740991 -9007199254740991
  Long/MAX_VALUE Long/MIN_VALUE (int 3) 1.5 0.0 ##Inf (float 2.5) 2N 1/2 nil "s"]`;

test.each(
  `+ - * / < <= > >= == = quot rem mod bit-and bit-or bit-xor bit-shift-right max min
  unchecked-add unchecked-subtract unchecked-multiply`.split(/\s+/),
)('%s gives in place what its function gives', (name) => {
  const differences = `(let [attempt (fn [f x y] (try (let [result (f x y)] [(str result) (class result)]) (catch Exception e (class e))))]
    (for [x ${OPERANDS}
          [y f] (concat (map vector ${OPERANDS} (repeat #(${name} %1 %2))) [[0 (fn [x _] (${name} x 0))] [2 (fn [x _] (${name} x 2))]])
          :when (not= (attempt ${name} x y) (attempt f x y))]
      [x y]))`;
  expect(evaluate(differences)).toBe('()');
});
