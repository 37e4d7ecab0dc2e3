/** The window of `npm run dev`. Playwright drives it from outside, so the product needs no code for reloading. */
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { _electron, chromium, type ElectronApplication } from 'playwright-core';
import { findBrowser } from '../browser-path';
import { DIST, ROOT } from '../options';

export interface Launch {
  /** The folder or file to open, if there is one. */
  readonly paths: readonly string[];
  /** These go to the web host. In Electron, Playwright has the main process's debugging port. */
  readonly nodeFlags: readonly string[];
  readonly env: Record<string, string>;
  /** Called when the developer closes the window. */
  readonly closed: () => void;
}

export interface DevWindow {
  /** Loads the page again, and keeps the main process and the interpreter. */
  reload(): Promise<unknown>;
  /** Starts all three processes again. */
  restart(): Promise<unknown>;
}

function addressPrintedBy(host: ChildProcess & { stdout: NodeJS.ReadableStream }): Promise<URL> {
  const lines = createInterface(host.stdout);
  return new Promise((resolve, reject) => {
    lines.on('line', (line) => (line.startsWith('http://') ? resolve(new URL(line)) : console.log(line)));
    lines.on('close', () => reject(new Error('The web host ended before it printed its address.')));
  });
}

export async function openInBrowser({ paths, nodeFlags, env, closed }: Launch): Promise<DevWindow> {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error('There is no Chromium, Chrome or Edge. Set CHROME_PATH to one.');
  const browser = await chromium.launch({ executablePath, headless: false });
  const page = await browser.newPage({ viewport: null, colorScheme: null });
  page.on('close', closed);

  let stopHost = (): Promise<unknown> => Promise.resolve();
  process.on('exit', () => void stopHost());
  // The port stays the same, since the page keeps some of its state by origin.
  let port = '0';

  async function restart(): Promise<void> {
    await stopHost();
    const command = [join(DIST, 'cli.cjs'), 'open', '--web', '--no-browser', `--port=${port}`, ...paths];
    const args = ['--enable-source-maps', ...nodeFlags, ...command];
    const host = spawn(process.execPath, args, { env, stdio: ['ignore', 'pipe', 'inherit'] });
    const exited = once(host, 'exit');
    stopHost = () => {
      host.kill();
      return exited;
    };
    const address = await addressPrintedBy(host);
    port = address.port;
    await page.goto(address.href);
  }

  await restart();
  return { reload: () => page.reload(), restart };
}

export async function openOnDesktop({ paths, env, closed }: Launch): Promise<DevWindow> {
  // Terminals inside other Electron apps set this variable, and it would turn Electron into plain Node.
  const { ELECTRON_RUN_AS_NODE: _, ...inherited } = env;

  async function start(): Promise<ElectronApplication> {
    const started = await _electron.launch({ args: [ROOT, ...paths], env: inherited });
    started.process().stderr?.pipe(process.stderr);
    return started.on('close', closed);
  }

  let application = await start();
  return {
    reload: () => Promise.all(application.windows().map((page) => page.reload())),
    restart: async () => {
      await application.off('close', closed).close();
      application = await start();
    },
  };
}
