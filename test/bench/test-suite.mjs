// A project's whole test suite from a cold start, here and on the JVM. It needs Linux, and Debian's clojure.
// LAMBENT_BENCH_PROJECT names the project's folder, and LAMBENT_BENCH_CLASSPATH its classpath from there.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { DIST, folderWith, report } from './measuring.mjs';

const { LAMBENT_BENCH_PROJECT: project, LAMBENT_BENCH_CLASSPATH: entries = `test${delimiter}src` } = process.env;

/** A namespace whose libraries are not on the classpath is left out on both sides. The last line has the results. */
const programFor = (namespaces) => `
(require 'clojure.test)
(doseq [name '[${namespaces.join(' ')}]] (try (require name) (catch Exception _)))
(let [summary (clojure.test/run-all-tests)
      status (slurp (java.io.FileReader. "/proc/self/status"))]
  (println)
  (println (second (re-find #"VmHWM:\\s*(\\d+)" status)) (:test summary) (+ (:fail summary) (:error summary)))
  (System/exit 0))`;

function testNamespacesIn(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((name) => /\.cljc?$/.test(name) && /deftest|defspec/.test(readFileSync(join(folder, name), 'utf8')))
    .map((name) =>
      name
        .replace(/\.cljc?$/, '')
        .replaceAll('/', '.')
        .replaceAll('_', '-'),
    );
}

function measure(command, ...args) {
  const start = performance.now();
  const printed = execFileSync(command, args, { cwd: project, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 28 });
  const [kilobytes, tests, failures] = printed.trim().split('\n').at(-1).split(' ').map(Number);
  return { seconds: (performance.now() - start) / 1000, megabytes: kilobytes / 1024, tests, failures };
}

if (project) {
  const folders = entries.split(delimiter);
  const testFolders = folders.filter((entry) => /(^|\/)test(\/|$)/.test(entry));
  const namespaces = testFolders.flatMap((entry) => testNamespacesIn(resolve(project, entry)));
  const file = join(folderWith({ 'suite.clj': programFor(namespaces) }), 'suite.clj');
  const classpath = folders.map((entry) => resolve(project, entry)).join(delimiter);
  const jvm = measure('java', '-cp', `/usr/share/java/clojure.jar${delimiter}${classpath}`, 'clojure.main', file);
  const ours = measure(process.execPath, join(DIST, 'cli.cjs'), 'run', '--classpath', classpath, file);
  console.log(
    `${ours.tests} tests with ${ours.failures} failures here, and ${jvm.tests} with ${jvm.failures} on the JVM`,
  );
  report('The suite from a cold start, over the JVM', ours.seconds, 's ', jvm.seconds);
  report('Its peak memory, over the JVM', ours.megabytes, 'MB', jvm.megabytes);
} else console.log('A test suite: not measured, since LAMBENT_BENCH_PROJECT names no folder.');
