/** The preview of Markdown. There is one, and it shows the Markdown document that was in front last. */
import { effect, signal, type ReadonlySignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { TextDocument } from '../editor/documents/document';
import { isMarkdownActive } from '../evaluation/form-at-cursor';
import { altKey } from '../structural/structure-table';
import type { Workbench } from '../workbench/workbench';
import './preview.css';

interface PreviewProps {
  workbench: Workbench;
  shown: ReadonlySignal<TextDocument | undefined>;
}

function Preview({ workbench, shown }: PreviewProps): JSX.Element {
  const host = useRef<HTMLElement>(null);
  const document = shown.value;
  // Its links and pictures count from its folder, so a document that moves is drawn anew.
  const path = document?.id;
  useLayoutEffect(() => {
    const element = host.current;
    if (!document || !element) return undefined;
    const page = import('./preview-page').then(({ PreviewPage }) => new PreviewPage(workbench, document, element));
    return () => workbench.notices.attempt(async () => (await page).dispose());
  }, [workbench, document, path]);
  if (!document) return <p class="empty-state">Open a Markdown file to see it here.</p>;
  return <article ref={host} class="markdown-preview" tabIndex={0} aria-label={`Preview of ${document.name}`} />;
}

export function installMarkdownPreview(workbench: Workbench): void {
  const { commands, documents, editors } = workbench;
  const shown = signal<TextDocument | undefined>(undefined);
  effect(() => {
    const inFront = [editors.activeDocument.value, ...editors.groups.value.map(({ document }) => document.value)];
    const open = documents.all.value.filter(
      ({ id, model }) => id && !model.isDisposed() && model.getLanguageId() === 'markdown',
    );
    shown.value = [...inFront, shown.peek(), ...open].find((document) => document && open.includes(document));
  });
  const page = {
    id: 'markdown-preview',
    name: 'Preview',
    icon: 'open-preview',
    content: <Preview workbench={workbench} shown={shown} />,
  };
  editors.addRestorablePage(page);

  function showBeside(): void {
    const own = editors.activeGroup.value;
    const group = editors.groups.value.find((other) => other !== own && other.tabs.value.includes(page));
    editors.show(page, { group: group ?? editors.otherGroup(), focus: false });
    if (own.activeTab.value) editors.show(own.activeTab.value, { group: own });
  }

  commands.register([
    {
      id: 'markdown.preview',
      title: 'Preview Markdown',
      category: 'View',
      menu: 'layout',
      ...altKey('X P'),
      enabled: () => isMarkdownActive(editors),
      run: showBeside,
    },
  ]);
}
