import { computed, signal, type Signal } from '@preact/signals';
import type { Command } from '../workbench/commands';
import type { Workbench } from '../workbench/workbench';
import type { monaco } from './monaco';

const MOST_REMEMBERED = 50;

interface Place {
  readonly id: string;
  readonly cursor: monaco.IPosition;
}

/** Back and forward through the places that a jump to a definition or a match has left. */
export function jumpCommands({ editors, project }: Workbench): Command[] {
  const [back, forward] = [signal<readonly Place[]>([]), signal<readonly Place[]>([])];

  function remember(places: Signal<readonly Place[]>): void {
    const id = editors.activeDocument.value?.id;
    if (id !== undefined)
      places.value = [...places.value, { id, cursor: editors.cursor.value }].slice(-MOST_REMEMBERED);
  }

  editors.willJump.on(() => {
    remember(back);
    forward.value = [];
  });
  computed(() => project.value?.folder).subscribe(() => (back.value = forward.value = []));

  const travel = (from: Signal<readonly Place[]>, to: Signal<readonly Place[]>): Omit<Command, 'id' | 'title'> => ({
    category: 'Go',
    menu: 'jumps',
    enabled: () => from.value.length > 0,
    run: async () => {
      const { id, cursor } = from.value[from.value.length - 1];
      from.value = from.value.slice(0, -1);
      remember(to);
      await editors.openFile(id);
      editors.active.value?.setPosition(cursor);
      editors.active.value?.revealPositionInCenterIfOutsideViewport(cursor);
    },
  });
  return [
    { id: 'go.back', title: 'Go Back', keys: ['Alt+-'], macKeys: ['Ctrl+-'], ...travel(back, forward) },
    {
      id: 'go.forward',
      title: 'Go Forward',
      keys: ['Alt+Shift+-'],
      macKeys: ['Ctrl+Shift+-'],
      ...travel(forward, back),
    },
  ];
}
