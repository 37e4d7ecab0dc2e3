/** Breakpoints in the real interpreter process, where a pause blocks the evaluator thread. */
import * as v from 'valibot';
import { expect, onTestFinished, test } from 'vitest';
import { StepView } from '../../../interpreter/protocol/debugger';
import { temporaryFolder } from '../../folders';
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
