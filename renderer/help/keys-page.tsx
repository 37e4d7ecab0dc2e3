import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { CATEGORIES, type Command, type Commands, type Host } from '../workbench/commands/commands';
import { CommandTextButton } from '../workbench/widgets/icon';
import { TextField } from '../workbench/widgets/text-field';
import type { Workbench } from '../workbench/workbench';
import './help.css';

const OTHER_HOSTS: Record<string, Host> = {
  'Windows and Linux': { platform: 'linux', native: true },
  macOS: { platform: 'mac', native: true },
  'In a browser': { platform: 'linux', native: false },
};

function KeysPage({ commands }: { commands: Commands }): JSX.Element {
  const filter = useSignal('');
  const hostName = useSignal('');
  const host = OTHER_HOSTS[hostName.value] ?? commands.host;
  const bindings = commands.bindingsOn(host);
  const labels = (command: Command): string[] => commands.keyLabels(command.id, host, bindings);
  const shown = commands.all.value.filter((command) =>
    [command.title, command.id, ...labels(command)]
      .join('\n')
      .toLowerCase()
      .includes(filter.value.trim().toLowerCase()),
  );
  return (
    <div class="keys-page">
      <h1>{commands.keymap.value?.name} Keys</h1>
      <p class="muted">
        To change a command’s keys, name it in the settings: <code>{'"keys": { "evaluate.load": ["F9"] }'}</code>
      </p>
      <div class="keys-tools">
        <TextField label="Filter commands" icon="search" value={filter} />
        <select class="button" aria-label="Keys for" onChange={(event) => (hostName.value = event.currentTarget.value)}>
          <option>This window</option>
          {Object.keys(OTHER_HOSTS).map((name) => (
            <option>{name}</option>
          ))}
        </select>
        <CommandTextButton commands={commands} id="keymap.choose" />
        <CommandTextButton commands={commands} id="file.settings" />
      </div>
      {shown.length === 0 && <p class="empty-state">No command matches.</p>}
      {CATEGORIES.filter((category) => shown.some((command) => command.category === category)).map((category) => (
        <table>
          <caption>{category}</caption>
          <tbody>
            {shown
              .filter((command) => command.category === category)
              .map((command) => (
                <tr>
                  <th scope="row">{command.title}</th>
                  <td>
                    {labels(command).map((label) => (
                      <kbd>{label}</kbd>
                    ))}
                  </td>
                  <td>
                    <code class="muted">{command.id}</code>
                  </td>
                </tr>
              ))}
          </tbody>
        </table>
      ))}
    </div>
  );
}

export function keysCommand({ commands, editors }: Workbench): Command {
  const page = { id: 'keys', name: 'Keys', icon: 'record-keys', content: <KeysPage commands={commands} /> };
  editors.addRestorablePage(page);
  return {
    id: 'help.keys',
    title: 'Show Keys',
    category: 'Help',
    menu: 'learn',
    keys: ['Shift+F1'],
    run: () => editors.openPage(page),
  };
}
