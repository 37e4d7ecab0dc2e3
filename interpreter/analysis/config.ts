/** A project's settings for lint: `lambent.edn`, and clj-kondo's configuration. */
import { describeProblem } from '../syntax/indentation/format';
import { parse } from '../syntax/tree';
import { likenessesIn, settingsIn, type KondoConfig } from './clj-kondo/settings';
import { isRule, LEVELS, type Level, type Rule } from './findings';
import { FormReader, pairsOf, valueAt, type Form } from './forms';

export interface LintConfig {
  readonly levels: ReadonlyMap<Rule, Level>;
  /** From a macro's full name to that of the macro which it is written like. */
  readonly lintAs: ReadonlyMap<string, string>;
  readonly kondo?: KondoConfig;
  /** What is wrong with `lambent.edn`. Its other settings still apply. */
  readonly problems: readonly string[];
}

export const DEFAULT_CONFIG: LintConfig = { levels: new Map(), lintAs: new Map(), problems: [] };

/** The first form of a file of settings, and what is wrong with its syntax. */
export function readSettings(text: string): { form: Form | undefined; problems: string[] } {
  const tree = parse(text);
  const form = new FormReader(':clj').read([{ start: 0, end: tree.end, tree }]).at(0);
  return { form, problems: tree.problems.map((problem) => describeProblem(text, problem)) };
}

/** Takes the text of `lambent.edn`, if there is one. */
export function readConfig(lambent = '{}', kondo?: KondoConfig): LintConfig {
  const { form, problems } = readSettings(lambent);
  const lint = valueAt(form?.items, ':lint');
  const levels = new Map<Rule, Level>();
  if (form && form.kind !== 'map') problems.push('It must hold a map, such as {:lint {:rules {:inline-def :off}}}.');
  for (const [key, value] of pairsOf(valueAt(lint?.items, ':rules')?.items ?? [])) {
    const [rule, level] = [key.text.slice(1), LEVELS.find((each) => value?.text === `:${each}`)];
    if (!isRule(rule)) problems.push(`There is no rule named ${key.text}.`);
    else if (level) levels.set(rule, level);
    else problems.push(`The level of ${key.text} must be :off, :info, :warning or :error.`);
  }
  return { levels, lintAs: new Map(likenessesIn(lint)), kondo, problems };
}

/** Every `:lint-as` that holds in a namespace. Those of `lambent.edn` win. */
export function lintAsIn(
  { lintAs, kondo }: LintConfig,
  file: string,
  namespace: Parameters<typeof settingsIn>[2],
): ReadonlyMap<string, string> {
  return new Map([...likenessesIn(settingsIn(kondo, file, namespace)), ...lintAs]);
}
