import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { temporaryFolder } from '../../folders';
import { startPage } from '../page';
import { isRunning, LONG_TIMEOUT } from '../processes';
import { launch, launchBlank } from './launch';

describe('a start', () => {
  async function launchByCommand() {
    const file = join(temporaryFolder(), 'report');
    const blank = await launchBlank({ env: { LAMBENT_START_REPORT: file } });
    return { ...blank, report: () => readFileSync(file, 'utf8') };
  }

  test('is reported to the command, step by step', async () => {
    const { window, report } = await launchByCommand();
    const { main, evaluate } = await startPage(window.webContents.exposed.lambent);
    expect(report()).toBe('The window’s page did not draw the workbench');
    await main.setMenus([]);
    window.webContents.emit('console-message', { level: 'error', message: 'later' });
    expect(report()).toBe('connected');
    expect(await evaluate('(System/getenv "LAMBENT_START_REPORT")')).toBe('nil');
  });

  test.each([
    ['console-message', [{ level: 'error', message: 'x is not defined' }], 'x is not defined'],
    ['preload-error', [{}, 'preload.cjs', new Error('no such module')], 'no such module'],
    ['render-process-gone', [{}, { reason: 'launch-failed' }], 'launch-failed'],
  ])('that fails with %s is reported with its first cause', async (event, args, cause) => {
    const { window, report } = await launchByCommand();
    window.webContents.emit(event, ...args);
    window.webContents.emit('console-message', { level: 'error', message: 'a consequence' });
    expect(report()).toContain(cause);
  });

  test('that leaves the window blank says why, and the window still closes', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'], shouldAdvanceTime: true });
    onTestFinished(() => void vi.useRealTimers());
    const { window, dialog, exits } = await launchBlank();
    const { told } = await startPage(window.webContents.exposed.lambent, { confirmClose: () => new Promise(() => {}) });
    await vi.waitUntil(() => told('runtimeChanged').length > 0, LONG_TIMEOUT);
    window.webContents.emit('console-message', { level: 'error', message: 'x is not defined' });
    vi.advanceTimersByTime(15_000);
    vi.useRealTimers();
    expect(dialog.showMessageBox.mock.calls).toMatchObject([[window, { detail: expect.stringContaining('x is not') }]]);
    window.close();
    await exits();
  });
});

describe.skipIf(process.platform === 'win32')('started from the desktop', () => {
  /** The profile runs, and then the command that the shell was given last. */
  function withProfile(profile: string) {
    const script = `#!/bin/sh\n${profile}\nfor last; do :; done\neval "$last"\necho goodbye`;
    const SHELL = join(temporaryFolder({ shell: script }), 'shell');
    chmodSync(SHELL, 0o755);
    return { env: { SHELL, TERM: '' } };
  }

  test('code has all that a slow and talkative profile exports', async () => {
    const profile = `echo hello=there; sleep 2.5; export JAVA_HOME=/opt/jdk OWN='a=1\nb'`;
    const { evaluate } = await launch(withProfile(profile));
    expect(await evaluate('(map #(System/getenv %) ["JAVA_HOME" "OWN" "hello"])')).toBe('("/opt/jdk" "a=1\\nb" nil)');
  });

  test('a shell that fails is reported', async () => {
    const { told } = await launch(withProfile('exit 1'));
    expect(JSON.stringify(told('notify'))).toMatch(/variables of .*shell could not be read/);
  });

  test('with no folder open, code works in the home folder', async () => {
    const HOME = temporaryFolder({ 'a.txt': 'at home' });
    const { evaluate } = await launch({ args: [], env: { HOME } });
    expect(await evaluate('(slurp "a.txt")')).toBe('"at home"');
  });
});

test.skipIf(process.platform === 'win32')(
  'what a program has started ends when its interpreter is killed',
  async () => {
    const { evaluate } = await launch();
    const printed = await evaluate(`(let [self (java.lang.ProcessHandle/current)
                                        child (.start (ProcessBuilder. ["sleep" "600"]))]
                                    [(.pid self) (.pid child) (.count (.children self))])`);
    const [interpreter, child, count] = printed.match(/\d+/g).map(Number);
    expect([isRunning(child), count]).toEqual([true, 1]);
    process.kill(interpreter, 'SIGKILL');
    await expect.poll(() => isRunning(child), LONG_TIMEOUT).toBe(false);
  },
);

describe('an interpreter that cannot be launched', () => {
  test('is reported', async () => {
    const { told } = await launch({ launchFailure: 'reported' });
    await expect.poll(() => JSON.stringify(told('runtimeChanged')), LONG_TIMEOUT).toContain('could not be launched');
  });

  test('does not keep the app from ending', async () => {
    const { app, exits } = await launch({ launchFailure: 'silent' }, { confirmClose: async () => true });
    app.quit();
    await exits();
  });
});
