/** Tables of expressions, each with the answer that JVM Clojure gives. */
import { describe, expect, test } from 'vitest';
import { error, evaluate, output } from './evaluate';

const ALIASES = `(require '[clojure.string :as str] '[clojure.set :as set] '[clojure.math :as math] '[clojure.pprint :as pp])`;

/** An answer is the printed value, the exception that is thrown, or the contents of a string. */
type Row = [source: string, answer: string | { throws: string } | { text: string }];

export function answers(topic: string, rows: Row[], setup = ALIASES) {
  describe(`${topic}:`, () => {
    test.each(rows)('%s', (source, answer) => {
      if (typeof answer === 'string') expect(evaluate(`${setup} ${source}`)).toBe(answer);
      else if ('throws' in answer) expect(error(`${setup} ${source}`)).toBe(answer.throws);
      else expect(output(`${setup} (print ${source})`)).toBe(answer.text);
    });
  });
}
