import { resolve } from 'node:path';
import { installation } from '../installation';
import { lambentHome } from '../../interpreter/java/home';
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

async function startBrowser(url: string): Promise<void> {
  const { default: openInBrowser } = await import('open');
  // If no browser starts, the user can still open the address that was printed.
  await openInBrowser(url).catch(() => undefined);
}

async function serve(path: string | undefined, { port = 0, browser }: OpenOptions): Promise<number> {
  const stopped = new Promise<void>((stop) => onStopSignal(stop));
  const host = await startWebHost({ port, path, home: lambentHome(), installation });
  console.log(host.url);
  if (browser) void startBrowser(host.launchUrl);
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
