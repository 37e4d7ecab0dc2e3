/** `lambent fmt` indents files as the editor does. */
import { resolve } from 'node:path';
import { dialectOfFile, DIALECTS } from '../../interpreter/syntax/dialects';
import { difference } from '../../interpreter/syntax/editing/edits';
import { describeProblem, format } from '../../interpreter/syntax/indentation/format';
import { LineIndex } from '../../interpreter/syntax/lines';
import { withVisibleControls } from '../../interpreter/display/text-width';
import { reasonOf } from '../errors';
import { readTextFile, saveTextFile } from '../workspace/text-files';
import { sourceFiles } from './source-files';
import { EXIT } from './usage';

export interface FmtOptions {
  /** Reports the files that would change, and changes none. */
  readonly check?: boolean;
}

/** Resolves to whether the file is formatted afterwards. */
async function formatFile(path: string, { check }: FmtOptions): Promise<boolean> {
  const { text, encoding, version } = await readTextFile(path);
  const complain = (offset: number, message: string): false => {
    const { line, column } = new LineIndex(text).positionAt(offset);
    console.error(withVisibleControls(`${path}:${line}:${column}: ${message}`));
    return false;
  };
  const result = format(text, dialectOfFile(path));
  if (result.status === 'unbalanced') return complain(result.problem.start, describeProblem(text, result.problem));
  if (result.text === text) return true;
  if (check) return complain(difference(text, result.text).start, 'This is not formatted.');
  const saved = await saveTextFile({ path: resolve(path), text: result.text, encoding, expectedVersion: version });
  if (saved.status !== 'saved') throw new Error('it changed meanwhile');
  console.log(`Formatted ${withVisibleControls(path)}`);
  return true;
}

/** Resolves to the exit code. A file that cannot be formatted is reported and left alone, and the rest go on. */
export async function fmt(paths: readonly string[], options: FmtOptions = {}): Promise<number> {
  let code: number = EXIT.success;
  for (const path of await sourceFiles(paths, Object.values(DIALECTS))) {
    const isGood = await formatFile(path, options).catch((error: unknown) => {
      console.error(withVisibleControls(`Cannot format ${path}: ${reasonOf(error)}.`));
      return false;
    });
    if (!isGood) code = EXIT.failure;
  }
  return code;
}
