/** Real repositories for the tests, made with the real `git` and none of the user's settings. */
import { execFileSync } from 'node:child_process';
import { chmodSync, writeFileSync } from 'node:fs';
import { devNull } from 'node:os';
import { join } from 'node:path';
import { temporaryFolder, writeFiles, type FileTree } from '../../folders';

export const GIT_ENV = {
  GIT_CONFIG_GLOBAL: devNull,
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_AUTHOR_NAME: 'Ada',
  GIT_AUTHOR_EMAIL: 'ada@example.com',
  GIT_COMMITTER_NAME: 'Ada',
  GIT_COMMITTER_EMAIL: 'ada@example.com',
};

export function repositoryAt(folder: string) {
  const git = (...args: string[]) =>
    execFileSync('git', args, { cwd: folder, env: { ...process.env, ...GIT_ENV }, encoding: 'utf8', stdio: 'pipe' });
  const write = (files: FileTree) => void writeFiles(folder, files);
  return {
    folder,
    git,
    write,
    path: (name: string) => join(folder, name),
    commit: (message: string, files: FileTree = {}) => {
      write(files);
      git('add', '--all');
      git('commit', '--quiet', '--allow-empty', '--message', message);
    },
    hook: (name: string, script: string) => writeScript(join(folder, '.git', 'hooks', name), script),
  };
}

export function writeScript(path: string, script: string) {
  writeFileSync(path, `#!/bin/sh\n${script}\n`);
  chmodSync(path, 0o755);
  return path;
}

/** Without files, the repository has no commit. */
export function makeRepository(files?: FileTree, folder = temporaryFolder()) {
  const repository = repositoryAt(folder);
  repository.git('init', '--quiet', '--initial-branch=main');
  if (files) repository.commit('First', files);
  return repository;
}

/** Adds a bare remote named `origin`, and gives a way to clone it. */
export function addRemote({ git }: ReturnType<typeof repositoryAt>) {
  const bare = temporaryFolder();
  repositoryAt(bare).git('init', '--quiet', '--bare', '--initial-branch=main');
  git('remote', 'add', 'origin', bare);
  return {
    ...repositoryAt(bare),
    clone: (...options: string[]) => {
      const clone = repositoryAt(temporaryFolder());
      clone.git('clone', '--quiet', ...options, `file://${bare}`, '.');
      return clone;
    },
  };
}
