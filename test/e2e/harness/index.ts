/**
 * Starts the built Lambent for one test, in the host that the run names, and ends it with the test:
 *
 *     const { page, read } = await launch({ files: { 'src/a.clj': '(ns a)' } });
 *
 * An uncaught error in the page fails the test.
 */
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { expect, inject, onTestFinished } from 'vitest';
import { temporaryFolder, writeFiles, type FileTree } from '../../folders';
import { launchElectron } from './electron-host';
import type { Running } from './host';
import { launchWeb } from './web-host';

export const host = inject('host');

export interface LaunchOptions {
  /** What the project folder holds. */
  files?: FileTree;
  /** The path on the command line, relative to the project folder, which is the default. Null gives none. */
  open?: string | null;
  /** What `LAMBENT_HOME` holds, such as `settings.json`. */
  homeFiles?: FileTree;
  colorScheme?: 'dark' | 'light';
  env?: Record<string, string>;
  /** For the web host. */
  port?: number;
}

export interface App {
  page: Page;
  /** The project folder. */
  folder: string;
  home: string;
  /** The id of the main process. */
  pid: number;
  /** These two take a path relative to the project folder. */
  read: (name: string) => string;
  write: (name: string, contents: string | Uint8Array) => void;
  openWindow: () => Promise<Page>;
  /** Ends Lambent in good order, without a question. */
  quit: () => Promise<void>;
  /** Ends Lambent as a crash would. */
  kill: () => Promise<void>;
  /** These two end and start the web host while its tab stays open. The result is the new address. */
  stopHost: () => Promise<void>;
  startHost: () => Promise<string | undefined>;
  /** Starts Lambent again, on the same folder and home. */
  relaunch: (options?: Pick<LaunchOptions, 'open'>) => Promise<App>;
}

const ACTION_TIMEOUT_MS = 20_000;

async function end({ process, stop, release }: Running, manner: 'quit' | 'kill') {
  if (process.exitCode === null && process.signalCode === null) {
    if (manner === 'quit') stop();
    else process.kill('SIGKILL');
    await once(process, 'exit');
  }
  await release();
}

async function start(place: string, options: LaunchOptions): Promise<App> {
  const { open = '.', colorScheme = 'dark' } = options;
  const folder = join(place, 'project');
  const home = join(place, 'home');
  const pageErrors: string[] = [];
  let isEnding = false;
  const running = await (host === 'web' ? launchWeb : launchElectron)({
    path: open === null ? undefined : join(folder, open),
    // XDG_DATA_HOME keeps the tests out of the real trash.
    env: { ...process.env, LAMBENT_HOME: home, XDG_DATA_HOME: join(place, 'data'), ...options.env },
    colorScheme,
    port: options.port,
    watch: (page) => {
      page.setDefaultTimeout(ACTION_TIMEOUT_MS);
      // Monaco rejects with `Canceled` whenever it drops work that is no longer wanted.
      page.on('pageerror', (error) => {
        if (!isEnding && error.message !== 'Canceled') pageErrors.push(error.stack || error.message);
      });
    },
  });
  const finish = (manner: 'quit' | 'kill') => {
    // What fails to load once the host is gone is no fault of the page.
    isEnding = true;
    return end(running, manner);
  };
  onTestFinished(async () => {
    await finish('quit');
    expect(pageErrors).toEqual([]);
  });
  return {
    page: running.page,
    folder,
    home,
    pid: Number(running.process.pid),
    read: (name) => readFileSync(join(folder, name), 'utf8'),
    write: (name, contents) => void writeFiles(folder, { [name]: contents }),
    openWindow: () => running.openWindow(),
    quit: () => finish('quit'),
    kill: () => finish('kill'),
    stopHost: () => end({ ...running, release: async () => undefined }, 'kill'),
    startHost: async () => running.startHost?.(),
    relaunch: async (changes) => {
      await finish('quit');
      return start(place, { ...options, ...changes });
    },
  };
}

export function launch(options: LaunchOptions = {}): Promise<App> {
  const place = temporaryFolder();
  writeFiles(join(place, 'project'), options.files ?? {});
  writeFiles(join(place, 'home'), options.homeFiles ?? {});
  return start(place, options);
}
