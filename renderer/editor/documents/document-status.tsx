import type { JSX } from 'preact';
import { StatusButton } from '../../workbench/widgets/status-button';
import type { Workbench } from '../../workbench/workbench';
import type { TextDocument } from './document';
import { ENCODING_NAMES } from './encodings';

/** A stray byte looks like any unknown character, so the user is told where the first one is. */
export function reportStrayBytes({ editors, notices }: Workbench): void {
  const reported = new WeakSet<TextDocument>();
  editors.activeDocument.subscribe((document) => {
    if (document?.encoding.value !== 'utf-8-damaged' || reported.has(document)) return;
    reported.add(document);
    const line = document.model.getLinesContent().findIndex((text) => /\p{Surrogate}/u.test(text)) + 1;
    if (line > 0)
      notices.show(
        'warning',
        `Line ${line} of ${document.name} has a byte that is not UTF-8. Saving keeps it as it is.`,
      );
  });
}

export function DocumentStatus({ workbench: { editors, commands } }: { workbench: Workbench }): JSX.Element | null {
  const document = editors.activeDocument.value;
  if (!document) return null;
  const { lineNumber, column } = editors.cursor.value;
  return (
    <>
      {document.isReadOnly.value && <span class="status-item">Read-only</span>}
      <StatusButton commands={commands} id="go.line">
        {`Ln ${lineNumber}, Col ${column}`}
      </StatusButton>
      <StatusButton commands={commands} id="file.encoding">
        {ENCODING_NAMES[document.encoding.value]}
      </StatusButton>
      <StatusButton commands={commands} id="file.lineEnds">
        {document.lineEnds.value}
      </StatusButton>
    </>
  );
}
