import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { moveToTrash } from '../../../main/web/trash';
import { temporaryFolder } from '../../folders';

vi.mock('trash', () => ({
  default: () => Promise.reject(Object.assign(new Error('/mnt/.Trash-1000'), { code: 'EACCES', syscall: 'mkdir' })),
}));

test.runIf(process.platform === 'linux')('a drive that can have no trash uses that of the home folder', async () => {
  const data = temporaryFolder();
  vi.stubEnv('XDG_DATA_HOME', data);
  onTestFinished(() => void vi.unstubAllEnvs());
  const doomed = join(temporaryFolder({ 'my src/a.clj': 'kept' }), 'my src');
  await moveToTrash(doomed);
  const [name] = readdirSync(join(data, 'Trash/files'));
  expect([existsSync(doomed), readFileSync(join(data, 'Trash/files', name, 'a.clj'), 'utf8')]).toEqual([false, 'kept']);
  expect(readFileSync(join(data, 'Trash/info', `${name}.trashinfo`), 'utf8')).toMatch(
    /^\[Trash Info]\nPath=\/.*\/my%20src\nDeletionDate=[\d-]{10}T[\d:]{8}\n$/,
  );
});
