/** Breakpoints in the real interpreter process, where a pause blocks the evaluator thread. */
import * as v from 'valibot';
import { expect, onTestFinished, test } from 'vitest';
import { StepView } from '../../../interpreter/protocol/debugger';
import { temporaryFolder } from '../../folders';
import { PATIENTLY } from '../processes';
import { RuntimeDriver } from './contract/contract';

const FORM = '(defn bump [n]\n  (inc n))';

async function start() {
  const driver = new RuntimeDriver();
  driver.folder = temporaryFolder();
  driver.start({ name: 'lambent' }, []);
  onTestFinished(() => driver.supervisor.dispose());
  await driver.evaluate(FORM, { mode: 'editor', origin: { file: 'a.clj', line: 1, column: 1 } });
  const { supervisor } = driver;
  const setBreakpoint = (isOn = true) =>
    supervisor.debug({ kind: 'breakpoints', files: isOn ? [{ file: 'a.clj', text: FORM, lines: [2] }] : [] });
  const go = async (to: 'end' | 'exception') =>
    v.parse(StepView, await supervisor.debug({ kind: 'move', from: 0, motion: { to } }));
  return { driver, supervisor, setBreakpoint, go, resume: () => supervisor.debug({ kind: 'continue' }) };
}

test('a breakpoint set during an endless loop pauses it, and Stop ends it without pausing in finally', async () => {
  const { driver, supervisor, setBreakpoint, go } = await start();
  const looping = driver.evaluate(
    '(try (println "going") (loop [n 0] (recur (bump n))) (finally (println (bump 41))))',
  );
  await expect.poll(() => driver.printed.out, { timeout: 20_000 }).toContain('going');
  await setBreakpoint();
  await driver.reaches('paused');
  expect(await go('end')).toMatchObject({ kind: 'reach', name: 'user/bump' });
  supervisor.interrupt();
  expect(await looping).toMatchObject({ status: 'interrupted', out: 'going\n42\n' });
  await driver.reaches('idle');
});

test('what is asked during a pause runs at once, and what was asked before it waits', async () => {
  const { driver, setBreakpoint, resume } = await start();
  await setBreakpoint();
  const queued = Promise.all([
    driver.valueOf('(def x (do (Thread/sleep 200) @(future (bump 1))))'),
    driver.valueOf('x'),
  ]);
  await driver.reaches('paused');
  expect(await driver.valueOf('(bump 10)')).toBe('11');
  await resume();
  expect(await queued).toEqual(["#'user/x", '2']);
});

test('a run of tests pauses too', async () => {
  const { driver, setBreakpoint, resume } = await start();
  await driver.evaluate("(require '[clojure.test :refer [deftest is]]) (deftest bumps (is (= 2 (bump 1))))");
  await setBreakpoint();
  const run = driver.ask({ kind: 'run-tests', namespace: 'user' });
  await driver.reaches('paused');
  await resume();
  expect((await run).tests).toMatchObject([{ name: 'bumps', passes: 1 }]);
});

test('a recorded stack overflow can be looked at', async () => {
  const { driver, go } = await start();
  const outcome = await driver.evaluate('((fn down [n] (inc (down (bump n)))) 0)', { mode: 'editor', debug: 'record' });
  expect(outcome).toMatchObject({ failure: { className: 'java.lang.StackOverflowError' } });
  const view = await go('exception');
  expect(view.value?.text).toBe('StackOverflowError');
  expect(view.calls[0].text).toMatch(/^\d+,\d{3} outer calls$/);
});

async function startWithThreads() {
  const started = await start();
  const { driver, go } = started;
  const paused = async () => (await driver.ask({ kind: 'threads', filter: 'paused', count: 100 })).threads;
  const pausedCount = (count: number) => expect.poll(paused, PATIENTLY).toHaveLength(count);
  const shownArgument = async () => (await go('end')).locals[0].value.text;
  await started.setBreakpoint();
  return { ...started, paused, pausedCount, shownArgument };
}

test('a breakpoint pauses only the thread that meets it, also after its evaluation has ended', async () => {
  const { driver, go, resume } = await startWithThreads();
  await driver.evaluate('(def gate (promise)) (def job (future (bump @gate))) (def other (future (+ @gate 10)))');
  await driver.evaluate('(deliver gate 1)');
  await driver.reaches('paused');
  const { step, thread, calls } = await go('end');
  expect([thread, calls.map(({ text }) => text)]).toEqual([
    expect.stringContaining('pool'),
    [expect.any(String), '(bump 1)'],
  ]);
  expect(await driver.valueOf('[@other (realized? job) (bump 5)]')).toBe('[11 false 6]');
  expect(await driver.valueOf('(* n 7)', { mode: 'editor', namespace: 'user', debug: step })).toBe('7');
  await resume();
  expect(await driver.valueOf('@job')).toBe('2');
});

test('paused threads are shown in turn or as chosen, and go on once their breakpoint is gone', async () => {
  const { driver, supervisor, setBreakpoint, resume, paused, pausedCount, shownArgument } = await startWithThreads();
  const all = driver.valueOf('(mapv deref (mapv #(future (bump %)) (range 5)))');
  await pausedCount(5);
  expect(await shownArgument()).toBe('0');
  await resume();
  expect(await shownArgument()).toBe('1');
  const { id } = (await paused())[3];
  expect((await driver.ask({ kind: 'thread', id }))?.frames[0]).toMatchObject({
    name: 'user/bump',
    location: { line: 2 },
  });
  await supervisor.debug({ kind: 'show-thread', id });
  expect(await shownArgument()).toBe('4');
  await setBreakpoint(false);
  await pausedCount(1);
  await resume();
  expect(await all).toBe('[1 2 3 4 5]');
});

test('stepping stays with its thread, and ends with the call that the thread began with', async () => {
  const { driver, supervisor, go, pausedCount, shownArgument } = await startWithThreads();
  const stepOn = async (stepKind: 'over' | 'out') => {
    const { step } = await go('end');
    expect(await supervisor.debug({ kind: 'move', from: step, motion: { to: 'next', stepKind } })).toBe('resumed');
    await driver.reaches('paused');
  };
  await driver.evaluate('(def jobs (mapv #(future (bump %)) [10 20]))');
  await pausedCount(2);
  await stepOn('over');
  expect(await go('end')).toMatchObject({ kind: 'value', value: { text: '10' } });
  await stepOn('out');
  await stepOn('out');
  expect([await shownArgument(), await driver.valueOf('@(first jobs)')]).toEqual(['20', '11']);
});

test.each(['Stop', 'closing the debugger'])('%s ends a paused thread, and leaves the others running', async (how) => {
  const { driver, supervisor, pausedCount } = await startWithThreads();
  await driver.evaluate(`(def gate (promise)) (def ended (promise)) (def server (future @gate))
    (future (try (bump 1) (finally (deliver ended (bump 2)))))`);
  await pausedCount(1);
  if (how === 'Stop') supervisor.interrupt();
  else await supervisor.debug({ kind: 'close' });
  await driver.reaches('idle');
  expect(await driver.valueOf('(deliver gate :alive) [@ended @server]')).toBe('[3 :alive]');
});

test('Debug Form records the threads that it starts, and none that was running already', async () => {
  const { driver, go } = await start();
  await driver.evaluate('(def gate (promise)) (def earlier (future (bump @gate)))');
  await driver.evaluate('(do (deliver gate 1) @earlier @(future (bump 2)))', { mode: 'editor', debug: 'record' });
  const locals = [];
  for (let from = 0; from <= (await go('end')).last; from++) {
    const view = v.parse(StepView, await driver.supervisor.debug({ kind: 'move', from, motion: { to: 'step' } }));
    if (view.kind === 'enter' && view.name === 'user/bump') locals.push(view.locals[0].value.text);
  }
  expect(locals).toEqual(['2']);
});

test('each thread has its own depth of traced calls', async () => {
  const { driver } = await start();
  await driver.evaluate('(def entered (promise)) (def gate (promise)) (defn hold [] (deliver entered 1) @gate)');
  await driver.ask({ kind: 'trace', namespace: 'user', isOn: true });
  const { out } = await driver.evaluate(
    '(let [thread (doto (Thread. #(hold) "t") .start)] @entered (bump 1) (deliver gate 0) (.join thread))',
  );
  expect(out).toBe('[t] (user/hold)\n(user/bump 1)\n=> 2\n[t] => 0\n');
});
