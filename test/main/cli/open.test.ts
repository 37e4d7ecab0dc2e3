import { chmodSync, cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { processTree } from '../../../main/runtimes/process-tree';
import { temporaryFolder, type FileTree } from '../../folders';
import { openTab } from '../page';
import { isRunning, LONG_TIMEOUT, ROOT } from '../processes';
import { lambent, serving } from './lambent';

test.each([
  [['--version'], 0, /^\d+\.\d+\.\d+\n$/],
  [['--help'], 0, /open[^]*run[^]*repl[^]*deps/],
  [['run', '--help'], 0, /-e EXPR/],
  [['check'], 0, /in 0 files/],
  [['run'], 2, /Nothing to run/],
  [['run', '-e'], 2, /-e needs a value/],
  [['run', '--fast', 'a.clj'], 2, /no option --fast/],
  [['rnu'], 2, /no command, folder or file named rnu/],
  [['open', '--port', '70000'], 2, /0 to 65535/],
  [['repl', '--what'], 2, /unknown option/],
  [['deps'], 2, /no deps.edn/],
])('lambent %j exits with %i', async (args, code, message) => {
  expect(await lambent(args)).toMatchObject({
    code,
    [code === 0 ? 'stdout' : 'stderr']: expect.stringMatching(message),
  });
});

test('a port that is taken is reported', async () => {
  const { url } = await serving(['open', '--web', '--no-browser']);
  const second = await lambent(['open', '--web', '--no-browser', '--port', new URL(url).port]);
  expect(second).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining('is in use') });
});

describe.skipIf(process.platform === 'win32')('on POSIX', () => {
  test.each(['SIGINT', 'SIGKILL'] as const)(
    'after %s, no process is left and the unsaved text comes back',
    async (signal) => {
      const options = { cwd: temporaryFolder(), env: { LAMBENT_HOME: temporaryFolder() } };
      const { url, child, ended } = await serving(['.', '--web', '--no-browser'], options);
      const { main } = await openTab(url);
      const backup = { id: 'scratch', text: 'unsaved', encoding: 'utf-8', baseVersion: null } as const;
      await main.saveBackup(backup);
      main
        .evaluate(1, {
          mode: 'repl',
          code: `(require 'clojure.java.shell) (clojure.java.shell/sh "sleep" "60")`,
        })
        .catch(() => undefined);
      const family = () => processTree(Number(child.pid));
      await vi.waitUntil(() => family().length >= 3, LONG_TIMEOUT);
      const pids = family();
      child.kill(signal);
      expect((await ended).code).toBe(signal === 'SIGINT' ? 0 : null);
      await expect.poll(() => pids.filter(isRunning), LONG_TIMEOUT).toEqual([]);
      const again = await serving(['--web', '--no-browser'], options);
      expect((await openTab(again.url)).startup.workspace.backups).toEqual([backup]);
    },
  );

  test.each(['run', 'repl'])('what %s starts is not told to run Electron as Node', async (command) => {
    const code = `(:out ((requiring-resolve 'clojure.java.shell/sh) "sh" "-c" "printf [$ELECTRON_RUN_AS_NODE]"))`;
    const options = { env: { ELECTRON_RUN_AS_NODE: '1' }, input: code };
    expect((await lambent(command === 'run' ? [command, '-e', code] : [command], options)).stdout).toBe('"[]"\n');
  });

  /** A copy of the command, beside a made-up Electron package. */
  function installation(electron: FileTree) {
    const root = temporaryFolder(
      Object.fromEntries(Object.entries(electron).map(([name, text]) => [`node_modules/electron/${name}`, text])),
    );
    cpSync(join(ROOT, 'dist'), join(root, 'dist'), { recursive: true, filter: (path) => !path.endsWith('renderer') });
    if (electron.program) chmodSync(join(root, 'node_modules/electron/program'), 0o755);
    return { root, env: { DISPLAY: ':made-up', ELECTRON_RUN_AS_NODE: '1', ELECTRON_OVERRIDE_DIST_PATH: '' } };
  }

  const INSTALLER = `const fs = require('fs'); process.chdir(__dirname); fs.mkdirSync('dist'); fs.renameSync('program', 'dist/electron');`;

  test('it installs Electron at the first start, and runs the app in it', async () => {
    const options = installation({
      'install.js': INSTALLER,
      program: '#!/bin/sh\necho "$1 $2 [$ELECTRON_RUN_AS_NODE]" > started',
    });
    const cwd = temporaryFolder();
    expect(await lambent(['.', '--no-browser'], { ...options, cwd })).toEqual({ code: 0, stdout: '', stderr: '' });
    expect(readFileSync(join(cwd, 'started'), 'utf8')).toBe(`${options.root} ${cwd} []\n`);
  });

  test('once the window has connected, a crash is not taken for a failure to start', async () => {
    const program = '#!/bin/sh\nprintf connected > "$LAMBENT_START_REPORT"; exit 5';
    const options = installation({ 'install.js': INSTALLER, program });
    expect(await lambent(['open', '--no-browser'], options)).toEqual({ code: 1, stdout: '', stderr: '' });
  });

  test.each<[FileTree, string]>([
    [{}, 'This installation has no Electron'],
    [{ 'install.js': 'throw new Error("offline")' }, "Electron's binary could not be downloaded"],
    [{ 'install.js': INSTALLER, program: '#!/bin/sh\nexit 5' }, 'Electron could not start (exit code 5)'],
    [
      { 'install.js': INSTALLER, program: '#!/bin/sh\nprintf "It is blank" > "$LAMBENT_START_REPORT"; sleep 600' },
      'It is blank',
    ],
  ])('without a working Electron it says so in one line, and serves a browser (%#)', async (electron, reason) => {
    const { url, printed } = await serving(['open', '--no-browser'], installation(electron));
    expect((await openTab(url)).startup.native).toBe(false);
    expect(printed.stderr).toBe(`${reason}, so Lambent opens in a browser, at the address below.\n`);
  });
});
