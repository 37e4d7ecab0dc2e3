/**
 * Runs the built main script against a stand-in for `electron`, which keeps the documented rules that it could break:
 * what must come before or after `ready`, how a cancelled close ends a quit, and the ways of a utility process.
 * It shows nothing about Electron itself.
 */
import childProcess, { fork } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';
import { compileFunction } from 'node:vm';
import type { BrowserWindowConstructorOptions, CustomScheme, ForkOptions, MenuItemConstructorOptions } from 'electron';
import { onTestFinished, vi } from 'vitest';
import { ROOT } from '../processes';
import { requestOnLoopback } from './stand-in-net';
import { emitCancellable, StandInWindow } from './stand-in-window';

function check(condition: unknown, rule: string) {
  if (!condition) throw new Error(`Electron would refuse this: ${rule}`);
}

function forkUtility(script: string, { cwd, env, stdio }: ForkOptions) {
  check(isAbsolute(script) && (cwd === undefined || existsSync(cwd)), 'the script and the folder must be found');
  check(Array.isArray(stdio) && stdio[0] === 'ignore', 'a utility process has no standard input');
  const child = fork(join(import.meta.dirname, 'utility-entry.cjs'), [script], {
    cwd,
    env,
    execArgv: [],
    silent: true,
  });
  const utility = Object.assign(new EventEmitter(), {
    pid: undefined as number | undefined,
    stderr: child.stderr,
    postMessage: (message: object) => void child.send(message, () => undefined),
  });
  child.on('spawn', () => Object.assign(utility, { pid: child.pid }).emit('spawn'));
  child.on('message', (message) => utility.emit('message', message));
  child.on('exit', (code) => Object.assign(utility, { pid: undefined }).emit('exit', code ?? 0));
  onTestFinished(() => void child.kill());
  return utility;
}

export interface Start {
  home: string;
  /** What follows the app's own folder. */
  args?: string[];
  platform?: NodeJS.Platform;
  isFirstInstance?: boolean;
  /** Over this process's variables, as a terminal would give them. */
  env?: NodeJS.ProcessEnv;
  /** Whether the system refuses to launch a utility process, and whether Electron then tells of it. */
  launchFailure?: 'reported' | 'silent';
}

export function startElectron({ home, args = [], platform = 'linux', isFirstInstance = true, ...start }: Start) {
  const env = { ...process.env, LAMBENT_HOME: home, TERM: 'xterm', ...start.env };
  const state = {
    /** Where the Finder starts an app. */
    cwd: '/',
    popups: [] as MenuItemConstructorOptions[][],
    isReady: false,
    isQuitting: false,
    exitCode: undefined as number | undefined,
    windows: [] as BrowserWindow[],
    focused: undefined as BrowserWindow | undefined,
    menu: [] as MenuItemConstructorOptions[],
    utilities: [] as ReturnType<typeof forkUtility>[],
    schemes: [] as CustomScheme[],
    serve: undefined as ((request: { url: string }) => Promise<Response>) | undefined,
  };
  const ready = new Promise<void>((resolve) => setImmediate(() => resolve(void (state.isReady = true))));
  const finishQuit = () => emitCancellable(app, 'will-quit') && app.exit(0);

  const app = Object.assign(new EventEmitter(), {
    whenReady: () => ready,
    setPath: (_: string, path: string) => check(existsSync(path), 'a path must exist'),
    requestSingleInstanceLock: vi.fn((_data: unknown) => isFirstInstance),
    exit: (code: number): void => void (state.exitCode = code),
    quit: (): void => {
      if (!emitCancellable(app, 'before-quit')) return;
      state.isQuitting = true;
      for (const window of state.windows) window.close();
      state.isQuitting = false;
      if (state.windows.length === 0) finishQuit();
    },
  });

  class BrowserWindow extends StandInWindow {
    static getFocusedWindow = () => state.focused ?? null;
    isFocused = () => state.focused === this;

    constructor(options: BrowserWindowConstructorOptions) {
      super(options);
      check(state.isReady && state.serve, 'a window needs a ready app, and its page a handler');
      state.windows = [...state.windows, (state.focused = this)];
      this.on('focus', () => (state.focused = this));
    }

    override destroy() {
      state.windows = state.windows.filter((window) => window !== this);
      super.destroy();
      if (state.windows.length === 0 && !state.isQuitting) app.emit('window-all-closed');
    }
  }

  const electron = {
    app,
    BrowserWindow,
    Menu: {
      buildFromTemplate: (items: typeof state.menu) => ({ items, popup: () => state.popups.push(items) }),
      setApplicationMenu: ({ items }: { items: typeof state.menu }) => (state.menu = items),
    },
    dialog: { showOpenDialog: vi.fn(), showMessageBox: vi.fn(), showErrorBox: vi.fn() },
    nativeTheme: { shouldUseDarkColors: true },
    net: { request: vi.fn(requestOnLoopback) },
    protocol: {
      registerSchemesAsPrivileged: (schemes: CustomScheme[]) => {
        check(!state.isReady && state.schemes.length === 0, 'schemes are registered once, before ready');
        state.schemes = schemes.filter(({ privileges }) => privileges?.standard);
      },
      handle: (scheme: string, handler: typeof state.serve) => {
        check(
          state.isReady && state.schemes.some((each) => each.scheme === scheme),
          'a standard scheme is handled after ready',
        );
        state.serve = handler;
      },
    },
    screen: { getPrimaryDisplay: () => ({ workAreaSize: { width: 1280, height: 1000 } }) },
    session: { defaultSession: { setPermissionRequestHandler: vi.fn(), setPermissionCheckHandler: vi.fn() } },
    shell: { openExternal: vi.fn(async () => {}), trashItem: vi.fn(async () => {}) },
    utilityProcess: {
      fork: (script: string, _: string[], options: ForkOptions) => {
        check(state.isReady, 'a utility process needs a ready app');
        if (start.launchFailure === 'reported') {
          const details = { type: 'Utility', reason: 'launch-failed', exitCode: 18, name: options.serviceName };
          setImmediate(() => app.emit('child-process-gone', {}, details));
        }
        // One that is not launched has no pid, and emits nothing.
        if (start.launchFailure) return Object.assign(new EventEmitter(), { stderr: null, postMessage: () => {} });
        state.utilities.push(forkUtility(script, { cwd: state.cwd, env, ...options }));
        return state.utilities.at(-1);
      },
    },
  };

  const script = join(ROOT, JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).main);
  const overrides = {
    platform,
    defaultApp: true,
    argv: ['electron', '--no-sandbox', ROOT, ...args],
    env,
    chdir: (folder: string) => (state.cwd = folder),
  };
  const ownProcess = new Proxy(process, {
    get: (real, name) => Reflect.get(name in overrides ? overrides : real, name),
  });
  // Node's own modules read the real process's variables.
  const modules: Record<string, unknown> = {
    electron,
    'node:os': { ...os, homedir: () => start.env?.HOME ?? os.homedir() },
    'node:child_process': {
      ...childProcess,
      spawn: (program: string, words: string[], options = {}) =>
        childProcess.spawn(program, words, { env, ...options }),
    },
  };
  const require = (name: string) => modules[name] ?? createRequire(script)(name);
  const run = compileFunction(readFileSync(script, 'utf8'), ['require', 'process', '__dirname'], { filename: script });
  run(require, ownProcess, dirname(script));

  onTestFinished(async () => {
    for (const window of state.windows) window.destroy();
    app.quit();
    await vi.waitUntil(() => state.exitCode !== undefined, 20_000);
  });
  return { ...electron, state };
}
