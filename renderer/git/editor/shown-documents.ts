import { effect, untracked } from '@preact/signals';
import type { Disposable } from '../../base/emitter';
import type { TextDocument } from '../../editor/documents/document';
import type { Workbench } from '../../workbench/workbench';

/** Keeps one thing for each document that a tab in front shows, or is about, for as long as `isWanted` holds. */
export function forShownDocuments<Kept extends Disposable>(
  { editors }: Workbench,
  isWanted: (document: TextDocument) => boolean,
  make: (document: TextDocument) => Kept,
): ReadonlyMap<TextDocument, Kept> {
  const kept = new Map<TextDocument, Kept>();
  effect(() => {
    const shown = editors.groups.value.flatMap(({ subject }) => subject.value ?? []).filter(isWanted);
    untracked(() => {
      for (const [document, thing] of kept) if (!shown.includes(document) && kept.delete(document)) thing.dispose();
      for (const document of shown) if (!kept.has(document)) kept.set(document, make(document));
    });
  });
  return kept;
}
