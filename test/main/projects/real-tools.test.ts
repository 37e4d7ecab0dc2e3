/**
 * Compares our classpaths with those of the Clojure CLI, Leiningen and Maven, none of which may leave this machine.
 * LAMBENT_TEST_GRAPHS sets how many graphs are generated.
 */
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, delimiter, join, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { zipSync } from 'fflate';
import { expect, onTestFinished, test, vi } from 'vitest';
import { compareVersions } from '../../../main/projects/maven/versions';
import { loadProject } from '../../../main/projects/project';
import { missingProgram } from '../../../main/runtimes/programs';
import { temporaryFolder, writeFiles, type FileTree } from '../../folders';
import { describeInstalled } from '../../installed';
import { generatedGraph } from './generated-graphs';
import { WRITTEN_PROJECTS } from './written-projects';

const TOOLS = process.env.LAMBENT_TEST_JVM_TOOLS ?? '';
const GRAPHS = Number(process.env.LAMBENT_TEST_GRAPHS ?? 10);
/** Debian's package libmaven-dependency-plugin-java puts the plugin here. */
const SYSTEM_REPOSITORY = '/usr/share/maven-repo';
const PLUGIN = 'org/apache/maven/plugins/maven-dependency-plugin/3.5.0';
const TIMEOUT = 60_000 + GRAPHS * 1000;

/** Each of the projects lies in `NAME/TOOL/`. */
function projectsFor(tool: string) {
  const graphs = Array.from({ length: GRAPHS }, (_, seed) => generatedGraph(seed));
  const files: FileTree = Object.assign({}, WRITTEN_PROJECTS, ...graphs);
  // Leiningen opens each jar.
  for (const name of Object.keys(files)) if (name.endsWith('.jar')) files[name] = zipSync({});
  const root = temporaryFolder(files);
  // Many graphs take longer to remove than a hook usually gets.
  onTestFinished(() => rmSync(root, { recursive: true }), TIMEOUT);
  vi.stubEnv('CLJ_CONFIG', join(root, 'user')).stubEnv('LEIN_HOME', join(root, 'user'));
  onTestFinished(() => void vi.unstubAllEnvs());
  return {
    root,
    folders: readdirSync(root)
      .map((name) => join(root, name, tool))
      .filter(existsSync),
  };
}

/** Runs Clojure with a tool's own jar, and gives the lines that it prints. */
function askJvm(tool: string, root: string, code: string, args: string[]) {
  const jars = join(TOOLS, 'lib', tool, 'libexec');
  const jar = join(jars, String(readdirSync(jars).findLast((name) => name.startsWith(tool))));
  writeFiles(root, { 'ask.clj': `${code} (flush) (System/exit 0)` });
  const options = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', `-Duser.home=${root}`, '-cp', jar];
  // The tools take the local repository's path from the working folder.
  const settings = {
    cwd: join(root, 'paths/deps'),
    encoding: 'utf8',
    stdio: 'pipe',
    timeout: TIMEOUT,
    maxBuffer: 2 ** 26,
  } as const;
  return execFileSync(
    join(TOOLS, 'bin/java'),
    [...options, 'clojure.main', join(root, 'ask.clj'), ...args],
    settings,
  ).split('\n');
}

/** `theirs` has a classpath for each folder, or `refused`, and then we must report a problem too. */
function differences(root: string, folders: string[], theirs: string[], arrange = (entries: string[]) => entries) {
  return folders.flatMap((folder, at) => {
    const { classpath, project } = loadProject(folder);
    const named = (entries: string[]) =>
      arrange(entries.map((entry) => relative(folder, resolve(folder, entry)).replace(/.*\/m2\/.*\//, '')))
        .filter((entry) => !/^clojure-1.jar$|target\/classes$/.test(entry))
        .join(' ');
    const ours = project.problems.length + project.missingDependencies.length > 0 ? 'refused' : named(classpath);
    const real = theirs[at].startsWith('refused') ? 'refused' : named(theirs[at].split(delimiter));
    const detail = `${theirs[at].startsWith('refused') ? theirs[at] : ''}${project.problems.join()}${project.missingDependencies.join()}`;
    return ours === real ? [] : `${relative(root, folder)}: ours is ${ours}; theirs is ${real}. ${detail}`;
  });
}

const forEachFolder = (classpath: string) => `
  (doseq [folder *command-line-args*]
    (println (try (clojure.string/join java.io.File/pathSeparator ${classpath})
                  (catch Exception e (str "refused " (pr-str (ex-message e)))))))`;

const VERSIONS =
  `1 1.0 1.0.0 1.0.1 1.1 1.10 1-1 1.0-1 1.0a 1.0-a1 1.0-alpha 1.0.0-alpha10 1.0-alpha-2 1.0b2 1.0-M1 1.0.RC1
  1.0-cr2 1.0-SNAPSHOT 1.0.Final 1.0-ga 1.0-sp1 1.0-jre 1.0-android 1.0.v2020 1.0.1-SNAPSHOT 1.0-rc1-SNAPSHOT 1_2 1.0m
  0.0-2371 r09 20240303 1.0.99999999999999999998 1.0.99999999999999999999`.split(/\s+/);

describeInstalled(
  'the real tools',
  existsSync(join(TOOLS, 'bin/lein')) ? undefined : 'LAMBENT_TEST_JVM_TOOLS is not set.',
  () => {
    test('the Clojure CLI gives the same classpaths, and orders versions alike', { timeout: TIMEOUT }, () => {
      const { root, folders } = projectsFor('deps');
      const code = `(require '[clojure.tools.deps :as deps] '[clojure.tools.deps.util.dir :as dir])
      ${forEachFolder('(dir/with-dir (java.io.File. folder) (:classpath-roots (deps/create-basis {:aliases [:dev :test]})))')}
      (let [scheme (org.eclipse.aether.util.version.GenericVersionScheme.)
            versions (map #(.parseVersion scheme %) ${JSON.stringify(VERSIONS)})]
        (doseq [a versions b versions] (println (str a) (str b) (Integer/signum (compare a b)))))`;
      const lines = askJvm('clojure', root, code, folders);
      // We add the test folder even to a project whose :test alias does not name it.
      const withTests = (entries: string[]) => entries.filter((entry) => entry !== 'test' || !entries.includes('t'));
      expect.soft(differences(root, folders, lines, withTests)).toEqual([]);
      const ordered = VERSIONS.flatMap((a) => VERSIONS.map((b) => `${a} ${b} ${Math.sign(compareVersions(a, b))}`));
      expect(ordered.filter((line) => !lines.includes(line))).toEqual([]);
    });

    test('Leiningen gives the same classpaths', { timeout: TIMEOUT }, () => {
      const { root, folders } = projectsFor('lein');
      const code = `(require '[leiningen.core.project :as project] '[leiningen.core.classpath :as classpath] 'leiningen.core.main)
      (swap! project/default-profiles update :base dissoc :dependencies)
      (binding [leiningen.core.main/*exit-process?* false leiningen.core.main/*info* false]
        ${forEachFolder('(classpath/get-classpath (project/read (str folder "/project.clj") [:default :test]))')})`;
      // Leiningen keeps its jars in a map, which has no order once it holds more than eight.
      const arrange = (entries: string[]) => {
        const jars = entries.filter((entry) => entry.endsWith('.jar'));
        return jars.length > 8 ? [...entries.filter((entry) => !jars.includes(entry)), ...jars.sort()] : entries;
      };
      expect(differences(root, folders, askJvm('leiningen', root, code, folders), arrange)).toEqual([]);
    });
  },
);

/**
 * Where two versions of a library lie on one cycle, Maven gives one the dependencies of the other. This reads its classpath
 * without the jars that neither the project nor any POM on that classpath names.
 */
function withoutStrays(file: string) {
  const jars = readFileSync(file, 'utf8').split(delimiter).filter(Boolean);
  const poms = [join(file, '../pom.xml'), ...jars.map((jar) => jar.replace(/jar$/, 'pom'))];
  const texts = poms.map((pom) => readFileSync(pom, 'utf8'));
  const isNamed = (jar: string, at: number) =>
    texts.toSpliced(at + 1, 1).some((text) => text.includes(`<artifactId>${basename(join(jar, '../..'))}<`));
  return jars.filter(isNamed).join(delimiter);
}

const hasPlugin = existsSync(join(SYSTEM_REPOSITORY, PLUGIN));

describeInstalled('Maven', hasPlugin ? missingProgram('mvn') : 'Its dependency plugin is not installed.', () => {
  test('gives the same jars', { timeout: 2 * TIMEOUT }, () => {
    const { root, folders } = projectsFor('maven');
    const modules = folders.map((folder) => `<module>${relative(root, folder)}</module>`).join('');
    writeFiles(root, {
      'user/profiles.clj': '{}',
      'pom.xml': `<project><modelVersion>4.0.0</modelVersion><groupId>p</groupId><artifactId>all</artifactId>
      <version>1</version><packaging>pom</packaging><modules>${modules}</modules></project>`,
      'settings.xml': `<settings><localRepository>${join(root, 'm2')}</localRepository><mirrors><mirror><id>here</id>
      <mirrorOf>*</mirrorOf><url>${pathToFileURL(SYSTEM_REPOSITORY).href}</url></mirror></mirrors></settings>`,
    });
    const goal = 'org.apache.maven.plugins:maven-dependency-plugin:3.5.0:build-classpath';
    const args = ['-q', '-fn', '-s', 'settings.xml', goal, '-Dmdep.outputFile=classpath.txt'];
    execFileSync('mvn', args, { cwd: root, timeout: 2 * TIMEOUT, maxBuffer: 2 ** 26 });
    const outputs = folders.map((folder) => join(folder, 'classpath.txt'));
    const theirs = outputs.map((file) => (existsSync(file) ? withoutStrays(file) : 'refused'));
    expect(differences(root, folders, theirs, (entries) => entries.filter((entry) => entry.endsWith('.jar')))).toEqual(
      [],
    );
  });
});
