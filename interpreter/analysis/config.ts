/** A project's settings for lint: `lambent.edn`, and what carries over from clj-kondo's configuration. */
import { describeProblem } from '../syntax/indentation/format';
import { parse } from '../syntax/tree';
import { isRule, type Rule, type Severity } from './findings';
import { FormReader, pairsOf, valueAt, type Form } from './forms';

export type Level = Severity | 'off';

export interface LintConfig {
  readonly levels: ReadonlyMap<Rule, Level>;
  /** From a macro's full name to that of the macro which it is written like. */
  readonly lintAs: ReadonlyMap<string, string>;
  /** What is wrong with `lambent.edn`. Its other settings still apply. */
  readonly problems: readonly string[];
}

export const DEFAULT_CONFIG: LintConfig = { levels: new Map(), lintAs: new Map(), problems: [] };

const LEVELS: readonly Level[] = ['off', 'info', 'warning', 'error'];

function entriesAt(map: Form | undefined, key: string): [Form, Form | undefined][] {
  return pairsOf(valueAt(map?.items, key)?.items ?? []);
}

function levelOf(form: Form | undefined): Level | undefined {
  return LEVELS.find((level) => form?.text === `:${level}`);
}

/** Takes the texts of the two files, where they exist. */
export function readConfig(lambent = '{}', cljKondo = '{}'): LintConfig {
  const trees = [parse(lambent), parse(cljKondo)];
  const [own, borrowed] = trees.map((tree) => new FormReader(':clj').read([{ start: 0, end: tree.end, tree }]).at(0));
  const lint = valueAt(own?.items, ':lint');
  const levels = new Map<Rule, Level>();
  const problems = trees[0].problems.map((problem) => describeProblem(lambent, problem));
  if (own && own.kind !== 'map') problems.push('It must hold a map, such as {:lint {:rules {:inline-def :off}}}.');

  for (const [key, settings] of entriesAt(borrowed, ':linters')) {
    const rule = key.text.slice(1);
    if (isRule(rule) && levelOf(valueAt(settings?.items, ':level')) === 'off') levels.set(rule, 'off');
  }
  for (const [key, value] of entriesAt(lint, ':rules')) {
    const [rule, level] = [key.text.slice(1), levelOf(value)];
    if (!isRule(rule)) problems.push(`There is no rule named ${key.text}.`);
    else if (level) levels.set(rule, level);
    else problems.push(`The level of ${key.text} must be :off, :info, :warning or :error.`);
  }
  const likenesses = [...entriesAt(borrowed, ':lint-as'), ...entriesAt(lint, ':lint-as')];
  return { levels, lintAs: new Map(likenesses.map(([macro, like]) => [macro.text, like?.text ?? ''])), problems };
}
