/** Git libraries are checked out where the Clojure CLI keeps them, so that each tool uses what the other has fetched. */
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { findProgram } from '../../runtimes/programs';
import type { GitOrigin } from '../declaration';
import type { Inputs } from '../inputs';
import { checkedStep } from '../maven/local-repository';

export interface GitLibrary {
  readonly library: string;
  readonly origin: GitOrigin;
}

export const gitLibraries = (): string => resolve(process.env.GITLIBS || join(homedir(), '.gitlibs'));

/** This folder holds a checkout for each commit of the library, named by its whole hash. */
export function checkoutsOf(library: string): string {
  return join(gitLibraries(), 'libs', ...library.split('$')[0].split('/').map(checkedStep));
}

export function findCheckout({ library, origin }: GitLibrary, inputs: Inputs): string | undefined {
  if (!/^[\da-f]{4,64}$/.test(origin.sha)) throw new Error('its :git/sha is not the hash of a commit');
  const folder = checkoutsOf(library);
  const found = inputs.note(folder) && readdirSync(folder).find((name) => name.startsWith(origin.sha));
  return found ? join(folder, found) : undefined;
}

/** Whether the commit that is checked out in `checkout` descends from the one with this hash. */
export function descendsFrom(checkout: string, sha: string): boolean {
  const git = findProgram('git');
  const args = ['--git-dir', join(checkout, '.git'), 'merge-base', '--is-ancestor', sha, 'HEAD'];
  return git !== undefined && spawnSync(git, args, { stdio: 'ignore', windowsHide: true }).status === 0;
}
