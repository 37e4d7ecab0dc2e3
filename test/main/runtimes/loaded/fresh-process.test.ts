/** Whatever was edited and evaluated before, Reload gives the program that a fresh process loads from the same text. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../../folders';
import { SEEDED } from '../../../interpreter/properties/arbitraries';
import { ProjectDriver } from './project-driver';

/** `p.n0` is required by all the others, and each may require any with a lower number. */
const LAST = 3;

const BASE = `(defmulti shape (fn [x] (or (:kind x) (:other x)))) (defmethod shape :default [_] :none)
  (defprotocol Sized (measure [x])) (def registry (atom #{})) (def patched 0)`;

/** Each gives forms for the namespace numbered `n`, with `k` in them. No two that are independent write the same thing. */
const FEATURES: ((n: number, k: number) => string)[] = [
  (_, k) => `(def value ${k})`,
  (_, k) => `(defn ${k % 2 ? '^:private' : ''} f${k} [] ${k})`,
  (_, k) => (k % 2 ? `(defmacro twice [] ${k})` : `(defn twice [] ${k})`),
  (n, k) => `(defmethod p.n0/shape :p.n${n}/k${k % 2} [_] ${k})`,
  (_, k) => `(defmulti own ${k % 2 ? 'odd?' : 'even?'}) (defmethod own true [_] ${k}) (defn ask [] (own 1))`,
  (n, k) => `(derive :p.n${n}/child :p.n${n}/k${k % 2})`,
  (n, k) => `(extend-type ${['String', 'Long', 'Boolean', 'Double'][n]} p.n0/Sized (measure [_] ${k}))`,
  (_, k) => `(defrecord R${k % 2} [] p.n0/Sized (measure [_] ${k})) (defn sized [] (p.n0/measure (->R${k % 2})))`,
  (n, k) => `(s/def :shared/n${n}-${k % 2} #{${k}})`,
  (n, k) => `(defmethod print-method :p.n${n}/tag [_ out] (.write out "${k}"))`,
  (n, k) => `(swap! p.n0/registry conj [${n} ${k}])`,
  (_, k) =>
    `(def ^:dynamic *x* 0) (t/use-fixtures :each #(binding [*x* ${k}] (%))) (t/deftest bound (t/is (odd? *x*)))`,
  (_, k) => `(t/deftest test${k} (t/is (odd? ${k})))`,
  (_, k) => `(require '[${k % 2 ? 'clojure.set' : 'clojure.walk'} :as tool ${k > 1 ? ':refer :all' : ''}])`,
  (n, k) => (n === LAST ? `(alter-var-root #'p.n0/patched + ${k} 1) (defmethod p.n0/shape :default [_] ${k})` : ''),
];

interface Source {
  /** A bit for each lower namespace. */
  requires: number;
  features: Map<number, number>;
}

function textOf(n: number, { requires, features }: Source): string {
  const required = [0, 1, 2].filter((other) => other < n && (other === 0 || requires & (1 << other)));
  // What another namespace has is taken at load time, so a file that was not loaded again would show.
  const taken = required.map((other) => `(some-> (resolve 'p.n${other}/value) deref)`).join(' ');
  return [
    `(ns p.n${n} (:require [clojure.spec.alpha :as s] [clojure.test :as t] ${required.map((other) => `p.n${other}`).join(' ')}))`,
    n === 0 ? BASE : `(def taken [${taken}])`,
    ...[...features].sort(([a], [b]) => a - b).map(([feature, k]) => FEATURES[feature](n, k)),
  ].join('\n');
}

const DESCRIBE = `(let [ours? #(re-find #"^:?(p\\.|shared/)" (str %))
      attempt #(try (%) (catch Throwable e (.getName (class e))))
      described (fn [v] (let [x @v]
                          (cond (:macro (meta v)) :macro
                                (instance? clojure.lang.MultiFn x) (sort (map (fn [[k m]] (str k (m nil))) (methods x)))
                                (fn? x) (if (:test (meta v)) :test (attempt x))
                                (:on-interface x) (sort (map str (extenders x)))
                                (instance? clojure.lang.Atom x) (sort @x)
                                :else x)))]
  (prn (for [x ["" 1 true 1.5]] (attempt #((resolve 'p.n0/measure) x))))
  (prn (sort (for [[k spec] (clojure.spec.alpha/registry) :when (ours? k)] [k (str (clojure.spec.alpha/form spec))])))
  (prn (for [n (range 4)] [(parents (keyword (str "p.n" n) "child")) (with-meta [] {:type (keyword (str "p.n" n) "tag")})]))
  (doseq [n (sort-by str (filter ours? (all-ns)))]
    (prn (ns-name n) (sort (for [[k v] (ns-aliases n)] [k (str v)]))
         (sort (remove #(= "clojure.core" (namespace %)) (map symbol (vals (ns-refers n)))))
         (sort (filter ours? (map (comp #(.getName %) val) (ns-imports n)))))
    (doseq [[k v] (sort-by key (ns-interns n))] (prn k (:private (meta v)) (described v)))
    (prn (binding [clojure.test/*test-out* (java.io.StringWriter.)] (clojure.test/test-ns n)))))`;

const place = { n: fc.nat(LAST), feature: fc.nat(FEATURES.length - 1), k: fc.nat(3), isSaved: fc.boolean() };
const kinds = [
  'add',
  'add',
  'add',
  'drop',
  'drop',
  'require',
  'evaluate',
  'evaluate',
  'repl',
  'load',
  'break',
  'test',
  'reload',
];
const step = fc.record({ kind: fc.constantFrom(...kinds), ...place });
const start = fc.record({
  requires: fc.nat(7),
  features: fc.array(fc.tuple(place.feature, place.k), { minLength: 6, maxLength: 12 }),
});

async function describeFresh(texts: Record<string, string>, roots: Iterable<number>) {
  const fresh = new ProjectDriver(temporaryFolder());
  try {
    fresh.save(texts);
    await fresh.evaluate(`(require ${[...roots].map((n) => `'p.n${n}`).join(' ')})`);
    return await fresh.evaluate(DESCRIBE);
  } finally {
    await fresh.supervisor.dispose();
  }
}

test('after Reload, a program is as a fresh process would have it', { timeout: 180_000 }, async () => {
  const starts = fc.array(start, { minLength: LAST + 1, maxLength: LAST + 1 });
  const property = fc.asyncProperty(starts, fc.array(step, { minLength: 25, maxLength: 40 }), async (first, steps) => {
    const sources = first.map(({ requires, features }): Source => ({ requires, features: new Map(features) }));
    const fileOf = (n: number) => `p/n${n}.clj`;
    const texts = () => Object.fromEntries(sources.map((source, n) => [fileOf(n), textOf(n, source)]));
    const roots = new Set([LAST]);
    const project = new ProjectDriver(temporaryFolder());
    try {
      project.save(texts());
      await project.load(fileOf(LAST));
      for (const { kind, n, feature, k, isSaved } of steps) {
        const [source, file] = [sources[n], fileOf(n)];
        const write = (text: string) => (isSaved ? project.save({ [file]: text }) : project.type(file, text));
        const isLoaded = async () => (await project.valueOf(`(some? (find-ns 'p.n${n}))`)) === 'true';
        if (kind === 'add') source.features.set(feature, k);
        if (kind === 'drop') source.features.delete([...source.features.keys()][feature % source.features.size]);
        if (kind === 'require') source.requires ^= 1 << (1 + (k % 2));
        if (['add', 'drop', 'require'].includes(kind)) write(textOf(n, source));
        if (kind === 'evaluate' && (await isLoaded())) await project.evaluateIn(file, FEATURES[feature](n, k));
        if (kind === 'repl' && (await isLoaded()))
          await project
            .evaluate(`(in-ns 'p.n${n}) ${FEATURES[feature](n, k)}`)
            .then(() => project.evaluate("(in-ns 'user)"));
        if (kind === 'load') await project.load(file);
        if (kind === 'test') await project.verdicts(file);
        if (kind === 'load' || kind === 'test') roots.add(n);
        if (kind === 'reload') expect((await project.reload()).failures).toEqual([]);
        if (kind === 'break') {
          write(`${textOf(n, source)} (oops)`);
          await project.reload();
          write(textOf(n, source));
        }
      }
      expect((await project.reload()).failures).toEqual([]);
      expect((await project.reload()).loaded).toEqual([]);
      const [reloaded, fresh] = await Promise.all([project.evaluate(DESCRIBE), describeFresh(texts(), roots)]);
      expect(fresh).toMatchObject({ status: 'done', out: expect.stringContaining(`p.n${LAST}`) });
      expect(reloaded.out).toBe(fresh.out);
    } finally {
      await project.supervisor.dispose();
    }
  });
  await fc.assert(property, { ...SEEDED, numRuns: 8, endOnFailure: true });
});
