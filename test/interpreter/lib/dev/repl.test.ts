import { expect, test } from 'vitest';
import { output } from '../../evaluate';

test('doc shows the spec of a keyword and of a function', () => {
  const written = output(`(require '[clojure.spec.alpha :as s] '[clojure.repl :refer [doc]])
    (s/def ::size (s/and int? pos?))
    (defn twice "Doubles x." [x] (* 2 x))
    (s/fdef twice :args (s/cat :x int?) :ret int?)
    (doc ::size)
    (doc twice)`);
  expect(written.split(/-{25}\n/).slice(1)).toEqual([
    ':user/size\nSpec\n  (and int? pos?)\n',
    'user/twice\n([x])\n  Doubles x.\nSpec\n  args: (cat :x int?)\n  ret: int?\n',
  ]);
});
