import { computed, signal, type Signal } from '@preact/signals';
import * as v from 'valibot';
import type { Anchor } from '../places/anchor';
import { spotOf } from '../places/decorations';
import { keptThroughReload } from '../places/kept-places';
import type { Command } from '../workbench/commands/commands';
import type { Workbench } from '../workbench/workbench';

const MAX_REMEMBERED = 50;

type Trail = Signal<readonly Anchor[]>;

/** Go Back and Go Forward move through the places that a jump to a definition or a match has left. */
export function jumpCommands({ documents, editors, notices, places, project }: Workbench): Command[] {
  const [back, forward]: Trail[] = [signal([]), signal([])];

  function remember(trail: Trail): void {
    const document = editors.activeDocument.value;
    if (!document) return;
    const offset = document.model.getOffsetAt(editors.cursor.value);
    trail.value = [...trail.value, places.anchorIn(document, { start: offset, end: offset })].slice(-MAX_REMEMBERED);
  }

  async function travel(from: Trail, to: Trail): Promise<void> {
    const anchor = from.value[from.value.length - 1];
    from.value = from.value.slice(0, -1);
    await anchor.settled;
    // Opening a file shows changes that no watcher has seen.
    if (anchor.place.value) await documents.open(anchor.place.value.file);
    const spot = spotOf(documents, anchor);
    if (!spot) return void notices.show('info', 'The form that the cursor was in is gone.');
    remember(to);
    editors.show(spot.document);
    editors.active.value?.setPosition(spot.range.getStartPosition());
    editors.active.value?.revealRangeInCenterIfOutsideViewport(spot.range);
  }

  editors.willJump.on(() => {
    remember(back);
    forward.value = [];
  });
  computed(() => project.value?.folder).subscribe(() => (back.value = forward.value = []));
  for (const [name, trail] of Object.entries({ back, forward })) {
    const kept = keptThroughReload(`go-${name}`, v.null(), () =>
      trail.value.map((each) => ({ anchors: [each], data: null })),
    );
    trail.value = kept.map(({ file, text, spans: [span] }) => places.anchorFrom(file, text, span));
  }

  const along = (from: Trail, to: Trail): Omit<Command, 'id' | 'title'> => ({
    category: 'Go',
    menu: 'jumps',
    enabled: () => from.value.length > 0,
    run: () => travel(from, to),
  });
  return [
    { id: 'go.back', title: 'Go Back', keys: ['Alt+-'], macKeys: ['Ctrl+-'], ...along(back, forward) },
    {
      id: 'go.forward',
      title: 'Go Forward',
      keys: ['Alt+Shift+-'],
      macKeys: ['Ctrl+Shift+-'],
      ...along(forward, back),
    },
  ];
}
