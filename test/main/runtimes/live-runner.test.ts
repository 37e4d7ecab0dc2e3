import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import type { LiveRun } from '../../../interpreter/protocol/live';
import { childProcessSpawner } from '../../../main/runtimes/child-process';
import { LiveRunner } from '../../../main/runtimes/live-runner';
import { temporaryFolder } from '../../folders';
import { ROOT } from '../processes';
import { ENDLESS_NATIVE_CALL } from '../../endless-native-call';

function live(files = {}) {
  const folder = temporaryFolder(files);
  const runner = new LiveRunner(childProcessSpawner(join(ROOT, 'dist/relay.cjs')));
  onTestFinished(() => runner.stop());
  return { folder, run: (text: string) => runner.run({ folder, classpath: [folder] }, join(folder, 'a.clj'), text) };
}

const endings = (run: LiveRun | null) =>
  run?.forms.map(({ ending }) => {
    if (ending.kind === 'definition') return [ending.name, ending.text];
    return ending.kind === 'value' ? ending.text : ending.kind === 'error' ? ending.failure.message : ending.reason;
  });

test('each form has its value, and each function the locals of its last call', async () => {
  const { run } = live({ 'b.clj': '(ns b) (Thread/sleep 1100) (defn twice [n] (* 2 n))' });
  const result = await run(`(require 'b)
    (defn area [{:keys [w h]}]
      (let [size (* w h)] (b/twice size)))
    (mapv area [{:w 1 :h 2} {:w 3 :h 4}])
    (/ 1 0)
    (do (println "said") (take 2 (range)))
    (unfinished`);
  expect(endings(result)).toEqual([
    'nil',
    ['area', undefined],
    '[4 24]',
    'Divide by zero',
    '(0 1)',
    expect.any(String),
  ]);
  expect(result?.forms[4].output).toBe('said\n');
  expect(result?.forms[5]).toMatchObject({ ending: { kind: 'error' }, location: { line: 7 } });
  expect(result?.locals).toEqual([
    { line: 2, name: 'w', text: '3' },
    { line: 2, name: 'h', text: '4' },
    { line: 3, name: 'size', text: '12' },
  ]);
  expect(endings(await run("(resolve 'area) (def n (inc 1))"))).toEqual(['nil', ['n', '2']]);
});

test('files can be read but not changed, and no program is run', async () => {
  const { run, folder } = live({ 'kept.txt': 'kept' });
  const changes = [
    '(spit "kept.txt" "lost")',
    '(spit "kept.txt" "more" :append true)',
    '(io/delete-file "kept.txt" true)',
    '(io/copy "text" (io/file "new.txt"))',
    '(.mkdirs (io/file "a/b"))',
    '(.renameTo (io/file "kept.txt") (io/file "moved.txt"))',
    '(java.io.RandomAccessFile. "kept.txt" "rw")',
    '(java.nio.file.Files/delete (.toPath (io/file "kept.txt")))',
  ];
  const result =
    await run(`(ns a (:require [clojure.java.io :as io] [clojure.java.shell :refer [sh]]) (:import java.time.Duration))
    ${changes.join('\n')} (sh "touch" "new.txt") (java.net.ServerSocket. 0 1 (java.net.InetAddress/getLoopbackAddress))
    (System/exit 0) (slurp "kept.txt") (str (Duration/ofDays 1))`);
  expect(endings(result)).toEqual([
    'nil',
    ...changes.map(() => 'Live mode does not change files.'),
    'Live mode does not run other programs.',
    'Live mode does not use the network.',
    'Live mode does not exit.',
    '"kept"',
    '"PT24H"',
  ]);
  expect([readdirSync(folder), readFileSync(join(folder, 'kept.txt'), 'utf8')]).toEqual([['kept.txt'], 'kept']);
});

test('a form that never ends is given up, and one that cannot be stopped is killed', async () => {
  expect(
    endings(await live().run(`(loop [] (recur)) (Thread/sleep 60000) (read-line) ${ENDLESS_NATIVE_CALL} 2`)),
  ).toEqual(['Stopped after 1 s.', 'Stopped after 1 s.', 'nil', 'It could not be stopped, so nothing after it ran.']);
});

test('a later run ends the one before', async () => {
  const { run } = live();
  const [first, second] = await Promise.all([run('(loop [] (recur))'), run('(+ 1 2)')]);
  expect([first, endings(second)]).toEqual([null, ['3']]);
});
