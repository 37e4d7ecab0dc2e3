/** Before a save: formats a Lisp if the settings say so, and makes any file follow `.editorconfig`. */
import type { TextEdit } from '../../interpreter/syntax/editing/edits';
import { format } from '../../interpreter/syntax/indentation/format';
import { conventionEdits } from '../../interpreter/syntax/indentation/text-conventions';
import type { FileStyle } from '../../main/protocol/formatting';
import { pushExactly, type TextDocument } from '../editor/documents/document';
import { isTooLong } from '../structural/model-rows';
import type { Workbench } from '../workbench/workbench';
import { styleOf } from './file-styles';

function apply(document: TextDocument, edits: readonly TextEdit[]): void {
  if (edits.length > 0)
    pushExactly(
      document.model,
      edits.map((edit) => ({ range: document.rangeOf(edit), text: edit.text })),
    );
}

/** Gives the reason if the text cannot be formatted. */
function formatDocument(document: TextDocument, { style, problems }: FileStyle): string | undefined {
  if (problems.length > 0) return problems[0];
  const result = format(document.model.getValue(), document.dialect, style);
  if (result.status === 'unbalanced') return 'its brackets do not balance.';
  for (const edits of result.rounds) apply(document, edits);
  return undefined;
}

/** All of it is one undo step. Nothing here keeps the file from being saved. */
export function tidyBeforeSave(workbench: Workbench, document: TextDocument): void {
  const fileStyle = styleOf(document.model);
  const { conventions } = fileStyle;
  const { model, dialect } = document;
  if (document.isReadOnly.value || isTooLong(model)) return;
  model.pushStackElement();
  const reason = dialect && workbench.settings.value.formatOnSave ? formatDocument(document, fileStyle) : undefined;
  if (reason !== undefined) workbench.notices.mention(`${document.name} was not formatted: ${reason}`);
  if (conventions.trimsLines || conventions.endsWithLineBreak)
    apply(document, conventionEdits(model.getValue(), dialect, conventions));
  if (conventions.lineBreak) document.setLineEnds(conventions.lineBreak === '\n' ? 'LF' : 'CRLF');
  model.pushStackElement();
}
