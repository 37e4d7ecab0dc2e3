/** Fetches a Git library with the user's own `git`, and so with their keys, credential helpers and proxy. */
import { once } from 'node:events';
import { mkdir, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { killChildTree } from '../../runtimes/process-tree';
import { findProgram, startProgram } from '../../runtimes/programs';
import { kindAt, namesIn } from '../../storage/paths';
import { announcePresence, isPresent } from '../../storage/presence';
import { checkoutsOf, gitLibraries, type GitLibrary } from '../resolution/git-checkouts';
import type { Connection } from './remote';
import { isLoopback } from './transfer';

/** The Clojure CLI infers these addresses from a library's name. */
const SERVICES: readonly [RegExp, string][] = [
  [/^(?:io|com)\.github\.([^./]+)\/(.+)$/, 'https://github.com/$1/$2.git'],
  [/^(?:io|com)\.gitlab\.([^./]+)\/(.+)$/, 'https://gitlab.com/$1/$2.git'],
  [/^(?:io|org)\.bitbucket\.([^./]+)\/(.+)$/, 'https://bitbucket.org/$1/$2.git'],
  [/^(?:io|com)\.beanstalkapp\.([^./]+)\/(.+)$/, 'https://$1.git.beanstalkapp.com/$2.git'],
  [/^ht\.sr\.([^./]+)\/(.+)$/, 'https://git.sr.ht/~$1/$2'],
];

/** Git reports no progress while a server packs a large repository, so it gets longer than a Maven repository. */
const STALL_FACTOR = 4;

function addressOf({ library, origin }: GitLibrary): string {
  const service = SERVICES.find(([pattern]) => pattern.test(library));
  const address = origin.url ?? (service && library.replace(...service));
  if (address === undefined) throw new Error('it has no :git/url, and its name implies none');
  return address;
}

/** Git's messages may quote the address, or the pieces that it has made of one with an odd password. */
function withoutSecrets(text: string, address: string): string {
  const pieces = /^\w+:\/\/(.*)@/.exec(address)?.[1].split(/[:/?#@]/) ?? [];
  return pieces.filter(Boolean).reduce((clean, piece) => clean.replaceAll(piece, '…'), text);
}

/** A repository that is being made in a temporary folder. */
class Clone {
  constructor(
    private readonly folder: string,
    private readonly address: string,
    private readonly connection: Pick<Connection, 'signal' | 'timing'>,
    private readonly onProgress: (text: string) => void,
  ) {}

  async git(...args: string[]): Promise<string> {
    const { folder, address } = this;
    const { signal, timing } = this.connection;
    const program = findProgram('git');
    if (!program) throw new Error('the program “git” is not installed, or is not on the PATH');
    signal.throwIfAborted();
    const isLocalHttp = URL.canParse(address) && isLoopback(new URL(address));
    const env = {
      // A hook that runs Lambent has set these for the user's own repository.
      GIT_DIR: join(folder, '.git'),
      GIT_WORK_TREE: folder,
      GIT_INDEX_FILE: join(folder, '.git', 'index'),
      GIT_TERMINAL_PROMPT: '0',
      // Some of the others, such as `ext`, would run a command that the address names.
      GIT_ALLOW_PROTOCOL: `https:ssh:file${isLocalHttp ? ':http' : ''}`,
      LC_ALL: 'C',
    };
    const child = startProgram(program, ['-c', 'core.longpaths=true', ...args], { folder, env });
    child.stdin.end();
    let [printed, complaints, hasStalled] = ['', '', false];
    const stop = (): void => killChildTree(child);
    const stall = setTimeout(() => {
      hasStalled = true;
      stop();
    }, STALL_FACTOR * timing.stallMilliseconds);
    signal.addEventListener('abort', stop);
    child.stdout.on('data', (chunk) => (printed += chunk));
    child.stderr.on('data', (chunk) => {
      stall.refresh();
      complaints = (complaints + chunk).replace(/^[^\r\n]*\r(?!\n)/gm, '');
      const percentage = /(\d+%)[^%]*$/.exec(String(chunk));
      if (percentage) this.onProgress(percentage[1]);
    });
    const [code] = await once(child, 'close').finally(() => {
      clearTimeout(stall);
      signal.removeEventListener('abort', stop);
    });
    signal.throwIfAborted();
    if (code === 0) return printed.trim();
    if (hasStalled) throw new Error(`nothing came for ${(STALL_FACTOR * timing.stallMilliseconds) / 1000} seconds`);
    const reason = /^(?:(?:fatal|error|ssh): |(?=.*Permission denied|Host key))(.*)/m.exec(complaints)?.[1];
    throw new Error(withoutSecrets(reason?.trim() ?? `git ended with code ${code}`, address));
  }

  async fetch(...refs: string[]): Promise<void> {
    await this.git('fetch', '--progress', '--no-recurse-submodules', '--', this.address, ...refs);
  }

  async commitOf(name: string): Promise<string | undefined> {
    return this.git('rev-parse', '--verify', '--quiet', `${name}^{commit}`).catch(() => undefined);
  }
}

/** Each fetch has a folder that is named by its presence, so the next one removes those of processes that were killed. */
async function unfinishedFolder(id: string): Promise<string> {
  const parent = join(gitLibraries(), '_unfinished');
  for (const name of await namesIn(parent))
    if (!(await isPresent(name))) await rm(join(parent, name), { recursive: true, force: true });
  await mkdir(join(parent, id), { recursive: true });
  return join(parent, id);
}

/** The checkout gets its place only when it is whole. It keeps its history, which tells the newer of two commits. */
export async function fetchCheckout(
  wanted: GitLibrary,
  connection: Pick<Connection, 'signal' | 'timing'>,
  onProgress: (text: string) => void,
): Promise<void> {
  const { sha, tag } = wanted.origin;
  const address = addressOf(wanted);
  const presence = announcePresence();
  const folder = await unfinishedFolder(presence.id);
  try {
    const clone = new Clone(folder, address, connection, onProgress);
    await clone.git('init', '--quiet');
    await clone.fetch('+refs/heads/*:refs/remotes/origin/*', '+refs/tags/*:refs/tags/*');
    // A commit on no branch, such as that of a pull request, must be asked for by its hash.
    if (!(await clone.commitOf(sha))) await clone.fetch(sha).catch(() => undefined);
    const commit = await clone.commitOf(sha);
    // A tag or a branch may have a name that looks like a hash.
    if (!commit?.startsWith(sha)) throw new Error(`its repository has no commit ${sha}`);
    if (tag !== undefined && (await clone.commitOf(`refs/tags/${tag}`)) !== commit)
      throw new Error(`its repository has no tag ${tag} on the commit ${sha}`);
    await clone.git('checkout', '--quiet', '--detach', commit);
    await clone.git('config', '--unset', 'core.worktree').catch(() => undefined);
    await rm(join(folder, '.git', 'FETCH_HEAD'), { force: true });
    const target = join(checkoutsOf(wanted.library), commit);
    await mkdir(dirname(target), { recursive: true });
    await rename(folder, target).catch(async (error: unknown) => {
      // Another program may have fetched it meanwhile.
      if ((await kindAt(target)) !== 'folder') throw error;
    });
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 3 });
    presence.end();
  }
}
