import { expect, test } from 'vitest';
import { answers } from '../answers';
import { hasClojure, jvmOutput } from '../differential/jvm';
import { output } from '../evaluate';

// The expected values are those of JVM Clojure.
answers('elementary functions', [
  ['[(Math/log 1.0) (Math/log Math/E) (Math/log10 1e15) (Math/exp 0.0) (Math/pow 10 -2)]', '[0.0 1.0 15.0 1.0 0.01]'],
  ['[(Math/log 0.0) (Math/log -1.0) (Math/exp 710.0) (Math/sin -0.0)]', '[##-Inf ##NaN ##Inf -0.0]'],
  ['[(Math/sin Math/PI) (Math/cos (/ Math/PI 2))]', '[1.2246467991473532E-16 6.123233995736766E-17]'],
]);

const CALLS = ['exp x', 'log x', 'log10 x', 'pow x y', 'sin x', 'cos x', 'tan x'];
const SAMPLES = 1000;

test.skipIf(!hasClojure)('elementary functions give the last bit that the JVM gives, nearly always', () => {
  const script = `(let [random (java.util.Random. 1)]
    (dotimes [_ ${SAMPLES}]
      (let [x (* 50 (.nextDouble random) (.nextDouble random)) y (- (* 20 (.nextDouble random)) 10)]
        (println ${CALLS.map((call) => `(Double/doubleToLongBits (Math/${call}))`).join(' ')}))))`;
  const [theirs, ours] = [jvmOutput(script), output(script)].map((text) => text.trim().split(/\s+/).map(BigInt));
  const errors = ours.map((bits, at) => Math.abs(Number(bits - theirs[at])));

  expect(errors).toHaveLength(SAMPLES * CALLS.length);
  expect(Math.max(...errors)).toBeLessThanOrEqual(1);
  expect(errors.filter(Boolean).length).toBeLessThan(errors.length / 400);
});
