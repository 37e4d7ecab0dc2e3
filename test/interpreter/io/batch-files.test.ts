import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { temporaryFolder } from '../../folders';

test.skipIf(process.platform === 'win32')(
  'Windows runs a batch file through cmd.exe, and arguments stay text',
  async () => {
    const folder = temporaryFolder({ cmd: '#!/bin/sh\necho "$@" > told; exit 3' });
    chmodSync(join(folder, 'cmd'), 0o755);
    const { platform } = process;
    Object.defineProperty(process, 'platform', { value: 'win32' });
    vi.stubEnv('comspec', join(folder, 'cmd'));
    onTestFinished(() => {
      Object.defineProperty(process, 'platform', { value: platform });
      vi.unstubAllEnvs();
    });
    const { start, exit } = await import('../../../interpreter/io/services/processes');
    await start(1, { program: 'npm.cmd', command: ['npm.cmd', 'a&b'], folder, environment: {}, wiring: ['ignore'] });
    expect(await exit(1)).toBe(3);
    expect(readFileSync(join(folder, 'told'), 'utf8')).toMatch(/\/c .*npm\.cmd.*("a&b"|a\^+&b)/);
  },
);
