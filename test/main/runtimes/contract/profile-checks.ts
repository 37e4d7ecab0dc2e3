/** What a runtime with the `profile` capability must measure. */
import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { RuntimeDriver } from './contract';

const BUSY = `(ns busy.work)
(defn spin-for! [& [milliseconds]]
  (let [end (+ (System/nanoTime) (* milliseconds 1000000))]
    (while (< (System/nanoTime) end) (reduce + (range 1000)))))
(defn descend [n]
  (if (zero? n) (spin-for! 200) (str (descend (dec n)))))
(defn main []
  (mapv (fn [n] (str (descend n))) [5])
  @(future (str (spin-for! 200)))
  (throw (ex-info "over" {})))`;

export function profileChecks(driver: RuntimeDriver) {
  test("a profile has the program's own functions and their places, in futures too, and outlives an error", async () => {
    const file = join(driver.folder, 'src', 'busy', 'work.clj');
    await driver.evaluate(BUSY, { mode: 'load', origin: { file, line: 1, column: 1 } });
    expect(await driver.evaluate('(busy.work/main)', { profile: true })).toMatchObject({ status: 'failed' });
    const { functions = [], stacks = [] } = (await driver.ask({ kind: 'take-profile' })) ?? {};
    const named = stacks.map(({ calls }) =>
      calls.map((index) => functions[index].name.slice('busy.work/'.length)).join(' '),
    );
    expect(named).toEqual(expect.arrayContaining(['main main/fn descend spin-for!', 'main/fn spin-for!']));
    expect(functions.filter(({ name }) => !/^busy\.work\/|^\(/.test(name))).toEqual([]);
    const lines = functions.map(({ name, location }) => `${name} ${location?.file === file && location.line}`);
    expect(lines).toEqual(
      expect.arrayContaining(['busy.work/descend 5', 'busy.work/main/fn 8', 'busy.work/main/fn 9']),
    );
    expect(await driver.ask({ kind: 'take-profile' })).toBeNull();
  });
}
