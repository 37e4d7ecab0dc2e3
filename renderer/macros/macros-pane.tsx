import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { colourRuns } from '../../interpreter/syntax/colouring';
import { layOut, textOfLaid, type Laid } from '../../interpreter/display/form-layout';
import { ActionButtons } from '../workbench/widgets/actions';
import { useWidth } from '../base/use-width';
import type { Workbench } from '../workbench/workbench';
import type { Step, Stepper } from './stepper';
import './macros.css';

/** The width of one character of the code font, at the pane's size. */
const CHARACTER_PIXELS = 7.8;
const NARROWEST_COLUMNS = 40;

interface FormProps {
  laid: Laid;
  path: number[];
  step: Step;
  stepper: Stepper;
  isHead?: boolean;
}

function FormView({ laid: { form, content }, path, step, stepper, isHead }: FormProps): JSX.Element {
  const look = step.path?.length && step.path.join() === path.join() ? 'expanded' : undefined;
  if (typeof content === 'string' || 'text' in form) {
    const text = textOfLaid({ form, content, gap: '' });
    const colour = colourRuns(isHead ? `(${text}` : text).runs.at(-1)?.colour;
    return (
      <span class={look} style={{ color: `var(--${colour === 'plain' ? 'text' : colour})` }}>
        {text}
      </span>
    );
  }
  return (
    <span class={`form ${look ?? ''}`}>
      {form.open}
      {content.map((item, at) => (
        <>
          {item.gap}
          {at === 0 && form.macro ? (
            <button
              type="button"
              title={`Expand ${form.macro}. With Shift, all that it holds too.`}
              onClick={({ shiftKey }) => void stepper.expand({ path, isDeep: shiftKey })}
            >
              {textOfLaid(item)}
            </button>
          ) : (
            <FormView
              laid={item}
              path={[...path, at]}
              step={step}
              stepper={stepper}
              isHead={at === 0 && form.open === '('}
            />
          )}
        </>
      ))}
      {form.close}
    </span>
  );
}

export function MacrosPane({ workbench, stepper }: { workbench: Workbench; stepper: Stepper }): JSX.Element {
  const { commands, notices } = workbench;
  const element = useRef<HTMLPreElement>(null);
  const width = Math.max(NARROWEST_COLUMNS, Math.floor(useWidth(element) / CHARACTER_PIXELS));
  const hasFullNames = useSignal(false);
  const { value: step } = stepper.last;
  const laid = useMemo(
    () => step && layOut(step.form, { width, hasFullNames: hasFullNames.value }),
    [step, width, hasFullNames.value],
  );
  const number = stepper.steps.value.length - 1;
  const isDone = !stepper.canStep.value;
  useLayoutEffect(() => {
    element.current?.querySelector('.expanded')?.scrollIntoView({ block: 'nearest' });
  }, [step]);

  const once = (): Promise<void> => stepper.expand({ isDeep: false });
  const all = (): Promise<void> => stepper.expand({ isDeep: true });
  const back = (): Promise<void> => stepper.back();
  const keys: Record<string, (() => Promise<void>) | undefined> = { ArrowRight: once, ArrowLeft: back, End: all };
  const actions = [
    { title: 'Step Back (Left)', icon: 'arrow-left', disabled: number < 1, run: back },
    { title: 'Expand One Step (Right)', icon: 'arrow-right', disabled: isDone, run: once },
    { title: 'Expand All (End)', icon: 'expand-all', disabled: isDone, run: all },
    {
      title: 'Show Full Names',
      icon: 'symbol-namespace',
      pressed: hasFullNames.value,
      run: () => (hasFullNames.value = !hasFullNames.value),
    },
    {
      title: 'Copy',
      icon: 'copy',
      disabled: !laid,
      run: () =>
        laid && navigator.clipboard.writeText(textOfLaid(laid)).then(() => notices.mention('Copied the expansion.')),
    },
  ];
  const advice = !step
    ? 'Put the cursor in a call of a macro, and run Expand Macro.'
    : number === 0 && isDone
      ? `No macro is called here. If one is defined in this file, load the file first (${commands.keyLabel('evaluate.load')}).`
      : undefined;
  return (
    <>
      <div class="tool-bar">
        <span class="muted truncated" role="status">
          {step && (number === 0 ? step.title : `Step ${number}: ${step.title}`)}
        </span>
        <ActionButtons workbench={workbench} actions={actions} />
      </div>
      {stepper.problem.value && (
        <p class="macro-problem" role="alert">
          {stepper.problem.value}
        </p>
      )}
      <pre
        ref={element}
        class="expansion"
        tabIndex={0}
        onKeyDown={(event) => {
          if (keys[event.key]) event.preventDefault();
          void keys[event.key]?.();
        }}
      >
        {laid && step && <FormView laid={laid} path={[]} step={step} stepper={stepper} />}
      </pre>
      {advice && <p class="empty-state">{advice}</p>}
    </>
  );
}
