import type { GitOutcome } from '../protocol/git';
import type { DiscardedWork } from './discarded-work';
import type { Repository } from './repository';

/** What an action works with. */
export interface ActionContext {
  readonly repository: Repository;
  readonly discarded: DiscardedWork;
  /** Runs Git with its hooks and filters, reports its progress, and stops it if the user cancels. */
  readonly act: (args: readonly string[], input?: string | Uint8Array) => Promise<Buffer>;
}

export const DONE: GitOutcome = { status: 'done' };

/** Names go through standard input, since a command line holds only so many. */
export function zeroEnded(names: readonly string[]): string {
  return names.map((name) => `${name}\0`).join('');
}
