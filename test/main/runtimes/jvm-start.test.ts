/** Starting and ending a JVM's tools, as a page sees it. A shell script stands in for the Clojure CLI. */
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { temporaryFolder } from '../../folders';
import { serving } from '../cli/lambent';
import { openTab } from '../page';
import { isRunning, LONG_TIMEOUT } from '../processes';
import { repository } from '../projects/repository';

/** Has two children, and never starts a server. */
const SLOW = `sleep 600 & first=$!; sleep 600 & echo $$ $first $! > pids; echo Downloading: a.jar >&2; wait`;

async function withClojure(script: string, { home = temporaryFolder(), folder = temporaryFolder() } = {}) {
  const bin = temporaryFolder({ clojure: `#!/bin/sh\n${script}` });
  chmodSync(join(bin, 'clojure'), 0o755);
  const env = { PATH: `${bin}:${process.env.PATH}`, LAMBENT_HOME: home };
  const host = await serving(['--web', '--no-browser', folder], { env });
  const tab = await openTab(host.url);
  const status = () => Object(tab.told('runtimeChanged').at(-1)?.[0]);
  const pids = async () => {
    await vi.waitUntil(() => status().detail === 'Downloading: a.jar', LONG_TIMEOUT);
    return readFileSync(join(folder, 'pids'), 'utf8').split(' ').map(Number);
  };
  return { ...tab, host, home, folder, status, pids };
}

describe.skipIf(process.platform === 'win32')('the Clojure CLI', () => {
  test('gets each argument whole, and a failed start shows its output', async () => {
    const folder = temporaryFolder({ 'deps.edn': '{:aliases {:test {:main-opts ["-m" "runner"]} :build {}}}' });
    const { main, status } = await withClojure(`printf '%s\\n' "$@" > args; echo No such artifact >&2; exit 7`, {
      folder,
    });
    await main.chooseRuntime({ name: 'clj' });
    await expect.poll(status, LONG_TIMEOUT).toMatchObject({
      state: 'unavailable',
      detail: 'JVM (Clojure CLI) could not start. It exited with code 7.\nNo such artifact',
    });
    expect(readFileSync(join(folder, 'args'), 'utf8').split('\n').slice(-4)).toEqual([
      '-Sdeps',
      expect.stringMatching(/^\{:aliases \{:lambent\/nrepl .*nrepl\/nrepl.*"--bind" "127.0.0.1" .*bencode"\]\}\}\}$/),
      '-M:test:lambent/nrepl',
      '',
    ]);
  });

  test('is given no nREPL in place of the project’s own', async () => {
    const folder = temporaryFolder({
      'deps.edn': '{:mvn/local-repo "m2" :deps {nrepl/nrepl {:mvn/version "9"}}}',
      ...repository({ 'nrepl:nrepl:9': '' }, 'm2/'),
    });
    const { main, status } = await withClojure('echo "$@" >&2; exit 7', { folder });
    await main.chooseRuntime({ name: 'clj' });
    await expect.poll(() => status().detail, LONG_TIMEOUT).toContain('{:extra-deps {} ');
  });

  test('is not mistaken for the launcher of the same name, and Leiningen needs its project file', async () => {
    const { main } = await withClojure('exec java clojure.main "$@"');
    const reasons = Object.fromEntries(
      (await main.runtimes()).map(({ name, unavailableReason }) => [name, unavailableReason]),
    );
    expect(reasons).toMatchObject({
      lambent: undefined,
      clj: expect.stringContaining('does not read deps.edn'),
      lein: expect.stringMatching(/project\.clj|“lein”/),
    });
    await expect(main.chooseRuntime({ name: '/bin/sh' })).rejects.toThrow('no runtime named');
  });

  test('ends with all that it started, is remembered, and waits to be asked when the folder opens again', async () => {
    const first = await withClojure(SLOW);
    await first.main.chooseRuntime({ name: 'clj' });
    const pids = await first.pids();
    expect(pids.filter(isRunning)).toHaveLength(3);
    first.host.child.kill();
    await first.host.ended;
    await expect.poll(() => pids.filter(isRunning), LONG_TIMEOUT).toEqual([]);

    const second = await withClojure(`touch started; ${SLOW}`, first);
    expect(second.startup.runtime).toMatchObject({ choice: { name: 'clj' }, state: 'not-started' });
    expect(await second.main.namespaces()).toEqual([]);
    expect(existsSync(join(first.folder, 'started'))).toBe(false);
    const waiting = second.main.evaluate(1, { code: '1', mode: 'repl' });
    const later = await second.pids();
    await second.main.interrupt();
    expect((await waiting).status).toBe('interrupted');
    second.host.child.kill('SIGKILL');
    await expect.poll(() => later.filter(isRunning), LONG_TIMEOUT).toEqual([]);
  });
});
