import type { StepView } from '../../interpreter/protocol/debugger';
import { callRows } from './call-rows';
import { type Ask, locationOf, type Step, type Timeline } from './timeline';

const MAX_VALUE_LENGTH = 2000;
const MAX_LOCAL_LENGTH = 300;

export async function viewOf(
  timeline: Timeline,
  index: number,
  { kind, call, point }: Step,
  pausedThread: number | undefined,
  ask: Ask,
): Promise<StepView> {
  const { form, start, end } = point;
  const { id, first, last, throws } = timeline;
  const hasValue = kind !== 'enter' && kind !== 'reach';
  const [[value, lastThrow], locals, calls] = await Promise.all([
    ask({ kind: 'describe', values: [index, ...throws.slice(-1)].map((step) => ({ step })), room: MAX_VALUE_LENGTH }),
    ask({ kind: 'locals', step: index, room: MAX_LOCAL_LENGTH }),
    callRows(timeline, index, call, ask),
  ]);
  const outermost = timeline.roots[0].entry.name;
  return {
    recording: id,
    step: index,
    first,
    last,
    kind: kind === 'rethrow' ? 'throw' : kind,
    name: call.entry.name,
    thread: call.thread.name || undefined,
    pausedIn: pausedThread === undefined || outermost === undefined ? undefined : { thread: pausedThread, outermost },
    namespace: form.namespace,
    excerpt: { form: form.text, start, end },
    location: locationOf(form, point),
    value: hasValue ? value : undefined,
    locals,
    calls,
    exceptions: lastThrow && { count: throws.length, last: lastThrow.text.slice(0, MAX_LOCAL_LENGTH) },
  };
}
