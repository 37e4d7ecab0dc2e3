import { useSignal, type Signal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import { Emitter } from './emitter';

/** Fires after a drag, however it ended. */
export const dragEnded = new Emitter<void>();

/** Where a drop would land, for as long as the drag lasts. */
export function useDropMark<Place>(): Signal<Place | undefined> {
  const mark = useSignal<Place | undefined>(undefined);
  useEffect(() => {
    const listening = dragEnded.on(() => (mark.value = undefined));
    return () => listening.dispose();
  }, [mark]);
  return mark;
}

/** Tracks drags of one kind within this window. The browser can carry only text, so the payload is kept here. */
export class Dragging<Payload> {
  private current: { readonly type: string; readonly payload: Payload } | undefined;

  start(event: DragEvent, payload: Payload): void {
    // A type of its own tells this drag from an earlier one, and from one that began in another window.
    const type = `application/x-lambent-${Math.random()}`;
    this.current = { type, payload };
    // A row that has scrolled out of the tree gets no `dragend`, but pointer events always resume.
    addEventListener('pointermove', () => dragEnded.emit(), { once: true, capture: true });
    event.dataTransfer?.setData(type, '');
    if (event.dataTransfer) event.dataTransfer.effectAllowed = 'copyMove';
  }

  /** Gives undefined when something of another kind is being dragged. */
  payloadOf(event: DragEvent): Payload | undefined {
    return this.current && event.dataTransfer?.types.includes(this.current.type) ? this.current.payload : undefined;
  }
}

/** Ctrl asks for a copy, and on a Mac Option does. */
export function isCopying(event: DragEvent): boolean {
  return event.ctrlKey || event.altKey;
}

/** Tells the browser that the drag may end here. */
export function allowDrop(event: DragEvent): void {
  event.preventDefault();
  if (event.dataTransfer) event.dataTransfer.dropEffect = isCopying(event) ? 'copy' : 'move';
}

/** `dragleave` also fires on the way from one child of the element to another. */
export function hasLeft({ currentTarget, relatedTarget }: DragEvent): boolean {
  return !(currentTarget instanceof Node && relatedTarget instanceof Node && currentTarget.contains(relatedTarget));
}
