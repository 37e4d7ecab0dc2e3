import type { JSX } from 'preact';
import { StatusButton } from '../workbench/status-button';
import type { Workbench } from '../workbench/workbench';
import { ENCODING_NAMES } from './encodings';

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
