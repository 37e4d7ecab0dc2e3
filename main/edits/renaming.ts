/** Gives the edit for a rename across the folder. */
import type { Viewpoint } from '../../interpreter/analysis/queries/describe';
import { concerns, mentions, planRename, renamingAt } from '../../interpreter/analysis/queries/rename';
import { Code } from '../../interpreter/analysis/refactorings/code/code';
import { keepingAlignment } from '../../interpreter/analysis/refactorings/rewriting/rewrite';
import type { ProposedEdit } from '../protocol/edits';
import type { Environment } from '../runtimes/runtime';
import { concernedFiles } from './concerned-files';
import { toFileEdit } from './file-edits';

export async function proposeRename(
  environment: Environment,
  viewpoint: Viewpoint,
  name: string,
): Promise<ProposedEdit> {
  const renaming = renamingAt(viewpoint);
  const others = renaming.isWithinFile
    ? { sources: [], leftOut: [] }
    : await concernedFiles(environment, viewpoint.codebase, {
        origin: viewpoint.analysis.file,
        mentions: (text) => mentions(text, renaming),
        concerns: (text) => concerns(text, renaming, name),
      });
  const { changes, leftOut, cautions } = planRename(renaming, name, others.sources);
  const operations = changes.map(({ analysis, edits }) =>
    toFileEdit(analysis.file, analysis.text, keepingAlignment(new Code(viewpoint.codebase, analysis), edits)),
  );
  return {
    edit: { title: `Rename ${renaming.oldName} to ${name}`, operations },
    leftOut: [...others.leftOut, ...leftOut],
    cautions,
  };
}
