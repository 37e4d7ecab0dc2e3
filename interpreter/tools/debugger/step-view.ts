import type { StepView } from '../../protocol/debugger';
import { MAIN_TASK } from '../../values';
import { callRows } from './call-rows';
import { previewOf, shortText } from './value-preview';
import { visibleLocals } from './observer';
import type { Recording, Step } from './recording';

const MAX_VALUE_LENGTH = 2000;
const MAX_LOCAL_LENGTH = 300;

export function viewOf(recording: Recording, index: number, { kind, call, point, locals, value }: Step): StepView {
  const { form, start, end } = point;
  const { first, last, isCutShort, throws } = recording;
  const lastThrow = recording.at(throws.at(-1) ?? -1);
  return {
    step: index,
    first,
    last,
    isCutShort,
    kind,
    name: call.entry.name,
    thread: call.stack.task === MAIN_TASK ? undefined : call.stack.task.name,
    namespace: form.namespace.name,
    excerpt: { form: form.text, start, end },
    location: form.locationOf(point),
    value: kind === 'value' || kind === 'throw' ? previewOf(value, MAX_VALUE_LENGTH) : undefined,
    locals: visibleLocals(locals).map((local) => ({
      name: local.variable.name,
      value: previewOf(local.value, MAX_LOCAL_LENGTH),
    })),
    calls: callRows(recording, index, call),
    exceptions: lastThrow && { count: throws.length, last: shortText(lastThrow.value, MAX_LOCAL_LENGTH) },
  };
}
