/** Writes rows as a file for another program. */
import { plainText, readEdn, type Datum } from './edn-data';

export type ExportFormat = 'csv' | 'json' | 'edn';

/** Both are EDN. Only the rows of a map have keys. */
export interface ExportedRow {
  readonly key: string | null;
  readonly row: string;
}

function decimalOf({ text }: Datum): string {
  const [numerator, denominator] = text.split('/');
  return denominator === undefined ? text.replace(/[MN]$/, '') : String(Number(numerator) / Number(denominator));
}

/** A spreadsheet runs a cell that starts like a formula, even in quotes, unless an apostrophe comes first. */
const asCsvText = (text: string): string =>
  `"${(/^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text).replaceAll('"', '""')}"`;

function csvCell(cell: Datum | undefined): string {
  if (cell === undefined || cell.kind === 'nil') return '';
  return cell.kind === 'number' ? decimalOf(cell) : cell.kind === 'boolean' ? cell.text : asCsvText(plainText(cell));
}

function fieldsOf(row: Datum): (readonly [Datum, Datum])[] {
  if (row.kind === 'map') return [...row.entries];
  if (row.kind === 'vector') return row.items.map((item, at) => [{ kind: 'number', text: String(at) }, item]);
  return row.kind === 'nil' ? [] : [[{ kind: 'other', text: 'value' }, row]];
}

const identityOf = ({ kind, text }: Datum): string => `${kind} ${text}`;

function csvOf(rows: readonly ExportedRow[]): string {
  const headings = new Map<string, Datum>();
  const records = rows.map(({ key, row }) => {
    const keyField = key === null ? [] : [[{ kind: 'other', text: '(key)' }, readEdn(key)] as const];
    const fields = [...keyField, ...fieldsOf(readEdn(row))];
    for (const [name] of fields) headings.set(identityOf(name), name);
    return new Map(fields.map(([name, cell]) => [identityOf(name), csvCell(cell)]));
  });
  const names = [...headings.keys()];
  const lines = [
    [...headings.values()].map((name) => asCsvText(plainText(name))),
    ...records.map((record) => names.map((name) => record.get(name) ?? '')),
  ];
  // Without the mark, Excel reads the file in the system's own encoding.
  return `\ufeff${lines.map((cells) => `${cells.join(',')}\r\n`).join('')}`;
}

/** It is written as text, since `JSON.stringify` would round a long. */
function jsonOf(datum: Datum): string {
  if (datum.kind === 'map')
    return `{${jsonEntries(datum.entries.map(([key, item]) => [key, jsonOf(item)])).join(',')}}`;
  if ('items' in datum) return `[${datum.items.map(jsonOf).join(',')}]`;
  if (datum.kind === 'nil') return 'null';
  return datum.kind === 'number'
    ? decimalOf(datum)
    : datum.kind === 'boolean'
      ? datum.text
      : JSON.stringify(plainText(datum));
}

function jsonEntries(entries: readonly (readonly [Datum, string])[]): string[] {
  const names = entries.map(([key]) => plainText(key));
  const seen = new Set<string>();
  const repeated = names.find((name) => seen.has(name) || !seen.add(name));
  if (repeated !== undefined)
    throw new Error(`Two keys of one map would both be "${repeated}" in JSON. Export it as EDN.`);
  return entries.map(([, json], at) => `${JSON.stringify(names[at])}:${json}`);
}

export function exported(rows: readonly ExportedRow[], format: ExportFormat): string {
  if (format === 'csv') return csvOf(rows);
  const isMap = rows.length > 0 && rows[0].key !== null;
  const [opener, closer] = isMap ? '{}' : '[]';
  if (format === 'edn')
    return `${opener}${rows.map(({ key, row }) => (isMap ? `${key} ${row}` : row)).join('\n ')}${closer}\n`;
  const items = rows.map(({ row }) => jsonOf(readEdn(row)));
  const lines = isMap ? jsonEntries(rows.map(({ key }, at) => [readEdn(key ?? ''), items[at]])) : items;
  return `${opener}\n${lines.join(',\n')}\n${closer}\n`;
}
