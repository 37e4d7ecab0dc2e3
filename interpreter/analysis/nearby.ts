/**
 * While a long file is being typed in, what is at the cursor is found by reading only the forms that have changed. The
 * rest of the file counts as it stood at its last whole analysis.
 */
import { difference, growthOf } from '../syntax/editing/edits';
import { isLineBreak } from '../syntax/lines';
import type { Span } from '../syntax/tree';
import { read } from './analyse';
import type { LintConfig } from './config';
import type { World } from './facts';
import type { Form } from './forms';
import { byPlace, type Analysis, type Occurrence } from './model';
import type { NamespaceScope } from './state/namespace-scope';
import { segmentsOf } from './segments';

/** Analysing a whole text of up to this many characters is quick enough to do at each key. */
export const MAX_STRETCH_LENGTH = 20_000;

/** The lines of the old text, from one top-level form to another, that hold the span. */
function stretchAround({ text, forms }: Analysis, { start, end }: Span): Span {
  const startsLine = (form: Form): boolean => isLineBreak(text.charAt(form.start - 1));
  return {
    start: forms.findLast((form) => form.start < start && startsLine(form))?.start ?? 0,
    end: forms.find((form) => form.start > end && startsLine(form))?.start ?? text.length,
  };
}

/** The keywords outside the stretch, which completion offers, at their places in the new text. */
function keywordsAround({ occurrences }: Analysis, stretch: Span, growth: number): [Occurrence[], Occurrence[]] {
  const keywords = occurrences.filter(({ target }) => target.kind === 'keyword');
  const later = keywords.filter(({ start }) => start >= stretch.end);
  return [
    keywords.filter(({ start }) => start < stretch.start),
    later.map((keyword) => ({
      ...keyword,
      tokenStart: keyword.tokenStart + growth,
      start: keyword.start + growth,
      end: keyword.end + growth,
    })),
  ];
}

/**
 * Enough of an analysis for completion and parameters at the offset, and for nothing else. Undefined where the edits and
 * the offset are far apart, or near a change of namespace.
 */
export function analyseNearby(
  old: Analysis,
  text: string,
  offset: number,
  world: World,
  config: LintConfig,
): Analysis | undefined {
  const edit = difference(old.text, text);
  const growth = growthOf(edit);
  const stretch = stretchAround(old, { start: Math.min(edit.start, offset), end: Math.max(edit.end, offset - growth) });
  const [start, end] = [stretch.start, stretch.end + growth];
  const isInside = (place: number): boolean => stretch.start <= place && place < stretch.end;
  if (end - start > MAX_STRETCH_LENGTH || old.scopes.some((each) => isInside(each.start))) return undefined;

  const siblings = new Map<string, NamespaceScope>();
  for (const scope of new Set(old.scopes.map((each) => each.scope)))
    siblings.set(
      scope.name,
      scope.copy(world, siblings, ({ site }) => !site || !isInside(site.start)),
    );
  const current = old.scopes.findLast((each) => each.start <= start) ?? old.scopes[0];
  const segments = segmentsOf(text.slice(start, end)).map((segment) => ({
    ...segment,
    start: segment.start + start,
    end: segment.end + start,
  }));
  const { forms, walker } = read({ file: old.file, text }, segments, world, config, {
    resumed: { siblings, name: current.scope.name, start },
  });
  const { scopes, calls, locals, occurrences } = walker.ledger;
  const [earlier, later] = keywordsAround(old, stretch, growth);
  return {
    file: old.file,
    text,
    forms,
    scopes,
    calls,
    locals,
    occurrences: [...earlier, ...occurrences.sort(byPlace), ...later],
    definitions: [],
    findings: [],
  };
}
