import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { MenuItemConstructorOptions } from 'electron';
import { describe, expect, test, vi } from 'vitest';
import { temporaryFolder } from '../../folders';
import { startPage } from '../page';
import { isRunning, LONG_TIMEOUT } from '../processes';
import { launch } from './launch';
import { startElectron } from './stand-in';
import { emitCancellable } from './stand-in-window';

describe('the page', () => {
  test('is sandboxed, gets only the channel, and evaluates in a utility process', async () => {
    const { window, startup, folder, evaluate } = await launch();
    expect(window.options.webPreferences).toMatchObject({
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
    });
    expect(window.webContents.exposed).toEqual({ lambent: { send: expect.anything(), onMessage: expect.anything() } });
    expect(startup).toMatchObject({ native: true, workspace: { project: { folder } } });
    expect(await evaluate('(+ 1/2 1/3)')).toBe('5/6');
  });

  test('is served with its policy, and nothing beside it is', async () => {
    const { state, window } = await launch();
    const page = await state.serve?.({ url: window.webContents.url });
    expect(page?.headers.get('content-security-policy')).toContain("default-src 'none'");
    expect(await page?.text()).toContain('workbench.js');
    for (const url of ['app://lambent/..%2fcli.cjs', 'app://lambent/../../package.json', 'app://other/index.html']) {
      expect((await state.serve?.({ url }))?.status).toBe(404);
    }
  });

  test('cannot leave, open windows or gain permissions', async () => {
    const { window, shell, session } = await launch();
    const contents = window.webContents;
    expect(emitCancellable(contents, 'will-navigate', { url: 'https://example.org/' })).toBe(false);
    for (const url of ['https://example.org/', 'file:///etc/hosts'])
      expect(contents.openHandler({ url }).action).toBe('deny');
    expect(shell.openExternal.mock.calls).toEqual([['https://example.org/']]);
    const grant = vi.fn();
    const [[ask]] = session.defaultSession.setPermissionRequestHandler.mock.calls;
    for (const permission of ['clipboard-read', 'media'])
      ask(contents, permission, grant, { requestingUrl: contents.url });
    expect(grant.mock.calls).toEqual([[true], [false]]);
  });

  test('is the only frame that main listens to', async () => {
    const { window, main, folder } = await launch();
    const { ipc, url, sent } = window.webContents;
    const frames = [{ url, parent: null }, { url: 'https://example.org/', parent: null }, { url, parent: {} }, null];
    for (const [index, senderFrame] of frames.entries()) {
      ipc.emit(
        'lambent',
        { senderFrame },
        sent[0][0],
        JSON.stringify({ t: 'q', m: 'create', a: [join(folder, `by-${index}`), 'file'] }),
      );
    }
    await main.create(join(folder, 'last'), 'file');
    expect((await main.listFolder(folder)).map(({ name }) => name)).toEqual(['a.clj', 'by-0', 'last']);
  });

  test('is not confused with the page before it, whose messages come late', async () => {
    const { window, folder } = await launch();
    const contents = window.webContents;
    const [[oldId]] = contents.sent;
    contents.reload();
    const { main } = await startPage(contents.exposed.lambent);
    for (const message of [null, JSON.stringify({ t: 'q', m: 'create', a: [join(folder, 'late'), 'file'] })]) {
      contents.ipc.emit('lambent', { senderFrame: { url: contents.url, parent: null } }, oldId, message);
    }
    await main.create(join(folder, 'last'), 'file');
    expect((await main.listFolder(folder)).map(({ name }) => name)).toEqual(['a.clj', 'last']);
  });

  test('has its compiled code kept for the next start', async () => {
    const { state } = await launch();
    expect(state.schemes).toMatchObject([{ scheme: 'app', privileges: { codeCache: true } }]);
  });

  test('comes back after a crash, to the same interpreter', async () => {
    const { window, evaluate } = await launch();
    await evaluate('(def kept 7)');
    window.webContents.emit('render-process-gone', {}, { reason: 'oom' });
    await expect.poll(() => window.webContents.loads).toBe(2);
    const reloaded = await startPage(window.webContents.exposed.lambent);
    expect(await reloaded.evaluate('kept')).toBe('7');
    expect(JSON.stringify(reloaded.told('notify'))).toContain('crashed (oom)');
  });
});

describe('the system', () => {
  const items = (menu?: MenuItemConstructorOptions) => menu?.submenu as MenuItemConstructorOptions[];

  test("shows the page's menus, and leaves the keys to the page", async () => {
    const { main, state, told } = await launch({ platform: 'darwin' });
    const keys = ['Cmd++', 'F5', 'Cmd+K Cmd+S', 'Shift+Enter'];
    await main.setMenus([{ title: 'Edit', items: keys.map((key) => ({ command: key, title: 'Save & Go', key })) }]);
    expect(state.menu.map(({ label, role }) => label ?? role)).toEqual([
      'appMenu',
      'File',
      'Edit',
      'View',
      'windowMenu',
    ]);
    const edit = items(state.menu[2]);
    expect(edit.slice(0, 4).map(({ accelerator }) => accelerator)).toEqual(['Cmd+Plus', 'F5', undefined, undefined]);
    expect(edit[1]).toMatchObject({ label: 'Save && Go', registerAccelerator: false });
    expect(edit.flatMap(({ role }) => role ?? [])).toEqual(['cut', 'copy', 'paste']);
    Reflect.apply(edit[1].click ?? Object, undefined, []);
    await expect.poll(() => told('runCommand')).toEqual([['F5']]);
  });

  test('gives the folder dialog and the trash', async () => {
    const { main, dialog, shell, folder } = await launch();
    dialog.showOpenDialog.mockResolvedValueOnce({ canceled: false, filePaths: ['/chosen'] });
    dialog.showOpenDialog.mockResolvedValueOnce({ canceled: true, filePaths: [] });
    expect([await main.chooseFolder(), await main.chooseFolder()]).toEqual(['/chosen', null]);
    await main.trash(join(folder, 'a.clj'));
    expect(shell.trashItem.mock.calls).toEqual([[join(folder, 'a.clj')]]);
  });

  test('a second launch hands its paths to the first, and leaves', async () => {
    const { app, state, told, folder, windowAt } = await launch();
    const other = temporaryFolder();
    const second = startElectron({
      home: temporaryFolder(),
      args: [pathToFileURL(join(folder, 'a.clj')).href, folder, other],
      isFirstInstance: false,
    });
    expect(second.state.exitCode).toBe(0);
    app.emit('second-instance', {}, [], '/', second.app.requestSingleInstanceLock.mock.calls[0][0]);
    const { startup } = await startPage((await windowAt(1)).webContents.exposed.lambent);
    expect([startup.workspace.project?.folder, state.windows.length]).toEqual([other, 2]);
    expect(told('openPath')).toEqual([[join(folder, 'a.clj'), 'file']]);
  });

  test('a file that a mac names before the app is ready opens in the first window', async () => {
    const file = join(temporaryFolder({ 'a.clj': '' }), 'a.clj');
    const { app, state } = startElectron({ home: temporaryFolder(), platform: 'darwin' });
    emitCancellable(app, 'open-file', {}, file);
    const window = await vi.waitUntil(() => state.windows[0], LONG_TIMEOUT);
    expect((await startPage(window.webContents.exposed.lambent)).startup.workspace.filesToOpen).toEqual([file]);
    expect(state.windows).toHaveLength(1);
  });
});

describe('closing', () => {
  test('asks the page first, and leaves no process', async () => {
    const confirmClose = vi.fn<() => Promise<boolean>>().mockResolvedValueOnce(false).mockResolvedValue(true);
    const { app, state, main, exits } = await launch({ platform: 'darwin' }, { confirmClose });
    const pid = Number(await vi.waitUntil(() => state.utilities.at(-1)?.pid));
    app.quit();
    await vi.waitUntil(() => confirmClose.mock.settledResults.length === 1);
    await main.settingsFile();
    expect([state.windows.length, isRunning(pid)]).toEqual([1, true]);
    app.quit();
    await exits();
    expect(isRunning(pid)).toBe(false);
  });

  test('a mac stays open without a window, and opens the next as the last was', async () => {
    const { app, state, window, windowAt } = await launch({ platform: 'darwin' }, { confirmClose: async () => true });
    window.maximize();
    window.close();
    await vi.waitUntil(() => window.isDestroyed());
    app.emit('activate');
    expect((await windowAt(0)).isMaximized()).toBe(true);
    expect(state.exitCode).toBeUndefined();
  });

  test('a page that hangs cannot keep the window open', async () => {
    const { window, dialog, exits } = await launch({}, { confirmClose: () => new Promise(() => {}) });
    dialog.showMessageBox.mockResolvedValue({ response: 1 });
    window.close();
    window.emit('unresponsive');
    window.close();
    await exits();
    expect(dialog.showMessageBox).toHaveBeenCalledOnce();
  });
});
