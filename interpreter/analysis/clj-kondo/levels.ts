/** The level that clj-kondo's settings give a finding, by its linter, its name and its place. */
import { CORE_NAME } from '../facts';
import { LEVELS, type Finding, type Level } from '../findings';
import { formsAround, headName, splitName, type Form } from '../forms';
import { scopeAt, type Analysis, type Occurrence } from '../model';
import type { NamespaceScope } from '../state/namespace-scope';
import { lintersOf } from './linter-names';
import { isFoundIn, merged, pathIn, settingAt, settingsIn, type KondoConfig, type Settings } from './settings';

export type Linted = Pick<Analysis, 'file' | 'text' | 'forms' | 'scopes' | 'occurrences' | 'definitions'>;

/** What a linter's exclusions are matched against. */
interface Subject {
  readonly written: string;
  /** The var, local or namespace that is reported. */
  readonly occurrence: Occurrence | undefined;
  readonly namespace: string;
  /** The full names of the definitions around it. */
  readonly definitions: readonly string[];
  /** The forms that hold it, and the full name of each that is a call, outermost first. */
  readonly around: readonly Form[];
  readonly calls: readonly string[];
}

const itemsAt = (options: Settings, ...keys: string[]): readonly Form[] => settingAt(options, ...keys)?.items ?? [];
const isOn = (options: Settings, key: string): boolean => settingAt(options, key)?.text === 'true';

function lists(entries: readonly Form[], name: string): boolean {
  return entries.some((entry) => (entry.kind === 'symbol' ? entry.text === name : isFoundIn(entry, name)));
}

function isUnusedBindingExcluded(options: Settings, { written, occurrence, around }: Subject): boolean {
  const pattern = around.findLast(({ kind }) => kind === 'map' || kind === 'vector');
  const isWhole =
    pattern?.items.some((item, at) => item.text === ':as' && pattern.items[at + 1]?.end === occurrence?.end) ?? false;
  const isParameter = occurrence?.target.kind === 'local' && occurrence.target.local.role === 'parameter';
  return (
    lists(itemsAt(options, ':exclude-patterns'), written) ||
    (isWhole && isOn(options, ':exclude-destructured-as')) ||
    (isParameter && occurrence.shorthand !== undefined && isOn(options, ':exclude-destructured-keys-in-fn-args'))
  );
}

function isExcluded(linter: string, options: Settings, subject: Subject): boolean {
  const { written, calls } = subject;
  const target = subject.occurrence?.target;
  const [namespace, name] = [target?.kind === 'var' ? target.namespace : '', target?.name ?? written];
  const excluded = itemsAt(options, ':exclude');
  switch (linter) {
    case 'unresolved-symbol': {
      const isInCall = ({ items: [call, names] }: Form): boolean =>
        calls.includes(call?.text) && (!names || lists(names.items, written));
      return lists([...excluded, ...itemsAt(options, ':exclude-patterns')], written) || excluded.some(isInCall);
    }
    case 'unresolved-namespace':
      return lists(excluded, splitName(written.replace(/^::/, '')).qualifier ?? written);
    case 'unresolved-var':
    case 'unused-private-var':
      return lists(excluded, namespace) || lists(excluded, `${namespace}/${name}`);
    case 'unused-namespace':
      return lists(excluded, name);
    case 'unused-referred-var':
      return lists(itemsAt(options, ':exclude', namespace), name);
    case 'deprecated-var': {
      const places = settingAt(options, ':exclude', `${namespace}/${name}`);
      if (!places?.items.length) return lists(excluded, `${namespace}/${name}`);
      return (
        lists(itemsAt(places, ':namespaces'), subject.namespace) ||
        subject.definitions.some((each) => lists(itemsAt(places, ':defs'), each))
      );
    }
    case 'invalid-arity':
      return calls.some((call) => lists(itemsAt(options, ':skip-args'), call));
    case 'unused-binding':
      return isUnusedBindingExcluded(options, subject);
    default:
      return false;
  }
}

function subjectOf(linted: Linted, scope: NamespaceScope, { start, end }: Finding): Subject {
  const around = formsAround(linted.forms, Math.min(start + 1, end));
  const calls = around.flatMap((form) => {
    // A call is not within itself.
    const head = form.start < start ? headName(form) : undefined;
    const meaning = head === undefined ? undefined : scope.resolve(head);
    if (meaning?.kind === 'var' || meaning?.kind === 'missing-var') return `${meaning.namespace}/${meaning.name}`;
    return head === undefined ? [] : `${CORE_NAME}/${head}`;
  });
  const named = linted.occurrences.filter((each) => each.end === end && each.target.kind !== 'keyword');
  const definitions = linted.definitions
    .filter((each) => each.start <= start && end <= each.end)
    .map((each) => `${each.namespace}/${each.name}`);
  return {
    written: linted.text.slice(start, end),
    occurrence: named.at(0),
    namespace: scope.name,
    definitions,
    around,
    calls,
  };
}

function isFileExcluded(settings: Settings, path: string): boolean {
  return [settingAt(settings, ':exclude-files'), ...itemsAt(settings, ':output', ':exclude-files')].some((pattern) =>
    isFoundIn(pattern, path),
  );
}

/** Gives a function that says how much a finding may weigh. The settings can lower its level, and never raise it. */
export function kondoLevels(
  project: KondoConfig | undefined,
  linted: Linted,
): (finding: Finding) => { level: Level; isExcluded: boolean } {
  const byScope = new Map(linted.scopes.map(({ scope }) => [scope, settingsIn(project, linted.file, scope)]));
  return (finding) => {
    const scope = scopeAt(linted, finding.start);
    const outer = byScope.get(scope);
    if (!outer) return { level: finding.severity, isExcluded: false };
    const subject = subjectOf(linted, scope, finding);
    const isInComment = subject.calls.includes(`${CORE_NAME}/comment`);
    const inner = [
      isInComment ? settingAt(outer, ':config-in-comment') : undefined,
      ...subject.calls.map((call) => settingAt(outer, ':config-in-call', call)),
    ];
    const settings = inner.reduce(merged, outer);
    const linters = lintersOf(finding);
    const options = linters.map((linter) => settingAt(settings, ':linters', `:${linter}`));
    const levels = [`:${finding.severity}`, ...options.map((each) => settingAt(each, ':level')?.text)];
    return {
      level: LEVELS.find((level) => levels.includes(`:${level}`)) ?? finding.severity,
      isExcluded:
        isOn(settings, ':ignore') ||
        itemsAt(settings, ':ignore').some(({ text }) => linters.includes(text.slice(1))) ||
        (isInComment && isOn(settings, ':skip-comments')) ||
        isFileExcluded(settings, pathIn(project, linted.file)) ||
        linters.some((linter, at) => isExcluded(linter, options[at], subject)),
    };
  };
}
