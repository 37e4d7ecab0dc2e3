/** Sums up what a run has covered, for the editor and for lcov. */
import { groupBy } from '../base/group-by';
import type { CoveredForm } from '../protocol/recorder';
import { LineIndex } from '../syntax/lines';
import type { Span } from '../syntax/tree';

type Point = CoveredForm['points'][number];

/** A macro may have written an expression twice, or a function may have been compiled twice. Each counts as one. */
export function mergedForms(forms: readonly CoveredForm[], files: readonly string[]): CoveredForm[] {
  const wanted = new Set(files);
  const placeOf = ({ location: { file, line, column } }: CoveredForm): string | undefined =>
    wanted.has(file) ? `${line} ${column} ${file}` : undefined;
  return [...groupBy(forms, placeOf).values()].flatMap((copies) => {
    const alike = groupBy(
      copies.flatMap(({ points }) => points),
      ({ start, end, name }) => `${start} ${end} ${name === undefined}`,
    );
    const points = [...alike.values()].map((all) => ({
      ...all[0],
      count: all.reduce((sum, { count }) => sum + count, 0),
    }));
    return points.length > 0 ? { ...copies[0], points: points.sort((a, b) => a.start - b.start || b.end - a.end) } : [];
  });
}

export function tallyOf(forms: readonly CoveredForm[]): { covered: number; total: number; percent: number } {
  const points = forms.flatMap((form) => form.points);
  const [covered, total] = [points.filter(({ count }) => count > 0).length, points.length];
  // It is rounded down, so that 100 means all.
  return { covered, total, percent: total === 0 ? 0 : Math.floor((100 * covered) / total) };
}

/** Gives the outermost expressions that never ran, as offsets in the form. */
export function gapsIn({ points }: CoveredForm): Span[] {
  const gaps: Span[] = [];
  for (const { start, end, count } of points)
    if (count === 0 && start >= (gaps.at(-1)?.end ?? 0)) gaps.push({ start, end });
  return gaps;
}

function recordOf(file: string, forms: readonly CoveredForm[]): string[] {
  const placed = forms
    .toSorted((a, b) => a.location.line - b.location.line)
    .flatMap(({ text, location, points }) => {
      const lines = new LineIndex(text);
      return points.map((point) => ({ ...point, line: location.line + lines.positionAt(point.start).line - 1 }));
    });
  const most = (points: readonly Point[]): number => Math.max(...points.map(({ count }) => count));
  const functions = [...groupBy(placed, ({ name }) => (name && /^[^/]+\/(?!fn$)[^/]+$/.test(name) ? name : undefined))];
  const calls = (points: readonly Point[]): number => points.reduce((sum, { count }) => sum + count, 0);
  const lines = [...groupBy(placed, ({ line }) => line)];
  // A line that ran only in part has its expressions as branches, which is how lcov's readers come to show that.
  const branches = lines.filter(([, points]) => most(points) > 0 && points.some(({ count }) => count === 0));
  const taken = branches.flatMap(([line, points]) => points.map(({ count }, at) => ({ line, at, count })));
  return [
    `SF:${file}`,
    ...functions.map(([name, [{ line }]]) => `FN:${line},${name}`),
    ...functions.map(([name, points]) => `FNDA:${calls(points)},${name}`),
    `FNF:${functions.length}`,
    `FNH:${functions.filter(([, points]) => calls(points) > 0).length}`,
    ...taken.map(({ line, at, count }) => `BRDA:${line},0,${at},${count}`),
    `BRF:${taken.length}`,
    `BRH:${taken.filter(({ count }) => count > 0).length}`,
    ...lines.map(([line, points]) => `DA:${line},${most(points)}`),
    `LF:${lines.length}`,
    `LH:${lines.filter(([, points]) => most(points) > 0).length}`,
    'end_of_record',
  ];
}

export function lcovOf(forms: readonly CoveredForm[], fileName: (file: string) => string): string {
  return [...groupBy(forms, ({ location }) => fileName(location.file))]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([file, own]) => recordOf(file, own))
    .map((line) => `${line}\n`)
    .join('');
}
