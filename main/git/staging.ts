/** Moves changes into and out of the index, and commits it. */
import { basename } from 'node:path';
import { ENCODING_NAMES } from '../../interpreter/protocol/encodings';
import type { GitAction } from '../protocol/git';
import { encodeLike, findUnencodable } from '../workspace/text-files';
import { zeroEnded, type ActionContext } from './action-context';
import { readChanges, type Change } from './status';
import { indexVersion } from './versions';

const MAX_MESSAGE_BYTES = 60_000;

/** Gives the changes that are at these paths, or all of them for null. */
export function among(changes: readonly Change[], paths: readonly string[] | null): Change[] {
  const wanted = new Set(paths);
  return changes.filter(({ path }) => paths === null || wanted.has(path));
}

/** A rename is a change to both of its paths. */
export function pathsOf(changes: readonly Change[]): string[] {
  return changes.flatMap(({ path, from }) => (from === undefined ? path : [path, from]));
}

export async function actOnPaths(
  { repository, act }: ActionContext,
  args: readonly string[],
  paths: readonly string[],
): Promise<void> {
  // With no path at all, Git would act on every file.
  if (paths.length === 0) return;
  const pathspecs = paths.map((path) => repository.pathspecOf(path));
  await act([...args, '--pathspec-from-file=-', '--pathspec-file-nul'], zeroEnded(pathspecs));
}

/** A file in conflict is staged, and so marked as resolved, only if it is named. */
export async function stage(context: ActionContext, paths: readonly string[] | null): Promise<void> {
  const { conflicts, unstaged } = await readChanges(context.repository);
  const named = among(paths === null ? unstaged : [...conflicts, ...unstaged], paths);
  const isWhole = paths === null && conflicts.length === 0;
  await actOnPaths(context, ['add', '--all'], isWhole ? [context.repository.folder] : pathsOf(named));
}

export async function unstage(context: ActionContext, paths: readonly string[] | null): Promise<void> {
  const { conflicts, staged } = await readChanges(context.repository);
  const isWhole = paths === null && conflicts.length === 0;
  await actOnPaths(
    context,
    ['reset', '--quiet'],
    isWhole ? [context.repository.folder] : pathsOf(among(staged, paths)),
  );
}

export async function stageText(
  { repository, act }: ActionContext,
  { path, replaces, text, encoding }: GitAction & { kind: 'stage-text' },
): Promise<void> {
  const version = await indexVersion(repository, path);
  if (version?.id !== replaces) throw new Error(`What is staged of ${basename(path)} has just changed. Try again.`);
  const unencodable = findUnencodable(text, encoding);
  if (unencodable) throw new Error(`${ENCODING_NAMES[encoding]} cannot hold “${unencodable.character}”.`);
  const bytes = encodeLike(await repository.git.query(['cat-file', 'blob', replaces]), text, encoding);
  const id = (await act(['hash-object', '-w', '--no-filters', '--stdin'], bytes)).toString().trim();
  const entry = `${version.mode} ${id}\t${repository.prefix}${repository.nameOf(path)}`;
  await act(['update-index', '-z', '--index-info'], zeroEnded([entry]));
}

export async function commit({ act }: ActionContext, message: string, amend: boolean): Promise<void> {
  // A message that fits in a pipe reaches Git whole or not at all, should Lambent be killed.
  if (Buffer.byteLength(message) > MAX_MESSAGE_BYTES)
    throw new Error(`A commit message can have up to ${MAX_MESSAGE_BYTES.toLocaleString('en')} bytes.`);
  // A line that starts with # stays, since the user typed it and Git did not.
  const options = ['--quiet', '--file=-', '--cleanup=whitespace', ...(amend ? ['--amend'] : [])];
  // Git takes the message to be in the encoding that its settings name, and does not convert it.
  await act(['-c', 'i18n.commitEncoding=UTF-8', 'commit', ...options], message);
}

/** Git refuses if the head is no longer at `from`. */
export async function moveHead({ repository, act }: ActionContext, from: string, to: string | null): Promise<void> {
  const operation = await repository.operation();
  if (operation) throw new Error(`Finish or abort the ${operation} first.`);
  const target = to ?? (await repository.commitOf(`${from}^`));
  if (target === null) {
    // Undoing the first commit leaves a branch that has none.
    const isShallow = (await repository.git.queryLine(['rev-parse', '--is-shallow-repository'])) === 'true';
    const isDetached = (await repository.git.queryLine(['branch', '--show-current'])) === '';
    if (isShallow || isDetached) throw new Error('There is no earlier commit to go back to.');
  }
  await act(['update-ref', '-m', 'undo commit', ...(target === null ? ['-d', 'HEAD'] : ['HEAD', target]), from]);
}
