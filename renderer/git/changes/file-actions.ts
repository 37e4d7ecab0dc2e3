/** Stages, unstages and discards whole files. Null stands for all of them. */
import { counted } from '../../../interpreter/base/wording';
import { baseName } from '../../base/paths';
import { confirmMarkers } from '../conflicts/conflict-actions';
import type { GitRunner } from '../git-runner';
import { pick } from '../../workbench/widgets/quick-pick';
import { ageOf } from '../wording';

/** What is staged is the text that the user sees, so the files are saved first. Tells whether it was done. */
export async function stageFiles(runner: GitRunner, paths: string[] | null): Promise<boolean> {
  const inConflict = paths?.filter((path) => runner.state.find('conflicts', path)) ?? [];
  if (!(await confirmMarkers(runner, inConflict)) || !(await runner.saving.saveAll(runner.unsavedAt(paths))))
    return false;
  return (await runner.run('Staging', { kind: 'stage', paths })) !== undefined;
}

export async function unstageFiles(runner: GitRunner, paths: string[] | null): Promise<void> {
  await runner.run('Unstaging', { kind: 'unstage', paths });
}

/** Unsaved text is saved first, so that the copy that is kept has it too. */
export async function discardFiles(runner: GitRunner, paths: string[] | null): Promise<void> {
  const { unstaged } = await runner.state.current();
  const wanted = new Set(paths);
  const unsaved = runner.unsavedAt(paths);
  const files = unstaged.files.filter(({ path }) => paths === null || wanted.has(path));
  const named = [...new Set([...files.map(({ path }) => path), ...unsaved.map(({ id }) => id)])];
  const count = named.length + (paths === null ? unstaged.count - files.length : 0);
  if (count === 0) throw new Error('There are no changes to discard.');
  const what = count === 1 ? baseName(named[0]) : counted(count, 'file');
  const isConfirmed = await runner.workbench.dialogs.ask({
    title: `Discard the changes to ${what}?`,
    detail: [
      files.some(({ kind }) => kind === 'untracked')
        ? 'A file that Git does not track is deleted.'
        : 'What is staged stays.',
      ...(unsaved.length > 0 ? ['Unsaved text goes too.'] : []),
      'You can undo this.',
    ].join(' '),
    choices: ['Discard'],
  });
  if (!isConfirmed || !(await runner.saving.saveAll(unsaved))) return;
  runner.announce(`Discarded the changes to ${what}.`, await runner.run('Discarding', { kind: 'discard', paths }));
}

export async function restoreDiscarded(runner: GitRunner): Promise<void> {
  const { main, dialogs } = runner.workbench;
  const kept = await main.gitDiscarded();
  if (kept.length === 0) throw new Error('Nothing has been discarded in this folder lately.');
  const chosen = await pick(dialogs, {
    title: 'Restore Discarded Work',
    placeholder: 'What to bring back',
    items: kept.map(({ id, title, time }) => ({ id, label: title, detail: ageOf(time) })),
  });
  if (chosen) await runner.restore(chosen.id);
}

export async function stashChanges(runner: GitRunner): Promise<void> {
  if (!(await runner.settleUnsaved('Stash'))) return;
  const { staged, unstaged } = await runner.state.current();
  if (staged.count + unstaged.count === 0) throw new Error('There are no changes to stash.');
  runner.announce('Stashed the changes.', await runner.run('Stashing', { kind: 'stash' }));
}

export async function popStash(runner: GitRunner): Promise<void> {
  const { main, dialogs } = runner.workbench;
  const stashes = await main.gitStashes();
  if (stashes.length === 0) throw new Error('There is no stash.');
  const chosen = await pick(dialogs, {
    title: 'Pop a Stash',
    placeholder: 'The stash to apply and remove',
    items: stashes.map(({ id, title, time }) => ({ id, label: title, detail: ageOf(time) })),
  });
  if (!chosen || !(await runner.settleUnsaved('Pop'))) return;
  runner.announce('Popped the stash.', await runner.run('Popping the stash', { kind: 'pop-stash', id: chosen.id }));
}
