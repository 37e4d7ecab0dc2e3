import { join } from 'node:path';
import { expect } from 'vitest';
import { LONG_TIMEOUT } from '../../processes';
import type { RuntimeDriver } from './contract';

export function inBuffer(driver: RuntimeDriver, name: string, mode: 'load' | 'editor') {
  return { mode, origin: { file: join(driver.folder, name), line: 1, column: 1 } };
}

/** The text that loading the code marks as at fault. It must lie on one line. */
export async function blamed(driver: RuntimeDriver, name: string, code: string) {
  const outcome = await driver.evaluate(code, inBuffer(driver, name, 'load'));
  const location = outcome.status === 'failed' ? outcome.failure.location : undefined;
  return location && code.split('\n')[location.line - 1].slice(location.column - 1, location.endColumn - 1);
}

/** How code that prints `1` ends, when it is stopped after that. */
export async function stopped(driver: RuntimeDriver, code: string) {
  const running = driver.evaluate(code);
  await expect.poll(() => driver.printed.out.includes('1'), LONG_TIMEOUT).toBe(true);
  driver.supervisor.interrupt();
  return (await running).status;
}
