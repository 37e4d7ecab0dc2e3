/** Runs one refactoring: asks its question, and has its edit previewed and applied. */
import { messageOf } from '../../interpreter/base/errors';
import { counted } from '../../interpreter/base/wording';
import type { ProposedEdit } from '../../main/protocol/edits';
import type { Place, ProposedRefactoring, Question, RefactoringId } from '../../main/protocol/refactoring';
import type { Move } from '../editor/documents/documents';
import { fileCount } from '../edits/edit-preview';
import type { Performance, Presentation, WorkspaceEdits } from '../edits/workspace-edits';
import type { AnalysisClient } from '../intelligence/analysis-client';
import { pick } from '../workbench/widgets/quick-pick';
import type { Workbench } from '../workbench/workbench';

const MOVE_ONLY = 'Move Only';
const IRREGULAR_PAST: Readonly<Record<string, string | undefined>> = { Make: 'Made', Unwind: 'Unwound' };

/** The words for an edit come from its title, which begins with a verb. */
function presentationOf({ edit }: ProposedEdit): Presentation {
  const [verb, ...rest] = edit.title.split(' ');
  const count = fileCount(edit);
  return {
    question: `${edit.title}${count > 1 ? `, in ${counted(count, 'file')}` : ''}?`,
    action: verb === 'Make' ? 'Apply' : verb,
    done: [IRREGULAR_PAST[verb] ?? verb.replace(/e?$/, 'ed'), ...rest].join(' '),
    previews: count > 1 || edit.operations.some(({ kind }) => kind !== 'edit'),
  };
}

export class Refactorer {
  constructor(
    private readonly workbench: Workbench,
    private readonly analysis: AnalysisClient,
    private readonly edits: WorkspaceEdits,
  ) {}

  async run(id: RefactoringId, place: Place): Promise<void> {
    const { documents, editors, notices } = this.workbench;
    const [origin, editor] = [documents.find(place.file), editors.active.value];
    // A refusal is an answer, and no fault of the program.
    const proposed = await this.propose(id, place).catch(
      (error: unknown) => void notices.show('info', messageOf(error)),
    );
    if (!proposed) return;
    const { verdict } = await this.edits.perform(proposed, {
      ...presentationOf(proposed),
      origin,
      movesText: id === 'moveVars' || id === 'inline',
    });
    if (verdict !== 'applied' || !proposed.cursor || !editor || editor.getModel() !== origin?.model) return;
    const position = { lineNumber: proposed.cursor.line, column: proposed.cursor.column };
    editor.setPosition(position);
    editor.revealPositionInCenterIfOutsideViewport(position);
  }

  async moveWithNamespaces(moves: readonly Move[]): Promise<Performance> {
    let proposed: ProposedEdit | null;
    try {
      proposed = await this.analysis.ask((main) => main.proposeMoves([...moves]));
    } catch (error) {
      const question = {
        title: 'The namespace cannot be renamed with its file',
        detail: messageOf(error),
        choices: [MOVE_ONLY],
      };
      return { verdict: (await this.workbench.dialogs.ask(question)) ? 'alternative' : 'cancelled' };
    }
    if (!proposed) return { verdict: 'alternative' };
    return this.edits.perform(proposed, {
      ...presentationOf(proposed),
      action: 'Move and Rename',
      alternative: MOVE_ONLY,
    });
  }

  private async propose(id: RefactoringId, place: Place): Promise<ProposedRefactoring | undefined> {
    const propose = (answer: string): Promise<ProposedRefactoring> =>
      this.analysis.ask((main) => main.proposeRefactoring(id, place, answer));
    const question = await this.analysis.ask((main) => main.prepareRefactoring(id, place));
    if (!question) return propose('');
    if (question.choices)
      return this.choose(question).then((answer) => (answer === undefined ? undefined : propose(answer)));
    const isRename = id === 'renameNamespace';
    return this.workbench.dialogs.prompt({
      title: question.title,
      label: 'Name',
      action: isRename ? 'Rename' : 'Extract',
      value: question.suggestion,
      submit: async (answer) => (isRename && answer === question.suggestion ? undefined : propose(answer)),
    });
  }

  /** Unless the question is closed, what is typed is offered too, as a new namespace. */
  private async choose({ title, choices = [], isClosed }: Question): Promise<string | undefined> {
    const items = choices.map((label) => ({ label }));
    const search = (query: string): { label: string; detail?: string }[] => [
      ...items.filter(({ label }) => label.includes(query)).sort((a, b) => a.label.length - b.label.length),
      ...(choices.includes(query) ? [] : [{ label: query, detail: 'a new namespace' }]),
    ];
    const placeholder = isClosed ? title : `${title} a namespace, which may be new`;
    return (await pick(this.workbench.dialogs, { title, placeholder, items, search: isClosed ? undefined : search }))
      ?.label;
  }
}
