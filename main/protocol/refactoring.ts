/** What the renderer asks about refactorings. A place is a buffer, and the offsets of the selection in its text. */
import * as v from 'valibot';
import { call } from './calls';
import { ProposedEdit } from './edits';

/** They are in the order of the Refactor list. */
export const REFACTORING_IDS = [
  'addMissing',
  'threadFirst',
  'threadFirstAll',
  'threadLast',
  'threadLastAll',
  'unwind',
  'unwindAll',
  'extractBinding',
  'extractFunction',
  'inline',
  'shorthandToFn',
  'fnToShorthand',
  'togglePrivate',
  'moveVars',
  'renameNamespace',
  'cleanNs',
] as const;
const RefactoringId = v.picklist(REFACTORING_IDS);
export type RefactoringId = v.InferOutput<typeof RefactoringId>;

const Place = v.object({ file: v.string(), start: v.number(), end: v.number() });
export type Place = v.InferOutput<typeof Place>;

/** With `isClosed`, the answer must be one of the choices. */
const Question = v.object({
  title: v.string(),
  suggestion: v.string(),
  choices: v.optional(v.array(v.string())),
  isClosed: v.optional(v.boolean()),
});
export type Question = v.InferOutput<typeof Question>;

/** The cursor goes to this place in the buffer's new text. */
const ProposedRefactoring = v.object({
  ...ProposedEdit.entries,
  cursor: v.optional(v.object({ line: v.number(), column: v.number() })),
});
export type ProposedRefactoring = v.InferOutput<typeof ProposedRefactoring>;

export const refactoringCalls = {
  /** Gives those that fit the place, with the reason for each that is already known to refuse. */
  refactoringsAt: call([Place], v.array(v.object({ id: RefactoringId, refusal: v.optional(v.string()) }))),
  /** Gives what the user must be asked first, if anything. Rejects with the reason for a refusal. */
  prepareRefactoring: call([RefactoringId, Place], v.nullable(Question)),
  /** The string is the answer to the question. */
  proposeRefactoring: call([RefactoringId, Place, v.string()], ProposedRefactoring),
  /** Gives the moves of files and folders as an edit that also renames their namespaces, or null if none changes its name. */
  proposeMoves: call([v.array(v.object({ from: v.string(), to: v.string() }))], v.nullable(ProposedEdit)),
};
