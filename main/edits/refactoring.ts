/** Answers the renderer's questions about refactorings, and turns their outcomes into edits. */
import { isInJar } from '../../interpreter/analysis/codebase';
import type { Analysis } from '../../interpreter/analysis/model';
import { REFACTORINGS } from '../../interpreter/analysis/refactorings/catalogue';
import { Code } from '../../interpreter/analysis/refactorings/code/code';
import { NotApplicable, type Outcome } from '../../interpreter/analysis/refactorings/refactoring';
import { inTeamStyle } from '../../interpreter/analysis/refactorings/rewriting/team-style';
import { messageOf } from '../../interpreter/base/errors';
import { applyEdits } from '../../interpreter/syntax/editing/edits';
import { LineIndex } from '../../interpreter/syntax/lines';
import { paced, type ProjectIndex } from '../analysis/project-index';
import { Styles } from '../formatting/styles';
import type { FileOperation, Omission, ProposedEdit } from '../protocol/edits';
import { REFACTORING_IDS, type refactoringCalls } from '../protocol/refactoring';
import type { Api } from '../protocol/services';
import { concernedFiles } from './concerned-files';
import { toFileEdit } from './file-edits';
import { movesWithNamespaces } from './namespace-moves';

/** Trying a refactoring analyses the file again. In a longer one, trying them all would make the list slow to open. */
const MAX_TRIED_LENGTH = 40_000;

function styled(outcome: Outcome, inHand = ''): Outcome {
  const styles = new Styles();
  return inTeamStyle(outcome, inHand, (file) => styles.of(file).style);
}

function toProposal(
  { title, changes, moves = [], cautions = [], leftOut = [] }: Outcome,
  unread: Omission[],
): ProposedEdit {
  const operations = changes.map(({ file, text, edits, isNew }): FileOperation => {
    if (!isNew) return toFileEdit(file, text, edits);
    return { kind: 'create', file, contents: { base64: Buffer.from(applyEdits(text, edits)).toString('base64') } };
  });
  operations.push(...moves.map(({ from, to }) => ({ kind: 'move', file: from, to }) as const));
  return { edit: { title, operations }, cautions: [...cautions], leftOut: [...unread, ...leftOut] };
}

export function refactoringAnswers(
  index: ProjectIndex,
  analysisOf: (file: string) => Analysis,
): Api<typeof refactoringCalls> {
  async function codeOf(file: string): Promise<Code> {
    await index.listed;
    if (isInJar(file)) throw new Error('This file belongs to a library, and is read-only.');
    const code = new Code(index.codebase, analysisOf(file));
    code.checkBalance();
    return code;
  }

  return {
    async refactoringsAt(place) {
      const code = await codeOf(place.file);
      const offers = [];
      for await (const id of paced(REFACTORING_IDS)) {
        try {
          const { concerns, question, plan } = REFACTORINGS[id](code, place);
          // The other files are read only once the refactoring is chosen.
          if (!concerns && code.text.length <= MAX_TRIED_LENGTH) plan(question?.suggestion ?? '', []);
          offers.push({ id });
        } catch (error) {
          if (!(error instanceof NotApplicable)) offers.push({ id, refusal: messageOf(error) });
        }
      }
      return offers;
    },

    async prepareRefactoring(id, place) {
      const { question } = REFACTORINGS[id](await codeOf(place.file), place);
      return question ? { ...question, choices: question.choices?.slice() } : null;
    },

    async proposeRefactoring(id, place, answer) {
      const code = await codeOf(place.file);
      const { concerns, plan } = REFACTORINGS[id](code, place);
      const mentions = (text: string): boolean => concerns?.some((word) => text.includes(word)) ?? false;
      const others =
        concerns && (await concernedFiles(index.environment, code.codebase, { origin: code.file, mentions }));
      const outcome = styled(plan(answer, others?.sources ?? []), code.file);
      const edited = applyEdits(code.text, outcome.changes.find(({ file }) => file === code.file)?.edits ?? []);
      const cursor = outcome.cursor === undefined ? undefined : new LineIndex(edited).positionAt(outcome.cursor);
      return { ...toProposal(outcome, others?.leftOut ?? []), cursor };
    },

    async proposeMoves(moves) {
      await index.listed;
      const planned = await movesWithNamespaces(index.environment, index.codebase, moves);
      return planned ? toProposal(styled(planned.outcome), planned.leftOut) : null;
    },
  };
}
