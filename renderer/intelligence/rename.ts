/** Asks for a new name, and has the rename applied across the folder. */
import { counted } from '../../interpreter/base/wording';
import type { WorkspaceEdits } from '../edits/workspace-edits';
import { fileCount } from '../edits/edit-preview';
import type { Workbench } from '../workbench/workbench';
import type { AnalysisClient } from './analysis-client';

const PREVIEW = 'Preview';

export async function rename(
  { commands, dialogs, documents }: Workbench,
  analysis: AnalysisClient,
  edits: WorkspaceEdits,
  file: string,
  offset: number,
): Promise<void> {
  const { oldName, kind } = await analysis.ask((main) => main.prepareRename(file, offset));
  if (kind === 'namespace') return commands.run('refactor.renameNamespace');
  const answer = await dialogs.prompt({
    title: `Rename ${oldName}`,
    detail:
      kind === 'keyword'
        ? 'It changes all over the folder, but not in libraries or in data kept elsewhere.'
        : undefined,
    action: 'Rename',
    alternative: PREVIEW,
    value: oldName,
    submit: async (name, action) => ({
      name,
      action,
      proposed: name === oldName ? undefined : await analysis.ask((main) => main.proposeRename(file, offset, name)),
    }),
  });
  if (!answer?.proposed) return;
  const { name, action, proposed } = answer;
  await edits.perform(proposed, {
    question: `Rename ${oldName} to ${name} in ${counted(fileCount(proposed.edit), 'file')}?`,
    action: 'Rename',
    done: `Renamed ${oldName} to ${name}`,
    previews: action === PREVIEW,
    origin: documents.find(file),
  });
}
