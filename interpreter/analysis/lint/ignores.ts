/** Rules that are turned off for one form, for a file, or for the project. */
import { insertion } from '../../syntax/editing/edits';
import type { Span } from '../../syntax/tree';
import type { LintConfig } from '../config';
import type { Finding } from '../findings';
import { formsAround, valueAt, type Annotation, type Form } from '../forms';

const KEYS = [':lambent/ignore', ':clj-kondo/ignore'];

interface Ignore extends Span {
  /** Undefined turns every rule off. */
  readonly rules: readonly string[] | undefined;
}

function ignoresIn(note: Form, { start, end }: Span): Ignore[] {
  return KEYS.flatMap((key) => {
    const value = note.text === key ? note : valueAt(note.items, key);
    if (!value || value.text === 'false') return [];
    return { start, end, rules: value.kind === 'vector' ? value.items.map(({ text }) => text.slice(1)) : undefined };
  });
}

/** Adds the fix that turns the finding's rule off for the list that it is in. */
export function withIgnoreFix(forms: readonly Form[], text: string, finding: Finding): Finding {
  const { start, rule, fixes = [] } = finding;
  const standsAlone = (form: Form): boolean => form.meta.length === 0 && /^[\s([{]?$/.test(text.charAt(form.start - 1));
  const around = formsAround(forms, start + 1).filter(standsAlone);
  const subject = around.findLast(({ kind }) => kind === 'list') ?? around.at(0);
  if (!subject || rule === 'syntax') return finding;
  const edits = [insertion(subject.start, `#_{${KEYS[0]} [:${rule}]} `)];
  return { ...finding, fixes: [...fixes, { title: `Ignore ${rule} here`, edits }] };
}

/** In the metadata or the attribute map of an `ns` form, a note holds for the whole file. */
export function applyIgnores(
  findings: readonly Finding[],
  annotations: readonly Annotation[],
  nsForms: readonly Form[],
  { levels }: LintConfig,
): Finding[] {
  const fileNotes = nsForms.flatMap(({ items }) => [...items[1].meta, ...items.filter(({ kind }) => kind === 'map')]);
  const ignores = [
    ...annotations.flatMap(({ note, subject }) => ignoresIn(note, subject)),
    ...fileNotes.flatMap((note) => ignoresIn(note, { start: 0, end: Infinity })),
  ];
  return findings.flatMap((finding) => {
    const { start, rule, severity } = finding;
    const level = levels.get(rule) ?? severity;
    const isIgnored = ignores.some(
      (ignore) => ignore.start <= start && start < ignore.end && (ignore.rules?.includes(rule) ?? true),
    );
    return level === 'off' || isIgnored ? [] : { ...finding, severity: level };
  });
}
