import { effect } from '@preact/signals';
import * as v from 'valibot';
import type { Command } from '../workbench/commands';
import type { Workbench } from '../workbench/workbench';

type Behaviour = Pick<Command, 'when' | 'enabled' | 'run'>;

/** Monaco's own editing, as commands, so that it is in the menus and its keys can be changed. */
export function textCommands({ editors, commands, state }: Workbench): Command[] {
  const wrapsLines = state.part('wrap-lines', v.boolean(), false);
  effect(() => {
    for (const { editor } of editors.groups.value) editor.updateOptions({ wordWrap: wrapsLines.value ? 'on' : 'off' });
  });

  const inEditor = (action: string): Behaviour => ({
    when: editors.hasTextFocus,
    enabled: () => editors.active.value !== undefined,
    run: () => {
      editors.active.value?.focus();
      editors.active.value?.trigger('command', action, undefined);
    },
  });
  /** A menu must also serve the field that has the focus, whose own keys need no help. */
  const inEditorOrField = (action: string, fieldCommand: string): Behaviour => ({
    when: editors.hasTextFocus,
    run: () => {
      const isInField = !editors.hasTextFocus() && document.activeElement?.matches('input, textarea');
      return isInField ? document.execCommand(fieldCommand) : inEditor(action).run();
    },
  });
  const edit = (menu: string, id: string, title: string, keys: string[], behaviour: Behaviour): Command => ({
    id: `edit.${id}`,
    title,
    category: 'Edit',
    menu,
    keys,
    ...behaviour,
  });
  // The platform does the work of these three's keys, and a native menu has items of its own for them.
  const clipboard = (title: string): Command => ({
    ...edit(
      'clipboard',
      title.toLowerCase(),
      title,
      [],
      inEditorOrField(`editor.action.clipboard${title}Action`, title),
    ),
    menu: commands.host.native ? undefined : 'clipboard',
    textMenu: 'clipboard',
  });

  return [
    edit('undo', 'undo', 'Undo', ['Mod+Z'], inEditorOrField('undo', 'undo')),
    edit('undo', 'redo', 'Redo', ['Mod+Shift+Z'], inEditorOrField('redo', 'redo')),
    ...['Cut', 'Copy', 'Paste'].map(clipboard),
    edit('clipboard', 'selectAll', 'Select All', ['Mod+A'], inEditorOrField('editor.action.selectAll', 'selectAll')),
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
