import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Excerpt, StepView } from '../../interpreter/protocol/debugger';
import type { ValuePreview } from '../../interpreter/protocol/recorder';
import { oneLine } from '../evaluation/result-text';
import { type Action, openActionMenu } from '../workbench/widgets/actions';
import { Coloured } from '../workbench/widgets/coloured';
import { CommandButton, Icon } from '../workbench/widgets/icon';
import { TextField } from '../workbench/widgets/text-field';
import { ROW_PIXELS, VirtualTree } from '../workbench/widgets/virtual-tree';
import type { Workbench } from '../workbench/workbench';
import { Calls } from './calls-view';
import type { DebugSession } from './debug-session';
import { FindingsTabs, OriginView, SearchView } from './findings-view';
import { RowButton } from './row-button';
import type { StepMark } from './step-mark';

export interface DebuggerProps {
  workbench: Workbench;
  session: DebugSession;
  mark: StepMark;
  /** Opens the step's value, or one of its locals, in the inspector. */
  inspect: (local?: string) => void;
}
type PartProps = DebuggerProps & { view: StepView };

const MAX_LOCALS_IN_VIEW = 8;
const number = (count: number): string => count.toLocaleString('en');

export const expressionOf = ({ form, start, end }: Excerpt): string => oneLine(form.slice(start, end));

const HEADINGS: Record<StepView['kind'], string> = {
  enter: 'Entering',
  reach: 'At a breakpoint in',
  value: 'In',
  throw: 'An exception in',
};

function Controls({ workbench: { commands, notices }, session, view }: PartProps): JSX.Element {
  const button = (id: string, icon: string): JSX.Element => <CommandButton commands={commands} id={id} icon={icon} />;
  const { step, first, last } = view;
  const position = `Step ${number(step + 1)} of ${number(last + 1)}`;
  return (
    <div class="debug-controls">
      <div class="debug-buttons" role="toolbar" aria-label="Stepping">
        {button('debug.backOver', 'debug-step-back')}
        {button('debug.backInto', 'arrow-left')}
        {button('debug.stepInto', 'arrow-right')}
        {button('debug.stepOver', 'debug-step-over')}
        {button('debug.stepOut', 'debug-step-out')}
        {session.isLive.value && (
          <span class="debug-run">
            {button('debug.continue', 'debug-continue')}
            {button('evaluate.stop', 'debug-stop')}
            {session.isPaused.value ? 'Paused' : 'Running…'}
          </span>
        )}
        <span class="row-count">{position}</span>
      </div>
      <input
        type="range"
        aria-label="Step"
        aria-valuetext={position}
        min={first}
        max={last}
        value={step}
        onInput={({ currentTarget }) => notices.attempt(() => session.seek(currentTarget.valueAsNumber))}
      />
      {first > 0 && <p class="debug-note">The first {number(first)} steps were dropped to make room.</p>}
    </div>
  );
}

function PreviewText({ value, text }: { value: ValuePreview; text?: string }): JSX.Element {
  return (
    <>
      <code class="debug-preview">{text ?? <Coloured text={value.text} />}</code>
      {value.isMutable && (
        <span class="debug-now" title="It changes in place, so this is its present state, not that at the step.">
          now
        </span>
      )}
    </>
  );
}

function WholeForm({ excerpt: { form, start, end } }: { excerpt: Excerpt }): JSX.Element {
  const expression = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    expression.current?.scrollIntoView({ block: 'nearest' });
  }, [form, start]);
  return (
    <code class="debug-code whole" tabIndex={0}>
      {form.slice(0, start)}
      <span class="step-expression" ref={expression}>
        {form.slice(start, end)}
      </span>
      {form.slice(end)}
    </code>
  );
}

function CurrentStep({ workbench: { commands }, mark, inspect, view }: PartProps): JSX.Element {
  const { kind, name, thread, excerpt, value } = view;
  return (
    <section class={`debug-step ${kind}`} aria-label="Current step">
      <div class="debug-heading truncated">
        {HEADINGS[kind]} {name === undefined ? 'the top-level form' : <b>{name}</b>}
      </div>
      {thread !== undefined && <div class="debug-heading truncated">On the thread {thread}</div>}
      {mark.isUnplaced.value ? (
        <WholeForm excerpt={excerpt} />
      ) : (
        <code class="debug-code truncated">
          <Coloured text={expressionOf(excerpt)} />
        </code>
      )}
      <div class="debug-value" aria-live="polite">
        {value && (
          <button type="button" title="Inspect" onClick={() => inspect()}>
            <PreviewText value={value} text={kind === 'throw' ? value.text : `=> ${value.text}`} />
          </button>
        )}
        {value && <CommandButton commands={commands} id="debug.origin" icon="history" />}
      </div>
    </section>
  );
}

function Exceptions({ workbench: { commands }, view: { exceptions } }: PartProps): JSX.Element | null {
  if (!exceptions) return null;
  return (
    <button type="button" class="debug-exceptions" onClick={() => commands.run('debug.exception')}>
      <Icon name="zap" />
      <span class="truncated">{exceptions.last}</span>
      <span class="row-count">{exceptions.count > 1 ? `Go through all ${number(exceptions.count)}` : 'Go there'}</span>
    </button>
  );
}

function Locals({ workbench, session, inspect, view: { step, locals } }: PartProps): JSX.Element {
  const selected = useSignal<string | undefined>(undefined);
  const rows = locals.map(({ name, value }) => ({ key: name, name: `${name} ${value.text}`, depth: 0, value }));
  const follow = (local: string): Promise<void> => session.findings.follow({ step, local });
  const actionsOn = (local: string): Action[] => [
    { title: 'Inspect', icon: 'inspect', run: () => inspect(local) },
    { title: 'Where Did This Value Come From?', icon: 'history', run: () => follow(local) },
  ];
  // The list keeps room for a few locals, so that what is below it does not jump at each step.
  const height = Math.min(Math.max(rows.length, 4), MAX_LOCALS_IN_VIEW) * ROW_PIXELS;
  return (
    <div class="debug-locals" style={{ height: `${height}px` }}>
      {rows.length === 0 ? (
        <p class="debug-note">None here.</p>
      ) : (
        <VirtualTree
          label="Locals"
          rows={rows}
          selected={selected}
          onOpen={({ key }) => inspect(key)}
          onMenu={(row, place) => row && openActionMenu(workbench, actionsOn(row.key), place)}
          draw={({ key, value }) => (
            <>
              <code class="debug-name">{key}</code>
              <PreviewText value={value} />
              <RowButton
                icon="history"
                title={`Where did ${key} come from?`}
                onClick={() => workbench.notices.attempt(() => follow(key))}
              />
            </>
          )}
        />
      )}
    </div>
  );
}

function EvaluationField({ workbench: { notices }, session }: PartProps): JSX.Element {
  const code = useSignal('');
  const evaluation = session.evaluation.value;
  return (
    <div class="pane-fields debug-evaluation">
      <TextField
        label="Evaluate with these locals"
        icon="chevron-right"
        value={code}
        onEnter={() => notices.attempt(() => session.evaluateAtStep(code.value))}
      />
      <output aria-label="Result" class={evaluation?.kind}>
        {evaluation && <code>{evaluation.kind === 'value' ? `=> ${evaluation.text}` : evaluation.text}</code>}
      </output>
    </div>
  );
}

export function DebuggerPane(props: DebuggerProps): JSX.Element {
  const view = props.session.view.value;
  if (!view) {
    const key = props.workbench.commands.keyLabel('debug.form');
    return (
      <div class="empty-state">
        <p>
          Put the cursor in a form and choose Debug Form{key && ` (${key})`}, or click left of a line number to set a
          breakpoint.
        </p>
      </div>
    );
  }
  const parts = { ...props, view };
  const tab = props.session.findings.tab.value;
  return (
    <>
      <Controls {...parts} />
      <Exceptions {...parts} />
      <CurrentStep {...parts} />
      <h2 class="debug-title">Locals</h2>
      <Locals {...parts} />
      <EvaluationField {...parts} />
      <FindingsTabs {...parts} />
      {tab === 'calls' && <Calls {...parts} />}
      {tab === 'origin' && <OriginView {...parts} />}
      {tab === 'search' && <SearchView {...parts} />}
    </>
  );
}
