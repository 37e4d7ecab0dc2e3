import { codeOf, messageOf } from '../../../interpreter/base/errors';
import { reasonOf } from '../../errors';
import type { AliasChoice } from '../aliases';
import type { Inputs } from '../inputs';
import { DataFile, type Form } from './data-file';

/** How a project file is to be read. */
export interface Reading {
  readonly inputs: Inputs;
  readonly choice: AliasChoice;
  /** A library is read without the user's own files, aliases or checkouts. */
  readonly isLibrary?: boolean;
}

/** The first form of a file that adds to the project's. One that is broken is a problem, but the project still loads. */
export function readOptionalFile(path: string, inputs: Inputs, problems: string[]): Form | undefined {
  try {
    return inputs.note(path) ? DataFile.read(path, problems, path).forms.at(0) : undefined;
  } catch (error) {
    problems.push(codeOf(error) ? `Cannot read ${path}: ${reasonOf(error)}.` : messageOf(error));
    return undefined;
  }
}
