import type { Command, Handler } from '../../workbench/commands/commands';
import type { Workbench } from '../../workbench/workbench';
import { editCommands } from '../edit-commands';
import { wrappingCommand } from './line-wrapping';

/** Wraps Monaco's own editing actions as commands, so that they are in the menus and their keys can be changed. */
export function textCommands(workbench: Workbench): Command[] {
  const { editors } = workbench;
  const inEditor = (action: string): Handler => ({
    when: editors.hasTextFocus,
    enabled: () => editors.active.value !== undefined,
    run: () => {
      editors.active.value?.focus();
      editors.active.value?.trigger('command', action, undefined);
    },
  });
  const edit = (menu: string, id: string, title: string, keys: string[], behaviour: Handler): Command => ({
    id: `edit.${id}`,
    title,
    category: 'Edit',
    menu,
    keys,
    ...behaviour,
  });

  return [
    ...editCommands(workbench),
    edit(
      'text',
      'addNextMatch',
      'Select Next Occurrence',
      ['Mod+D'],
      inEditor('editor.action.addSelectionToNextFindMatch'),
    ),
    edit('find', 'find', 'Find', ['Mod+F'], inEditor('actions.find')),
    {
      ...edit('find', 'replace', 'Replace', ['Ctrl+H'], inEditor('editor.action.startFindReplaceAction')),
      macKeys: ['Cmd+Alt+F'],
    },
    wrappingCommand(workbench),
    {
      id: 'go.line',
      title: 'Go to Line…',
      category: 'Go',
      menu: 'find',
      keys: ['Ctrl+G'],
      ...inEditor('editor.action.gotoLine'),
    },
  ];
}
