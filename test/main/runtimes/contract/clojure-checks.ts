import { existsSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { cellsIn } from '../../../../interpreter/protocol/rows';
import type { Form, Place } from '../../../../interpreter/protocol/insight';
import { sourceText } from '../../../../main/runtimes/source-text';
import { LONG_TIMEOUT } from '../../processes';
import { CLOJURE } from './clojure';
import type { RuntimeDriver } from './contract';
import { profileChecks } from './profile-checks';
import { threadChecks } from './thread-checks';

/** A call of a macro is marked with `!`. */
function textOf(form: Form): string {
  if ('text' in form) return form.text;
  return `${form.macro ? '!' : ''}${form.open}${form.items.map(textOf).join(' ')}${form.close}`;
}

const FILES = {
  'src/shop/prices.clj': `(ns shop.prices "What things cost." (:require [clojure.string :as s :refer [trim]]) (:import java.util.UUID))
(defn share
  "One person's part."
  [total people]
  (/ total people))
(def ^:private rates (map inc [1 2]))
`,
};

/** The project that these checks need. */
export const CLOJURE_PROJECT = {
  snippets: CLOJURE,
  files: FILES,
  classpath: (folder: string) => [join(folder, 'src')],
};

function evaluationChecks(driver: RuntimeDriver) {
  test("the REPL keeps its namespace and its last values, and the editor's code runs in its own", async () => {
    await driver.evaluate(':a :b :c');
    await driver.supervisor.query({ kind: 'namespaces' });
    expect(await driver.valueOf('[*1 *2 *3]')).toBe('[:c :b :a]');
    const namespaceForm = { code: '(ns fresh (:require [clojure.set :as sets]))', line: 1, column: 1 };
    expect(
      await driver.evaluate('[(str *ns*) (sets/union)]', { mode: 'editor', namespace: 'fresh', namespaceForm }),
    ).toMatchObject({
      values: ['["fresh" #{}]'],
      namespace: 'user',
    });
    expect((await driver.evaluate("(in-ns 'fresh)")).namespace).toBe('fresh');
    expect((await driver.evaluate("(in-ns 'user)")).namespace).toBe('user');
  });

  test('an error has its causes, each with its own place and advice', async () => {
    const code = `(require 'shop.prices)
      (try @(future (shop.prices/share 1 0)) (catch Exception e (throw (ex-info "outer" {} (ex-info "inner" {:k 1} e)))))`;
    expect(await driver.evaluate(code)).toMatchObject({
      failure: {
        message: 'outer',
        causes: [
          { message: 'inner', data: '{:k 1}' },
          { message: 'Divide by zero', location: { line: 5 }, hint: expect.stringContaining('divisor') },
        ],
      },
    });
  });

  test('an error names the file and line in the project, with advice, and is kept in *e', async () => {
    const file = join(driver.folder, 'src/shop/prices.clj');
    expect(await driver.evaluate("(require 'shop.prices) (shop.prices/share 1 0)")).toMatchObject({
      failure: {
        className: 'java.lang.ArithmeticException',
        location: { file, line: 5 },
        hint: expect.stringContaining('divisor'),
        frames: expect.arrayContaining([{ name: 'shop.prices/share', location: expect.objectContaining({ file }) }]),
      },
    });
    expect(await driver.valueOf('(ex-message *e)')).toBe('"Divide by zero"');
  });

  test('the places of required code are counted in the text that was loaded, not in the file as it is now', async () => {
    const [file, loaded] = [join(driver.folder, 'src/moving.clj'), '(ns moving)\n(defn f []\n  (/ 1 0))\n'];
    const lookUp = () => driver.supervisor.query({ kind: 'lookup', namespace: 'user', symbol: 'moving/f' });
    writeFileSync(file, loaded);
    await driver.evaluate("(require 'moving)");
    await lookUp();
    writeFileSync(file, `\n\n\n${loaded}`);
    const outcome = await driver.evaluate('(moving/f)');
    const places = [(await lookUp())?.location, outcome.status === 'failed' ? outcome.failure.location : undefined];
    expect(places).toMatchObject([{ line: 2 }, { line: 3, column: 3, endColumn: 10 }]);
    for (const place of places) expect(await sourceText(driver.supervisor, place?.source ?? '')).toBe(loaded);
  });

  test('an error in a required namespace has a frame at the form that required it', async () => {
    for (const level of [1, 2, 3])
      writeFileSync(join(driver.folder, `src/level${level}.clj`), `(ns level${level} (:require level${level + 1}))`);
    writeFileSync(join(driver.folder, 'src/level4.clj'), '(ns level4)\n(defn f [] (oops))');
    const origin = { file: join(driver.folder, 'src/level0.clj'), line: 1, column: 1 };
    const outcome = await driver.evaluate('\n(ns level0 (:require level1))\n(def y 2)', { mode: 'load', origin });
    const frames = outcome.status === 'failed' ? outcome.failure.frames : [];
    const places = new Set(frames.map(({ location }) => `${basename(location.file)}:${location.line}`));
    expect([...places]).toEqual(['level3.clj:1', 'level2.clj:1', 'level1.clj:1', 'level0.clj:2']);
  });

  test('a name that does not resolve is blamed at its place in the buffer', async () => {
    const origin = { file: join(driver.folder, 'buffer.clj'), line: 7, column: 5 };
    expect(await driver.evaluate('1 nowhere', { mode: 'editor', namespace: 'user', origin })).toMatchObject({
      failure: { location: { file: origin.file, line: 7, column: 7, endColumn: 14 } },
    });
  });

  test('a buffer may be far larger than a JVM constant', async () => {
    expect(await driver.valueOf(`;${'x'.repeat(200_000)}\n:end`, { mode: 'load' })).toBe(':end');
  });

  test('Stop ends a flood of output, and a sleep', async () => {
    for (const code of ['(loop [] (println "more") (recur))', '(do (println "more") (Thread/sleep 600000))']) {
      const running = driver.evaluate(code);
      await expect.poll(() => driver.printed.out, LONG_TIMEOUT).toContain('more');
      driver.supervisor.interrupt();
      expect((await running).status).toBe('interrupted');
    }
  });

  test('questions are answered while code runs, and a look at a var realises nothing', async () => {
    await driver.evaluate("(require 'shop.prices)");
    const running = driver.evaluate(CLOJURE.readLine);
    await driver.reaches('waiting-for-input');
    const file = join(driver.folder, 'src/shop/prices.clj');
    expect(await driver.supervisor.query({ kind: 'namespaces' })).toContainEqual({
      name: 'shop.prices',
      doc: 'What things cost.',
      origin: 'project',
      file,
      varCount: 2,
    });
    expect(await driver.supervisor.query({ kind: 'lookup', namespace: 'shop.prices', symbol: 'share' })).toMatchObject({
      arglists: ['[total people]'],
      location: { file, line: 2 },
    });
    expect(await driver.supervisor.query({ kind: 'vars', namespace: 'shop.prices' })).toContainEqual(
      expect.objectContaining({ name: 'rates', isPrivate: true, preview: '(...)' }),
    );
    driver.supervisor.input('\n');
    await running;
  });

  test.each([
    ['s/trim-', 's/trim-newline'],
    ['Math/sq', 'Math/sqrt'],
    ['.toUpperC', '.toUpperCase'],
    [':argli', ':arglists'],
    ['UUI', 'UUID'],
  ])('completes %s', async (prefix, text) => {
    await driver.evaluate("(require 'shop.prices)");
    const found = await driver.supervisor.query({ kind: 'complete', namespace: 'shop.prices', prefix });
    expect(found.map((one) => one.text)).toContain(text);
  });
}

function inspectorChecks(driver: RuntimeDriver) {
  async function placeOf(code: string, ...labels: string[]) {
    await driver.evaluate(`(def x ${code})`);
    const place = {
      handle: await driver.ask({ kind: 'hold-var', namespace: 'user', name: 'x' }),
      path: [] as string[],
    };
    for (const label of labels) {
      const { children, meta } = await driver.ask({ kind: 'page', place, start: 0, count: 9 });
      place.path.push([...children, meta].find((child) => child?.label === label)?.step ?? '');
    }
    return place;
  }
  async function shown(place: Place, start = 0) {
    const { children, rest } = await driver.ask({ kind: 'page', place, start, count: 3 });
    return [...children.map(({ label, value }) => `${label} ${value.text}`), rest].join(' | ');
  }

  test.each([
    ['{:a 1 "b" [2]}', ':a 1 | "b" [2] | none'],
    ['(list 1 2 3 4)', '0 1 | 1 2 | 2 3 | more'],
    ['(cons 1 (lazy-seq nil))', '0 1 | unrealised'],
    ['(eduction (map inc) [1])', 'unrealised'],
    ['(atom {:n 1})', '@ {:n 1} | none'],
    ['(delay 1)', 'none'],
    ['(long-array [7 8])', '0 7 | 1 8 | none'],
    ['(java.util.HashMap. {:a 1})', ':a 1 | none'],
    ['(do (deftype T [a b]) (user.T. 1 "2"))', 'a 1 | b "2" | none'],
    ['(ex-info "no" {:a 1} (Exception. "why"))', 'message "no" | data {:a 1} | cause Exception: why | more'],
  ])('the inspector shows the parts of %s', async (code, parts) =>
    expect(await shown(await placeOf(code))).toBe(parts),
  );

  test.each(['(range)', '(eduction (range))'])('%s is realised only as far as asked', async (code) => {
    const place = await placeOf(code);
    await driver.ask({ kind: 'realise', place, count: 4 });
    expect(await shown(place, 2)).toMatch(/^2 2 \| 3 3 \| .*(unrealised|more)$/);
    expect(await shown(place, 1000)).toBe('unrealised');
  });

  test('a part gives its path and its EDN, becomes a var, and is gone once released', async () => {
    const place = await placeOf('(atom {:a (list 4 ["\\n"])})', '@', ':a', '1');
    expect(await driver.ask({ kind: 'path', place, root: 'x' })).toBe('(-> x deref :a (nth 1))');
    expect(await driver.ask({ kind: 'edn', place })).toEqual({ text: '["\\n"]', isComplete: true });
    await driver.ask({ kind: 'define', place, namespace: 'user', name: 'y' });
    expect(await driver.valueOf('y')).toBe('["\\n"]');
    await expect(driver.ask({ kind: 'define', place, namespace: 'user', name: 'a b' })).rejects.toThrow('not a name');
    await driver.ask({ kind: 'release', handles: [place.handle] });
    await expect(shown(place)).rejects.toThrow('no longer held');
  });

  test('a column sorts as sort would, and what is left out is said', async () => {
    const column = async (code: string) => {
      const place = await placeOf(`(mapv #(hash-map :c %) ${code})`);
      const sort = { column: ':c', isDescending: false };
      const { rows } = await driver.ask({ kind: 'table', place, start: 0, count: 9, sort });
      return rows.map(({ cells }) => cells[0]?.text).join(' ');
    };
    expect(await column('(map #(java.time.LocalDate/of 2024 % 1) [3 12 1])')).toBe('2024-01-01 2024-03-01 2024-12-01');
    const byDate = await placeOf('{(java.time.LocalDate/of 2024 1 2) 1}');
    expect((await driver.ask({ kind: 'page', place: byDate, start: 0, count: 1 })).children[0].label).toBe(
      '2024-01-02',
    );
    expect(await column('[[9] [1 "a"] [10] nil [1 2] [2] "b" 3]')).toBe('3 "b" [2] [9] [10] [1 2] [1 "a"] nil');
    const place = await placeOf('(map #(hash-map :n %) (range 5000))');
    const table = () => driver.ask({ kind: 'table', place, start: 0, count: 1 });
    expect(await table()).toMatchObject({ isComplete: false, canRealise: true });
    await driver.ask({ kind: 'realise', place, count: 10_000 });
    expect(await table()).toMatchObject({ total: 5000, isComplete: true, canRealise: false });
  });

  test('a copy calls print methods only when it is asked to', async () => {
    await driver.evaluate('(defrecord Euros [n]) (defmethod print-method Euros [x w] (.write w (str "#eur " (:n x))))');
    const place = await placeOf('[(->Euros 5)]');
    expect(await driver.ask({ kind: 'edn', place })).toMatchObject({
      text: expect.stringContaining('Euros{:n 5}'),
      hasPrintMethods: true,
    });
    expect((await driver.ask({ kind: 'edn', place, callsPrintMethods: true })).text).toBe('[#eur 5]');
  });

  test('rows make a sorted table and a chart', async () => {
    const place = await placeOf('[{:n 10 :s "a"} {:n 1/2 :s "b"} {:s "c"} {:n 9.5 :s "d"}]');
    expect((await driver.ask({ kind: 'page', place, start: 0, count: 1 })).views).toEqual(['table', 'chart']);
    const table = await driver.ask({
      kind: 'table',
      place,
      start: 1,
      count: 3,
      sort: { column: ':n', isDescending: true },
    });
    expect(table.rows.map(({ cells }) => cells.map((cell) => cell?.text).join())).toEqual([
      '9.5,"d"',
      '1/2,"b"',
      ',"c"',
    ]);
    const cells = async (more) =>
      (await driver.ask({ kind: 'cells', place, columns: [':n'], start: 0, count: 9, ...more })).columns.map(cellsIn);
    expect(await cells({})).toEqual([[10, 0.5, null, 9.5]]);
    expect(await cells({ count: 2 })).toEqual([[10, 0.5]]);
    const passing = async (...filter) => (await cells({ columns: [':s'], filter }))[0].join('').replaceAll('"', '');
    expect(await passing({ column: ':n', test: '>', text: '9' }, { column: ':s', test: '!=', text: 'A' })).toBe('d');
    expect(await passing({ column: ':n', test: '=', text: 'nil' })).toBe('c');
    expect(await passing({ test: 'contains', text: '1' })).toBe('ab');
    const keyed = await placeOf('{:a [1.0 #inst "2024-03-01"] :b [2 #inst "2023-01-01"]}');
    const filter = [{ column: '1', test: '>=', text: '2024' }];
    expect(await cells({ place: keyed, columns: ['(key)', '0'], isExact: true, filter })).toEqual([[':a'], ['1.0']]);
  });

  test('datafy and nav are followed, and the path that is copied leads there too', async () => {
    const rows = `(with-meta {:id 1 :owner 7} {'clojure.core.protocols/nav (fn [_ k v] (if (= k :owner) (atom {:user v}) v))})`;
    await driver.evaluate(`(require 'clojure.datafy) (def linked ${rows})`);
    const place = await placeOf('linked');
    const [id, owner] = (await driver.ask({ kind: 'page', place, start: 0, count: 2 })).children;
    const navigate = ({ step }) => driver.ask({ kind: 'navigate', place: { ...place, path: [step] } });
    expect(await navigate(id)).toBeNull();
    const followed = { ...place, path: [`followed ${await navigate(owner)}`] };
    expect((await driver.ask({ kind: 'edn', place: followed })).text).toBe('[{:user 7}]');
    expect(await driver.valueOf(await driver.ask({ kind: 'path', place: followed, root: 'linked' }))).toBe(
      '[{:user 7}]',
    );
  });

  test('a picture is read from a byte array or a file', async () => {
    await driver.evaluate('(spit "dot.gif" "GIF8")');
    for (const code of ['(.getBytes "GIF8")', '(java.io.File. "dot.gif")', '(.toPath (java.io.File. "dot.gif"))'])
      expect(await driver.ask({ kind: 'picture', place: await placeOf(code) })).toBe(btoa('GIF8'));
  });

  test('results and tapped values can be inspected afterwards', async () => {
    await driver.ask({ kind: 'forget-recent' });
    await driver.evaluate('(tap> [:tapped])');
    const tapped = async () => (await driver.ask({ kind: 'recent' })).find(({ source }) => source === 'tap');
    const { id } = await vi.waitUntil(tapped, LONG_TIMEOUT);
    expect(await shown({ handle: await driver.ask({ kind: 'hold-recent', id }), path: [] })).toBe('0 :tapped | none');
  });
}

function codeChecks(driver: RuntimeDriver) {
  test('a namespace and a var tell their details, and a removed namespace loads afresh', async () => {
    const namespace = 'shop.prices';
    await driver.evaluate(
      "(require '[shop.prices :as prices]) (defprotocol P (f [x])) (defrecord R [] P (f [_] 1)) (extend-type nil P (f [_] 2))",
    );
    expect(await driver.ask({ kind: 'namespace-details', namespace })).toEqual({
      aliases: [{ alias: 's', namespace: 'clojure.string' }],
      refers: expect.arrayContaining([{ namespace: 'clojure.string', names: ['trim'] }]),
      imports: ['java.util.UUID'],
    });
    expect(await driver.ask({ kind: 'dependencies' })).toContainEqual({
      name: namespace,
      requires: ['clojure.string'],
    });
    expect((await driver.ask({ kind: 'var-details', namespace, name: 'share' })).source).toMatch(
      /^\(defn share.*people\)\)$/s,
    );
    expect((await driver.ask({ kind: 'var-details', namespace: 'user', name: 'f' })).implementations).toEqual([
      'nil',
      'user.R',
    ]);
    await driver.ask({ kind: 'remove-namespace', namespace });
    expect(await driver.valueOf("(find-ns 'shop.prices)")).toBe('nil');
    expect(await driver.valueOf("(require '[shop.prices :as prices]) (prices/share 4 2)")).toBe('2');
  });

  test('a trace shows nested calls until it is undone', async () => {
    await driver.evaluate('(defn down [n] (if (zero? n) :end (down (dec n))))');
    const request = { kind: 'trace', namespace: 'user', name: 'down' } as const;
    await driver.ask({ ...request, isOn: true });
    expect(await driver.ask({ kind: 'traced' })).toEqual(['user/down']);
    expect((await driver.evaluate('(down 1)')).out).toBe('(user/down 1)\n| (user/down 0)\n| => :end\n=> :end\n');
    await driver.ask({ ...request, isOn: false });
    expect((await driver.evaluate('(down 1)')).out).toBe('');
  });

  test('tests give each assertionFailure with its place and values, and Stop keeps the results so far', async () => {
    const file = join(driver.folder, 'test/sums_test.clj');
    const code = `(ns sums-test (:require [clojure.test :refer :all]))
(deftest sums (is true)
  (testing "twos" (is (= 1 (+ 1 1)) "why")))
(deftest throws
  (first 5))
(deftest endless (println "begun") (loop [] (recur)))`;
    await driver.evaluate(code, { mode: 'load', origin: { file, line: 1, column: 1 } });
    const running = driver.ask({ kind: 'run-tests', namespace: 'sums-test', names: ['sums', 'throws', 'endless'] });
    await expect.poll(() => driver.printed.out, LONG_TIMEOUT).toContain('begun');
    driver.supervisor.interrupt();
    expect(await running).toMatchObject({
      isStopped: true,
      tests: [
        {
          name: 'sums',
          passes: 1,
          failures: 1,
          assertionFailures: [
            { contexts: ['twos'], message: 'why', compared: ['1', '2'], location: { file, line: 3 } },
          ],
        },
        {
          name: 'throws',
          errors: 1,
          assertionFailures: [
            { failure: { className: 'java.lang.IllegalArgumentException' }, location: { file, line: 5 } },
          ],
        },
      ],
    });
  });

  test('a run notes which watched functions each test calls, and leaves them as they were', async () => {
    await driver.evaluate(`(ns watched-test (:require [clojure.test :refer :all]))
(defn total [xs] (reduce + xs))
(defn many [& xs] (count xs))
(defn half ^double [^double x] (/ x 2))
(defn replaced [] 1)
(def originals [total many half])
(deftest a (is (= 3 (total [1 2]) (total (map inc [0 1])))) (is (= 1.0 (half 2.0))))
(deftest b (is (= 6 @(future (many 1 2 3 4 5 6)))))
(deftest c (is (= 1 (total [1]))) (alter-var-root #'replaced (constantly inc)))
(in-ns 'user)`);
    const watch = ['total', 'many', 'half', 'replaced', 'absent'].map((name) => `watched-test/${name}`);
    const names = ['a', 'b', 'c'];
    const { tests, calls } = await driver.ask({ kind: 'run-tests', namespace: 'watched-test', names, watch });
    expect(tests.map(({ passes }) => passes)).toEqual([2, 1, 1]);
    const mayHaveCalled = calls.tests.map(({ called }) =>
      [...called, ...calls.unwatched].join(' ').replace(/\S+\//g, ''),
    );
    expect(mayHaveCalled[0]).toBe('total half absent');
    expect(mayHaveCalled.map((text) => text.replace(' half', ''))).toEqual([
      'total absent',
      'many absent',
      'total replaced absent',
    ]);
    const now = '[watched-test/total watched-test/many watched-test/half]';
    expect(await driver.valueOf(`[(= watched-test/originals ${now}) (watched-test/replaced 1)]`)).toBe('[true 2]');
  });

  test.each([
    ['(when (one) (clojure.core/inc Long/MAX_VALUE))', false, '(if !(one) (do (inc Long/MAX_VALUE)))'],
    ["(let* [a (one) one inc] ['(one) (one a)])", true, "(let* [a 1 one inc] ['(one) (one a)])"],
    ['(let* [a 1] (fn* [b] (locals)))', true, '(let* [a 1] (fn* [b] [a b]))'],
  ])('expands %s', async (code, isDeep, expanded) => {
    await driver.evaluate('(defmacro one [] 1) (defmacro locals [] (vec (sort (keys &env))))');
    const { handle } = await driver.ask({ kind: 'read-form', namespace: 'user', code });
    expect(textOf((await driver.ask({ kind: 'expand', namespace: 'user', handle, path: [], isDeep })).form)).toBe(
      expanded,
    );
  });

  test('the full expansion of a form has no macro left, and the same value', async () => {
    const code =
      '(for [[k v] {:a 1} :let [n (case k (when :a) (when v 2) (or 3))]] (str (reify Object (toString [_] (cond-> "" n (str n))))))';
    const { handle } = await driver.ask({ kind: 'read-form', namespace: 'user', code });
    const expanded = textOf(
      (await driver.ask({ kind: 'expand', namespace: 'user', handle, path: [], isDeep: true })).form,
    );
    expect(expanded).not.toContain('!(');
    expect(await driver.valueOf(expanded)).toBe('("2")');
  });
}

/** For a JVM that Lambent has started. */
export function startedChecks(driver: RuntimeDriver) {
  test("has the project's classpath, and shows what Java code prints", async () => {
    expect(await driver.valueOf("(require 'shop.prices) (shop.prices/share 6 3)")).toBe('2');
    await driver.evaluate('(.println System/out "from Java: 世界")');
    await expect.poll(() => driver.printed.out, LONG_TIMEOUT).toContain('from Java: 世界');
    expect(existsSync(join(driver.folder, '.nrepl-port'))).toBe(true);
  });

  test('System/in reads what is typed, long text keeps its emoji, and shutdown-agents leaves the server alone', async () => {
    const reading = driver.valueOf('(.nextLine (java.util.Scanner. System/in "UTF-8"))');
    await driver.reaches('waiting-for-input');
    driver.supervisor.input('é😀\n');
    expect(await reading).toBe('"é😀"');
    const { out } = await driver.evaluate('(shutdown-agents) (print (str "x" (apply str (repeat 2000 "😀"))))');
    expect([out, await driver.valueOf('(inc 1)')]).toEqual([`x${'😀'.repeat(2000)}`, '2']);
  });
}

/** What the built-in interpreter and a JVM both do, beyond the contract of every runtime. */
export function clojureChecks(driver: RuntimeDriver) {
  threadChecks(driver);
  profileChecks(driver);
  evaluationChecks(driver);
  inspectorChecks(driver);
  codeChecks(driver);
}
