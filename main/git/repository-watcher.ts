/**
 * Notices what another program does to the repository. The folder's watcher leaves `.git` out, and in a worktree or a
 * subfolder it lies elsewhere. So the few files that say where the head, the index and the branch stand are polled.
 */
import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { RepositoryStatus } from '../protocol/git';
import { OPERATION_TRACES, type Repository } from './repository';

/** A commit in a terminal shows within this time, at the cost of some 20 calls of `stat` in each. */
const POLL_MILLISECONDS = 500;

export function stateFilesOf({ gitFolder, commonFolder }: Repository): string[] {
  const own = ['HEAD', 'index', 'reftable', ...OPERATION_TRACES];
  const shared = ['config', 'packed-refs', 'reftable', 'info/exclude'];
  return [...own.map((name) => join(gitFolder, name)), ...shared.map((name) => join(commonFolder, name))];
}

export function branchFilesOf({ commonFolder }: Repository, { branch, upstream }: RepositoryStatus): string[] {
  const refs = [branch && `heads/${branch}`, upstream && `remotes/${upstream.name}`];
  return refs.flatMap((ref) => (ref ? join(commonFolder, 'refs', ref) : []));
}

/** Git replaces a file to change it, so the inode tells apart two changes within one tick of the clock. */
async function stampOf(files: readonly string[]): Promise<string> {
  const stats = await Promise.all(files.map((file) => stat(file).catch(() => undefined)));
  return stats.map((each) => each && `${each.ino}:${each.size}:${each.mtimeMs}`).join();
}

export class RepositoryWatcher {
  private files: readonly string[] = [];
  private stamp = '';
  private timer: NodeJS.Timeout | undefined;
  private isDisposed = false;

  constructor(private readonly changed: () => void) {}

  /** Gives the state of the files. Call this before reading the repository, so that no change falls in between. */
  async watch(files: readonly string[]): Promise<string> {
    const stamp = await stampOf(files);
    [this.files, this.stamp] = [files, stamp];
    this.schedule();
    return stamp;
  }

  dispose(): void {
    this.isDisposed = true;
    clearTimeout(this.timer);
  }

  private schedule(): void {
    if (!this.isDisposed) this.timer ??= setTimeout(() => void this.poll(), POLL_MILLISECONDS).unref();
  }

  private async poll(): Promise<void> {
    const { files } = this;
    const stamp = await stampOf(files);
    if (files === this.files && stamp !== this.stamp && !this.isDisposed) {
      this.stamp = stamp;
      this.changed();
    }
    this.timer = undefined;
    this.schedule();
  }
}
