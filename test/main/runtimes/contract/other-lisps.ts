import { join } from 'node:path';
import { expect } from 'vitest';
import { PATIENTLY } from '../../processes';
import type { Trial } from './contract';

export function inBuffer(trial: Trial, name: string, mode: 'load' | 'editor') {
  return { mode, origin: { file: join(trial.folder, name), line: 1, column: 1 } };
}

/** The text that loading the code marks as at fault. It must lie on one line. */
export async function blamed(trial: Trial, name: string, code: string) {
  const outcome = await trial.evaluate(code, inBuffer(trial, name, 'load'));
  const location = outcome.status === 'failed' ? outcome.failure.location : undefined;
  return location && code.split('\n')[location.line - 1].slice(location.column - 1, location.endColumn - 1);
}

/** How code that prints `1` ends, when it is stopped after that. */
export async function stopped(trial: Trial, code: string) {
  const running = trial.evaluate(code);
  await expect.poll(() => trial.printed.out.includes('1'), PATIENTLY).toBe(true);
  trial.supervisor.interrupt();
  return (await running).status;
}
