import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { missingProgram } from '../../../../main/runtimes/programs';
import { temporaryFolder, writeFiles } from '../../../folders';
import { describeInstalled } from '../../../installed';
import { LONG_TIMEOUT } from '../../processes';
import { NO_JVM } from '../jvm';
import { ProjectDriver } from './project-driver';

const TEST = '[clojure.test :refer :all]';
const START_TIMEOUT_MS = 120_000;

/** One process serves all the tests of a runtime, so each test has namespaces of its own. */
function describeReload(
  runtime: string,
  unavailableReason: string | undefined,
  more?: (driver: () => ProjectDriver) => void,
) {
  describeInstalled(`Reload on ${runtime}`, unavailableReason, () => {
    let project: ProjectDriver;
    beforeAll(async () => {
      const folder = realpathSync(mkdtempSync(join(tmpdir(), 'lambent-test-')));
      writeFiles(folder, { 'lib.jar': zipSync({ 'lib.clj': strToU8('(ns lib) (def registry (atom #{}))') }) });
      project = new ProjectDriver(folder, runtime, [join(folder, 'lib.jar')]);
      await project.evaluate('nil');
    }, START_TIMEOUT_MS);
    afterEach(async () => expect((await project.reload()).failures).toEqual([]));
    afterAll(async () => {
      await project.supervisor.dispose();
      rmSync(project.folder, { recursive: true, force: true });
    });

    test('loads a file that has only methods, and drops the methods, specs and extensions that left it', async () => {
      const head = '(ns m (:require m1 [clojure.spec.alpha :as s]))';
      project.save({
        'm1.clj': '(ns m1) (defmulti f identity) (defprotocol P (p [_]))',
        'm.clj': `${head} (defmethod m1/f :x [_] 1) (defmethod m1/f :y [_] 1) (s/def :m9/id int?) (derive :m9/a :m9/b)
          (extend-type String m1/P (p [_] 1))`,
      });
      await project.load('m.clj');
      project.save({ 'm.clj': `${head} (defmethod m1/f :x [_] 2)` });
      expect((await project.reload()).loaded).toContain('m');
      expect(
        await project.valueOf(`[(m1/f :x) (keys (methods m1/f)) (clojure.spec.alpha/get-spec :m9/id) (isa? :m9/a :m9/b)
          (satisfies? m1/P "")]`),
      ).toBe('[2 (:x) nil false false]');
      expect((await project.reload()).loaded).toEqual([]);
    });

    test('takes back a form that was evaluated and is not in the text', async () => {
      project.save({ 'undone.clj': '(ns undone) (def x 1)' });
      await project.load('undone.clj');
      await project.evaluateIn('undone.clj', '(def x 2) (def y 3)');
      await project.reload();
      expect(await project.valueOf("[undone/x (resolve 'undone/y)]")).toBe('[1 nil]');
    });

    test('require loads a namespace of which only single forms were evaluated', async () => {
      project.save({
        'part.clj': '(ns part) (def x 1) (def y 2)',
        'whole.clj': '(ns whole (:require part)) (inc part/y)',
      });
      await project.evaluateIn('part.clj', '(def x 1)');
      expect((await project.load('whole.clj')).values).toEqual(['3']);
    });

    test('keeps a defonce, and the vars that the REPL holds', async () => {
      project.save({ 'kept.clj': '(ns kept) (defonce state (atom 0)) (defn f [] 1)' });
      await project.evaluate("(require '[kept :as k :refer [f]]) (swap! k/state inc) (defn g [] (f))");
      project.type('kept.clj', '(ns kept) (defonce state (atom 0)) (defn f [] 2)');
      await project.reload();
      expect(await project.valueOf('[@k/state (f) (g)]')).toBe('[1 2 2]');
    });

    test('lets an alias name another namespace, and removes the namespace of a deleted file', async () => {
      project.save({
        'old.clj': '(ns old) (def x 1)',
        'renamer.clj': '(ns renamer (:require [old :as o])) (def y o/x)',
      });
      await project.load('renamer.clj');
      await project.reload();
      project.delete('old.clj');
      project.save({
        'new.clj': '(ns new) (def x 2)',
        'renamer.clj': '(ns renamer (:require [new :as o])) (def y o/x)',
      });
      expect(await project.reload()).toMatchObject({ removed: ['old'], failures: [] });
      expect(await project.valueOf("[renamer/y (find-ns 'old)]")).toBe('[2 nil]');
    });

    test('follows a file that was loaded and then renamed', async () => {
      project.save({ 'here/loose.clj': '(ns loose) (def x 1)', 'before.clj': '(ns before) (def x 2)' });
      await project.load('here/loose.clj');
      await project.load('before.clj');
      project.save({ 'there/loose.clj': '(ns loose) (def x 1)', 'after.clj': '(ns after) (def x 2)' });
      const files = ['here/loose.clj', 'before.clj'];
      for (const name of files) project.delete(name);
      await project.ask({ kind: 'moved', from: project.path('here'), to: project.path('there') });
      await project.ask({ kind: 'moved', from: project.path('before.clj'), to: project.path('after.clj') });
      expect(
        await project.ask({ kind: 'vanished-definitions', files: files.map((name) => ({ file: project.path(name) })) }),
      ).toMatchObject([{ names: [] }, { names: ['x'] }]);
      expect(await project.reload()).toMatchObject({ removed: ['before'], failures: [] });
      expect(await project.valueOf('[loose/x after/x]')).toBe('[1 2]');
    });

    test('names the file that fails, and goes on from there once it is mended', async () => {
      const low = '(ns low) (defonce state (atom 0))';
      project.save({ 'low.clj': `${low} (def x 1)`, 'high.clj': '(ns high (:require low)) (def y low/x)' });
      await project.load('high.clj');
      await project.evaluate('(swap! low/state inc)');
      project.save({ 'low.clj': '(ns low) (oops) (defonce state (atom 0))' });
      expect((await project.reload()).failures[0]).toMatchObject({ file: project.path('low.clj') });
      project.save({ 'low.clj': `${low} (def x 2)` });
      expect((await project.reload()).loaded).toEqual(['low', 'high']);
      expect(await project.valueOf('[high/y @low/state]')).toBe('[2 1]');
    });

    const MULTI = '(defmulti f :k) (defmethod f 1 [_] :one) (deftest t (is (= :one (f {:k 1}))))';
    const FIXTURE = '(use-fixtures :each #(binding [*x* 1] (%)))';
    test.each([
      ['method', MULTI, '(defmethod f 1 [_] :one)', '', { t: 'error' }],
      ['dispatch', MULTI, 'f :k', 'f :other', { t: 'error' }],
      ['fixture', `(def ^:dynamic *x* nil) ${FIXTURE} (deftest t (is *x*))`, FIXTURE, '', { t: 'fail' }],
      ['helper', '(defn h [] 1) (deftest t (is (h)))', '(defn h [] 1)', '', expect.stringMatching(/\bh\b/)],
      ['name', '(deftest t (is true))', 'deftest t', 'deftest u', { u: 'pass' }],
    ])('tests see no old %s', async (name, forms, before, after, verdicts) => {
      const text = `(ns ${name} (:require ${TEST})) ${forms}`;
      project.save({ [`${name}.clj`]: text });
      expect(await project.verdicts(`${name}.clj`)).toEqual({ t: 'pass' });
      project.save({ [`${name}.clj`]: text.replace(before, after) });
      expect(await project.verdicts(`${name}.clj`)).toEqual(verdicts);
      project.delete(`${name}.clj`);
    });

    test('tests see unsaved text of what they require, and no other file is run', async () => {
      project.save({
        'cart.clj': '(ns cart) (def n 1)',
        'cart_test.clj': `(ns cart-test (:require ${TEST} cart)) (deftest t (is (= 2 cart/n)))`,
        'bystander.clj': '(ns bystander) (def x 1)',
      });
      await project.load('bystander.clj');
      project.type('cart.clj', '(ns cart) (def n 2)');
      project.save({ 'bystander.clj': '(ns bystander) (def x 2)' });
      expect(await project.verdicts('cart_test.clj')).toEqual({ t: 'pass' });
      expect(await project.valueOf('bystander/x')).toBe('1');
      expect((await project.reload()).loaded).toEqual(['bystander']);
    });

    test('no test runs on a file that has loaded only in part', async () => {
      const whole = '(ns half) (def n 1)';
      project.save({
        'half.clj': whole,
        'half_test.clj': `(ns half-test (:require ${TEST} half)) (deftest t (is (= 1 half/n)))`,
      });
      await project.load('half.clj');
      project.save({ 'half.clj': `${whole} (/ n 0)` });
      expect((await project.reload(['half_test.clj'])).failures).toContainEqual(
        expect.objectContaining({ wanted: project.path('half_test.clj'), file: project.path('half.clj') }),
      );
      project.save({ 'half.clj': whole });
      expect(await project.verdicts('half_test.clj')).toEqual({ t: 'pass' });
    });

    test('a suite that cannot load fails each run of it, and no Reload', async () => {
      project.save({ 'lacking_test.clj': `(ns lacking-test (:require ${TEST} no.such.library))` });
      expect(await project.verdicts('lacking_test.clj')).toMatch(/no.such.library/);
      expect((await project.reload()).failures).toEqual([]);
      expect(await project.verdicts('lacking_test.clj')).toMatch(/no.such.library/);
    });

    test('load-file and require :reload keep what the JVM keeps', async () => {
      project.save({ 'plain.clj': '(ns plain) (def old 1) (defmulti f :a)' });
      await project.load('plain.clj');
      project.save({ 'plain.clj': '(ns plain) (defmulti f :b) (defmethod f 1 [_] :found)' });
      await project.load('plain.clj');
      expect(await project.valueOf("(require 'plain :reload) [plain/old (plain/f {:a 1})]")).toBe('[1 :found]');
    });

    test('removing a var leaves *1 alone, and a definition that left its file is told', async () => {
      project.save({ 'stale.clj': "(ns stale) (def x 1) (intern *ns* 'made 2)" });
      await project.load('stale.clj');
      const files = [{ file: project.path('stale.clj'), text: '(ns stale)' }];
      expect(await project.ask({ kind: 'vanished-definitions', files })).toMatchObject([{ names: ['x'] }]);
      await project.evaluate('42');
      await project.ask({ kind: 'remove-vars', vars: [{ namespace: 'stale', name: 'x' }] });
      expect(await project.valueOf("[*1 (resolve 'stale/x)]")).toBe('[42 nil]');
      await project.reload();
      expect(await project.valueOf('stale/x')).toBe('1');
    });

    test('the listing gives only what has changed, in libraries too', async () => {
      let since = 0;
      const changes = async () => {
        const { revision, changed, vars } = await project.ask({ kind: 'namespace-changes', since });
        since = revision;
        return [...changed.flatMap((each) => each.vars), ...vars].filter((each) => each.namespace !== 'clojure.core');
      };
      await project.evaluate("(require 'clojure.test) (def listed (java.util.ArrayList.)) (def later (lazy-seq [1]))");
      await expect.poll(changes, LONG_TIMEOUT).toEqual([]);
      await project.evaluate("(alter-var-root #'clojure.test/*stack-trace-depth* (constantly 7))");
      const altered = await changes();
      expect(altered).toContainEqual(expect.objectContaining({ name: '*stack-trace-depth*', preview: '7' }));
      expect(new Set(altered.map(({ namespace }) => namespace))).toEqual(new Set(['clojure.test']));
      await project.evaluate('(first later)');
      expect(await changes()).toContainEqual(expect.objectContaining({ name: 'later', preview: '(1)' }));
    });

    test('an atom starts anew, whether a test or a deleted form changed it', async () => {
      project.save({
        'registry.clj': '(ns registry) (def names (atom #{}))',
        'plugin.clj': '(ns plugin (:require registry)) (swap! registry/names conj :plugin)',
        'registry_test.clj': `(ns registry-test (:require ${TEST} plugin))
        (deftest t (is (= #{:plugin} (first (swap-vals! registry/names conj :test)))))`,
      });
      expect([await project.verdicts('registry_test.clj'), await project.verdicts('registry_test.clj')]).toEqual([
        { t: 'pass' },
        { t: 'pass' },
      ]);
      project.save({ 'plugin.clj': '(ns plugin (:require registry))' });
      expect(await project.verdicts('registry_test.clj')).toEqual({ t: 'fail' });
    });

    test('an atom that the program changed starts anew, unless a defonce holds it', async () => {
      project.save({
        'counting.clj': '(ns counting) (def hits (atom 0))',
        'lasting.clj': '(ns lasting) (defonce state (atom 0)) (def same state)',
      });
      await project.load('counting.clj');
      await project.load('lasting.clj');
      await project.evaluate('(swap! counting/hits inc) (swap! lasting/state inc)');
      expect((await project.reload()).loaded).toEqual(['counting']);
      expect(await project.valueOf('[@counting/hits @lasting/state]')).toBe('[0 1]');
      expect((await project.reload()).loaded).toEqual([]);
    });

    test('a watch that left its file goes, and those of a defonce and of the REPL stay', async () => {
      const head = `(ns watcher) (defonce state (atom 0)) (defonce seen (atom #{}))
    (defn see [k & _] (swap! seen conj k)) (defonce once (add-watch state :once see))`;
      project.save({ 'watcher.clj': `${head} (add-watch state :loaded see)` });
      await project.load('watcher.clj');
      await project.evaluate('(add-watch watcher/state :repl watcher/see)');
      project.save({ 'watcher.clj': head });
      await project.reload();
      expect(await project.valueOf('(swap! watcher/state inc) (sort @watcher/seen)')).toBe('(:once :repl)');
    });

    test('a method that was replaced comes back', async () => {
      project.save({
        'base.clj': '(ns base) (defmulti f identity) (defmethod f :x [_] :base)',
        'override.clj': '(ns override (:require base)) (defmethod base/f :x [_] :override)',
      });
      await project.load('base.clj');
      await project.load('override.clj');
      await project.load('override.clj');
      project.save({ 'override.clj': '(ns override (:require base))' });
      expect((await project.reload()).loaded).toEqual(['override']);
      expect(await project.valueOf('(base/f :x)')).toBe(':base');
    });

    test('an edit of a file that is taken in with load counts, saved or not', async () => {
      project.save({
        'outer.clj': '(ns outer) (load "outer_part") (def y x)',
        'outer_part.clj': "(in-ns 'outer) (def x 1) (def old 1)",
      });
      await project.load('outer.clj');
      expect((await project.reload()).loaded).toEqual([]);
      project.save({ 'outer_part.clj': "(in-ns 'outer) (def x 2)" });
      await project.reload();
      expect(await project.valueOf("[outer/y (resolve 'outer/old)]")).toBe('[2 nil]');
      project.type('outer_part.clj', "(in-ns 'outer) (def x 3)");
      await project.reload();
      expect([await project.valueOf('outer/y'), (await project.reload()).loaded]).toEqual(['3', []]);
    });

    test('an atom inside a collection starts anew, and one that a defonce keeps leaves its file alone', async () => {
      project.save({
        'nested.clj': '(ns nested) (def system {:caches [(atom {:inner (atom 0)})]})',
        'starter.clj': '(ns starter) (defonce state (atom nil)) (reset! state {:hits (atom 0)})',
      });
      await project.load('nested.clj');
      await project.load('starter.clj');
      const inner = '(:inner @(first (:caches nested/system)))';
      await project.evaluate(`(swap! ${inner} inc) (swap! (:hits @starter/state) inc)`);
      expect((await project.reload()).loaded).toEqual(['nested']);
      expect(await project.valueOf(`[@${inner} @(:hits @starter/state)]`)).toBe('[0 1]');
    });

    test.each([
      ['map', '(java.util.HashMap. {:a 1})', '(.put x :a 2)', '(get x :a)', '1'],
      ['array', '{:cells (double-array 2)}', '(aset (:cells x) 1 2.5)', '(vec (:cells x))', '[0.0 0.0]'],
      ['volatile', '(volatile! 0)', '(vswap! x inc)', '@x', '0'],
      ['counter', '[(java.util.concurrent.atomic.AtomicLong.)]', '(.incrementAndGet (x 0))', '(.get (x 0))', '0'],
      [
        'builder',
        '(doto (java.util.ArrayList.) (.add (StringBuilder.)))',
        '(.append (first x) "a")',
        '(str x)',
        '"[]"',
      ],
    ])('a Java %s that has changed starts anew', async (name, made, change, read, fresh) => {
      const inScope = (code: string) => `(let [x java-${name}/x] ${code})`;
      project.save({ [`java_${name}.clj`]: `(ns java-${name}) (def x ${made}) (defonce kept (java.util.HashSet.))` });
      await project.load(`java_${name}.clj`);
      await project.evaluate(`(.add java-${name}/kept 1)`);
      expect((await project.reload()).loaded).toEqual([]);
      await project.evaluate(inScope(change));
      await project.reload();
      expect(await project.valueOf(inScope(read))).toBe(fresh);
    });

    test('says that a thread of the old text still runs', async () => {
      const text = `(ns worker) (defonce gate (promise))
        (let [begun (promise)] (def job (future (deliver begun 1) @gate)) @begun)`;
      project.save({ 'worker.clj': text });
      await project.load('worker.clj');
      project.save({ 'worker.clj': '(ns worker) (defonce gate (promise))' });
      expect((await project.reload()).leftovers).toEqual([expect.stringMatching(/^a thread .*worker/)]);
      await project.evaluate('(deliver worker/gate 1)');
    });

    more?.(() => project);
  });
}

describeInstalled('Reload on sbcl', missingProgram('sbcl'), () => {
  test('loads a file again once it has changed', async ({ onTestFinished }) => {
    const project = new ProjectDriver(temporaryFolder(), 'sbcl');
    onTestFinished(() => project.supervisor.dispose());
    const origin = { file: project.path('a.lisp'), line: 1, column: 1 };
    project.save({ 'a.lisp': '(defun f () 1)' });
    await project.evaluate('(defun f () 1)', { mode: 'load', namespace: 'cl-user', origin });
    expect((await project.ask({ kind: 'reload', unsaved: [] })).loaded).toEqual([]);
    project.type('a.lisp', '(defun f () 2)');
    expect((await project.reload()).leftovers).toEqual(['any definition that has left its file']);
    expect(await project.valueOf('(f)')).toBe('2');
  });
});

describeReload('java', NO_JVM, (driver) => {
  test("says that what a file put into a library's atom stays", async () => {
    const project = driver();
    project.save({ 'registers.clj': '(ns registers (:require lib)) (swap! lib/registry conj :a)' });
    await project.load('registers.clj');
    project.save({ 'registers.clj': '(ns registers (:require lib))' });
    expect((await project.reload()).leftovers).toEqual(['what registers put into lib/registry']);
  });
});

describeReload('lambent', undefined, (driver) => {
  test('an atom that only a closure holds starts anew', async () => {
    const project = driver();
    project.save({ 'ids.clj': '(ns ids) (let [last-id (atom 0)] (defn next-id [] (swap! last-id inc)))' });
    await project.load('ids.clj');
    await project.evaluate('(ids/next-id)');
    await project.reload();
    expect(await project.valueOf('(ids/next-id)')).toBe('1');
  });

  test('with-redefs, tracing and plain calls leave nothing to reload', async () => {
    const project = driver();
    project.save({ 'calm.clj': '(ns calm) (defn f [] 1) (defonce state (atom 0))' });
    await project.load('calm.clj');
    await project.ask({ kind: 'trace', namespace: 'calm', isOn: true });
    await project.evaluateIn('calm.clj', '(with-redefs [f (constantly 2)] (swap! state + (f)))');
    expect((await project.reload()).loaded).toEqual([]);
  });

  test("a library's var and method are put back, unless a defonce changed them", async () => {
    const project = driver();
    const head = '(ns patch (:require clojure.test)) (defonce once (derive ::a ::b))';
    project.save({
      'patch.clj': `${head} (alter-var-root #'clojure.test/*load-tests* not) (defmethod clojure.test/report :pass [_] :mine)`,
    });
    await project.load('patch.clj');
    project.save({ 'patch.clj': head });
    await project.reload();
    expect(
      await project.valueOf(`[clojure.test/*load-tests* (= :mine (clojure.test/report {:type :pass})) (isa? :patch/a :patch/b)
        (contains? (methods clojure.test/report) :pass)]`),
    ).toBe('[true false true true]');
  });

  test('a namespace that nothing requires any more is out of reach, as in a fresh process', async () => {
    const project = driver();
    project.save({ 'spare.clj': '(ns spare) (def x 1)', 'needy.clj': '(ns needy (:require spare)) (def y spare/x)' });
    await project.load('needy.clj');
    project.save({ 'needy.clj': '(ns needy) (def y spare/x)' });
    expect((await project.reload()).failures).toHaveLength(1);
    project.save({ 'needy.clj': '(ns needy)' });
    expect((await project.reload()).removed).toEqual(['spare']);
  });

  test('a file that another takes in with load counts as part of it', async () => {
    const project = driver();
    project.save({
      'big.clj': '(ns big) (load "big_part") (def y x)',
      'big_part.clj': "(in-ns 'big) (def x 1) (defrecord R [])",
    });
    await project.load('big.clj');
    project.save({ 'big_part.clj': "(in-ns 'big) (def x 2)" });
    await project.reload();
    expect(await project.valueOf('[big/y (try (Class/forName "big.R") (catch Exception _ :gone))]')).toBe('[2 :gone]');
  });

  test("a file with no namespace loses its old definitions, and the REPL's own stay", async () => {
    const project = driver();
    project.save({ 'script.clj': "(require '[clojure.set :as tool]) (def from-file 1)" });
    await project.load('script.clj');
    await project.evaluate('(def from-repl 2)');
    project.save({ 'script.clj': "(require '[clojure.walk :as tool])" });
    await project.reload();
    expect(await project.valueOf("[(resolve 'from-file) from-repl (tool/prewalk identity 3)]")).toBe('[nil 2 3]');
  });

  test('a first run of tests sees the changes of a file that is not on the classpath', async () => {
    const project = driver();
    project.save({
      'notes/odd-name.clj': '(ns unlisted) (def x 1)',
      'unlisted_test.clj': `(ns unlisted-test (:require ${TEST} unlisted)) (deftest t (is (= 2 unlisted/x)))`,
    });
    await project.load('notes/odd-name.clj');
    project.type('notes/odd-name.clj', '(ns unlisted) (def x 2)');
    expect(await project.verdicts('unlisted_test.clj')).toEqual({ t: 'pass' });
  });

  test('Stop ends a Reload, and the next one finishes it', async () => {
    const project = driver();
    project.save({ 'slow.clj': '(ns slow) (def x 1)' });
    await project.load('slow.clj');
    project.save({ 'slow.clj': '(ns slow) (println "spinning") (while true)' });
    const reloading = project.reload();
    await expect.poll(() => project.printed.out, LONG_TIMEOUT).toContain('spinning');
    project.supervisor.interrupt();
    expect((await reloading).isStopped).toBe(true);
    project.save({ 'slow.clj': '(ns slow) (def x 1)' });
    expect((await project.reload()).loaded).toEqual(['slow']);
  });

  test('a change in the background is announced', async () => {
    const project = driver();
    await project.evaluate(
      '(def ticks (atom 0)) (def ticking (future (while true (Thread/sleep 20) (swap! ticks inc))))',
    );
    await project.ask({ kind: 'namespace-changes', since: 0 });
    await expect.poll(() => project.supervisor.status.hasChanges, LONG_TIMEOUT).toBe(true);
    await project.evaluate('(future-cancel ticking)');
  });
});
