/** The standard streams and signals of `lambent run`. */
import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { temporaryFolder } from '../../folders';
import { lambent, startLambent } from '../../main/cli/lambent';
import { LONG_TIMEOUT } from '../../main/processes';

test('bytes pass through System/in and System/out unchanged, in order with printed text', async () => {
  const bytes = Buffer.concat([Buffer.of(0xff, 0xe9), randomBytes(200_000)]);
  const { child, ended } = startLambent(['run', '-e', '(print "a") (clojure.java.io/copy System/in System/out)']);
  child.stdout.setEncoding('latin1');
  child.stdin.end(bytes);
  expect((await ended).stdout === `a${bytes.toString('latin1')}`).toBe(true);
});

test('a child that inherits the streams gets the input, and prints in its turn', async () => {
  const program = '(println 1) (.waitFor (.start (.inheritIO (ProcessBuilder. ["cat"]))))';
  expect(await lambent(['run', '-e', program], { input: 'piped\n' })).toMatchObject({ stdout: '1\npiped\n0\n' });
});

test('a task goes on while the program waits for a line', async () => {
  const program = '(do (future (Thread/sleep 20) (println "ready")) (println (read-line)) (shutdown-agents))';
  const { child, printed, ended } = startLambent(['run', '-e', program]);
  await vi.waitUntil(() => printed.stdout !== '', LONG_TIMEOUT);
  child.stdin.end('line\n');
  expect((await ended).stdout).toBe('ready\nline\n');
});

const HOOK = '(.addShutdownHook (Runtime/getRuntime) (Thread. #(spit "hook.txt" (slurp "temporary"))))';

test.each([
  ['SIGINT', '(loop [] (recur))', 130],
  ['SIGTERM', '@(promise)', 143],
  ['SIGHUP', '(read-line)', 129],
] as const)('%s during %s runs the hooks, and then deleteOnExit', async (signal, wait, code) => {
  const cwd = temporaryFolder();
  writeFileSync(join(cwd, 'temporary'), 'still there');
  const program = `${HOOK} (.deleteOnExit (java.io.File. "temporary")) (println "ready") ${wait}`;
  const { child, printed, ended } = startLambent(['run', '-e', program], { cwd });
  await vi.waitUntil(() => printed.stdout !== '', LONG_TIMEOUT);
  child.kill(signal);
  expect(await ended).toMatchObject({ code, stderr: '' });
  expect(readFileSync(join(cwd, 'hook.txt'), 'utf8')).toBe('still there');
  expect(existsSync(join(cwd, 'temporary'))).toBe(false);
});

test('System/exit runs the hooks and no finally block, and halt runs neither', async () => {
  const ending = (call: string) =>
    lambent([
      'run',
      '-e',
      `(.addShutdownHook (Runtime/getRuntime) (Thread. #(println "hook"))) (try ${call} (finally (println "finally")))`,
    ]);
  expect(await Promise.all([ending('(System/exit 3)'), ending('(.halt (Runtime/getRuntime) 4)')])).toMatchObject([
    { code: 3, stdout: 'hook\n' },
    { code: 4, stdout: '' },
  ]);
});
