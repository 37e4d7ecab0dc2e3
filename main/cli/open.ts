import { spawn } from 'node:child_process';
import { resolve } from 'node:path';
import { installation } from '../installation';
import { lambentHome } from '../storage/home';
import { kindAt } from '../storage/paths';
import { startWebHost } from '../web/web-host';
import { runDesktop } from './desktop';
import { onStopSignal } from './signals';
import { EXIT, UsageError } from './usage';

export interface OpenOptions {
  readonly web?: boolean;
  readonly browser: boolean;
  readonly port?: number;
}

function startBrowser(url: string): void {
  const openers: Partial<Record<string, string[]>> = {
    darwin: ['open'],
    win32: ['rundll32', 'url.dll,FileProtocolHandler'],
  };
  const [program, ...args] = openers[process.platform] ?? ['xdg-open'];
  // Where no browser starts, the address is on the screen.
  spawn(program, [...args, url], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref();
}

async function serve(path: string | undefined, { port = 0, browser }: OpenOptions): Promise<number> {
  const stopped = new Promise<void>((stop) => onStopSignal(stop));
  const host = await startWebHost({ port, path, home: lambentHome(), installation });
  console.log(host.url);
  if (browser) startBrowser(host.url);
  await Promise.race([stopped, host.failed]);
  await host.close();
  return EXIT.success;
}

export async function open(typed: string | undefined, options: OpenOptions): Promise<number> {
  const path = typed === undefined ? undefined : resolve(typed);
  if (path !== undefined && !(await kindAt(path))) {
    throw new UsageError(`There is no command, folder or file named ${typed}. See lambent --help.`);
  }
  if (!options.web) {
    const result = await runDesktop(installation.root, path);
    if ('exitCode' in result) return result.exitCode;
    console.error(`${result.unavailableReason}, so Lambent opens in a browser, at the address below.`);
  }
  return serve(path, options);
}
