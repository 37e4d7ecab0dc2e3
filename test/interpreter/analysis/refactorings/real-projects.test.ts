/** REFACTOR_FOLDER names a copy of a project to rewrite in place of Debian's libraries. */
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../../folders';
import { describeInstalled } from '../../../installed';
import { lambent } from '../../../main/cli/lambent';
import { applyEverywhere } from './everywhere';
import { projectOnDisk } from './on-disk';

const { REFACTOR_FOLDER } = process.env;
const JARS = ['data.csv', 'tools.cli'].map((name) => `/usr/share/java/${name}.jar`);

const TESTS = `(ns libraries-test
  (:require [clojure.data.csv :as csv] [clojure.test :refer [deftest is]] [clojure.tools.cli :as cli]))
(deftest csv
  (let [rows [["a" "b,c"] ["say \\"hi\\"" "two\\nlines"] ["" "x"]]]
    (is (= rows (csv/read-csv (with-out-str (csv/write-csv *out* rows :newline :cr+lf)))))
    (is (thrown? java.io.EOFException (doall (csv/read-csv "\\"open"))))))
(deftest options
  (let [specs [["-p" "--port PORT" "The port" :default 80 :parse-fn parse-long :validate [pos? "Too low"]]
               ["-v" nil "Verbosity" :id :verbosity :default 0 :update-fn inc]
               [nil "--[no-]colour"]]
        parsed (cli/parse-opts ["-vvp8" "--no-colour" "a" "--" "-b"] specs)]
    (is (= {:port 8 :verbosity 2 :colour false} (:options parsed)))
    (is (= ["a" "-b"] (:arguments parsed)))
    (is (re-find #"-p, --port PORT +80 +The port" (:summary parsed)))
    (is (= ["Failed to validate \\"-p 0\\": Too low" "Unknown option: \\"-x\\""]
           (:errors (cli/parse-opts ["-p" "0" "-x"] specs))))))`;

function unpackedLibraries() {
  const sources = JARS.flatMap((jar) => Object.entries(unzipSync(readFileSync(jar))))
    .filter(([name]) => /\.cljc?$/.test(name))
    .map(([name, bytes]) => [`src/${name}`, bytes]);
  return temporaryFolder({ 'deps.edn': '{}', 'test/libraries_test.clj': TESTS, ...Object.fromEntries(sources) });
}

const missingJar = REFACTOR_FOLDER ? undefined : JARS.find((jar) => !existsSync(jar));

describeInstalled('a real project', missingJar && `There is no ${missingJar}.`, () => {
  test('passes its tests after every refactoring has been applied all over it', { timeout: 600_000 }, async () => {
    const folder = REFACTOR_FOLDER ? resolve(REFACTOR_FOLDER) : unpackedLibraries();
    const classpath = ['src', 'test'].map((name) => join(folder, name));
    const summary = async () => (await lambent(['test', folder])).stdout.trim().split('\n').at(-1);
    const before = await summary();
    expect(before).toMatch(/^[1-9]\d* tests?, .* 0 failures, 0 errors$/);
    const counts = applyEverywhere(projectOnDisk(folder, classpath, classpath[0]), REFACTOR_FOLDER ? 20 : 8);
    if (REFACTOR_FOLDER) console.table(counts);
    expect(Object.values(counts).filter(({ applied }) => applied > 0).length).toBeGreaterThan(10);
    expect(await summary()).toBe(before);
  });
});
