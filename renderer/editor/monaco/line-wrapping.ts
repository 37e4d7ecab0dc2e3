import { computed, effect } from '@preact/signals';
import * as v from 'valibot';
import type { Command } from '../../workbench/commands/commands';
import type { Workbench } from '../../workbench/workbench';

/** Monaco would also break at a dot or a slash, which in Lisp lie inside a name. */
const WRAPPING = {
  wordWrapBreakBeforeCharacters: '',
  wordWrapBreakAfterCharacters: ' \t,',
  wrappingIndent: 'indent',
} as const;

/** Until the user chooses, lines wrap only in a narrow window, where the results at their ends would be out of sight. */
export function wrappingCommand({ editors, layout, state }: Workbench): Command {
  const chosen = state.part('wrap-lines', v.nullable(v.boolean()), null);
  const wraps = computed(() => chosen.value ?? layout.arrangement.value.isNarrow);
  effect(() => {
    for (const { editor } of editors.groups.value)
      editor.updateOptions({ ...WRAPPING, wordWrap: wraps.value ? 'on' : 'off' });
  });
  return {
    id: 'view.wrapLines',
    title: 'Toggle Line Wrapping',
    category: 'View',
    menu: 'appearance',
    keys: ['Alt+Z'],
    macKeys: ['Cmd+Alt+Z'],
    run: () => (chosen.value = !wraps.value),
  };
}
