import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Application } from '../../../main/application';
import { MAX_MESSAGE_BYTES } from '../../../main/protocol/socket';
import { startWebHost } from '../../../main/web/web-host';
import { temporaryFolder, writeFiles, type FileTree } from '../../folders';
import { dial, openTab } from '../page';
import { isRunning, LONG_TIMEOUT, SCRIPTED_INTERPRETER } from '../processes';

async function serve(files: FileTree = {}, place = temporaryFolder(), open: string | null = 'project') {
  writeFiles(place, { 'page/index.html': '<p>page', 'page/a.js': '', 'secret.js': '', 'sample/hello.clj': 'hello' });
  const folder = writeFiles(join(place, 'project'), files);
  const installation = { renderer: join(place, 'page'), relay: SCRIPTED_INTERPRETER, samples: place };
  const path = open === null ? undefined : join(place, open);
  const host = await startWebHost({ port: 0, home: join(place, 'home'), path, installation });
  onTestFinished(() => host.close());
  return { ...host, folder, place };
}

const backupOf = (id: string, text: string) => ({ id, text, encoding: 'utf-8', baseVersion: null }) as const;

test('a first tab that cannot be opened ends the host, with the reason', async () => {
  const opening = vi.spyOn(Application, 'open').mockRejectedValue(new Error('No room.'));
  onTestFinished(() => opening.mockRestore());
  const place = temporaryFolder();
  const host = await startWebHost({
    port: 0,
    home: place,
    installation: { renderer: place, relay: '', samples: place },
  });
  expect(opening).not.toHaveBeenCalled();
  dial(host.url).on('error', () => undefined);
  await host.failed;
  await expect(host.close()).rejects.toThrow('No room.');
});

describe('access', () => {
  async function get(url: string, path: string, headers = {}) {
    const [response] = await once(request(url, { path, headers }).end(), 'response');
    return response.resume();
  }

  test('the page needs the token and a loopback Host, and no other file is served', async () => {
    const { url } = await serve();
    const { search, hostname } = new URL(url);
    expect(hostname).toBe('127.0.0.1');
    const page = await get(url, `/${search}`);
    expect([page.statusCode, page.headers['content-security-policy']]).toEqual([
      200,
      expect.stringContaining("script-src 'self';"),
    ]);
    expect((await get(url, `/${search}`, { Host: 'localhost:9000' })).statusCode).toBe(200);
    for (const path of ['/', '/index.html', '/?token=wrong']) expect((await get(url, path)).statusCode).toBe(403);
    for (const headers of [
      { Host: 'evil.example' },
      { Host: '127.0.0.1.evil.example' },
      { Origin: 'http://evil.example' },
    ]) {
      expect((await get(url, `/${search}`, headers)).statusCode).toBe(403);
    }
    for (const path of ['/../secret.js', '/..%2fsecret.js', '/..\\secret.js', '//', '/%']) {
      expect((await get(url, path + search)).statusCode).toBe(404);
    }
  });

  test('the address for a browser’s command line lacks the token, and leads to it once', async () => {
    const { url, launchUrl } = await serve();
    const [{ search }, ticket] = [new URL(url), `/${new URL(launchUrl).search}`];
    expect(launchUrl).not.toContain(search.split('=')[1]);
    expect((await get(url, '/?ticket=wrong')).statusCode).toBe(403);
    expect((await get(url, ticket)).headers.location).toBe(`/${search}`);
    expect((await get(url, ticket)).statusCode).toBe(403);
  });

  test.runIf(process.platform === 'linux' && process.getuid() === 0)(
    'that address is not for another user',
    async () => {
      const { launchUrl } = await serve();
      const asking = `process.setuid(65534); fetch(process.argv[1]).then(({ status }) => console.log(String(status)))`;
      expect((await promisify(execFile)(process.execPath, ['-e', asking, launchUrl])).stdout).toBe('403\n');
      expect((await fetch(launchUrl)).status).toBe(200);
    },
  );

  test('the socket refuses a wrong token, Origin or Host', async () => {
    const { url } = await serve();
    const attempts = [
      dial(url.replace(/token=.*/, 'token=wrong')),
      dial(url.replace(/\?.*/, '')),
      dial(url, { Origin: 'http://127.0.0.1:1' }),
      dial(url, { Origin: '' }),
      dial(url, { Host: 'evil.example', Origin: 'http://evil.example' }),
    ];
    await Promise.all(attempts.map((socket) => expect(once(socket, 'open')).rejects.toThrow('403')));
  });

  test('nonsense is dropped, and a message past the limit ends only its own connection', async () => {
    const { url } = await serve();
    const tab = await openTab(url);
    const pid = await tab.evaluate('pid');
    for (const text of ['{', 'null', '{"t":"q","i":"1","m":"constructor","a":[]}', '['.repeat(100_000)])
      tab.socket.send(text);
    await expect(tab.main.readFile(7 as never)).rejects.toThrow('Wrong arguments for readFile');
    tab.socket.on('error', () => undefined).send(Buffer.alloc(MAX_MESSAGE_BYTES + 1));
    await new Promise((resolve) => tab.socket.on('close', resolve));
    expect(await (await openTab(url)).evaluate('pid')).toBe(pid);
  });
});

describe('tabs', () => {
  test('after a lost connection, the interpreter, the state and the unsaved text are there', async () => {
    const { url } = await serve();
    const first = await openTab(url);
    const pid = await first.evaluate('pid');
    await first.main.saveState('tabs', { version: 1, data: ['a'] });
    await first.main.saveBackup(backupOf('scratch', 'unsaved'));
    // A paused socket answers no ping, like one whose line was cut.
    first.socket.pause();
    const second = await openTab(url);
    expect(second.startup.workspace).toMatchObject({
      state: { tabs: { version: 1, data: ['a'] } },
      backups: [{ text: 'unsaved' }],
    });
    expect(await second.evaluate('pid')).toBe(pid);
  });

  test('named tabs each get their own window back', async () => {
    const { url } = await serve();
    const [a, b] = [await openTab(`${url}&window=a`), await openTab(`${url}&window=b`)];
    const pid = await b.evaluate('pid');
    a.socket.terminate();
    b.socket.terminate();
    expect(await (await openTab(`${url}&window=b`)).evaluate('pid')).toBe(pid);
  });

  test("two windows on one folder never overwrite each other's text", async () => {
    const { url, folder, place, close } = await serve({ 'a.clj': 'old' });
    const path = join(folder, 'a.clj');
    const first = await openTab(url);
    await first.main.saveBackup(backupOf(path, 'first'));
    const second = await openTab(url);
    expect(second.startup.workspace).toMatchObject({ project: { folder }, backups: [] });
    expect(await second.evaluate('pid')).not.toBe(await first.evaluate('pid'));

    const { version, encoding } = await first.main.readFile(path);
    const saveIn = (tab: typeof first, text: string) =>
      tab.main.saveFile({ path, text, encoding, expectedVersion: version });
    await second.main.saveBackup(backupOf(path, 'second'));
    expect((await saveIn(second, 'second')).status).toBe('saved');
    await second.main.dropBackup(path);
    expect((await saveIn(first, 'first')).status).toBe('changed-on-disk');
    await expect
      .poll(() => first.told('filesChanged').flat(2), LONG_TIMEOUT)
      .toContainEqual(expect.objectContaining({ path }));

    await close();
    const next = await openTab((await serve({}, place)).url);
    expect(next.startup.workspace.backups).toEqual([backupOf(path, 'first')]);
  });
});

describe('folders', () => {
  test('a file opens in its project, and that folder opens again at the next start', async () => {
    const { url, folder, place, close } = await serve(
      { 'deps.edn': '{}', 'src/a/b.clj': '' },
      undefined,
      'project/src/a/b.clj',
    );
    const { workspace } = (await openTab(url)).startup;
    expect(workspace).toMatchObject({ project: { folder }, filesToOpen: [join(folder, 'src/a/b.clj')] });
    await close();
    const { startup } = await openTab((await serve({}, place, null)).url);
    expect(startup).toMatchObject({ recentFolders: [folder], workspace: { project: { folder }, filesToOpen: [] } });
  });

  test('opening another folder gives a fresh interpreter, and closes the way to the old one', async () => {
    const { url, folder, place } = await serve({ 'a.clj': '' });
    const { main, evaluate } = await openTab(url);
    const pid = Number(await evaluate('pid'));
    await expect(main.openFolder(join(place, 'none'))).rejects.toThrow('it does not exist');
    expect(Number(await evaluate('pid'))).toBe(pid);
    const { project } = await main.openSample('sample');
    expect((await main.readFile(join(String(project?.folder), 'hello.clj'))).text).toBe('hello');
    expect(JSON.parse(String(await evaluate('configuration'))).folder).toBe(join(place, 'home/sample'));
    await expect(main.readFile(join(folder, 'a.clj'))).rejects.toThrow('outside the opened folder');
    await expect.poll(() => isRunning(pid), LONG_TIMEOUT).toBe(false);
  });

  test('an edit of the project file reaches the page and the interpreter', async () => {
    const { url, folder } = await serve({ 'deps.edn': '{}' });
    const { main, told, evaluate } = await openTab(url);
    await main.listFolder(folder);
    writeFiles(folder, { 'deps.edn': '{:paths ["code"]}' });
    await expect
      .poll(() => told('projectChanged').at(-1)?.[0], LONG_TIMEOUT)
      .toMatchObject({ sourcePaths: [join(folder, 'test'), join(folder, 'code')] });
    expect(JSON.parse(String(await evaluate('configuration'))).classpath).toContain(join(folder, 'code'));
  });

  test('the window goes on working when its folder is deleted', async () => {
    const { url, folder } = await serve({ 'a.clj': '' });
    const { main, told, evaluate } = await openTab(url);
    await main.listFolder(folder);
    rmSync(folder, { recursive: true });
    await expect.poll(() => JSON.stringify(told('notify')), LONG_TIMEOUT).toContain('deleted or moved');
    await main.restart();
    expect(await evaluate('pid')).toMatch(/^\d+$/);
    await expect(main.listFiles()).rejects.toThrow('it does not exist');
  });

  test.runIf(process.platform === 'linux')('deleting moves to the trash, and takes a name literally', async () => {
    const { url, folder, place } = await serve({ '*.clj': '', 'kept.clj': '' });
    vi.stubEnv('XDG_DATA_HOME', join(place, 'data'));
    vi.stubEnv('HOME', place);
    onTestFinished(() => void vi.unstubAllEnvs());
    await (await openTab(url)).main.trash(join(folder, '*.clj'));
    expect([existsSync(join(folder, '*.clj')), existsSync(join(folder, 'kept.clj'))]).toEqual([false, true]);
    expect(readdirSync(join(place, 'data/Trash/files'))).toHaveLength(1);
  });
});
