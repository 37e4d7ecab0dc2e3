import { useEffect } from 'preact/hooks';
import { useAnswer } from '../../base/use-answer';
import type { TextDocument } from '../../editor/documents/document';
import type { Workbench } from '../../workbench/workbench';

/** Keeps a file's document loaded while a page shows it, also after the file's own tab has been closed. */
export function useDocument(
  { documents, editors }: Workbench,
  path: string | undefined,
): { document?: TextDocument; problem?: string } {
  const document = path === undefined ? undefined : documents.find(path);
  const { problem } = useAnswer(async () => path && documents.open(path), [path, document]);
  useEffect(
    () => () => {
      const isInUse =
        !document ||
        editors.isShown(document) ||
        editors.groups.peek().some(({ subject }) => subject.peek() === document);
      if (!isInUse && !document.model.isDisposed() && !document.isDirty.peek()) documents.discard(document);
    },
    [document],
  );
  return { document, problem: document || path === undefined ? undefined : problem };
}
