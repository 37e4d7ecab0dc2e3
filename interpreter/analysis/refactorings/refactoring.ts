/** What every refactoring is: a pure function from a place in the code to a change, which throws its reason to refuse. */
import type { TextEdit } from '../../syntax/editing/edits';
import type { Span } from '../../syntax/tree';
import type { RenameSource } from '../queries/rename';
import type { Code } from './code/code';

/** A refusal because the cursor is on nothing of the right kind. The Refactor list leaves such a refactoring out. */
export class NotApplicable extends Error {}

export interface FileChange {
  readonly file: string;
  /** The text that the edits are counted in. They are in its order. */
  readonly text: string;
  readonly edits: readonly TextEdit[];
  /** Whether the file does not exist yet, and `text` is what it starts from. */
  readonly isNew?: boolean;
}

export interface Outcome {
  /** A command, such as "Inline total". */
  readonly title: string;
  readonly changes: readonly FileChange[];
  /** The files move after they are edited. */
  readonly moves?: readonly { readonly from: string; readonly to: string }[];
  /** Where the cursor goes, in the new text of the file in hand. */
  readonly cursor?: number;
  readonly cautions?: readonly string[];
  readonly leftOut?: readonly { readonly file: string; readonly reason: string }[];
}

export interface Question {
  readonly title: string;
  readonly suggestion: string;
  readonly choices?: readonly string[];
  /** Whether the answer must be one of the choices. */
  readonly isClosed?: boolean;
}

export interface Prepared {
  readonly question?: Question;
  /** `plan` is given every other file that holds one of these words. */
  readonly concerns?: readonly string[];
  readonly plan: (answer: string, others: readonly RenameSource[]) => Outcome;
}

export type Refactoring = (code: Code, selection: Span) => Prepared;
