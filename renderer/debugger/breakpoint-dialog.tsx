/** Gives a breakpoint a condition, or makes it a log point. */
import { type Signal, useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { balance } from '../../interpreter/syntax/tree';
import type { TextDocument } from '../editor/documents/document';
import { CancelButton, type Close, DialogProblem } from '../workbench/widgets/dialogs';
import type { Workbench } from '../workbench/workbench';
import type { Breakpoints } from './breakpoints';
import type { BreakpointOptions } from './stored-breakpoints';

function CodeField({ label, example, code }: { label: string; example: string; code: Signal<string> }): JSX.Element {
  return (
    <label>
      {label}
      <span class="field">
        <input
          placeholder={`such as ${example}`}
          spellcheck={false}
          value={code.value}
          onInput={(event) => (code.value = event.currentTarget.value)}
        />
      </span>
    </label>
  );
}

function BreakpointForm(props: {
  title: string;
  options: BreakpointOptions;
  close: Close<BreakpointOptions>;
}): JSX.Element {
  const { title, options, close } = props;
  const condition = useSignal(options.condition ?? '');
  const expression = useSignal(options.expression ?? '');
  const problem = useSignal('');
  const submit = (event: Event): void => {
    event.preventDefault();
    const codes = [condition, expression].map(({ value }) => value.trim() || undefined);
    const faulty = codes.find((code) => code !== undefined && balance(code) !== 'complete');
    if (faulty === undefined) close({ condition: codes[0], expression: codes[1] });
    else problem.value = `The brackets or quotes of ${faulty} do not balance.`;
  };
  return (
    <form class="dialog-body breakpoint-dialog" onSubmit={submit}>
      <h2>{title}</h2>
      <p class="muted">Both see the locals of that line. Leave either empty.</p>
      <CodeField label="Only if" example="(nil? price)" code={condition} />
      <CodeField label="Log this, and do not pause" example="[id price]" code={expression} />
      <DialogProblem problem={problem.value} />
      <div class="dialog-buttons">
        <button type="submit" class="button primary">
          Set
        </button>
        <CancelButton close={close} />
      </div>
    </form>
  );
}

export async function editBreakpoint(
  { dialogs }: Workbench,
  breakpoints: Breakpoints,
  document: TextDocument,
  line: number,
): Promise<void> {
  const title = `Breakpoint on line ${line}`;
  const before = breakpoints.find(document, line)?.options ?? {};
  const options = await dialogs.show<BreakpointOptions>(title, 'box', (close) => (
    <BreakpointForm title={title} options={before} close={close} />
  ));
  if (options) breakpoints.set(document, line, options);
}
