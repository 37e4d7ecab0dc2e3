/** The debugger of a real runtime, driven by the requests that the window sends. */
import { join } from 'node:path';
import * as v from 'valibot';
import { onTestFinished, vi } from 'vitest';
import {
  type DebugAnswer,
  debugAnswers,
  type DebugRequest,
  type Motion,
  type StepView,
} from '../../../interpreter/protocol/debugger';
import type { ExceptionMode, Mark } from '../../../interpreter/protocol/recorder';
import { LONG_TIMEOUT } from '../processes';
import type { RuntimeDriver } from '../runtimes/contract/contract';

export const EAGERLY = { ...LONG_TIMEOUT, interval: 5 };

/** Such as `(inc n) => 2`. */
export function describe({ kind, excerpt, value }: StepView) {
  const code = excerpt.form.slice(excerpt.start, excerpt.end).replace(/\s+/g, ' ');
  return value ? `${code} ${kind === 'throw' ? '!!' : '=>'} ${value.text}` : `${kind} ${code}`;
}

export const localsOf = ({ locals }: StepView) => locals.map(({ name, value }) => `${name}=${value.text}`).join(' ');

let lastId = 0;

/** A comment marks its line: `;!` to pause, `;!log CODE`, `;!record` or `;!keep`, and then perhaps `if CODE`. */
function marksIn(text: string): Mark[] {
  return text.split('\n').flatMap((line, at) => {
    const found = /;!(log|record|keep)?(?: (?!if )(.+?))?(?: if (.+))?$/.exec(line);
    const [, action = 'pause', expression, condition] = found ?? [];
    return found ? [{ id: ++lastId, line: at + 1, action, expression, condition }] : [];
  });
}

/** The definitions are loaded in the usual way, in a namespace of their own, before anything is marked or recorded. */
export async function debugging(driver: RuntimeDriver, definitions: string) {
  const namespace = `case${++lastId}`;
  const file = join(driver.folder, `${namespace}.clj`);
  const whole = (text: string) => `(ns ${namespace} (:require clojure.test)) ${text}`;
  const ask = async <Asked extends DebugRequest>(request: Asked): Promise<DebugAnswer<Asked['kind']>> =>
    v.parse(debugAnswers[request.kind], await driver.supervisor.debug(request));
  const move = (motion: Motion, from = 0) => ask({ kind: 'move', from, motion });
  const go = async (motion: Motion, from = 0) => {
    const answer = await move(motion, from);
    if (typeof answer !== 'object') throw new Error(`The answer was ${answer}`);
    return answer;
  };
  const mark = (text: string, exceptions: ExceptionMode = 'off', as = { file }) => {
    const marks = marksIn(text);
    return ask({
      kind: 'breakpoints',
      files: marks.length > 0 ? [{ ...as, text: whole(text), marks }] : [],
      exceptions,
    });
  };
  const load = (text: string) => driver.evaluate(whole(text), { mode: 'load', origin: { file, line: 1, column: 1 } });
  const run = (code: string, debug?: 'record' | number) => driver.valueOf(code, { mode: 'editor', namespace, debug });
  const isPaused = () => driver.supervisor.status.state === 'paused';
  const paused = async () => {
    await vi.waitUntil(isPaused, EAGERLY);
    return go({ to: 'pause' });
  };
  const views = async () => {
    const { first, last } = await go({ to: 'end' });
    return Promise.all(Array.from({ length: last - first + 1 }, (_, at) => go({ to: 'step' }, first + at)));
  };
  /** Continues from each pause of the work, unless `onPause` has resumed the thread itself. */
  async function pausesDuring(work: Promise<unknown>, onPause?: (view: StepView) => Promise<unknown>) {
    const pauses: string[] = [];
    let isOver = false;
    void work.finally(() => (isOver = true));
    while (await vi.waitUntil(() => isPaused() || isOver, EAGERLY).then(isPaused)) {
      const view = await go({ to: 'pause' });
      pauses.push(`${describe(view)} ${localsOf(view)}`.trim());
      if ((await onPause?.(view)) !== 'resumed') await ask({ kind: 'continue' });
    }
    return pauses;
  }

  onTestFinished(async () => {
    await mark('');
    await ask({ kind: 'close' });
    await vi.waitUntil(() => driver.supervisor.status.state === 'idle', EAGERLY);
  });
  const loaded = await load(definitions);
  if (loaded.status !== 'done') throw new Error(JSON.stringify(loaded));
  const inactive = await mark(definitions);
  return {
    namespace,
    file,
    whole,
    inactive,
    ask,
    move,
    go,
    mark,
    load,
    run,
    paused,
    views,
    pausesDuring,
    pausesOf: (code: string, onPause?: (view: StepView) => Promise<unknown>) => pausesDuring(run(code), onPause),
    record: (code: string) => run(code, 'record'),
    /** The first step that is described so. */
    find: async (description: string) => {
      const all = await views();
      const found = all.find((view) => describe(view) === description);
      if (!found) throw new Error(`No such step among:\n${all.map(describe).join('\n')}`);
      return found;
    },
  };
}
