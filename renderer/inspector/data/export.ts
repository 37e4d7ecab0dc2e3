import { counted } from '../../../interpreter/base/wording';
import { KEY_COLUMN, WHOLE_ROW } from '../../../interpreter/protocol/rows';
import type { Notices } from '../../workbench/widgets/notices';
import { fetchCells, type Rows } from './columns';
import { exported, type ExportFormat } from './export-formats';

/** The host has long since begun to save the file by then. */
const DOWNLOAD_MILLISECONDS = 60_000;

/** Hands the rows to the host as a download, so that the user chooses where the file goes. */
export async function exportRows(notices: Notices, rows: Rows, title: string, format: ExportFormat): Promise<void> {
  const wanted = { columns: [KEY_COLUMN, WHOLE_ROW], isExact: true };
  const cells = await notices.withProgress('Exporting', (progress) => fetchCells(rows, wanted, progress));
  if (!cells) return;
  if (cells.hasGaps)
    throw new Error('Nothing was exported, since a row has a part that is not realised, or too large.');
  const [keys, texts] = cells.columns;
  const text = exported(
    keys.map((key, at) => ({ key: key === null ? null : String(key), row: String(texts[at]) })),
    format,
  );
  const href = URL.createObjectURL(new Blob([text]));
  const download = `${/^[\w.-]{1,60}$/.test(title) ? title : 'rows'}.${format}`;
  Object.assign(document.createElement('a'), { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MILLISECONDS);
  const count = counted(keys.length, 'row');
  if (cells.isComplete) notices.mention(`Exported ${count}.`);
  else notices.show('warning', `Exported ${count}. The collection goes on beyond those that are in the table.`);
}
