/** Git's and SSH's questions go to the window, and no secret comes back in a message. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { temporaryFolder } from '../../folders';
import { serveWithPassword } from './http-remote';
import { addRemote, makeRepository, writeScript } from './repositories';
import { serve } from './service';

async function withHttpRemote(userInfo = '') {
  const repository = makeRepository({ a: '1' });
  const remote = addRemote(repository);
  const url = await serveWithPassword(remote.folder, 'ada:-päss $word');
  repository.git('remote', 'set-url', 'origin', url.replace('//', `//${userInfo}`));
  const git = serve(repository.folder);
  vi.stubEnv('no_proxy', '*');
  return { repository, remote, git, origin: url.slice(0, -1) };
}

test('push, fetch and pull ask for a name and a password, and leave nothing behind', async () => {
  const { repository, remote, git, origin } = await withHttpRemote();
  git.page.gitAsk.mockImplementation(async (_, { kind }) => (kind === 'name' ? 'ada' : '-päss $word'));
  await git.run({ kind: 'push', remote: 'origin' });
  expect(git.page.gitAsk.mock.calls).toEqual([
    ['action', { kind: 'name', text: `Username for '${origin}'` }],
    ['action', { kind: 'secret', text: `Password for '${origin}'` }],
  ]);
  const clone = remote.clone();
  clone.commit('Second', { a: '2' });
  clone.git('push', '--quiet');
  const temporary = temporaryFolder();
  vi.stubEnv('TMPDIR', temporary);
  await git.run({ kind: 'fetch' });
  await git.run({ kind: 'pull' });
  expect(git.page.gitAsk).toHaveBeenCalledTimes(6);
  expect(readFileSync(repository.path('a'), 'utf8')).toBe('2');
  expect(readdirSync(temporary)).toEqual([]);
});

test('neither a wrong password nor a token in the address is shown', async () => {
  const { git } = await withHttpRemote('t0ken@');
  git.page.gitAsk.mockResolvedValue('hunter2');
  const message = await git.run({ kind: 'fetch' }).catch((error) => error.message);
  expect(message).toMatch(/Not .*:•••\nAuthentication failed/);
  expect(JSON.stringify([message, git.page.gitProgress.mock.calls])).not.toContain('hunter2');
  expect(JSON.stringify(git.page.gitAsk.mock.calls)).not.toContain('t0ken');
});

test('no answer ends the action', async () => {
  const { git } = await withHttpRemote();
  git.page.gitAsk.mockResolvedValue(null);
  await expect(git.run({ kind: 'fetch' })).rejects.toThrow('Git was stopped.');
  expect(git.page.gitAsk).toHaveBeenCalledOnce();
});

test.skipIf(process.platform === 'win32')('SSH’s question about a new host asks for consent', async () => {
  const repository = makeRepository({ a: '1' });
  const { folder } = addRemote(repository);
  const ssh = writeScript(
    join(temporaryFolder(), 'ssh'),
    `[ "$("$SSH_ASKPASS" 'A new host.\nContinue (yes/no/[fingerprint])? ')" = yes ] && exec git upload-pack '${folder}'`,
  );
  repository.git('remote', 'set-url', 'origin', '127.0.0.1:r.git');
  const git = serve(repository.folder);
  vi.stubEnv('GIT_SSH_COMMAND', ssh);
  git.page.gitAsk.mockResolvedValue('yes');
  await git.run({ kind: 'fetch' });
  expect(git.page.gitAsk.mock.calls).toEqual([['action', { kind: 'consent', text: 'A new host.\nContinue?' }]]);
});
