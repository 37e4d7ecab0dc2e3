import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { IconButton } from '../../workbench/widgets/icon';
import { TextField } from '../../workbench/widgets/text-field';
import type { Workbench } from '../../workbench/workbench';
import type { Inspection, Shown } from '../inspection';
import { exportRows } from './export';

/** A filter may read a million rows, so it waits for a pause in the typing. */
const TYPING_MILLISECONDS = 250;

/** The filter and the export, which a table and a chart share. */
export function RowTools(props: { workbench: Workbench; inspection: Inspection; shown: Shown }): JSX.Element | null {
  const { workbench, inspection, shown } = props;
  const { rowChoice, filterProblem, table, page } = shown;
  const typed = inspection.filter.value;
  useEffect(() => {
    const timer = setTimeout(
      () => typed !== shown.filter && inspection.turnTo(inspection.crumbs.value, 0),
      TYPING_MILLISECONDS,
    );
    return () => clearTimeout(timer);
  }, [typed]);
  if (!rowChoice || !(table ?? page.views.includes('table'))) return null;

  function offerFormats(button: Element | null): void {
    const { left: x = 0, bottom: y = 0 } = button?.getBoundingClientRect() ?? {};
    const items = (['csv', 'json', 'edn'] as const).map((format) => ({
      title: `Export as ${format.toUpperCase()}`,
      run: () =>
        workbench.notices.attempt(
          () => rowChoice && exportRows(workbench.notices, rowChoice, inspection.subject.title, format),
        ),
    }));
    workbench.menus.open({ label: 'Export', items, x, y });
  }

  return (
    <>
      <div class="pane-fields row-tools">
        <TextField label="Filter, as in: tea price > 5" icon="filter" value={inspection.filter} />
        <IconButton
          icon="export"
          label="Export…"
          onClick={() => offerFormats(document.querySelector('.row-tools > .icon-button'))}
        />
      </div>
      {filterProblem && (
        <p class="filter-problem" role="alert">
          {filterProblem} All rows are shown.
        </p>
      )}
    </>
  );
}
