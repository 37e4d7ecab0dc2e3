import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import { ENCODING_NAMES } from '../../../interpreter/protocol/encodings';
import { StatusButton } from '../../workbench/widgets/status-button';
import type { Workbench } from '../../workbench/workbench';
import type { TextDocument } from './document';

function doubtAbout({ name, model, encoding }: TextDocument): string {
  // A stray byte looks like any unknown character, so the user is told where the first one is.
  const line = model.getLinesContent().findIndex((text) => /\p{Surrogate}/u.test(text)) + 1;
  return encoding.peek() === 'utf-8-damaged'
    ? `Line ${line} of ${name} has a byte that is not UTF-8. Saving keeps it as it is.`
    : `${name} is not UTF-8. It was read as ${ENCODING_NAMES[encoding.peek()]}, which is a guess.`;
}

/** Tells of each guess once, for as long as its document stays in front. */
export function reportGuessedEncodings({ editors, notices, commands }: Workbench): void {
  const reported = new WeakSet<TextDocument>();
  const guessed = computed(() => [editors.activeDocument.value].find((it) => it?.isEncodingGuessed.value));
  const reopen = { title: 'Reopen with Encoding…', run: () => commands.run('file.reopenWithEncoding') };
  let withdraw: (() => void) | undefined;
  guessed.subscribe((document) => {
    withdraw?.();
    withdraw =
      document && !reported.has(document) ? notices.show('warning', doubtAbout(document), [reopen]) : undefined;
    if (document) reported.add(document);
  });
}

export function DocumentStatus({ workbench: { editors, commands } }: { workbench: Workbench }): JSX.Element | null {
  const document = editors.activeDocument.value;
  if (!document) return null;
  const { lineNumber, column } = editors.cursor.value;
  const isGuess = document.isEncodingGuessed.value;
  return (
    <>
      {document.isReadOnly.value && <span class="status-item">Read-only</span>}
      <StatusButton commands={commands} id="go.line">
        {`Ln ${lineNumber}, Col ${column}`}
      </StatusButton>
      <StatusButton commands={commands} id={isGuess ? 'file.reopenWithEncoding' : 'file.encoding'}>
        {ENCODING_NAMES[document.encoding.value] + (isGuess ? ' (guessed)' : '')}
      </StatusButton>
      <StatusButton commands={commands} id="file.lineEnds">
        {document.lineEnds.value}
      </StatusButton>
    </>
  );
}
