/** Where breakpoints pause, and what the other marks do. */
import { expect, test, vi } from 'vitest';
import type { RuntimeDriver } from '../runtimes/contract/contract';
import { debugging, describe, EAGERLY, localsOf } from './session';

export function breakpointChecks(driver: RuntimeDriver) {
  test.each([
    ['once for a line', '(defn f [a]\n (+ (inc a) (dec a)) ;!\n)', '(f 1)', ['reach (+ (inc a) (dec a)) a=1']],
    [
      'at each arity, for the first line',
      '(defn f ;!\n "Doc."\n ([a] (f a 2))\n ([a b] b))',
      '(f 1)',
      ['enter [a] a=1', 'enter [a b] a=1 b=2'],
    ],
    ['at each turn', '(defn f []\n (dotimes [i 2]\n (str i) ;!\n))', '(f)', ['reach (str i) i=0', 'reach (str i) i=1']],
    ['at a constant', '(defn f [n]\n (if (zero? n)\n 1 ;!\n (f (dec n))))', '(f 2)', ['reach 1 n=0']],
    [
      'at a catch',
      '(defn f [n]\n (try (/ 1 n)\n (catch Exception _ ;!\n :failed)))',
      '(f 1) (f 0)',
      ['reach :failed n=0'],
    ],
    ['at a finally', '(defn f []\n (try 1\n (finally ;!\n (inc 1))))', '(f)', ['reach (inc 1)']],
    ['after a binding to a constant', '(defn f []\n (let [a 1\n b 2] ;!\n (+ a b)))', '(f)', ['reach (+ a b) a=1 b=2']],
    ['at an :else', '(defn f [a]\n (cond\n a 1\n :else ;!\n (inc 2)))', '(f nil) (f 1)', ['reach (inc 2) a=nil']],
    [
      'at a test of a case',
      '(defn f [a]\n (case a\n :x ;!\n (inc 1)\n :y\n (inc 2)))',
      '(f :y) (f :x)',
      ['reach (inc 1) a=:x'],
    ],
    ['before the call, for its last constant', '(defn f []\n (str 1\n 2 ;!\n))', '(f)', ['reach (str 1 2 ;! )']],
    ['at the entry, for a docstring', '(defn f\n "Doc." ;!\n [a] a)', '(f 1)', ['enter [a] a=1']],
    ['not in another arity', '(defn f\n ([a]\n a) ;!\n ([a b]\n b))', '(f 1 2)', []],
    ['not in a branch that is not taken', '(defn f [n]\n (when n\n (inc n) ;!\n))', '(f nil)', []],
    [
      'in a lazy seq, after its function has returned',
      '(defn f [k]\n (map (fn [n]\n (+ n k)) ;!\n [1]))',
      '(f 2)',
      ['reach (+ n k) k=2 n=1'],
    ],
    [
      'in a method',
      '(defmulti f :a)\n(defmethod f 1 [m]\n (count m) ;!\n)',
      '(f {:a 1})',
      ['reach (count m) m={:a 1}'],
    ],
    ['in a test', '(clojure.test/deftest t\n (inc 1) ;!\n)', '(t)', ['reach (inc 1)']],
    [
      'where its condition holds',
      '(defn f [n]\n (inc n) ;! if (= n 30000)\n)',
      '(loop [i 0] (when (< i 50000) (recur (f i))))',
      ['reach (inc n) n=30000'],
    ],
    ['where its condition fails', '(defn f [n]\n (inc n) ;! if (pos? m)\n)', '(f 1)', ['reach (inc n) n=1']],
  ])('a breakpoint pauses %s', async (_, definitions, code, pauses) => {
    const session = await debugging(driver, definitions);
    expect([session.inactive, await session.pausesOf(code)]).toEqual([[], pauses]);
  });

  test('a breakpoint means the same code after the function is edited, or its file renamed', async () => {
    const session = await debugging(driver, '(defn f [a]\n (inc a)\n (dec a))');
    for (const [edited, expected] of [
      ['(defn f [a]\n :new\n (inc a) ;!\n (dec a))', ['reach (inc a) a=1']],
      ['(defn h [a]\n (inc a)\n (dec a) ;!\n)', ['reach (dec a) a=1']],
      ['(defn f [a]\n (dec a) ;!\n (inc a))', ['reach (dec a) a=1']],
      ['(defn f [a]\n (prn 1) ;!\n (inc a)\n (dec a))', []],
      ['(defn f [a]\n (inc a)\n (dec a))\n(defn g [a]\n (inc a) ;!\n)', []],
    ] as const) {
      await session.mark(edited, 'off', { file: `${session.file}c`, formerFiles: [session.file] });
      expect([edited, await session.pausesOf('(f 1)')]).toEqual([edited, expected]);
    }
  });

  test('loading a file pauses in its own forms, in a record and in a closure', async () => {
    const text = `(defprotocol P (f [r]))\n(defrecord R [k] P\n (f [_]\n (inc k))) ;!\n(def g (let [j 5] (fn [n]\n (+ n j)))) ;!
      (defn h [n]\n (dec n)) ;!\n(h (g (f (->R 1))))\n(str 1) ;!`;
    const session = await debugging(driver, text);
    expect(await session.pausesDuring(session.load(text))).toEqual([
      'reach (inc k) k=1',
      'reach (+ n j) j=5 n=2',
      'reach (dec n) n=7',
      'reach (str 1)',
    ]);
  });

  test('a line of -> pauses after the lines above it have run, and code runs meanwhile without pausing', async () => {
    const session = await debugging(
      driver,
      '(def log (atom [])) (defn note [x] (swap! log conj x) (inc x))\n(defn f [x]\n (-> x\n note\n note ;!\n note))',
    );
    // The wait for input lets the second evaluation arrive before the first has paused.
    const queued = Promise.all([session.run('(def x (do (read-line) (f 1)))'), session.run('x')]);
    await driver.reaches('waiting-for-input');
    driver.supervisor.input('\n');
    const { step } = await session.paused();
    expect([await session.run('[@log (f 10)]'), await session.run('(* x 7)', step)]).toEqual(['[[1] 13]', '7']);
    await session.ask({ kind: 'continue' });
    expect((await queued)[1]).toBe('4');
  });

  test('one can step back into what the function has called, and on into what has not run yet', async () => {
    const session = await debugging(
      driver,
      '(defn g [x] (loop [] (inc x))) (defn h [y] y) (defn f [x]\n (h x)\n (* 2 (g x)) ;!\n)',
    );
    const stepKinds = ['over', 'into', 'out', 'out'] as const;
    let turn = 0;
    const pauses = await session.pausesOf('(f 1)', async ({ step }) => {
      if (turn === 0) expect(describe(await session.go({ to: 'step' }, step - 2))).toBe('y => 1');
      return session.move({ to: 'next', stepKind: stepKinds[turn++] }, step);
    });
    expect(pauses).toEqual(['reach (* 2 (g x)) x=1', 'x => 1 x=1', 'enter [x] x=1', '(g x) => 2 x=1']);
  });

  test('a breakpoint records no other function, nor a long call that its own function makes', async () => {
    const session = await debugging(
      driver,
      '(defn add [a b] (+ a b))\n(defn f []\n (reduce add (range 400000))\n :done ;!\n)',
    );
    await session.pausesOf('(do (reduce add (range 1000)) (f))', async ({ first, last, calls }) => {
      expect([first, calls[0].text]).toEqual([0, '(f)']);
      expect(last).toBeLessThan(110_000);
    });
    await session.run('(add 1 2)');
    expect(describe(await session.go({ to: 'end' }))).toBe(':done => :done');
  });

  test('a log point prints and does not pause, where the program cannot capture it, and on any thread', async () => {
    const session = await debugging(
      driver,
      '(defn f [n]\n (print n) ;!log (map inc [n]) if (odd? n)\n (inc n) ;!log (/ 1 n)\n)',
    );
    const { values, out, err } = await driver.evaluate('(with-out-str (f 0) @(future (f 1)))', {
      mode: 'editor',
      namespace: session.namespace,
    });
    const name = `${session.namespace}.clj`;
    expect([values, out, err]).toEqual([
      ['"01"'],
      `${name}:2 (map inc [n]) => (2)\n${name}:3 (/ 1 n) => 1\n`,
      `${name}:3 (/ 1 n) failed: ArithmeticException: Divide by zero\n`,
    ]);
  });

  test.each([
    [
      'all',
      ['(/ 1 n) !! ArithmeticException: Divide by zero n=0', '(/ 1 n) !! ArithmeticException: Divide by zero n=0'],
    ],
    ['uncaught', ['(/ 1 n) !! ArithmeticException: Divide by zero n=0']],
    ['off', []],
  ] as const)('exceptions pause as the mode %s says, at the throw', async (mode, pauses) => {
    const session = await debugging(
      driver,
      '(defn f [n] (/ 1 n)) (defn safely [n] (try (f n) (catch Exception _ nil)))',
    );
    await session.mark('', mode);
    expect(
      await session.pausesOf('(safely 0) @(future (f 0))').then((all) => all.slice(0, pauses.length || 1)),
    ).toEqual(pauses);
  });

  test('the next call of a function is recorded on whatever thread, with all that it calls, and only that one', async () => {
    const session = await debugging(
      driver,
      `(defn total [& xs] (loop [[x & more] xs sum 0] (if x (recur more (+ sum x)) sum)))
      (defn handle [request] ;!record
        {:body (+ (apply total (:items request)) (total))})
      (def requests (java.util.concurrent.LinkedBlockingQueue.)) (def replies (java.util.concurrent.LinkedBlockingQueue.))
      (.start (Thread. #(dotimes [_ 2] (let [request (.take requests)] (.put replies (handle request)))) "server"))`,
    );
    expect(await session.ask({ kind: 'collect' })).toEqual({ recorded: [], kept: [] });
    await session.run('(doseq [items [[1 2] [7]]] (.put requests {:items items}) (.take replies))');
    const [id] = (await session.ask({ kind: 'collect' })).recorded;
    const view = await session.go({ to: 'step' }, Number(await session.ask({ kind: 'show-recorded', id })));
    expect([view.thread, ...view.calls.map(({ text, ending }) => `${text} ${ending?.text}`)]).toEqual([
      'server',
      '(handle {:items [1 2]}) {:body 3}',
      '(total 1 2) 3',
      '(total) 0',
    ]);
    expect((await session.ask({ kind: 'collect' })).recorded).toEqual([]);
  });

  const BUMP = '(defn bump [n]\n (inc n)) ;!';
  const pausedThreads = async (count: number) => {
    const list = async () => (await driver.ask({ kind: 'threads', filter: 'paused', count: 100 })).threads;
    await expect.poll(list, EAGERLY).toHaveLength(count);
    return list();
  };

  test('paused threads are shown in turn or as chosen, and go on once their breakpoint is gone', async () => {
    const session = await debugging(driver, BUMP);
    const all = session.run('(mapv deref (mapv #(future (bump %)) (range 4)))');
    await pausedThreads(4);
    const seen = [localsOf(await session.paused())];
    await session.ask({ kind: 'continue' });
    const { thread, pausedIn } = await session.paused();
    seen.push(localsOf(await session.paused()));
    const { id } = (await pausedThreads(3)).filter((each) => each.id !== pausedIn?.thread)[0];
    expect((await driver.ask({ kind: 'thread', id }))?.frames[0]).toMatchObject({
      name: `${session.namespace}/bump`,
      location: { line: 2 },
    });
    await session.ask({ kind: 'show-thread', id });
    seen.push(localsOf(await session.paused()));
    expect([thread, new Set(seen).size]).toEqual([expect.stringContaining('pool'), 3]);
    await session.mark('');
    await pausedThreads(1);
    await session.ask({ kind: 'continue' });
    expect(await all).toBe('[1 2 3 4]');
  });

  test('stepping stays with its thread, and ends with the call that the thread began with', async () => {
    const session = await debugging(driver, BUMP);
    await session.run('(def jobs (mapv #(future (bump %)) [10 20]))');
    await pausedThreads(2);
    const stepOn = async (stepKind: 'over' | 'out') => {
      expect(await session.move({ to: 'next', stepKind }, (await session.paused()).step)).toBe('resumed');
      return localsOf(await session.paused());
    };
    const first = localsOf(await session.paused());
    expect([await stepOn('over'), await stepOn('out')]).toEqual([first, first === 'n=10' ? 'n=20' : 'n=10']);
  });

  test.each(['Stop', 'closing the debugger'])(
    '%s ends what is paused, with no pause in finally, and nothing else',
    async (how) => {
      const session = await debugging(
        driver,
        `${BUMP}\n(def gate (promise)) (def ended (promise)) (def server (future @gate))`,
      );
      const running = session.run(
        '(future (try (bump 1) (finally (deliver ended (bump 2))))) (try (bump 1) (finally (bump 2)))',
      );
      await pausedThreads(2);
      await session.paused();
      if (how === 'Stop') driver.supervisor.interrupt();
      else await session.ask({ kind: 'close' });
      expect(await running).toMatchObject({ status: 'interrupted' });
      await vi.waitUntil(() => driver.supervisor.status.state === 'idle', EAGERLY);
      expect(await session.run('(deliver gate :alive) [@ended @server]')).toBe('[3 :alive]');
    },
  );

  test('a breakpoint that is set during an endless loop pauses it', async () => {
    const session = await debugging(driver, BUMP.replace(';!', ''));
    const looping = session.run('(do (println "going") (loop [n 0] (recur (long (bump n)))))');
    await expect.poll(() => driver.printed.out, EAGERLY).toContain('going');
    await session.mark(BUMP);
    expect(await session.paused()).toMatchObject({ kind: 'reach', name: `${session.namespace}/bump` });
    driver.supervisor.interrupt();
    expect(await looping).toMatchObject({ status: 'interrupted' });
  });

  test.each([
    ['a seq', '(map f [1])', '(...)'],
    ['a seq that gives another', '(lazy-seq (lazy-seq (map f [1])))', '(...)'],
    ['a delay', '(delay (f 1))', 'pending'],
  ])('a pause inside %s shows it, though the thread holds its lock', async (_, making, shown) => {
    const definitions = `(def held (atom nil))
      (defn f [n] (let [lazy @held]
        (inc n))) ;!`;
    const session = await debugging(driver, definitions);
    const pauses = await session.pausesOf(`(let [lazy (reset! held ${making})] (if (seq? lazy) (first lazy) @lazy))`);
    expect(pauses).toEqual([expect.stringContaining(shown)]);
  });

  test('a run of tests pauses too', async () => {
    const session = await debugging(driver, `${BUMP}\n(clojure.test/deftest bumps (clojure.test/is (= 2 (bump 1))))`);
    const run = driver.ask({ kind: 'run-tests', namespace: session.namespace });
    expect(await session.pausesDuring(run)).toEqual(['reach (inc n) n=1']);
    expect((await run).tests).toMatchObject([{ name: 'bumps', passes: 1 }]);
  });
}
