/** What the app takes from the way it was started. */
import { execFile } from 'node:child_process';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

/** A slow shell profile must not hold the window up for longer. */
const SHELL_TIMEOUT_MS = 2000;

/** Chromium's switches may come anywhere, and a Linux launcher passes URLs. Unpackaged, the app's folder comes first. */
export function pathsOnCommandLine(): string[] {
  return process.argv
    .slice(1)
    .filter((word) => !word.startsWith('-'))
    .slice(process.defaultApp ? 1 : 0)
    .map((word) => (word.startsWith('file:///') ? fileURLToPath(word) : resolve(word)));
}

/** An app that the desktop starts lacks the PATH of the user's shell, so their code would not find their programs. */
export async function adoptShellPath(): Promise<void> {
  const { SHELL, TERM } = process.env;
  if (process.platform === 'win32' || !SHELL || TERM) return;
  const asking = promisify(execFile)(SHELL, ['-ilc', 'env'], { timeout: SHELL_TIMEOUT_MS, killSignal: 'SIGKILL' });
  asking.child.stdin?.end();
  const path = await asking.then(
    ({ stdout }) => /^PATH=(.+)$/m.exec(stdout)?.[1],
    () => undefined,
  );
  if (path) process.env.PATH = path;
}
