import type { FileTree } from '../../folders';
import { GIT_ENV, makeRepository } from '../../main/git/repositories';
import type { LaunchOptions } from '../harness';
import { expectNames, start } from '../workbench/driver';

/** The folder becomes a repository while the window is open, as it would from a terminal. */
export async function startInRepository(files: FileTree, options: LaunchOptions = {}) {
  const ui = await start({ files, env: GIT_ENV, ...options });
  const repository = makeRepository({}, ui.folder);
  await ui.status.getByRole('button', { name: 'main' }).waitFor();
  const changes = ui.pane('Changes');
  const shown = ui.page.locator('.editor-group.active');
  return {
    ...ui,
    repository,
    changes,
    message: changes.getByRole('textbox', { name: 'Commit message' }),
    expectChanges: () => expectNames(changes.getByRole('treeitem')),
    /** Presses a button of the diff, the conflict or the peek in front. */
    click: (name: string) => shown.getByRole('button', { name, exact: true }).click(),
    summary: shown.getByRole('status'),
  };
}
