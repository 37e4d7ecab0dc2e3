import { effect, untracked } from '@preact/signals';
import type { TextDocument } from '../editor/documents/document';
import type { Documents } from '../editor/documents/documents';
import type { monaco } from '../editor/monaco/monaco';
import type { Disposable } from '../base/emitter';
import type { Anchor, Place } from './anchor';

export type Decoration = monaco.editor.IModelDeltaDecoration;

/** An anchor's place in a document that is open. */
export interface Spot extends Pick<Place, 'isEdited'> {
  readonly document: TextDocument;
  readonly range: monaco.Range;
}

export function spotOf(documents: Documents, anchor: Anchor | undefined): Spot | undefined {
  const place = anchor?.place.value;
  const document = place && documents.find(place.file);
  if (!place || !document || document.model.isDisposed()) return undefined;
  return { document, range: document.rangeOf(place.span), isEdited: place.isEdited };
}

/** Decorates each item whose anchor is in an open document, and again whenever a signal that was read changes. */
export function decorate<Item extends { readonly anchor: Anchor }>(
  documents: Documents,
  items: () => readonly Item[],
  decorationsOf: (item: Item, spot: Spot) => Decoration[],
): Disposable {
  let drawn = new Map<TextDocument, string[]>();
  const draw = (wanted: ReadonlyMap<TextDocument, Decoration[]>): void => {
    const open = [...new Set([...drawn.keys(), ...wanted.keys()])].filter(({ model }) => !model.isDisposed());
    drawn = new Map(
      open.map((each) => [each, each.model.deltaDecorations(drawn.get(each) ?? [], wanted.get(each) ?? [])]),
    );
  };
  const stop = effect(() => {
    const wanted = new Map<TextDocument, Decoration[]>();
    for (const item of items()) {
      const spot = spotOf(documents, item.anchor);
      if (!spot) continue;
      const decorations = decorationsOf(item, spot);
      if (!wanted.get(spot.document)?.push(...decorations)) wanted.set(spot.document, decorations);
    }
    untracked(() => draw(wanted));
  });
  return {
    dispose: () => {
      stop();
      draw(new Map());
    },
  };
}
