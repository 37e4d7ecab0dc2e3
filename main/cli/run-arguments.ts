/** The arguments are parsed by hand, since a library would cost `lambent run` more time than the rest of its start. */
import { delimiter, resolve } from 'node:path';
import { parseAliases, type AliasChoice } from '../projects/aliases';
import { UsageError } from './usage';

export interface RunArguments {
  /** This is undefined unless `--classpath` was given. */
  readonly classpath?: string[];
  readonly aliases?: AliasChoice;
  readonly source: { file: string } | { expression: string } | { mainNamespace: string };
  readonly args: string[];
}

export const RUN_USAGE = '[--aliases A,B | --classpath A:B] (FILE | -e EXPR | -m NS) [ARGS...]';

export function parseClasspath(text: string): string[] {
  return text.split(delimiter).flatMap((entry) => (entry === '' ? [] : [resolve(entry)]));
}

/** Whatever follows the source belongs to the program, even when it looks like an option. */
export function parseRunArguments(words: readonly string[]): RunArguments {
  const rest = [...words];
  let classpath: string[] | undefined;
  let aliases: string[] | undefined;
  const valueOf = (option: string): string => {
    const value = rest.shift();
    if (value === undefined) throw new UsageError(`${option} needs a value. Usage: lambent run ${RUN_USAGE}`);
    return value;
  };
  const ending = (source: RunArguments['source']): RunArguments => {
    if (classpath && aliases)
      throw new UsageError("--classpath replaces the project's, so --aliases cannot go with it.");
    return { classpath, aliases, source, args: rest };
  };
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const [, option, attached] = /^(--classpath|--aliases)(?:=(.*))?$/s.exec(word) ?? [];
    if (option !== undefined) {
      const value = attached ?? valueOf(option);
      if (option === '--aliases') aliases = [...(aliases ?? []), ...parseAliases(value)];
      else classpath = [...(classpath ?? []), ...parseClasspath(value)];
      continue;
    }
    if (word === '-e') return ending({ expression: valueOf(word) });
    if (word === '-m') return ending({ mainNamespace: valueOf(word) });
    if (word === '--') return ending({ file: valueOf(word) });
    if (word.startsWith('-')) throw new UsageError(`There is no option ${word}. Usage: lambent run ${RUN_USAGE}`);
    return ending({ file: word });
  }
  throw new UsageError(`Nothing to run. Usage: lambent run ${RUN_USAGE}`);
}
