/** `lambent fmt`. */
import { readdir, stat } from 'node:fs/promises';
import { extname, join, resolve } from 'node:path';
import { difference } from '../../interpreter/syntax/edits';
import { describeProblem, format } from '../../interpreter/syntax/format';
import { LineIndex } from '../../interpreter/syntax/lines';
import { attempt, reasonOf } from '../errors';
import { IgnoreRules } from '../workspace/ignore-rules';
import { readTextFile, saveTextFile } from '../workspace/text-files';
import { EXIT, UsageError } from './usage';

export interface FmtOptions {
  /** Reports the files that would change, and changes none. */
  readonly check?: boolean;
}

const EXTENSIONS: ReadonlySet<string> = new Set(['.clj', '.cljc', '.cljs', '.edn', '.bb']);

async function sourcesIn(folder: string, rules = new IgnoreRules(resolve(folder))): Promise<string[]> {
  const entries = await attempt(`read ${folder}`, () => readdir(folder, { withFileTypes: true }));
  const found: string[] = [];
  // Links are passed over: they may lead out of the folder, or round in a circle.
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = join(folder, entry.name);
    if (await rules.ignores(resolve(path), entry.isDirectory() ? 'folder' : 'file')) continue;
    if (entry.isDirectory()) found.push(...(await sourcesIn(path, rules)));
    else if (entry.isFile() && EXTENSIONS.has(extname(path))) found.push(path);
  }
  return found;
}

async function sourcesAt(path: string): Promise<string[]> {
  const stats = await stat(path).catch((error: unknown) => {
    throw new UsageError(`Cannot read ${path}: ${reasonOf(error)}.`);
  });
  return stats.isDirectory() ? sourcesIn(path) : [path];
}

/** Tells whether the file is in good order afterwards. */
async function formatFile(path: string, { check }: FmtOptions): Promise<boolean> {
  const { text, encoding, version } = await readTextFile(path);
  const complain = (offset: number, message: string): false => {
    const { line, column } = new LineIndex(text).positionAt(offset);
    console.error(`${path}:${line}:${column}: ${message}`);
    return false;
  };
  const result = format(text);
  if (result.status === 'unbalanced') return complain(result.problem.start, describeProblem(text, result.problem));
  if (result.text === text) return true;
  if (check) return complain(difference(text, result.text).start, 'This is not formatted.');
  const saved = await saveTextFile({ path: resolve(path), text: result.text, encoding, expectedVersion: version });
  if (saved.status !== 'saved') throw new Error('it changed meanwhile');
  console.log(`Formatted ${path}`);
  return true;
}

/** Resolves to the exit code. A file that cannot be formatted is reported and left alone, and the rest go on. */
export async function fmt(paths: readonly string[], options: FmtOptions = {}): Promise<number> {
  let code: number = EXIT.success;
  for (const path of new Set((await Promise.all(paths.map(sourcesAt))).flat())) {
    const isGood = await formatFile(path, options).catch((error: unknown) => {
      console.error(`Cannot format ${path}: ${reasonOf(error)}.`);
      return false;
    });
    if (!isGood) code = EXIT.failure;
  }
  return code;
}
