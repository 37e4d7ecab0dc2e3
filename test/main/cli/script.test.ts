import { execFileSync } from 'node:child_process';
import { chmodSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../folders';
import { ROOT } from '../processes';

test.skipIf(process.platform === 'win32')('a script with a #! line runs as a command', () => {
  const folder = temporaryFolder({
    greet: '#!/usr/bin/env -S lambent run\n(println "Hello," (first *command-line-args*))\n',
  });
  symlinkSync(join(ROOT, 'dist/cli.cjs'), join(folder, 'lambent'));
  chmodSync(join(folder, 'greet'), 0o755);
  const env = { ...process.env, PATH: `${folder}${delimiter}${process.env.PATH}` };
  expect(execFileSync(join(folder, 'greet'), ['Ada'], { cwd: folder, env, encoding: 'utf8' })).toBe('Hello, Ada\n');
});
