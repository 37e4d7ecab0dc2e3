import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { runDesktop } from '../../../main/cli/desktop';
import { temporaryFolder } from '../../folders';

test.skipIf(process.platform === 'win32')('the command of an installed app starts its own Electron', async () => {
  const root = temporaryFolder({ electron: '#!/bin/sh\necho "$@" > "$0.started"' });
  const { execPath } = process;
  process.execPath = join(root, 'electron');
  chmodSync(process.execPath, 0o755);
  process.versions.electron = '45.0.0';
  vi.stubEnv('DISPLAY', ':made-up');
  onTestFinished(() => {
    process.execPath = execPath;
    delete process.versions.electron;
    vi.unstubAllEnvs();
  });
  expect(await runDesktop(root, '/project')).toEqual({ exitCode: 0 });
  expect(readFileSync(join(root, 'electron.started'), 'utf8')).toBe('/project\n');
});
