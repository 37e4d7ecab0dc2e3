import { effect } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Workbench } from '../../workbench/workbench';
import type { TextDocument } from './document';
import type { Page } from '../tabs/editor-group';
import { createDiffEditor, disposeDiffEditor, showDiff } from '../monaco/diff-editor';
import { monaco } from '../monaco/monaco';

interface ComparisonProps {
  workbench: Workbench;
  document: TextDocument;
}

function Comparison({ workbench, document }: ComparisonProps): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (!host.current) return undefined;
    const original = monaco.editor.createModel('', document.model.getLanguageId());
    const editor = createDiffEditor(host.current, workbench.settings.peek(), {
      originalAriaLabel: 'On disk',
      modifiedAriaLabel: 'Yours',
    });
    const hide = showDiff(editor, { original, modified: document.model });
    const stopFollowing = document.changedFile.subscribe((file) => file && original.setValue(file.text));
    return () => {
      stopFollowing();
      hide();
      disposeDiffEditor(editor);
      original.dispose();
    };
  }, [workbench, document]);
  return (
    <div class="comparison">
      <div class="comparison-heads">
        <span>On disk</span>
        <span>Yours, which you can edit here</span>
      </div>
      <div ref={host} class="comparison-texts" />
    </div>
  );
}

/** Shows the file beside its unsaved text, until the two no longer conflict. */
export function openComparison(workbench: Workbench, document: TextDocument): void {
  const { documents, editors } = workbench;
  if (!document.changedFile.value) throw new Error(`${document.name} on disk can no longer be read as text.`);
  const id = `compare:${document.id}`;
  const earlier = editors.groups.value.flatMap((group) => group.tabs.value).find((tab) => tab.id === id);
  if (earlier) editors.close(earlier);
  const page: Page = {
    id,
    name: `${document.name} (comparison)`,
    icon: 'diff',
    subject: document,
    content: <Comparison workbench={workbench} document={document} />,
  };
  editors.openPage(page);
  const stop = effect(() => {
    if (document.onDisk.value === 'changed' && documents.all.value.includes(document)) return;
    queueMicrotask(() => {
      stop();
      const wasInFront = editors.activeGroup.value.activeTab.value === page;
      editors.close(page);
      if (wasInFront) editors.focus();
    });
  });
}
