import { get, seq, textOf, toArray, type Value } from '../../values';

/** Makes the text that `print-table` prints. */
export function tableText(columns: Value, rows: Value): string {
  if (seq(rows) === null) return '';
  const headings = toArray(columns);
  const lines = [headings.map(textOf), ...toArray(rows).map((row) => headings.map((key) => textOf(get(row, key))))];
  const widths = headings.map((_, at) => lines.reduce((widest, cells) => Math.max(widest, cells[at].length), 0));
  const [header, ...body] = lines.map(
    (cells) => `| ${cells.map((cell, at) => cell.padStart(widths[at])).join(' | ')} |\n`,
  );
  return `\n${header}|-${widths.map((width) => '-'.repeat(width)).join('-+-')}-|\n${body.join('')}`;
}
