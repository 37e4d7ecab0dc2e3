import { expect, onTestFinished, test } from 'vitest';
import { temporaryFolder } from '../../folders';
import { RuntimeDriver } from './contract/contract';

test('each thread has its own depth of traced calls', async () => {
  const driver = new RuntimeDriver();
  driver.folder = temporaryFolder();
  driver.start({ name: 'lambent' }, []);
  onTestFinished(() => driver.supervisor.dispose());
  await driver.evaluate('(defn bump [n] (inc n))');
  await driver.evaluate('(def entered (promise)) (def gate (promise)) (defn hold [] (deliver entered 1) @gate)');
  await driver.ask({ kind: 'trace', namespace: 'user', isOn: true });
  const { out } = await driver.evaluate(
    '(let [thread (doto (Thread. #(hold) "t") .start)] @entered (bump 1) (deliver gate 0) (.join thread))',
  );
  expect(out).toBe('[t] (user/hold)\n(user/bump 1)\n=> 2\n[t] => 0\n');
});
