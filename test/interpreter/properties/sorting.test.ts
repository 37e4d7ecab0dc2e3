// A long collection is sorted by plain keys where it can be. A comparator of the program's own never is.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluate } from '../evaluate';
import { SEEDED } from './arbitraries';

const whole = fc.integer({ min: -9, max: 9 });
const number = fc.oneof(whole, fc.constantFrom('0.0', '-0.0', '1.0', '2.5', '##Inf', '4294967296'));
const word = fc.stringMatching(/^[a-cAé]{1,3}$/);

test.each([
  ['longs', whole, 'compare < >'],
  ['longs and doubles', number, 'compare < >'],
  ['any numbers', fc.oneof(number, fc.constantFrom('1/2', '1N', 'Long/MAX_VALUE')), 'compare < >'],
  ['strings', word.map((text) => `"${text}"`), 'compare'],
  ['characters', word.map((text) => `\\${text[0]}`), 'compare'],
  ['keywords', word.map((text) => `:${text}`), 'compare'],
  ['keywords with namespaces, and nil', fc.oneof(fc.constantFrom(':a/z', 'nil'), fc.constant(':b')), 'compare'],
])('%s are sorted stably', (_, key, comparators) => {
  const agrees = (keys) => {
    const source = `(let [keys [${keys.join(' ')}] rows (map-indexed vector keys)]
      (remove (fn [by] (= (pr-str (sort by keys) (sort-by second by rows) (sort keys))
                          (pr-str (sort #(by %1 %2) keys) (sort-by second #(by %1 %2) rows) (sort #(compare %1 %2) keys))))
              [${comparators}]))`;
    expect(evaluate(source)).toBe('()');
  };
  fc.assert(fc.property(fc.array(key, { minLength: 64, maxLength: 140, size: 'max' }), agrees), {
    ...SEEDED,
    numRuns: 10,
  });
});
