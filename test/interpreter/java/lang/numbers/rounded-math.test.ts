import { expect } from 'vitest';
import { jvmOutput, testAgainstJvm } from '../../../differential/jvm';
import { output } from '../../../evaluate';

const CALLS = ['exp x', 'log x', 'log10 x', 'pow x y', 'sin x', 'cos x', 'tan x'];
const SAMPLES = 1000;

testAgainstJvm('elementary functions give the last bit that the JVM gives, nearly always', () => {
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
