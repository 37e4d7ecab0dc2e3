/** Where the opened folder lies in its repository. */
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename, dirname, join, posix, relative, resolve, sep } from 'node:path';
import { messageOf } from '../../interpreter/base/errors';
import { ignoreMissing } from '../errors';
import type { Operation } from '../protocol/git';
import { isWithin, realPath } from '../storage/paths';
import { FilteredFiles } from './filtered-files';
import type { GitProgram } from './git-program';

/** What each unfinished operation leaves in Git's folder. The first that is there counts. */
const OPERATION_FILES: readonly (readonly [string, Operation])[] = [
  ['rebase-apply/applying', 'am'],
  ['rebase-apply', 'rebase'],
  ['rebase-merge', 'rebase'],
  ['MERGE_HEAD', 'merge'],
];

/** These come and go with an operation. */
export const OPERATION_TRACES = [...OPERATION_FILES.map(([name]) => name), 'MERGE_MSG', 'sequencer'];

/** Looking first spares a start of Git, which on a Mac without it brings up an offer to install it. */
export async function mayBeInRepository(folder: string): Promise<boolean> {
  for (let at = await realPath(folder); !existsSync(join(at, '.git')); at = dirname(at)) {
    if (dirname(at) === at) return false;
  }
  return true;
}

export class Repository {
  readonly filteredFiles: FilteredFiles;

  private constructor(
    readonly git: GitProgram,
    /** The folder of this working tree's head and index. */
    readonly gitFolder: string,
    /** The folder of the branches and settings, which worktrees share. */
    readonly commonFolder: string,
    /** The opened folder's path from the repository's top. It is empty, or ends with a slash. */
    readonly prefix: string,
  ) {
    this.filteredFiles = new FilteredFiles(git);
  }

  static async locate(git: GitProgram): Promise<Repository | undefined> {
    const asked = ['--is-inside-work-tree', '--git-dir', '--git-common-dir', '--show-prefix'];
    const ask = (...options: string[]): Promise<string> =>
      git.queryLine(['rev-parse', '--path-format=absolute', ...options]);
    const answer = await ask(...asked).catch((error: unknown) => {
      if (messageOf(error).startsWith('Not a git repository (or any')) return '';
      throw error;
    });
    const lines = answer.split('\n');
    // Git does not quote these paths, so if one holds a line break, each must be asked for alone.
    const [isInside, gitFolder, commonFolder, prefix] =
      lines.length > asked.length ? await Promise.all(asked.map((option) => ask(option))) : lines;
    return isInside === 'true' ? new Repository(git, gitFolder, commonFolder, prefix) : undefined;
  }

  get folder(): string {
    return this.git.folder;
  }

  async operation(): Promise<Operation | null> {
    const has = (name: string): boolean => existsSync(join(this.gitFolder, name));
    const [, byFile] = OPERATION_FILES.find(([name]) => has(name)) ?? [];
    if (byFile) return byFile;
    // A series of picks or reverts goes on after the user has committed the one at which it stopped.
    const series = await readFile(join(this.gitFolder, 'sequencer', 'todo'), 'utf8').catch(ignoreMissing);
    if (series) return series.startsWith('revert') ? 'revert' : 'cherry-pick';
    // These two heads are no files in a repository that has a reftable, so Git is asked for them.
    if (!has('MERGE_MSG')) return null;
    if (await this.commitOf('CHERRY_PICK_HEAD')) return 'cherry-pick';
    return (await this.commitOf('REVERT_HEAD')) ? 'revert' : null;
  }

  /** Gives the window's path for a name that counts from the repository's top. */
  pathOf(name: string): string {
    const inFolder = name.startsWith(this.prefix)
      ? name.slice(this.prefix.length)
      : posix.relative(`/${this.prefix}`, `/${name}`);
    return resolve(this.folder, inFolder);
  }

  /** Gives a path as Git spells it, counting from the opened folder. */
  nameOf(path: string): string {
    if (!isWithin(this.folder, path)) throw new Error(`${basename(path)} is outside the opened folder.`);
    return relative(this.folder, path).replaceAll(sep, '/');
  }

  /** Gives a pathspec in which no character is a wildcard or magic. */
  pathspecOf(path: string): string {
    return `:(literal)${this.nameOf(path) || '.'}`;
  }

  /** Gives the commit that a revision names, or null if there is none, as for the head of an empty repository. */
  async commitOf(revision: string): Promise<string | null> {
    const answer = await this.git.query(['cat-file', '--batch-check=%(objectname)'], { input: `${revision}\n` });
    return /^([0-9a-f]+)\n$/.exec(answer.toString())?.[1] ?? null;
  }
}
