import type { JSX } from 'preact';
import { counted } from '../../../interpreter/base/wording';
import type { Table } from '../../../interpreter/protocol/insight';
import { Banner } from '../../workbench/widgets/banner';
import { Icon, IconButton } from '../../workbench/widgets/icon';
import type { Notices } from '../../workbench/widgets/notices';
import { REALISED_ROWS, type Inspection, type Shown } from '../inspection';
import { ValueText } from '../value-line';
import { PAGE_SIZE } from '../value-rows';

function Pager({ inspection, table }: { inspection: Inspection; table: Table }): JSX.Element {
  const start = inspection.tableStart.value;
  const end = start + table.rows.length;
  const [first, last, total] = [start + 1, end, table.total].map((count) => count.toLocaleString('en'));
  const whole = `${table.isComplete ? '' : 'the first '}${table.unfiltered.toLocaleString('en')}`;
  const turn = (to: number) => (): void => inspection.turnTo(inspection.crumbs.value, to);
  return (
    <footer class="tool-footer">
      {table.total === 0
        ? `No row of ${whole} passes the filter`
        : `Rows ${first}–${last} of ${table.total === table.unfiltered ? '' : `${total} that pass the filter, of `}${whole}`}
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
  summary,
  notices,
}: {
  inspection: Inspection;
  table: Table;
  summary: Shown['summary'];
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
          text={`Only the first ${counted(table.unfiltered, 'row')} ${table.canRealise ? 'are realised' : 'are in the table'}${sort ? ' and sorted' : ''}.`}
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
                  <IconButton
                    icon="info"
                    label={`Summarise ${column}`}
                    pressed={inspection.summarised.value === column}
                    onClick={() => inspection.summarise(column)}
                  />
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
      {summary && (
        <dl class="column-summary">
          {[['Column', inspection.summarised.value], ...summary].map(([name, text]) => (
            <div>
              <dt>{name}</dt>
              <dd>{text}</dd>
            </div>
          ))}
        </dl>
      )}
      <Pager inspection={inspection} table={table} />
    </>
  );
}
