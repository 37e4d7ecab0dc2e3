import type { GitAction, GitOutcome } from '../protocol/git';
import type { ActionContext } from './action-context';
import { continueOperation, createBranch, deleteBranch, mergeBranch, switchBranch } from './branches';
import { abort, discard, keepCopy, restore, takeSide } from './discarding';
import { fetchAll, pull, push } from './remotes';
import { commit, moveHead, stage, stageText, unstage } from './staging';
import { popStash, stash } from './stashes';

/** An action that gives no outcome is simply done. */
export function perform(
  context: ActionContext,
  action: Exclude<GitAction, { kind: 'init' }>,
): Promise<GitOutcome | void> {
  switch (action.kind) {
    case 'stage':
      return stage(context, action.paths);
    case 'unstage':
      return unstage(context, action.paths);
    case 'stage-text':
      return stageText(context, action);
    case 'discard':
      return discard(context, action.paths);
    case 'keep-copy':
      return keepCopy(context, action.path);
    case 'restore':
      return restore(context, action.id);
    case 'commit':
      return commit(context, action.message, action.amend);
    case 'move-head':
      return moveHead(context, action.from, action.to);
    case 'create-branch':
      return createBranch(context, action.name);
    case 'switch':
      return switchBranch(context, action.ref, action.confirmed);
    case 'merge':
      return mergeBranch(context, action.ref);
    case 'delete-branch':
      return deleteBranch(context, action.ref, action.confirmed);
    case 'take-side':
      return takeSide(context, action.path, action.side);
    case 'continue':
      return continueOperation(context);
    case 'abort':
      return abort(context);
    case 'stash':
      return stash(context);
    case 'pop-stash':
      return popStash(context, action.id);
    case 'fetch':
      return fetchAll(context);
    case 'pull':
      return pull(context, action.reconcile);
    case 'push':
      return push(context, action.remote);
  }
}
