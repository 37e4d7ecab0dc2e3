import { basename } from 'node:path';
import { messageOf } from '../../interpreter/base/errors';
import { MAX_DIFF_BYTES, type Blame, type Commit } from '../protocol/git';
import type { Repository } from './repository';

/** Each run of lines starts with a commit, where the run was, where it is now, and its length. */
const RUN = /^([0-9a-f]{40,64}) \d+ (\d+) (\d+)$/;

/** Git tells a commit's author, time and subject once, with its first run. */
function parseBlame(output: string): Blame {
  const commits: Commit[] = [];
  const indexes = new Map<string, number>();
  const lines: number[] = [];
  let commit: Commit | undefined;
  for (const line of output.split('\n')) {
    const run = RUN.exec(line);
    const value = line.slice(line.indexOf(' ') + 1);
    if (run) {
      const [id, first, count] = [run[1], Number(run[2]) - 1, Number(run[3])];
      commit = indexes.has(id) || /^0+$/.test(id) ? undefined : { id, author: '', time: 0, message: '' };
      if (commit) indexes.set(id, commits.push(commit) - 1);
      lines.length = Math.max(lines.length, first + count);
      lines.fill(indexes.get(id) ?? -1, first, first + count);
    } else if (commit && line.startsWith('author ')) commit.author = value;
    else if (commit && line.startsWith('author-time ')) commit.time = Number(value) * 1000;
    else if (commit && line.startsWith('summary ')) commit.message = value;
  }
  return { commits, lines };
}

export async function readBlame(repository: Repository, path: string, contents: Buffer): Promise<Blame> {
  if (contents.length > MAX_DIFF_BYTES)
    throw new Error(`Cannot blame ${basename(path)}: it is over ${MAX_DIFF_BYTES / 2 ** 20} MB.`);
  if ((await repository.commitOf('HEAD')) === null) return { commits: [], lines: [] };
  const args = ['blame', '--incremental', '--no-textconv', '--contents=-', '--', `./${repository.nameOf(path)}`];
  const output = await repository.git.queryFiles(args, { input: contents }).catch((error: unknown) => {
    // No line of a file that Git does not track is committed.
    if (messageOf(error).startsWith('No such path')) return '';
    throw error;
  });
  return parseBlame(output.toString());
}
