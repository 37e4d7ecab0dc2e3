import { effect } from '@preact/signals';
import * as v from 'valibot';
import type { Command, Handler } from '../workbench/commands';
import type { Workbench } from '../workbench/workbench';
import { editCommands } from './edit-commands';

/** Monaco's own editing, as commands, so that it is in the menus and its keys can be changed. */
export function textCommands(workbench: Workbench): Command[] {
  const { editors, state } = workbench;
  const wrapsLines = state.part('wrap-lines', v.boolean(), false);
  effect(() => {
    for (const { editor } of editors.groups.value) editor.updateOptions({ wordWrap: wrapsLines.value ? 'on' : 'off' });
  });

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
    {
      id: 'view.wrapLines',
      title: 'Toggle Line Wrapping',
      category: 'View',
      menu: 'appearance',
      keys: ['Alt+Z'],
      macKeys: ['Cmd+Alt+Z'],
      run: () => (wrapsLines.value = !wrapsLines.value),
    },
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
