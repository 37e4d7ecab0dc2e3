/** The refactorings as commands, and the list of those that fit the cursor. */
import { REFACTORING_IDS, type Place, type RefactoringId } from '../../main/protocol/refactoring';
import type { WorkspaceEdits } from '../edits/workspace-edits';
import type { MoveWithNamespaces } from '../files/file-actions';
import type { AnalysisClient } from '../intelligence/analysis-client';
import type { Command } from '../workbench/commands/commands';
import { pick } from '../workbench/widgets/quick-pick';
import type { Workbench } from '../workbench/workbench';
import { Refactorer } from './refactorer';

const COMMANDS: Readonly<Record<RefactoringId, readonly [title: string, section: string]>> = {
  addMissing: ['Add Missing Require or Import', 'namespace'],
  threadFirst: ['Thread First', 'threading'],
  threadFirstAll: ['Thread First All', 'threading'],
  threadLast: ['Thread Last', 'threading'],
  threadLastAll: ['Thread Last All', 'threading'],
  unwind: ['Unwind Thread', 'threading'],
  unwindAll: ['Unwind Whole Thread', 'threading'],
  extractBinding: ['Extract to let…', 'forms'],
  extractFunction: ['Extract Function…', 'forms'],
  inline: ['Inline', 'forms'],
  shorthandToFn: ['Convert #() to fn', 'forms'],
  fnToShorthand: ['Convert fn to #()', 'forms'],
  togglePrivate: ['Toggle Private', 'definition'],
  moveVars: ['Move to Namespace…', 'definition'],
  renameNamespace: ['Rename Namespace…', 'namespace'],
  cleanNs: ['Clean ns Form', 'namespace'],
};
const SECTIONS = ['threading', 'forms', 'definition', 'namespace'];

export function installRefactoring(
  workbench: Workbench,
  analysis: AnalysisClient,
  edits: WorkspaceEdits,
): MoveWithNamespaces {
  const { commands, dialogs, editors, notices } = workbench;
  const refactorer = new Refactorer(workbench, analysis, edits);

  const atSelection = (
    run: (place: Place) => Promise<void>,
  ): Pick<Command, 'category' | 'when' | 'enabled' | 'run'> => ({
    category: 'Refactor',
    when: editors.hasClojureFocus,
    enabled: () =>
      analysis.shown.value.some((document) => document === editors.activeDocument.value && !document.isReadOnly.value),
    run() {
      const [document, selection] = [editors.activeDocument.value, editors.active.value?.getSelection()];
      if (!document || !selection) return undefined;
      const [start, end] = [selection.getStartPosition(), selection.getEndPosition()].map((each) =>
        document.model.getOffsetAt(each),
      );
      return run({ file: document.id, start, end });
    },
  });

  async function choose(place: Place): Promise<void> {
    const items = analysis
      .ask((main) => main.refactoringsAt(place))
      .then((offers) =>
        offers
          .toSorted((a, b) => Number(a.refusal !== undefined) - Number(b.refusal !== undefined))
          .map(({ id, refusal }) => ({
            id,
            refusal,
            label: COMMANDS[id][0],
            detail: refusal,
            searchText: '',
            icon: refusal === undefined ? 'edit' : 'circle-slash',
            shortcut: commands.keyLabel(`refactor.${id}`),
          })),
      );
    const chosen = await pick(dialogs, { title: 'Refactor', placeholder: 'Choose a refactoring', items });
    if (chosen?.refusal !== undefined) notices.show('info', chosen.refusal);
    else if (chosen) await refactorer.run(chosen.id, place);
  }

  commands.register([
    {
      id: 'refactor.choose',
      title: 'Refactor…',
      menu: 'list',
      textMenu: 'code',
      keys: ['Ctrl+Shift+R'],
      ...atSelection(choose),
    },
    ...SECTIONS.flatMap((menu) =>
      REFACTORING_IDS.filter((id) => COMMANDS[id][1] === menu).map((id) => ({
        id: `refactor.${id}`,
        title: COMMANDS[id][0],
        menu,
        ...atSelection((place) => refactorer.run(id, place)),
      })),
    ),
  ]);
  return (moves) => refactorer.moveWithNamespaces(moves);
}
