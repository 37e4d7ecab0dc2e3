/** Compares Lambent with JVM Clojure on random programs. `DIFFERENTIAL_SEED` and `DIFFERENTIAL_COUNT` try others. */
import { expect } from 'vitest';
import { quoteString } from '../../../interpreter/values';
import { output } from '../evaluate';
import { jvmOutput, testAgainstJvm } from './jvm';
import outcome from './outcome.clj';
import { randomPrograms } from './programs';

testAgainstJvm('random programs give the same values and errors as on the JVM', () => {
  const programs = randomPrograms(
    Number(process.env.DIFFERENTIAL_SEED ?? 1),
    Number(process.env.DIFFERENTIAL_COUNT ?? 300),
  );
  const script = outcome + programs.map((program) => `(println (outcome ${quoteString(program)}))`).join('\n');
  const theirs = jvmOutput(script).split('\n');
  const ours = output(script).split('\n');

  expect(theirs).toHaveLength(programs.length + 1);
  const comparisons = programs.map((program, at) => ({ program, jvm: theirs[at], lambent: ours[at] }));
  expect(comparisons.filter(({ jvm, lambent }) => jvm !== lambent)).toEqual([]);
});
