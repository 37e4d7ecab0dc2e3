import { spawn, type ChildProcess } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { chromium, type Browser } from 'playwright-core';
import { inject } from 'vitest';
import { ROOT, type Launch, type Running } from './host';

/** All the files of a worker share one browser, which Playwright closes when the worker ends. */
let browser: Promise<Browser> | undefined;

export async function launchWeb({ path, env, colorScheme, port = 0, watch }: Launch): Promise<Running> {
  browser ??= chromium.launch({ executablePath: inject('executable') });
  const args = [join(ROOT, 'dist/cli.cjs'), 'open', '--web', '--no-browser', `--port=${port}`, ...(path ? [path] : [])];
  let child: ChildProcess;
  const startHost = () => {
    child = spawn(process.execPath, args, { env, stdio: ['ignore', 'pipe', 'inherit'] });
    return new Promise<string>((resolve, reject) => {
      createInterface(child.stdout).once('line', resolve);
      child.once('exit', (code) => reject(new Error(`Lambent exited with code ${code}. Is it built?`)));
    });
  };
  try {
    const url = await startHost();
    const context = await (
      await browser
    ).newContext({
      colorScheme,
      viewport: { width: 1360, height: 860 },
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    const openWindow = async () => {
      const page = await context.newPage();
      watch(page);
      await page.goto(url);
      return page;
    };
    return {
      page: await openWindow(),
      get process() {
        return child;
      },
      openWindow,
      startHost,
      stop: () => child.kill(),
      release: () => context.close(),
    };
  } catch (error) {
    child.kill();
    throw error;
  }
}
