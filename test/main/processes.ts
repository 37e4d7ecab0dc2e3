import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const SCRIPTED_INTERPRETER = join(import.meta.dirname, 'scripted-interpreter.cjs');
export const ROOT = join(import.meta.dirname, '../..');

/** For `expect.poll`, on a busy machine. */
export const LONG_TIMEOUT = { timeout: 20_000 };

/** A container may have nothing that reaps an orphan, so a zombie counts as ended. */
export function isRunning(pid: number) {
  try {
    process.kill(pid, 0);
    return process.platform !== 'linux' || !readFileSync(`/proc/${pid}/stat`, 'utf8').includes(') Z ');
  } catch {
    return false;
  }
}
