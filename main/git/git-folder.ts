/** Git for one opened folder, which may become a repository or stop being one at any time. */
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { messageOf } from '../../interpreter/base/errors';
import { TaskQueue } from '../../interpreter/base/task-queue';
import type { GitAction, GitOutcome, GitStatus } from '../protocol/git';
import type { Warn } from '../storage/stored-file';
import { storageFor } from '../workspace/storage-folder';
import { DONE, type ActionContext } from './action-context';
import { perform } from './actions';
import { reusing } from './askpass';
import { DiscardedWork } from './discarded-work';
import { GitProgram, type RunOptions } from './git-program';
import { mayBeInRepository, Repository } from './repository';
import { branchFilesOf, RepositoryWatcher, stateFilesOf } from './repository-watcher';
import { readStatus } from './status';

/** When the folder is closed, an action gets this long to finish, so that a switch of branches is not cut in half. */
const CLOSING_GRACE_MILLISECONDS = 3000;

export interface GitFolderContext {
  readonly home: string;
  readonly warn: Warn;
  readonly changed: () => void;
}

export class GitFolder {
  readonly discarded: DiscardedWork;
  private readonly watcher: RepositoryWatcher;
  /** Two actions at once would fight over the index's lock. */
  private readonly actions = new TaskQueue();
  private program: Promise<GitProgram> | undefined;
  private located: Repository | undefined;
  private branchFiles: string[] = [];

  constructor(
    readonly folder: string,
    { home, warn, changed }: GitFolderContext,
  ) {
    this.discarded = new DiscardedWork(folder, join(storageFor(folder, home), 'discarded'), warn);
    this.watcher = new RepositoryWatcher(changed);
  }

  async status(): Promise<GitStatus> {
    try {
      if (!this.located) await this.watcher.watch([join(this.folder, '.git'), join(this.folder, '.git', 'HEAD')]);
      const repository = await this.locate();
      if (!repository) return { state: 'no-repository' };
      const stamp = await this.watcher.watch([...stateFilesOf(repository), ...this.branchFiles]);
      const status = await readStatus(repository, stamp);
      this.branchFiles = branchFilesOf(repository, status);
      return status;
    } catch (error) {
      return { state: 'unavailable', reason: messageOf(error) };
    }
  }

  async repository(): Promise<Repository> {
    const repository = this.located ?? (await this.locate());
    if (!repository) throw new Error('This folder is not in a Git repository.');
    return repository;
  }

  run(action: GitAction, options: RunOptions): Promise<GitOutcome> {
    const task = async (): Promise<GitOutcome> => {
      options.signal?.throwIfAborted();
      const git = await this.git();
      if (action.kind === 'init') return git.act(['init'], options).then(() => DONE);
      const answers = new Map<string, string | null>();
      const act: ActionContext['act'] = (args, input) =>
        git.act(args, { ...options, input, ask: options.ask && reusing(answers, options.ask) });
      return (await perform({ repository: await this.repository(), discarded: this.discarded, act }, action)) ?? DONE;
    };
    // These two leave the index alone, so a slow network does not hold up staging and committing.
    return action.kind === 'fetch' || action.kind === 'push' ? task() : this.actions.run(task);
  }

  async dispose(): Promise<void> {
    this.watcher.dispose();
    await Promise.race([this.actions.drained(), delay(CLOSING_GRACE_MILLISECONDS, undefined, { ref: false })]);
    await (await this.program?.catch(() => undefined))?.dispose();
    await this.actions.drained();
  }

  /** A failure is not remembered, so Git is found as soon as it has been installed. */
  private git(): Promise<GitProgram> {
    return (this.program ??= GitProgram.find(this.folder).catch((error: unknown) => {
      this.program = undefined;
      throw error;
    }));
  }

  private async locate(): Promise<Repository | undefined> {
    this.located = (await mayBeInRepository(this.folder)) ? await Repository.locate(await this.git()) : undefined;
    return this.located;
  }
}
