import { signal, useSignal } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { messageOf } from '../../../interpreter/base/errors';
import './dialogs.css';

/** Ends a dialog. With no result, it was cancelled. */
export type Close<Result> = (result?: Result) => void;

interface OpenDialog {
  readonly label: string;
  readonly kind: 'box' | 'picker';
  readonly content: ComponentChildren;
  readonly cancel: () => void;
  element?: HTMLDialogElement;
}

export interface Question<Choice extends string> {
  readonly title: string;
  readonly detail: string;
  /** The first choice is the default, and Cancel is always added. */
  readonly choices: readonly Choice[];
}

export interface Prompt<Result> {
  readonly title: string;
  readonly detail?: string;
  /** The field's label, for a field that does not take a file's name. */
  readonly label?: string;
  readonly action: string;
  /** A second button that submits too. */
  readonly alternative?: string;
  readonly value?: string;
  /** Does the work. If it fails, the dialog stays open and shows why. */
  readonly submit: (value: string, action: string) => Promise<Result>;
}

/** Modal dialogs, drawn in the page: Electron has no `prompt`, and a browser's own would block the channel. */
export class Dialogs {
  readonly open = signal<readonly OpenDialog[]>([]);

  /** The focus is back where it was by the time the promise resolves. */
  show<Result>(
    label: string,
    kind: OpenDialog['kind'],
    draw: (close: Close<Result>) => ComponentChildren,
  ): Promise<Result | undefined> {
    return new Promise((resolve) => {
      const close: Close<Result> = (result) => {
        dialog.element?.close();
        this.open.value = this.open.value.filter((other) => other !== dialog);
        resolve(result);
      };
      const dialog: OpenDialog = { label, kind, content: draw(close), cancel: () => close() };
      this.open.value = [...this.open.value, dialog];
    });
  }

  ask<const Choice extends string>({ title, detail, choices }: Question<Choice>): Promise<Choice | undefined> {
    return this.show<Choice>(title, 'box', (close) => (
      <div class="dialog-body">
        <h2>{title}</h2>
        <p class="muted">{detail}</p>
        <div class="dialog-buttons">
          {choices.map((choice, index) => (
            <button type="button" class={index === 0 ? 'button primary' : 'button'} onClick={() => close(choice)}>
              {choice}
            </button>
          ))}
          <CancelButton close={close} />
        </div>
      </div>
    ));
  }

  prompt<Result>(prompt: Prompt<Result>): Promise<Result | undefined> {
    return this.show<Result>(prompt.title, 'box', (close) => <PromptForm prompt={prompt} close={close} />);
  }
}

export function CancelButton({ close }: { close: () => void }): JSX.Element {
  return (
    <button type="button" class="button" onClick={() => close()}>
      Cancel
    </button>
  );
}

export function DialogProblem({ problem }: { problem: string }): JSX.Element {
  return (
    <p class="dialog-problem" role="alert" hidden={problem === ''}>
      {problem}
    </p>
  );
}

function PromptForm<Result>({ prompt, close }: { prompt: Prompt<Result>; close: Close<Result> }): JSX.Element {
  const value = useSignal(prompt.value ?? '');
  const problem = useSignal('');
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (prompt.label !== undefined) return input.current?.select();
    // As in a file manager, typing replaces the name and keeps its folder and extension.
    const text = value.peek();
    const start = text.lastIndexOf('/') + 1;
    input.current?.setSelectionRange(start, text.lastIndexOf('.') > start ? text.lastIndexOf('.') : text.length);
  }, [value, prompt]);
  return (
    <form
      class="dialog-body"
      onSubmit={(event) => {
        event.preventDefault();
        const action = event.submitter?.textContent ?? prompt.action;
        prompt.submit(value.value.trim(), action).then(close, (error: unknown) => (problem.value = messageOf(error)));
      }}
    >
      <h2>{prompt.title}</h2>
      {prompt.detail && <p class="muted">{prompt.detail}</p>}
      <div class="field">
        <input
          ref={input}
          aria-label={prompt.label ?? 'Name'}
          spellcheck={false}
          value={value.value}
          onInput={(event) => (value.value = event.currentTarget.value)}
        />
      </div>
      <DialogProblem problem={problem.value} />
      <div class="dialog-buttons">
        <button type="submit" class="button primary" disabled={value.value.trim() === ''}>
          {prompt.action}
        </button>
        {prompt.alternative && (
          <button type="submit" class="button" disabled={value.value.trim() === ''}>
            {prompt.alternative}
          </button>
        )}
        <CancelButton close={close} />
      </div>
    </form>
  );
}

function Modal({ dialog }: { dialog: OpenDialog }): JSX.Element {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    dialog.element = element.current ?? undefined;
    dialog.element?.showModal();
  }, [dialog]);
  return (
    <dialog
      ref={element}
      class={`dialog ${dialog.kind}`}
      aria-label={dialog.label}
      onCancel={dialog.cancel}
      onPointerDown={(event) => dialog.kind === 'picker' && event.target === event.currentTarget && dialog.cancel()}
    >
      {dialog.content}
    </dialog>
  );
}

export function DialogStack({ dialogs }: { dialogs: Dialogs }): JSX.Element {
  return (
    <>
      {dialogs.open.value.map((dialog) => (
        <Modal key={dialog} dialog={dialog} />
      ))}
    </>
  );
}
