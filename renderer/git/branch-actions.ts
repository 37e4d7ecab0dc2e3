/** Creates, switches, merges and deletes branches, and exchanges them with remotes. */
import { counted } from '../../interpreter/base/wording';
import type { Branch } from '../../main/protocol/git';
import { pick, type PickItem } from '../workbench/widgets/quick-pick';
import type { GitRunner } from './git-runner';

function itemOf(branch: Branch): PickItem & { branch?: Branch } {
  const { name, subject, isRemote, isCurrent } = branch;
  return {
    branch,
    label: name,
    detail: subject,
    searchText: '',
    icon: isCurrent ? 'check' : isRemote ? 'cloud' : 'git-branch',
  };
}

async function pickOther(
  runner: GitRunner,
  title: string,
  isWanted: (branch: Branch) => boolean,
): Promise<Branch | undefined> {
  const { main, dialogs } = runner.workbench;
  const items = (await main.gitBranches()).filter((branch) => !branch.isCurrent && isWanted(branch)).map(itemOf);
  if (items.length === 0) throw new Error('There is no other branch.');
  return (await pick(dialogs, { title, placeholder: title, items }))?.branch;
}

export async function createBranch(runner: GitRunner, suggestion?: string): Promise<void> {
  await runner.workbench.dialogs.prompt({
    title: 'New Branch',
    detail: 'It starts at the current commit, and your changes come along.',
    label: 'Branch name',
    action: 'Create',
    value: suggestion,
    submit: (name) => runner.run('Creating the branch', { kind: 'create-branch', name }),
  });
}

export async function switchBranch(runner: GitRunner): Promise<void> {
  const { main, dialogs } = runner.workbench;
  const branches = await main.gitBranches();
  const locals = new Set(branches.filter(({ isRemote }) => !isRemote).map(({ name }) => name));
  const offered = branches.filter(({ name, isRemote }) => !isRemote || !locals.has(name.replace(/^[^/]*\//, '')));
  // Whatever is typed finds the last item, below any branch, so a name that no branch has leads to a new one.
  const items = async (typed: string): Promise<ReturnType<typeof itemOf>[]> => [
    ...offered.map(itemOf),
    { label: 'New Branch…', icon: 'add', searchText: typed, boost: -0.99 },
  ];
  const chosen = await pick(dialogs, { title: 'Switch Branch', placeholder: 'The branch to switch to', items });
  if (!chosen) return;
  if (!chosen.branch) return createBranch(runner, chosen.searchText);
  const { ref, name, isCurrent } = chosen.branch;
  if (isCurrent || !(await runner.settleUnsaved('Switch'))) return;
  const title = `Switching to ${name}`;
  let outcome = await runner.run(title, { kind: 'switch', ref, confirmed: false });
  if (outcome?.status === 'would-lose') {
    const choice = await dialogs.ask({
      title: `Leave ${counted(outcome.commits, 'commit')} behind?`,
      detail: 'The head is detached, and no branch has this work. You can undo leaving it.',
      choices: ['Make a Branch Here', 'Leave'],
    });
    if (choice === 'Make a Branch Here') return createBranch(runner);
    outcome = choice && (await runner.run(title, { kind: 'switch', ref, confirmed: true }));
  }
  runner.announce(`Switched to ${name}.`, outcome);
}

export async function mergeBranch(runner: GitRunner): Promise<void> {
  const branch = await pickOther(runner, 'The branch to merge into this one', () => true);
  if (!branch || !(await runner.settleUnsaved('Merge'))) return;
  const head = runner.state.head.value;
  const outcome = await runner.run(`Merging ${branch.name}`, { kind: 'merge', ref: branch.ref });
  runner.announce(
    head === runner.state.head.value ? `${branch.name} has nothing new.` : `Merged ${branch.name}.`,
    outcome,
  );
}

export async function deleteBranch(runner: GitRunner): Promise<void> {
  const branch = await pickOther(runner, 'The branch to delete', ({ isRemote }) => !isRemote);
  if (!branch) return;
  const { ref, name } = branch;
  let outcome = await runner.run(`Deleting ${name}`, { kind: 'delete-branch', ref, confirmed: false });
  if (outcome?.status === 'would-lose') {
    const choice = await runner.workbench.dialogs.ask({
      title: `Delete ${name}?`,
      detail: `It has ${counted(outcome.commits, 'commit')} that no other branch has. You can undo this.`,
      choices: ['Delete'],
    });
    outcome = choice && (await runner.run(`Deleting ${name}`, { kind: 'delete-branch', ref, confirmed: true }));
  }
  runner.announce(`Deleted ${name}.`, outcome);
}

export async function fetchRemotes(runner: GitRunner): Promise<void> {
  runner.announce('Fetched.', await runner.run('Fetching', { kind: 'fetch' }));
}

export async function pull(runner: GitRunner): Promise<void> {
  const { branch, upstream, commit } = await runner.state.current();
  if (branch === null) throw new Error('The head is detached. Switch to a branch to pull.');
  if (!upstream) throw new Error(`${branch} follows no remote branch yet. Push publishes it.`);
  if (!(await runner.settleUnsaved('Pull'))) return;
  const answers = new Map<string, string>();
  let outcome = await runner.run('Pulling', { kind: 'pull' }, answers);
  if (outcome?.status === 'diverged') {
    const choice = await runner.workbench.dialogs.ask({
      title: `${branch} and ${upstream.name} both have new commits`,
      detail: 'A merge joins the two. A rebase makes your commits again on top of theirs.',
      choices: ['Merge', 'Rebase'],
    });
    outcome =
      choice &&
      (await runner.run('Pulling', { kind: 'pull', reconcile: choice === 'Merge' ? 'merge' : 'rebase' }, answers));
  }
  runner.announce(
    commit === runner.state.head.value ? 'Already up to date.' : `Pulled from ${upstream.name}.`,
    outcome,
  );
}

export async function push(runner: GitRunner): Promise<void> {
  const { main, dialogs } = runner.workbench;
  const { branch, upstream, commit } = await runner.state.current();
  if (branch === null) throw new Error('The head is detached. Make a branch here to push it.');
  if (commit === null) throw new Error('There is no commit to push yet.');
  if (upstream) return runner.announce('Pushed.', await runner.run('Pushing', { kind: 'push' }));
  const items = (await main.gitRemotes()).map((label) => ({ label, icon: 'cloud' }));
  if (items.length === 0) throw new Error('This repository has no remote. Add one with “git remote add”.');
  const remote = await pick(dialogs, {
    title: 'Publish Branch',
    placeholder: `The remote to publish ${branch} on`,
    items,
  });
  if (remote)
    runner.announce(`Published ${branch}.`, await runner.run('Pushing', { kind: 'push', remote: remote.label }));
}
