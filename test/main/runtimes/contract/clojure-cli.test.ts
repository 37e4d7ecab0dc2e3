/** The Clojure CLI, with a later Java, Clojure and nREPL than Debian has. */
import { existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { NREPL_VERSION } from '../../../../main/runtimes/jvm/kinds';
import { writeFiles } from '../../../folders';
import { describeInstalled } from '../../../installed';
import { CLOJURE_PROJECT, clojureChecks, startedChecks } from './clojure-checks';
import { describeContract } from './contract';

/** A conda environment that has `clojure`, `leiningen` and `openjdk`. */
const TOOLS = process.env.LAMBENT_TEST_JVM_TOOLS;

/** The CLI would download Clojure and nREPL. Its own jar holds the one, and Leiningen's the other. */
function fillRepository(repository: string, tools: string) {
  for (const [group, artifact, version, tool] of [
    ['org.clojure', 'clojure', '1.12', 'clojure'],
    ['nrepl', 'nrepl', NREPL_VERSION, 'leiningen'],
  ]) {
    const jars = join(tools, 'lib', tool, 'libexec');
    const jar = readdirSync(jars).findLast((name) => name.startsWith(tool));
    const folder = join(repository, ...group.split('.'), artifact, version);
    mkdirSync(folder, { recursive: true });
    symlinkSync(join(jars, String(jar)), join(folder, `${artifact}-${version}.jar`));
    writeFileSync(
      join(folder, `${artifact}-${version}.pom`),
      `<project><modelVersion>4.0.0</modelVersion><groupId>${group}</groupId>
        <artifactId>${artifact}</artifactId><version>${version}</version></project>`,
    );
  }
}

const DEPS = `{:deps {org.clojure/clojure {:mvn/version "1.12"}}
  :mvn/local-repo "repository" :mvn/repos {"central" nil "clojars" nil}
  :aliases {:dev {:extra-paths ["dev"]} :test {:main-opts ["-e" "(System/exit 3)"]}}}`;

if (TOOLS === undefined) {
  describeInstalled('the Clojure CLI', 'LAMBENT_TEST_JVM_TOOLS is not set.', () => {});
} else {
  describeContract(
    {
      ...CLOJURE_PROJECT,
      title: 'the Clojure CLI',
      unavailableReason: existsSync(join(TOOLS, 'bin/clojure')) ? undefined : `There is no clojure in ${TOOLS}.`,
      files: { ...CLOJURE_PROJECT.files, 'deps.edn': DEPS, 'dev/user.clj': '(def from-dev :yes)' },
      choose: (folder) => {
        fillRepository(join(folder, 'repository'), TOOLS);
        vi.stubEnv('PATH', join(TOOLS, 'bin') + delimiter + process.env.PATH);
        vi.stubEnv('CLJ_CONFIG', join(folder, '.clojure'));
        return { name: 'clj' };
      },
    },
    (driver) => {
      test('runs with the :dev alias, on a Java that cannot kill a thread by itself', async () => {
        expect(await driver.valueOf('[from-dev (>= (.feature (Runtime/version)) 20)]')).toBe('[:yes true]');
      });
      test('takes a library that the project gains, with no restart', async () => {
        const added = writeFiles(join(driver.folder, 'added'), { 'gained.clj': '(ns gained) (def here? true)' });
        await driver.valueOf('1');
        await driver.valueOf('2');
        driver.supervisor.configure({ folder: driver.folder, classpath: [join(driver.folder, 'src'), added] });
        expect(await driver.valueOf("[*1 *2 @(requiring-resolve 'gained/here?)]")).toBe('[2 1 true]');
      });
      startedChecks(driver);
      clojureChecks(driver);
    },
  );
}
