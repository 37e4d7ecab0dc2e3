/** Where a task can pause, and what it keeps when it does. */
import { describe, expect, test } from 'vitest';
import { stackFramesOf } from '../../../../interpreter/compiler/positions';
import { letTasksRun, liveTasks, stopOtherTasks, stopTask } from '../../../../interpreter/values';
import { error, output, evaluate, thrown } from '../../evaluate';

/**
 * `(meet x)` gives x, once the main task has answered. The main task can answer only if the task that asks has left the
 * stack, so a place where it cannot pause ends in a deadlock. The result is the value, and whether anything met.
 */
const meeting = (definitions, form) => `
  (def asked (java.util.concurrent.LinkedBlockingQueue.))
  (defn meet [x] (let [answer (promise)] (.put asked answer) @answer x))
  ${definitions}
  (let [task (future (try ${form} (finally (.put asked :done))))]
    (loop [has-met false]
      (let [answer (.take asked)]
        (if (= answer :done) [@task has-met] (do (deliver answer true) (recur true))))))`;

const SLOW_STREAM = `(defn slow [open-output]
  (let [bytes (java.io.ByteArrayOutputStream.)
        in (do (.close (open-output bytes)) (java.io.ByteArrayInputStream. (.toByteArray bytes)))]
    (proxy [java.io.InputStream] [] (read ([] (meet (.read in))) ([to at most] (meet (.read in to at most)))))))`;

test.each([
  ['map and reduce', '', '(reduce #(meet (+ %1 %2)) (map meet [1 2 3]))', '6'],
  ['a transducer', '', '(into [] (comp (filter meet) (partition-all 2)) [1 2 3])', '[[1 2] [3]]'],
  ['a lazy seq that is compared', '', '(= [1] (lazy-seq [(meet 1)]))', 'true'],
  ['a lazy seq that is hashed', '', '(count (hash-set (lazy-seq [(meet 1)]) [1]))', '1'],
  ['a multimethod', '(defmulti m meet) (defmethod m 1 [x] (meet :one))', '(m 1)', ':one'],
  ['a protocol', '(defprotocol P (f [x])) (defrecord R [a] P (f [_] (meet a)))', '(f (->R 1))', '1'],
  [
    'a mutable field',
    '(deftype T [^:unsynchronized-mutable n] Callable (call [_] (set! n (+ n (meet 1))) n))',
    '(.call (T. 1))',
    '2',
  ],
  ['apply of a variadic function', '(defn v [a & more] (meet more))', '(apply v [1 2 3])', '(2 3)'],
  ['letfn', '', '(letfn [(a [n] (if (zero? n) :end (b n))) (b [n] (a (dec (meet n))))] (a 2))', ':end'],
  ['binding', '(def ^:dynamic *x* 0)', '(binding [*x* 1] (meet 0) *x*)', '1'],
  ['catch and finally', '', '(try (/ 1 (meet 0)) (catch Exception _ (meet :caught)) (finally (meet 0)))', ':caught'],
  ['locking', '', '(locking asked (meet 1))', '1'],
  ['dosync', '(def r (ref 1))', '(dosync (alter r (comp inc meet)))', '2'],
  ['swap! and a watch', '(def a (add-watch (atom 1) :k (fn [& _] (meet 0))))', '(swap! a meet)', '1'],
  ['the comparator of a sort', '', '(sort #(meet (< %1 %2)) [3 1 2])', '(1 2 3)'],
  ['the comparator of a sorted map', '', '(sorted-map-by #(meet (< %1 %2)) 2 :b 1 :a)', '{1 :a, 2 :b}'],
  ['printing', '', '(pr-str {:a (map meet [1])})', '"{:a (1)}"'],
  ['pprint', "(require 'clojure.pprint)", '(with-out-str (clojure.pprint/pprint [(map meet [1])]))', '"[(1)]\\n"'],
  ['toString', '', '(format "%s" (str (reify Object (toString [_] (meet "a")))))', '"a"'],
  ['toString under format', '', '(format "%s" (reify Object (toString [_] (meet "a"))))', '"a"'],
  ['toString under join', '', '(clojure.string/join [(reify Object (toString [_] (meet "a"))) 1])', '"a1"'],
  ['a replacement', '', '(clojure.string/replace "ab" #"." meet)', '"ab"'],
  ['loading text', '', '(load-string "(def x (user/meet 1)) (inc x)")', '2'],
  ['a macro', '(defmacro m [x] (meet x))', "(eval '(fn [] (user/m 1))) :compiled", ':compiled'],
  ['a data reader', '', '(clojure.edn/read-string {:readers {\'t meet}} "[#t 1]")', '[1]'],
  ['a proxy', '', '(.get (proxy [ThreadLocal] [] (initialValue [] (meet 1))))', '1'],
  ['a Java callback', '', '(.computeIfAbsent (java.util.HashMap.) 1 meet)', '1'],
  ['a Java constructor', '', '(java.util.ArrayList. (map meet [1 2]))', '[1 2]'],
  [
    'the header of a gzip stream',
    SLOW_STREAM,
    '(some? (java.util.zip.GZIPInputStream. (slow #(java.util.zip.GZIPOutputStream. %))))',
    'true',
  ],
  [
    'the header of a stream of objects',
    SLOW_STREAM,
    '(some? (java.io.ObjectInputStream. (slow #(java.io.ObjectOutputStream. %))))',
    'true',
  ],
  [
    'the start of an XML document',
    SLOW_STREAM,
    '(some? (.createXMLStreamReader (javax.xml.stream.XMLInputFactory/newInstance) (slow #(doto % (spit "<a/>")))))',
    'true',
  ],
  ['a Java stream', '', '(-> (map meet [2 1]) .stream (.map meet) .sorted (.filter meet) .toList)', '[1 2]'],
  ['the exit of a hot loop', '', '(loop [i 0] (if (< i 200000) (recur (inc i)) (meet i)))', '200000'],
  ['the message of an error', '', '(try (even? (map meet [1])) (catch Exception _ :refused))', ':refused'],
  ['a deep recursion', '(defn deep [n] (if (zero? n) (meet 0) (inc (deep (dec n)))))', '(deep 1000)', '1000'],
])('a task pauses in %s', (_, definitions, form, value) => {
  expect(evaluate(meeting(definitions, form))).toBe(`[${value} true]`);
});

test('a wait where a task cannot pause says so, if only the main task could end it', () => {
  const form = '(java.util.Collections/list (reify java.util.Enumeration (hasMoreElements [_] (meet false))))';
  expect(error(meeting('', form))).toMatch(
    /main cannot run until it has ended, because \S+ is in code that Lambent cannot/,
  );
});

test('a task that only computes is preempted', () => {
  const source = `(def stop (atom false))
    (def started (promise))
    (def task (future (deliver started true) (count (take-while (fn [_] (not @stop)) (range))) :ended))
    @started (reset! stop true) @task`;
  expect(evaluate(source)).toBe(':ended');
});

const placesOf = (holder) => stackFramesOf(holder).map(({ name, location }) => `${name}:${location.line}`);

describe('stacks', () => {
  const FUNCTIONS = `(defn inner [gate]
      @gate
      (/ 1 0))
    (defn outer [gate]
      (mapv inner [gate]))`;

  test("an error after a pause has the task's frames, and none of the task beneath", () => {
    const { rootCause } = thrown(`${FUNCTIONS}
      (def gate (promise))
      (def task (future (outer gate)))
      (defn release [] (deliver gate 1) @task)
      (release)`);
    expect(placesOf(rootCause).slice(0, 3)).toEqual(['user/inner:3', 'user/outer:5', 'user/fn:7']);
    expect(placesOf(rootCause)).not.toContain('user/release:8');
  });

  test('a paused task shows where it waits, as often as it is asked', () => {
    evaluate(`${FUNCTIONS}\n(.start (Thread. #(outer (promise)) "waiter"))`);
    letTasksRun();
    const task = liveTasks().find(({ name }) => name === 'waiter');
    for (const holder of [task.stack(), task.stack()])
      expect(placesOf(holder).slice(0, 2)).toEqual(['user/inner:2', 'user/outer:5']);
    expect(task.state).toBe('waiting');
    stopTask(task);
  });

  test('the main task shows its own frames while another runs on top of it', () => {
    const source = `(defn look [thread] (mapv #(.getClassName %) (.getStackTrace thread)))
      (defn waits [] (let [main (Thread/currentThread)] @(future (look main))))
      (first (waits))`;
    expect(evaluate(source)).toBe('"user$waits"');
  });
});

test('a stopped task runs its finally blocks, and is stopped again if one of them hangs', () => {
  const source = `(def log (atom []))
    (def started (promise))
    (def thread (Thread. #(try (try (deliver started 1) (loop [] (recur))
                                    (catch Throwable _ (swap! log conj :caught))
                                    (finally (swap! log conj :inner) @(promise)))
                               (finally (swap! log conj :outer)))))
    (.start thread) @started
    (intern (create-ns 'kept) 'finish #(do (.join thread) @log))`;
  evaluate(source);
  stopOtherTasks();
  expect(evaluate('(kept/finish)')).toBe('[:inner :outer]');
});

test('a deadlock is reported with who waits for whom', () => {
  const source = `(def a (Object.)) (def b (Object.)) (def both (java.util.concurrent.CyclicBarrier. 2))
    (defn start [name x y] (doto (Thread. #(locking x (.await both) (locking y)) name) .start))
    (start "right" b a)
    (.join (start "left" a b))`;
  expect(error(source).split('\n')).toEqual([
    'IllegalStateException: This wait can never end: no other future, agent or thread is able to run.',
    expect.stringMatching(/main waits for .*left/),
    expect.stringMatching(/left waits for .*right/),
    expect.stringMatching(/right waits for .*left/),
  ]);
  stopOtherTasks();
});

test('a ring of waits is reported while the rest of the program goes on', () => {
  const source = `(def a (Object.)) (def b (Object.)) (def both (java.util.concurrent.CyclicBarrier. 2))
    (defn start [name x y] (doto (Thread. #(locking x (.await both) (locking y)) name) .start))
    (let [threads [(start "right" b a) (start "left" a b)]]
      (while (not-every? #(= "BLOCKED" (str (.getState %))) threads) (Thread/sleep 1)))
    (print "went on")`;
  expect(output(source).split('\n').sort()).toEqual([
    expect.stringMatching(/left waits for .*right/),
    expect.stringMatching(/right waits for .*left/),
    'Deadlock: these threads wait for each other.',
    'went on',
  ]);
  stopOtherTasks();
});
