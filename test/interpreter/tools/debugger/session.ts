/** A debugger in this process, driven by the requests that the window sends. */
import { onTestFinished } from 'vitest';
import { evaluateSource } from '../../../../interpreter/compiler/evaluate';
import type { Motion, StepView } from '../../../../interpreter/protocol/debugger';
import { Debugger } from '../../../../interpreter/tools/debugger/debugger';
import { printString, toThrowable } from '../../../../interpreter/values';
import { evaluate } from '../../evaluate';

const FILE = 'test.cljc';

/** Such as `(inc n) => 2`. */
export function describe({ kind, excerpt, value }: StepView) {
  const code = excerpt.form.slice(excerpt.start, excerpt.end).replace(/\s+/g, ' ');
  return value ? `${code} ${kind === 'throw' ? '!!' : '=>'} ${value.text}` : `${kind} ${code}`;
}

export const localsOf = ({ locals }: StepView) => locals.map(({ name, value }) => `${name}=${value.text}`).join(' ');

/** `;!` marks a line's breakpoint. */
export function markedIn(text: string) {
  const lines = text.split('\n').flatMap((line, at) => (line.includes(';!') ? [at + 1] : []));
  return lines.length > 0 ? [{ file: FILE, text, lines }] : [];
}

/** The definitions are evaluated in the usual way, before anything is recorded. */
export function debugging(definitions: string, onPause: (view: StepView) => void = () => undefined) {
  const debug = new Debugger(({ isPaused }) => {
    if (!isPaused) return;
    onPause(go({ to: 'end' }));
    if (debug.isPaused) debug.serve({ kind: 'continue' });
  });
  onTestFinished(() => void debug.serve({ kind: 'breakpoints', files: [] }));
  const move = (motion: Motion, from = 0) => debug.serve({ kind: 'move', from, motion });
  const go = (motion: Motion, from = 0) => {
    const answer = move(motion, from);
    if (typeof answer !== 'object' || answer === null) throw new Error(`The answer was ${answer}`);
    return answer;
  };
  const run = (text: string) => {
    try {
      return printString(evaluateSource({ text, file: FILE, line: 1, column: 1 }));
    } catch (caught) {
      return toThrowable(caught).rootCause.toString();
    }
  };
  evaluate(definitions);
  debug.serve({ kind: 'breakpoints', files: markedIn(definitions) });
  const views = () => Array.from({ length: go({ to: 'end' }).step + 1 }, (_, step) => go({ to: 'step' }, step));
  return {
    debug,
    move,
    go,
    views,
    run: (text: string) => debug.withBreakpoints(() => run(text)),
    record(text: string) {
      let result = '';
      debug.record(() => (result = run(text)));
      return result;
    },
    /** The first step that is described so. */
    find: (description: string) => {
      const found = views().find((view) => describe(view) === description);
      if (!found) throw new Error(`No such step among:\n${views().map(describe).join('\n')}`);
      return found;
    },
  };
}
