/** Asks what Git or SSH wants to know before a remote will answer. */
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { CredentialQuestion } from '../../main/protocol/git';
import { CancelButton, type Close, type Dialogs } from '../workbench/widgets/dialogs';

const WORDING = {
  name: { title: 'Sign in to the remote', action: 'Next' },
  secret: { title: 'Sign in to the remote', action: 'Sign In' },
  consent: { title: 'Trust this host?', action: 'Connect' },
};

interface FormProps {
  readonly question: CredentialQuestion;
  readonly ended: AbortSignal;
  readonly close: Close<string>;
}

function CredentialsForm({ question: { kind, text }, ended, close }: FormProps): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => ended.addEventListener('abort', () => close()), [ended, close]);
  return (
    <form
      class="dialog-body"
      onSubmit={(event) => {
        event.preventDefault();
        close(input.current?.value ?? 'yes');
      }}
    >
      <h2>{WORDING[kind].title}</h2>
      <p class="muted">{text}</p>
      {kind !== 'consent' && (
        <div class="field">
          <input
            ref={input}
            {...(kind === 'secret' ? { type: 'password' } : { type: 'text' })}
            aria-label={text}
            autocomplete="off"
            spellcheck={false}
          />
        </div>
      )}
      <div class="dialog-buttons">
        <button type="submit" class="button primary">
          {WORDING[kind].action}
        </button>
        <CancelButton close={close} />
      </div>
    </form>
  );
}

/** The dialog closes by itself once `ended` says that nothing waits for the answer. */
export function askForCredential(
  dialogs: Dialogs,
  question: CredentialQuestion,
  ended: AbortSignal,
): Promise<string | undefined> {
  return dialogs.show<string>(WORDING[question.kind].title, 'box', (close) => (
    <CredentialsForm question={question} ended={ended} close={close} />
  ));
}
