import type { Column } from './columns';

const COMMONEST = 5;

const numberText = (number: number): string => number.toLocaleString('en', { maximumSignificantDigits: 12 });
export const dateText = (time: number): string =>
  new Date(time).toISOString().replace(/T00:00:00\.000Z$|\.000(?=Z)/, '');

export function countsOf(texts: readonly (string | null)[]): [string, number][] {
  const counts = new Map<string, number>();
  for (const text of texts) if (text !== null) counts.set(text, (counts.get(text) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]);
}

/** Gives the figures that describe a column, each after its name. */
export function summaryOf(column: Column): [string, string][] {
  const counts = (all: number, filled: number, distinct: number): [string, string][] => [
    ['Values', numberText(filled)],
    ['Empty', numberText(all - filled)],
    ['Distinct', numberText(distinct)],
  ];
  if (column.kind === 'category') {
    const common = countsOf(column.texts);
    const commonest = common.slice(0, COMMONEST).map(([text, count]) => `${text.slice(0, 40)} (${numberText(count)})`);
    const filled = common.reduce((sum, [, count]) => sum + count, 0);
    return [...counts(column.texts.length, filled, common.length), ['Commonest', commonest.join(', ')]];
  }
  const sorted = Float64Array.from(column.numbers.filter((number) => !Number.isNaN(number))).sort();
  const { length } = sorted;
  const common = counts(column.numbers.length, length, new Set(sorted).size);
  if (length === 0) return common;
  if (column.kind === 'date')
    return [...common, ['Earliest', dateText(sorted[0])], ['Latest', dateText(sorted[length - 1])]];
  const sum = sorted.reduce((total, number) => total + number, 0);
  const median = (sorted[(length - 1) >> 1] + sorted[length >> 1]) / 2;
  const figures = { Least: sorted[0], Median: median, Mean: sum / length, Greatest: sorted[length - 1], Sum: sum };
  return [...common, ...Object.entries(figures).map(([name, number]): [string, string] => [name, numberText(number)])];
}
