import { expect, test } from 'vitest';
import { temporaryFolder } from '../../folders';
import { ProjectDriver } from '../runtimes/loaded/project-driver';
import { lambent, serving } from './lambent';

const FILES = {
  'deps.edn': '{:paths ["src"]}',
  'src/user.clj': '(ns user) (println "starting") (defn hello [] :hi)',
  'src/a_test.clj': '(ns a-test (:require [clojure.test :refer :all])) (deftest t (is (= :hi (user/hello))))',
};

test('every command loads user.clj first, as the JVM does', async () => {
  const cwd = temporaryFolder(FILES);
  const [run, repl, silent, tests, server] = await Promise.all([
    lambent(['run', '-e', '(hello)'], { cwd }),
    lambent(['repl'], { cwd, input: '(hello)' }),
    lambent(['repl'], { cwd }),
    lambent(['test'], { cwd }),
    serving(['nrepl'], { cwd }),
  ]);
  expect([run.stdout, repl.stdout, silent.stdout]).toEqual(['starting\n:hi\n', 'starting\n:hi\n', 'starting\n']);
  expect(tests).toMatchObject({ code: 0, stdout: expect.stringMatching(/^starting\nok/) });
  expect(server.printed.stdout).toMatch(/^starting\n/);
});

test('the interpreter of a window runs it only once the user evaluates, and says if it fails', async ({
  onTestFinished,
}) => {
  const project = new ProjectDriver(temporaryFolder());
  onTestFinished(() => project.supervisor.dispose());
  project.save({ 'user.clj': '(ns user) (def started true) (oops)' });
  const { changed } = await project.ask({ kind: 'namespace-changes', since: 0 });
  expect(changed.find(({ name }) => name === 'user')?.vars).toEqual([]);
  expect(await project.evaluate('1')).toMatchObject({
    failure: { message: 'user.clj did not load: oops is not defined.' },
  });
  await project.evaluate('(def mine 1)');
  project.save({ 'user.clj': FILES['src/user.clj'] });
  await project.reload();
  expect(await project.valueOf("[(hello) mine (resolve 'started)]")).toBe('[:hi 1 nil]');
});
