import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../folders';
import { ROOT } from '../processes';
import { lambent } from './lambent';

const WIDE = '(zipmap (range 3) (repeat {:name :widget :size [100 200]}))';
const ENTRIES = [0, 1, 2].map((key) => `${key} {:name :widget, :size [100 200]}`);
const LAMBENT = `'${process.execPath}' '${join(ROOT, 'dist/cli.cjs')}'`;

function inShell(program, args, input = '') {
  const env = { ...process.env, LAMBENT_HOME: temporaryFolder(), NO_COLOR: '1' };
  return spawnSync(program, args, { cwd: temporaryFolder(), env, input, encoding: 'utf8', timeout: 50_000 });
}

test('results that go to a pipe stay on one line', async () => {
  const line = `{${ENTRIES.join(', ')}}\n`;
  expect((await lambent(['run', '-e', WIDE])).stdout).toBe(line);
  expect((await lambent(['repl'], { input: WIDE })).stdout).toBe(line);
});

// util-linux's `script` gives the command a real terminal.
test.runIf(process.platform === 'linux').each([
  ['run', `run -e '${WIDE}'`, ''],
  ['repl', 'repl', `${WIDE}\n`],
])('%s lays a result out to the width of a terminal', (_, args, input) => {
  const { stdout } = inShell('script', ['-qec', `stty cols 70; ${LAMBENT} ${args}`, '/dev/null'], input);
  expect(stdout.replaceAll('\r', '')).toContain(`{${ENTRIES.join(',\n ')}}\n`);
});

test('run shows the causes of an exception', async () => {
  const { stderr } = await lambent(['run', '-e', '(throw (ex-info "outer" {} (ex-info "inner" {:k 1})))']);
  expect(stderr).toMatch(/outer\n[^]*^Caused by: .*inner\n.*\{:k 1\}/m);
});

test.runIf(existsSync('/dev/full')).each([
  ["run -e '(println 1)'", ''],
  ["run -e '(dotimes [i 100000] (println i))'", ''],
  ['repl', '(range)\n'],
])('%s says that the disk is full', (args, input) => {
  expect(inShell('sh', ['-c', `${LAMBENT} ${args} > /dev/full`], input)).toMatchObject({
    status: 1,
    stderr: 'Cannot write the output: the disk is full.\n',
  });
});
