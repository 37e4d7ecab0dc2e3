import type { JSX } from 'preact';
import { counted } from '../../interpreter/base/wording';
import type { Table } from '../../interpreter/protocol/insight';
import { Banner } from '../workbench/widgets/banner';
import { Icon, IconButton } from '../workbench/widgets/icon';
import type { Notices } from '../workbench/widgets/notices';
import { REALISED_ROWS, type Inspection } from './inspection';
import { ValueText } from './value-line';
import { PAGE_SIZE } from './value-rows';

function Pager({ inspection, table }: { inspection: Inspection; table: Table }): JSX.Element {
  const start = inspection.tableStart.value;
  const end = start + table.rows.length;
  const [first, last, total] = [start + 1, end, table.total].map((count) => count.toLocaleString('en'));
  const turn = (to: number) => (): void => inspection.turnTo(inspection.crumbs.value, to);
  return (
    <footer class="tool-footer">
      {`Rows ${first}–${last} of ${table.isComplete ? '' : 'the first '}${total}`}
      <div class="toolbar">
        <IconButton
          icon="chevron-left"
          label="Previous Rows"
          disabled={start === 0}
          onClick={turn(start - PAGE_SIZE)}
        />
        <IconButton icon="chevron-right" label="Next Rows" disabled={end >= table.total} onClick={turn(end)} />
      </div>
    </footer>
  );
}

export function TableView({
  inspection,
  table,
  notices,
}: {
  inspection: Inspection;
  table: Table;
  notices: Notices;
}): JSX.Element {
  const { value: sort } = inspection.sort;
  const isNumeric = table.columns.map((_, at) =>
    table.rows.every(({ cells }) => (cells[at]?.kind ?? 'number') === 'number'),
  );
  const direction = sort?.isDescending ? 'descending' : 'ascending';
  return (
    <>
      {!table.isComplete && (
        <Banner
          text={`Only the first ${counted(table.total, 'row')} ${table.canRealise ? 'are realised' : 'are in the table'}${sort ? ' and sorted' : ''}.`}
        >
          {table.canRealise && (
            <button
              type="button"
              class="button"
              title={`Computes up to ${counted(REALISED_ROWS, 'more row')}`}
              onClick={() => notices.attempt(() => inspection.realiseRows(table))}
            >
              Realise more
            </button>
          )}
        </Banner>
      )}
      <div
        key={inspection.tableStart.value}
        class="value-table"
        tabIndex={0}
        role="group"
        aria-label="Rows"
        onKeyDown={({ key }) => key === 'Backspace' && inspection.goTo(inspection.crumbs.value.slice(0, -1))}
      >
        <table>
          <thead>
            <tr>
              <td />
              {table.columns.map((column, at) => (
                <th class={isNumeric[at] ? 'numeric' : ''} aria-sort={sort?.column === column ? direction : undefined}>
                  <button type="button" onClick={() => inspection.sortBy(column)}>
                    <code>{column}</code>
                    {sort?.column === column && <Icon name={sort.isDescending ? 'arrow-down' : 'arrow-up'} />}
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {table.rows.map(({ step, label, cells }) => (
              <tr>
                <th scope="row">
                  <button
                    type="button"
                    title="Go Into"
                    onClick={() =>
                      inspection.goTo([...inspection.crumbs.value, { step, label, id: label, isLive: false }])
                    }
                  >
                    <code>{label}</code>
                  </button>
                </th>
                {cells.map((cell, at) => (
                  <td class={isNumeric[at] ? 'numeric' : ''}>{cell && <ValueText value={cell} />}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <Pager inspection={inspection} table={table} />
    </>
  );
}
