/** Parsed by hand: a parser library would cost `lambent run` more time than the rest of its start. */
import { delimiter, resolve } from 'node:path';
import { UsageError } from './usage';

export interface RunArguments {
  /** Undefined when the project is to give it. */
  readonly classpath: string[] | undefined;
  readonly source: { file: string } | { expression: string } | { mainNamespace: string };
  readonly args: string[];
}

export const RUN_USAGE = '[--classpath A:B] (FILE | -e EXPR | -m NS) [ARGS...]';

export function parseClasspath(text: string): string[] {
  return text.split(delimiter).flatMap((entry) => (entry === '' ? [] : [resolve(entry)]));
}

/** Whatever follows the source belongs to the program, even when it looks like an option. */
export function parseRunArguments(words: readonly string[]): RunArguments {
  const rest = [...words];
  let classpath: string[] | undefined;
  const valueOf = (option: string): string => {
    const value = rest.shift();
    if (value === undefined) throw new UsageError(`${option} needs a value. Usage: lambent run ${RUN_USAGE}`);
    return value;
  };
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === '--classpath' || word.startsWith('--classpath=')) {
      const entries = word === '--classpath' ? valueOf(word) : word.slice('--classpath='.length);
      classpath = [...(classpath ?? []), ...parseClasspath(entries)];
      continue;
    }
    if (word === '-e') return { classpath, source: { expression: valueOf(word) }, args: rest };
    if (word === '-m') return { classpath, source: { mainNamespace: valueOf(word) }, args: rest };
    if (word === '--') return { classpath, source: { file: valueOf(word) }, args: rest };
    if (word.startsWith('-')) throw new UsageError(`There is no option ${word}. Usage: lambent run ${RUN_USAGE}`);
    return { classpath, source: { file: word }, args: rest };
  }
  throw new UsageError(`Nothing to run. Usage: lambent run ${RUN_USAGE}`);
}
