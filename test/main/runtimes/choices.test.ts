import { join } from 'node:path';
import { expect, test } from 'vitest';
import { offersFor } from '../../../main/runtimes/catalogue';
import { whyRestart } from '../../../main/runtimes/outdated-classpath';
import { temporaryFolder } from '../../folders';
import { describeInstalled } from '../../installed';
import { lambent } from '../cli/lambent';
import { NO_JVM } from './jvm';

test('the runtime that was last chosen for each language is marked', () => {
  const chosen = [{ name: 'sbcl' }, { name: 'nrepl', address: '7888' }, { name: 'java' }];
  const offers = offersFor({ folder: null, classpath: [] }, chosen);
  expect(offers.flatMap(({ lastChoice }) => lastChoice ?? [])).toEqual([chosen[1], chosen[0]]);
});

test.each([
  [[['a'], ['a', 'b']], null],
  [[['a'], ['a', 'b'], ['a']], "The project's classpath has changed since JVM started."],
])('a JVM that was given %j', async (classpaths, reason) => {
  expect(await whyRestart({ kind: { title: 'JVM', isJvm: true }, classpaths, namespaces: async () => [] })).toBe(
    reason,
  );
});

test('ClojureScript is not run as Clojure', async () => {
  const file = join(temporaryFolder({ 'a.cljs': '(println (/ 1 2))' }), 'a.cljs');
  expect(await lambent(['run', file])).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining('is ClojureScript'),
  });
});

describeInstalled('a JVM in a folder whose name has a colon', NO_JVM, () => {
  test('has the source on its classpath, and speaks bencode whatever .nrepl.edn says', async () => {
    const cwd = join(
      temporaryFolder({
        'a:b/deps.edn': '{}',
        'a:b/src/x.clj': '(ns x) (def y 7)',
        'a:b/.nrepl.edn': '{:transport nrepl.transport/edn}',
      }),
      'a:b',
    );
    const { stdout } = await lambent(['repl', '--runtime', 'java'], { cwd, input: "(require 'x) x/y" });
    expect(stdout).toBe('nil\n7\n');
  });
});

describeInstalled('a JVM that reads nREPL’s settings', NO_JVM, () => {
  test('names their files if it cannot start', async () => {
    const cwd = temporaryFolder({ '.nrepl.edn': '{}', 'user/nrepl.edn': '{:middleware [absent/wrap]}' });
    const env = { NREPL_CONFIG_DIR: join(cwd, 'user') };
    const { stderr } = await lambent(['repl', '--runtime', 'java'], { cwd, env, input: '1' });
    expect(stderr).toMatch(/reads .*\.nrepl\.edn, whose[^]*reads .*user.nrepl\.edn, whose middleware/);
  });
});
