import type { JSX } from 'preact';
import { ActionButtons } from '../workbench/widgets/actions';
import { relativePath } from '../base/paths';
import type { Browser } from './browser';
import { actionsFor } from './namespace-actions';
import { NamespaceDetails } from './namespace-details';
import type { NamespaceRow } from './namespace-rows';
import { VarDetails } from './var-details';

interface DetailsProps {
  browser: Browser;
  row: Exclude<NamespaceRow, { kind: 'group' }>;
  isStale: boolean;
}

/** All that is known of the selected var or namespace. */
export function Details({ browser, row, isStale }: DetailsProps): JSX.Element {
  const { workbench } = browser;
  return (
    <section class="var-details" aria-label="Details" tabIndex={0}>
      <header>
        <h2>{row.name}</h2>
        <ActionButtons workbench={workbench} actions={actionsFor(browser, row)} />
      </header>
      {row.kind === 'var' && <VarDetails browser={browser} variable={row.variable} isStale={isStale} />}
      {row.kind === 'namespace' && <NamespaceDetails browser={browser} namespace={row.namespace} />}
      {row.kind === 'unloaded' && (
        <p class="muted">not loaded, in {relativePath(workbench.project.value?.folder, row.source.file)}</p>
      )}
    </section>
  );
}
