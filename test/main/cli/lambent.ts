import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { temporaryFolder } from '../../folders';
import { LONG_TIMEOUT, ROOT } from '../processes';

interface Options {
  cwd?: string;
  env?: Record<string, string>;
  /** Another installation than this checkout. */
  root?: string;
}

/** Starts the built command. `printed` grows as it prints. */
export function startLambent(args: string[], { cwd = temporaryFolder(), env, root = ROOT }: Options = {}) {
  const child = spawn(process.execPath, [join(root, 'dist/cli.cjs'), ...args], {
    cwd,
    env: { ...process.env, LAMBENT_HOME: temporaryFolder(), ...env },
  });
  const printed = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (printed.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (printed.stderr += text));
  const ended = once(child, 'close').then(([code]) => ({ code, ...printed }));
  onTestFinished(async () => {
    child.kill();
    await ended;
  });
  return { child, printed, ended };
}

export function lambent(args: string[], options: Options & { input?: string } = {}) {
  const { child, ended } = startLambent(args, options);
  child.stdin.end(options.input);
  return ended;
}

/** Resolves once the web host has printed its address. */
export async function serving(...args: Parameters<typeof startLambent>) {
  const started = startLambent(...args);
  await vi.waitUntil(() => started.printed.stdout.endsWith('\n'), LONG_TIMEOUT);
  return { ...started, url: started.printed.stdout.trim() };
}
