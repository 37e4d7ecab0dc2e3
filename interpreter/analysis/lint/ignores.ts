/** Rules that are turned off for one form, for a file, or for the project. */
import { insertion } from '../../syntax/editing/edits';
import type { Span } from '../../syntax/tree';
import { kondoLevels, type Linted } from '../clj-kondo/levels';
import { lintersOf } from '../clj-kondo/linter-names';
import { notesOf } from '../clj-kondo/settings';
import type { LintConfig } from '../config';
import type { Finding } from '../findings';
import { formsAround, unquoted, valueAt, type Annotation, type Form } from '../forms';

const OWN_KEY = ':lambent/ignore';

/** Each key of a note, with the names that a finding has under it. */
const NAMES: Readonly<Record<string, (finding: Finding) => string[]>> = {
  [OWN_KEY]: ({ rule }) => [rule],
  ':clj-kondo/ignore': lintersOf,
};

interface Ignore extends Span {
  readonly covers: (finding: Finding) => boolean;
}

function ignoresIn(note: Form, { start, end }: Span): Ignore[] {
  return Object.entries(NAMES).flatMap(([key, namesOf]) => {
    const value = note.text === key ? note : valueAt(note.items, key);
    if (!value || value.text === 'false') return [];
    const { kind, items } = unquoted(value);
    const isListed = (finding: Finding): boolean => items.some(({ text }) => namesOf(finding).includes(text.slice(1)));
    return { start, end, covers: kind === 'vector' || kind === 'set' ? isListed : () => true };
  });
}

/** Adds the fix that turns the finding's rule off for the list that it is in. */
export function withIgnoreFix(forms: readonly Form[], text: string, finding: Finding): Finding {
  const { start, rule, fixes = [] } = finding;
  const standsAlone = (form: Form): boolean => form.meta.length === 0 && /^[\s([{]?$/.test(text.charAt(form.start - 1));
  const around = formsAround(forms, start + 1).filter(standsAlone);
  const subject = around.findLast(({ kind }) => kind === 'list') ?? around.at(0);
  if (!subject || rule === 'syntax') return finding;
  const edits = [insertion(subject.start, `#_{${OWN_KEY} [:${rule}]} `)];
  return { ...finding, fixes: [...fixes, { title: `Ignore ${rule} here`, edits }] };
}

/** In the metadata or the attribute map of an `ns` form, a note holds for the whole file. */
export function applyIgnores(
  findings: readonly Finding[],
  annotations: readonly Annotation[],
  linted: Linted,
  { levels, kondo }: LintConfig,
): Finding[] {
  const fileNotes = linted.scopes.flatMap(({ scope }) => notesOf(scope.form));
  const ignores = [
    ...annotations.flatMap(({ note, subject }) => ignoresIn(note, subject)),
    ...fileNotes.flatMap((note) => ignoresIn(note, { start: 0, end: Infinity })),
  ];
  const kondoLevelOf = kondoLevels(kondo, linted);
  return findings.flatMap((finding) => {
    const borrowed = kondoLevelOf(finding);
    const level = levels.get(finding.rule) ?? borrowed.level;
    const isIgnored = ignores.some(
      ({ start, end, covers }) => start <= finding.start && finding.start < end && covers(finding),
    );
    return level === 'off' || isIgnored || borrowed.isExcluded ? [] : { ...finding, severity: level };
  });
}
