/** Random Clojure programs. They are mostly well typed, so that most give a value and some give an error. */
import fc from 'fast-check';

/**
 * The ways to write each kind of expression. `$KIND` stands for another expression of that kind.
 * The first list of each kind holds those that end the recursion. The locals `n`, `v` and `m` are always bound.
 */
const GRAMMAR: Record<string, [leaves: string, branches: string]> = {
  INT: [
    `0 | 1 | 2 | 3 | -1 | 7 | -12 | 100 | n | n | 5N | 2147483648 | 9007199254740993 | Long/MAX_VALUE`,
    `(+ $INT $INT) | (- $INT $INT $INT) | (* $INT $INT) | (*' $INT $INT) | (+' $INT $INT) | (quot $INT $INT) | (rem $INT $INT)
    | (mod $INT $INT) | (inc $INT) | (abs $INT) | (max $INT $INT) | (count $COLL) | (count $STR) | (hash $DATA) | (long $NUM)
    | (bit-xor $SMALL $INT) | (bit-shift-left $INT $SMALL) | (compare $STR $STR) | (reduce + $INTS) | (apply min 9 $INTS)
    | (transduce $XFORM + $INTS) | (if $BOOL $INT $INT) | (let [n $INT] $INT) | ((fn [n] $INT) $INT) | (nth $VEC $SMALL 0)
    | (loop [i 0 sum (num 0)] (if (< i $SMALL) (recur (inc i) (+' sum $INT)) sum)) | (case $SMALL 0 $INT (1 2) $INT $INT)
    | (try $INT (catch ArithmeticException e -1)) | (let [a (atom $INT)] (swap! a + $INT) @a) | (let [[n] (conj $VEC 1)] $INT)`,
  ],
  SMALL: [`0 | 1 | 2 | 3 | 5 | -1 | 33`, `(mod (count $COLL) 7)`],
  SIZE: [`1 | 2 | 3 | 4`, `(inc (mod (count $COLL) 3))`],
  NUM: [
    `1 | -4 | 0.5 | -2.25 | 1e-4 | 1e10 | 2/3 | -7/2 | 1.25M | 3N`,
    `$INT | (+ $NUM $NUM) | (- $NUM) | (* $NUM $NUM) | (/ $NUM 3) | (/ $INT $INT) | (double $NUM) | (mod $NUM 3) | (quot $NUM 2)
    | (min $NUM $NUM) | (rationalize $NUM) | (bigint $NUM) | (Math/floor (double $NUM))`,
  ],
  BOOL: [
    `true | false | nil`,
    `(= $DATA $DATA) | (< $NUM $NUM) | (== $NUM $NUM) | (even? $INT) | (empty? $COLL) | (contains? $MAP $KEY) | (not $BOOL)
    | (and $BOOL $BOOL) | (or $BOOL $BOOL) | (every? pos? $INTS) | (some $SET $INTS) | (set/subset? $SET $SET) | (str/blank? $STR)`,
  ],
  STR: [
    `"" | "a" | "Hello, World" | " two  words " | "x\\ny" | "é1"`,
    `(str $NUM $KEY) | (pr-str $DATA) | (subs $STR $SMALL) | (str/join "," $COLL) | (str/upper-case $STR) | (str/trim $STR)
    | (str/replace $STR #"[a-l]+" "<$0>") | (apply str (reverse $STR)) | (format "%5s~%d" $STR $INT) | (with-out-str (print $DATA))
    | (pp/write $DATA :stream nil :right-margin 20) | (pp/cl-format nil "~{~A~^, ~} ~:D" $INTS $INT)`,
  ],
  KEY: [`:a | :b | :c | :x/y | 1 | "k" | 'sym | \\c | nil`, `$INT | $STR | $VEC`],
  FN: [`inc | - | identity | #(* % %) | (partial + n) | (comp dec dec)`, `(fn [n] $INT) | (constantly $INT)`],
  TEST: [`even? | odd? | pos? | #{1 2 3}`, `(fn [n] $BOOL) | (complement $TEST)`],
  XFORM: [
    `(distinct) | (dedupe) | (map inc)`,
    `(map $FN) | (filter $TEST) | (take $SMALL) | (drop-while $TEST) | (interpose $INT) | (take-nth $SIZE) | (comp $XFORM $XFORM)`,
  ],
  INTS: [
    `nil | () | v | '(3 1 2) | (range 5) | (range 40) | (range 10 0 -3)`,
    `$VEC | $SET | (map $FN $INTS) | (map + $INTS $INTS) | (filter $TEST $INTS) | (take $SMALL $INTS) | (drop $SMALL $INTS)
    | (concat $INTS $INTS) | (cons $INT $INTS) | (rest $INTS) | (next $INTS) | (reverse $INTS) | (sort $INTS) | (sort-by $FN > $INTS)
    | (distinct $INTS) | (interleave $INTS $INTS) | (take $SMALL (iterate $FN $INT)) | (take 7 (cycle $INTS)) | (butlast $INTS)
    | (reductions + $INTS) | (sequence $XFORM $INTS) | (for [n $INTS :when $BOOL] $INT) | (flatten (partition $SIZE $INTS))`,
  ],
  VEC: [
    `[] | [1] | [4 2 2 9] | v`,
    `[$INT $INT] | (vec $INTS) | (conj $VEC $INT) | (pop $VEC) | (assoc $VEC $SMALL $INT) | (subvec $VEC $SMALL) | (mapv $FN $INTS)
    | (into $VEC $XFORM $INTS) | (persistent! (conj! (transient (into [] $INTS)) $INT)) | (let [v $VEC] $VEC)`,
  ],
  SET: [
    `#{} | #{1 2 3} | (sorted-set 5 -1 2)`,
    `(set $INTS) | (conj $SET $INT) | (disj $SET $INT) | (into (sorted-set-by >) $INTS) | (set/union $SET $SET)
    | (set/intersection $SET $SET) | (set/difference $SET $SET)`,
  ],
  MAP: [
    `{} | m | {:b 1, :a 2} | (zipmap (range 8) "abcdefgh")`,
    `(assoc $MAP $KEY $DATA) | (dissoc $MAP $KEY) | (merge $MAP $MAP) | (merge-with list $MAP $MAP) | (hash-map $KEY $DATA $KEY $DATA)
    | (update $MAP $KEY list $INT) | (assoc-in $MAP [$KEY $KEY] $INT) | (select-keys $MAP [$KEY $KEY]) | (zipmap $INTS $COLL)
    | (frequencies $COLL) | (group-by $TEST $INTS) | (update-vals $MAP vector) | (into {} (map-indexed vector $COLL))
    | (set/map-invert $MAP) | (let [{:keys [a] :or {a 0} :as m} $MAP] (assoc $MAP :a a))`,
  ],
  COLL: [
    `v | m`,
    `$INTS | $VEC | $SET | $MAP | (seq $STR) | (keys $MAP) | (vals $MAP) | (partition-all $SIZE $COLL) | (partition-by $TEST $INTS)
    | (split-with $TEST $INTS) | (list $DATA $DATA) | (str/split $STR #" ") | (empty $COLL) | (conj $COLL [$KEY $DATA])`,
  ],
  DATA: [
    `nil | :k | 1.0 | "s"`,
    `$INT | $NUM | $BOOL | $STR | $COLL | $COLL | $MAP | (get $MAP $KEY) | (first $COLL) | (last $COLL) | (peek $VEC)
    | (when-let [[x & more] (seq $COLL)] [more x]) | (cond-> $VEC $BOOL (conj $DATA)) | (some-> $MAP :a str)`,
  ],
};

const choices = (text: string) => text.trim().split(/\s+\|\s+/);

const expressions = new Map<string, fc.Arbitrary<string>>();

function expression(kind: string, depth: number): fc.Arbitrary<string> {
  const known = expressions.get(`${kind} ${depth}`);
  if (known) return known;
  const [leaves, branches] = GRAMMAR[kind].map(choices);
  const filled = (template: string) => {
    const parts = template
      .split(/\$([A-Z]+)/)
      .map((part, at) => (at % 2 === 0 ? fc.constant(part) : expression(part, depth - 1)));
    return fc.tuple(...parts).map((texts) => texts.join(''));
  };
  const leaf = fc.constantFrom(...leaves);
  const made = depth === 0 ? leaf : fc.oneof(leaf, { weight: 3, arbitrary: fc.oneof(...branches.map(filled)) });
  expressions.set(`${kind} ${depth}`, made);
  return made;
}

export function randomPrograms(seed: number, count: number): string[] {
  const body = fc.oneof(...['INT', 'NUM', 'STR', 'INTS', 'MAP', 'COLL', 'DATA'].map((kind) => expression(kind, 4)));
  return fc
    .sample(body, { seed, numRuns: count, unbiased: true })
    .map((text) => `(let [n 4 v [5 0 -3] m {:a 1 :c [2]}] ${text})`);
}
