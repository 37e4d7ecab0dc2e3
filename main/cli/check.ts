/** `lambent check` lints files without running them. */
import { dirname, join, resolve } from 'node:path';
import { styleText } from 'node:util';
import { Codebase } from '../../interpreter/analysis/codebase';
import { counted } from '../../interpreter/base/wording';
import { dialectOfFile } from '../../interpreter/syntax/dialects';
import { withVisibleControls } from '../../interpreter/display/text-width';
import type { Problem } from '../protocol/analysis';
import { DiskSources, isSourceFile } from '../analysis/disk-sources';
import { loadConfig, OWN_CONFIG } from '../analysis/lint-config';
import { Places } from '../analysis/places';
import { layoutOf } from '../analysis/project-layout';
import { reasonOf } from '../errors';
import { loadProject } from '../projects/project';
import { nearestProject } from '../projects/project-files';
import { isWithin } from '../storage/paths';
import { readTextFile } from '../workspace/text-files';
import { EXIT } from './usage';

export interface CheckOptions {
  readonly json?: boolean;
  /** With this option, a warning fails the check as an error does. */
  readonly strict?: boolean;
}

const COLOURS = { error: 'red', warning: 'yellow', info: 'gray' } as const;

/** A file that is in no project belongs to the working folder if it is inside that. */
function folderOf(file: string): string {
  const parent = dirname(resolve(file));
  return nearestProject(parent) ?? (isWithin(process.cwd(), parent) ? process.cwd() : parent);
}

function openCodebase(folder: string, files: readonly string[], complain: (message: string) => void): Codebase {
  const loaded = loadProject(folder);
  const sources = new DiskSources(folder, loaded.classpath);
  sources.setProjectFiles(files.map((file) => resolve(file)).filter(isSourceFile));
  const config = loadConfig(folder);
  for (const problem of config.problems) complain(`${join(folder, OWN_CONFIG)}: ${problem}`);
  // Another tool's file is no reason for the check to fail.
  for (const problem of config.kondoProblems) console.error(withVisibleControls(problem));
  return new Codebase(sources, config, layoutOf(loaded));
}

function print({ location: { file, line, column }, severity, message, rule }: Problem): void {
  const paint = (colour: Parameters<typeof styleText>[0], text: string): string =>
    process.stdout.isTTY ? styleText(colour, text) : text;
  console.log(
    `${withVisibleControls(file)}:${line}:${column}: ${paint(COLOURS[severity], severity)}: ${withVisibleControls(message)} ${paint('gray', `[${rule}]`)}`,
  );
}

/** Resolves to the exit code. A file that cannot be read is reported, and the rest go on. */
export async function check(files: readonly string[], { json, strict }: CheckOptions = {}): Promise<number> {
  let hasFailed = false;
  const complain = (message: string): void => {
    console.error(withVisibleControls(message));
    hasFailed = true;
  };
  const codebases = new Map<string, Codebase>();
  const problems: Problem[] = [];
  for (const file of files) {
    const dialect = dialectOfFile(file);
    if (dialect && dialect.id !== 'clojure') {
      complain(`Cannot check ${file}: it is ${dialect.name}, and only Clojure is checked.`);
      continue;
    }
    const read = await readTextFile(file).catch((error: unknown) =>
      complain(`Cannot check ${file}: ${reasonOf(error)}.`),
    );
    if (!read) continue;
    const folder = folderOf(file);
    const codebase = codebases.get(folder) ?? openCodebase(folder, files, complain);
    codebases.set(folder, codebase);
    codebase.setBuffer(resolve(file), read.text);
    const places = new Places({ file, text: read.text });
    for (const finding of codebase.analysisOf(resolve(file)).findings) problems.push(places.problem(finding));
    codebase.closeBuffer(resolve(file));
  }

  const [errors, warnings] = ['error', 'warning'].map(
    (wanted) => problems.filter(({ severity }) => severity === wanted).length,
  );
  if (json)
    console.log(
      JSON.stringify(
        problems.map(({ location, severity, rule, message }) => ({ ...location, severity, rule, message })),
      ),
    );
  else {
    problems.forEach(print);
    console.log(`${counted(errors, 'error')} and ${counted(warnings, 'warning')} in ${counted(files.length, 'file')}.`);
  }
  return hasFailed || errors > 0 || (strict && warnings > 0) ? EXIT.failure : EXIT.success;
}
