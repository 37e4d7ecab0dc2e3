import type { JSX } from 'preact';
import { counted } from '../../interpreter/base/wording';
import { Icon } from '../workbench/widgets/icon';
import { StatusButton } from '../workbench/widgets/status-button';
import type { Workbench } from '../workbench/workbench';
import { Browser, GRAPH, type BrowserServices } from './browser';
import { GraphPane } from './graph-pane';
import { NamespacesPane } from './namespaces-pane';
import { qualifiedName, type StaleVars } from './stale-vars';

function StaleStatus({ workbench, stale }: { workbench: Workbench; stale: StaleVars }): JSX.Element | null {
  const { length } = stale.all.value;
  if (length === 0) return null;
  return (
    <StatusButton commands={workbench.commands} id="namespaces.removeStale">
      <Icon name="warning" />
      {counted(length, 'stale var')}
    </StatusButton>
  );
}

export function installNamespaces(workbench: Workbench, services: BrowserServices): void {
  const { layout, commands, dialogs } = workbench;
  const { stale } = services;
  const browser = new Browser(workbench, services);

  async function removeStale(): Promise<void> {
    const variables = stale.all.value;
    const isConfirmed = await dialogs.ask({
      title: `Remove ${counted(variables.length, 'stale var')}?`,
      detail: `Still loaded, but no longer defined in a file:\n\n${variables.map(qualifiedName).join('\n')}`,
      choices: ['Remove'],
    });
    if (isConfirmed) await stale.remove(variables);
  }

  const content = <NamespacesPane browser={browser} />;
  layout.add({ id: 'namespaces', title: 'Namespaces', dock: 'right', content });
  layout.add({ id: GRAPH, title: 'Graph', dock: 'tools', content: <GraphPane browser={browser} /> });
  layout.addStatusItem(<StaleStatus workbench={workbench} stale={stale} />);
  commands.register([
    {
      id: 'namespaces.show',
      title: 'Show Namespaces',
      category: 'View',
      menu: 'panes',
      keys: ['Mod+Shift+M'],
      run: () => layout.focus('namespaces'),
    },
    {
      id: 'namespaces.graph',
      title: 'Show Namespace Graph',
      category: 'Tools',
      menu: 'namespaces',
      keys: ['Alt+X G'],
      macKeys: ['Ctrl+Alt+X G'],
      run: () => browser.showGraph(undefined),
    },
    {
      id: 'namespaces.removeStale',
      title: 'Remove Stale Vars…',
      category: 'Evaluate',
      menu: 'files',
      enabled: () => stale.all.value.length > 0,
      run: removeStale,
    },
  ]);
}
