/** The commands and functions with which a user makes a project, adds to it and runs its tasks. */
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { beforeEach, expect, onTestFinished, test } from 'vitest';
import { newProject } from '../../../main/projects/new-project';
import { childProcessSpawner } from '../../../main/runtimes/child-process';
import { LiveRunner } from '../../../main/runtimes/live-runner';
import { temporaryFolder, writeFiles } from '../../folders';
import { describeInstalled } from '../../installed';
import { lambent } from '../cli/lambent';
import { ROOT } from '../processes';
import { dependency, needs, repository } from './repository';
import { inHome, loadable, onlyFrom, serve, serving } from './servers';

const TOOLS = process.env.LAMBENT_TEST_JVM_TOOLS ?? '';
const TEMPLATES = join(ROOT, 'assets/templates');

let home: string;
beforeEach(() => void (home = inHome()));

const LIBRARIES = loadable({
  'g:a:1': needs(dependency('g:c:1')),
  'g:a:2': needs(dependency('g:c:1')),
  'g:a:3-beta1': '',
  'g:b:1': needs(dependency('g:c:2')),
  'g:c:1': '',
  'g:c:2': '',
  'g:d:1': '',
});

async function projectWith(rest: string, files = {}) {
  const { url } = await serve(serving(LIBRARIES));
  return temporaryFolder({ 'deps.edn': `{${onlyFrom(url)}\n ${rest}}`, ...files });
}

test.each(['application', 'library', 'web'])('the test of a new %s passes at once', async (template) => {
  const cwd = temporaryFolder();
  expect(await lambent(['new', 'acme/my-app', '--template', template], { cwd })).toMatchObject({ code: 0 });
  expect(readdirSync(join(cwd, 'my-app')).sort()).toEqual(['.gitignore', 'README.md', 'deps.edn', 'src', 'test']);
  const passed = expect.stringContaining('ok     acme.my-app.core-test');
  expect(await lambent(['test', 'my-app'], { cwd })).toEqual({ code: 0, stdout: passed, stderr: '' });
});

test('a new project replaces nothing, and needs a name that can be a namespace', async () => {
  const parent = temporaryFolder({ 'taken/notes.txt': 'mine' });
  await expect(newProject(TEMPLATES, 'web', parent, 'taken')).rejects.toThrow('already exists');
  for (const name of ['../up', 'my app', '1st', 'a/b/c', 'a.2', 'clojure'])
    await expect(newProject(TEMPLATES, 'web', parent, name)).rejects.toThrow(/name/);
  expect(readdirSync(parent, { recursive: true })).toHaveLength(2);
});

describeInstalled(
  'the Clojure CLI',
  existsSync(join(TOOLS, 'bin/clojure')) ? undefined : 'LAMBENT_TEST_JVM_TOOLS is not set.',
  () => {
    test("runs a new project's tests", async () => {
      const { folder } = await newProject(TEMPLATES, 'web', temporaryFolder(), 'my-site');
      // The CLI would download Clojure, which its own jar holds.
      const jars = join(TOOLS, 'lib/clojure/libexec');
      const jar = join(jars, String(readdirSync(jars).find((name) => name.startsWith('clojure'))));
      writeFiles(home, {
        ...repository({ 'org.clojure:clojure:1': '' }, 'm2/'),
        'm2/org/clojure/clojure/1/clojure-1.jar': readFileSync(jar),
        '.clojure/deps.edn': `{:deps {org.clojure/clojure {:mvn/version "1"}}
        :mvn/local-repo ${JSON.stringify(join(home, 'm2'))} :mvn/repos {"central" nil "clojars" nil}}`,
      });
      const env = { ...process.env, PATH: join(TOOLS, 'bin') + delimiter + process.env.PATH };
      expect(spawnSync('clojure', ['-X:test'], { cwd: folder, env, encoding: 'utf8', timeout: 50_000 })).toMatchObject({
        status: 0,
        stdout: expect.stringContaining('Ran 2 tests'),
      });
    });
  },
);

test('`lambent add` takes the newest release, and the tree says why each version won', async () => {
  const cwd = await projectWith(':deps {g/b {:mvn/version "1"} ; first\r\n        }');
  const text = () => readFileSync(join(cwd, 'deps.edn'), 'utf8');
  const before = text();
  const refused = await lambent(['add', 'g/typo', '1'], { cwd });
  expect([refused.code, refused.stderr, text()]).toEqual([
    1,
    expect.stringContaining('g/typo 1: no repository has it'),
    before,
  ]);
  expect((await lambent(['add', 'g/a'], { cwd })).stdout).toContain('Added g/a 2 to deps.edn.');
  expect(text()).toBe(before.replace('; first', '; first\n        g/a {:mvn/version "2"}'));
  const why = '  ; 2 is used, because it is the newest that is asked for, by g/b.';
  expect((await lambent(['deps', '--tree'], { cwd })).stdout).toBe(`g/b 1\n  g/c 2${why}\ng/a 2\n  x g/c 1${why}\n`);
});

test('--aliases chooses the classpath', async () => {
  const cwd = await projectWith(':aliases {:dev {:extra-paths ["dev"]} :x {:extra-paths ["x"]}}', {
    'dev/v.txt': 'dev',
    'x/v.txt': 'x',
  });
  const code = '(slurp (clojure.java.io/resource "v.txt"))';
  const outcomes = await Promise.all([
    lambent(['run', '--aliases=x', '-e', code], { cwd }),
    lambent(['repl', '--aliases', '+x'], { cwd, input: code }),
    lambent(['test', '--aliases', 'y'], { cwd }),
  ]);
  expect(outcomes).toMatchObject([
    { stdout: '"x"\n' },
    { stdout: '"dev"\n' },
    { code: 2, stderr: 'lambent: There is no alias or profile named y. There are: dev, x, test.\n' },
  ]);
});

test('a REPL adds libraries, and keeps the versions that it has', async () => {
  const cwd = await projectWith(':aliases {:x {:extra-deps {g/d {:mvn/version "1"}}}}', {
    'lib/deps.edn': '{}',
    'lib/src/data_readers.clj': '{my/up clojure.core/keyword}',
  });
  const input = `(add-lib 'g/a) (add-libs '{g/b {:mvn/version "1"} g/a {:mvn/version "1"}}) (add-lib 'g/a)
    (require 'a 'b 'c) [a/version c/version] (sync-deps :aliases [:x]) (add-lib 'my/lib {:local/root "lib"})
    #my/up "a"
    (add-lib 'g/typo)`;
  const { stdout, stderr } = await lambent(['repl'], { cwd, input });
  expect(stdout).toBe('[g/a g/c]\n[g/b]\nnil\nnil\n["2" "1"]\n[g/d]\n[my/lib]\n:a\n');
  expect(stderr).toMatch(/Downloaded a-2.jar.*Cannot find g\/typo: no repository has it/s);

  const runner = new LiveRunner(childProcessSpawner(join(ROOT, 'dist/relay.cjs')));
  onTestFinished(() => runner.stop());
  const live = await runner.run({ folder: cwd, classpath: [] }, join(cwd, 'a.clj'), "(clojure.repl.deps/add-lib 'g/d)");
  expect(live?.forms[0].ending).toMatchObject({ failure: { message: 'Live mode does not add libraries.' } });
});

test('an alias runs its function with its arguments, once what it needs is downloaded', async () => {
  const cwd = await projectWith(
    `:aliases {:show {:extra-deps {g/d {:mvn/version "1"}} :exec-fn show :ns-default tool :exec-args {:n 1 :m {:a 1}}}
               :more {:exec-args {:more true}}}`,
    {
      'src/tool.clj':
        '(ns tool (:require d)) (defn show [m] (prn d/version (into (sorted-map) m))) (defn other [m] (prn :other))',
    },
  );
  const shown = await lambent(['task', ':more:show', ':n', '2', '[:m :b]', '"x"', '{:z 0}'], { cwd });
  expect(shown).toMatchObject({ code: 0, stdout: '"1" {:m {:a 1, :b "x"}, :more true, :n 2, :z 0}\n' });
  const outcomes = await Promise.all(
    [['show', 'other'], ['show', ':n'], ['nothing']].map((words) => lambent(['task', ...words], { cwd })),
  );
  expect(outcomes).toMatchObject([
    { code: 0, stdout: ':other\n' },
    { code: 1, stderr: expect.stringContaining('The key :n has no value.') },
    { code: 1, stderr: 'lambent: There is no task nothing. There are: :show.\n' },
  ]);
});

test.skipIf(process.platform === 'win32')('the tasks of bb.edn run after those that they depend on', async () => {
  const cwd = temporaryFolder({
    'script/helper.clj': '(ns helper) (defn main [& args] (prn args))',
    'bb.edn': `{:paths ["script"]
      :tasks {:requires ([clojure.string :as str]) :init (def dir "init") :enter (println ">" (:name (current-task)))
              -base (do (println dir) 2)
              test {:depends [-base] :task (* -base 10)}
              all {:doc "Does it all" :depends [-base test]
                   :task (do (println test (str/trim (:out (shell {:out :string :extra-env {"X" "x"}} "sh -c 'echo $X $0'" "a b"))))
                             (run 'main)
                             (shell "sh -c 'echo inherited; exit 3'"))}
              main {:enter nil :task helper/main}
              loop {:depends [loop]}
              bad (/ 1 0)}}`,
  });
  const outcomes = await Promise.all(
    [[], ['all', '--flag', '1'], ['loop'], ['bad']].map((words) =>
      lambent(['task', ...words], { cwd: join(cwd, 'script') }),
    ),
  );
  expect(outcomes).toMatchObject([
    { stdout: 'test\nall   Does it all\nmain\nloop\nbad\n' },
    {
      code: 3,
      stdout: '> -base\ninit\n> test\n> all\n20 x a b\n("--flag" "1")\ninherited\n',
      stderr: 'Error while executing task all: sh ended with code 3\n',
    },
    { code: 1, stderr: expect.stringContaining('These tasks depend on each other: loop > loop.') },
    { code: 1, stderr: expect.stringContaining('bb.edn:11:19: Divide by zero') },
  ]);
});
