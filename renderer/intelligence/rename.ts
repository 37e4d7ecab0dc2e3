/** Renames across files. The changes stay unsaved, so that they can be looked over and undone. */
import type { Edit } from '../../main/analysis-protocol';
import { counted } from '../workbench/wording';
import type { Workbench } from '../workbench/workbench';
import { toMonacoRange, type AnalysisClient } from './analysis-client';

/** Changes every file or none. */
async function applyAll(
  { documents, notices }: Workbench,
  changes: readonly { file: string; edits: Edit[] }[],
  summary: string,
): Promise<void> {
  const opened = await Promise.all(
    changes.map(async ({ file, edits }) => ({ document: await documents.open(file), edits })),
  );
  for (const { document, edits } of opened) {
    const { model, name, isReadOnly } = document;
    const lineByLine = (text: string): string => text.replace(/\r\n?/g, '\n');
    if (isReadOnly.value) throw new Error(`${name} is read-only, so nothing was renamed.`);
    if (edits.some(({ range, old }) => lineByLine(model.getValueInRange(toMonacoRange(range))) !== lineByLine(old))) {
      throw new Error(`${name} has just changed, so nothing was renamed. Try again.`);
    }
  }
  const edited = opened.map(({ document, edits }) => {
    document.edit(edits.map(({ range, text }) => ({ range: toMonacoRange(range), text })));
    return { model: document.model, version: document.model.getAlternativeVersionId() };
  });
  if (edited.length === 1) return notices.mention(`${summary}.`);
  const undo = (): void => {
    if (edited.some(({ model, version }) => model.isDisposed() || model.getAlternativeVersionId() !== version)) {
      throw new Error(
        'Some of the files have been edited or closed since. Undo the rename in each, or rename it back.',
      );
    }
    for (const { model } of edited) void model.undo();
  };
  notices.show('info', `${summary} in ${counted(edited.length, 'file')}, which are not saved yet.`, [
    { title: 'Undo', run: undo },
  ]);
}

export async function rename(
  workbench: Workbench,
  analysis: AnalysisClient,
  file: string,
  offset: number,
): Promise<void> {
  const oldName = await analysis.ask((main) => main.prepareRename(file, offset));
  await workbench.dialogs.prompt({
    title: `Rename ${oldName}`,
    action: 'Rename',
    value: oldName,
    submit: async (name) => {
      const changes = (await analysis.ask((main) => main.renameEdits(file, offset, name))).filter(
        ({ edits }) => edits.length > 0,
      );
      if (changes.length > 0) await applyAll(workbench, changes, `Renamed ${oldName} to ${name}`);
    },
  });
}
