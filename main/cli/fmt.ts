/** `lambent fmt` formats files as the editor does. */
import { existsSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { dialectOfFile, DIALECTS } from '../../interpreter/syntax/dialects';
import { applyEdits, difference } from '../../interpreter/syntax/editing/edits';
import { describeProblem, format } from '../../interpreter/syntax/indentation/format';
import { conventionEdits } from '../../interpreter/syntax/indentation/text-conventions';
import { LineIndex } from '../../interpreter/syntax/lines';
import { withVisibleControls } from '../../interpreter/display/text-width';
import { reasonOf } from '../errors';
import { Styles } from '../formatting/styles';
import type { FileStyle } from '../protocol/formatting';
import { readTextFile, saveTextFile } from '../workspace/text-files';
import { sourceFiles } from './source-files';
import { EXIT, UsageError } from './usage';

export interface FmtOptions {
  /** Reports the files that would change, and changes none. */
  readonly check?: boolean;
}

/** Resolves to whether the file is formatted afterwards. */
async function formatFile(path: string, { style, conventions }: FileStyle, { check }: FmtOptions): Promise<boolean> {
  const { text, encoding, version } = await readTextFile(path);
  const complain = (offset: number, message: string): false => {
    const { line, column } = new LineIndex(text).positionAt(offset);
    console.error(withVisibleControls(`${path}:${line}:${column}: ${message}`));
    return false;
  };
  const dialect = dialectOfFile(path) ?? DIALECTS.clojure;
  const result = format(text, dialect, style);
  if (result.status === 'unbalanced') return complain(result.problem.start, describeProblem(text, result.problem));
  const trimmed = applyEdits(result.text, conventionEdits(result.text, dialect, conventions));
  const tidy = conventions.lineBreak ? trimmed.replace(/\r?\n/g, conventions.lineBreak) : trimmed;
  if (tidy === text) return true;
  if (check) return complain(difference(text, tidy).start, 'This is not formatted.');
  const saved = await saveTextFile({ path: resolve(path), text: tidy, encoding, expectedVersion: version });
  if (saved.status !== 'saved') throw new Error('it changed meanwhile');
  console.log(`Formatted ${withVisibleControls(path)}`);
  return true;
}

function defaultPaths(styles: Styles): string[] {
  const paths = (styles.cljfmtIn(process.cwd()).paths ?? ['src', 'test']).filter(existsSync);
  if (paths.length === 0) throw new UsageError('Name the files or folders to format. There is no src or test here.');
  return paths.map((path) => relative('', path) || '.');
}

/** Resolves to the exit code. A file that cannot be formatted is reported and left alone, and the rest go on. */
export async function fmt(paths: readonly string[], options: FmtOptions = {}): Promise<number> {
  let code: number = EXIT.success;
  const styles = new Styles();
  const named = paths.length > 0 ? paths : defaultPaths(styles);
  const reported = new Set<string>();
  for (const path of await sourceFiles(named, Object.values(DIALECTS))) {
    const fileStyle = styles.of(path);
    const [problem] = fileStyle.problems;
    if (problem !== undefined) {
      if (!reported.has(problem)) console.error(withVisibleControls(`${problem} The files under it are left alone.`));
      reported.add(problem);
      code = EXIT.failure;
      continue;
    }
    if (!named.includes(path) && !styles.isMeant(path)) continue;
    const isGood = await formatFile(path, fileStyle, options).catch((error: unknown) => {
      console.error(withVisibleControls(`Cannot format ${path}: ${reasonOf(error)}.`));
      return false;
    });
    if (!isGood) code = EXIT.failure;
  }
  return code;
}
