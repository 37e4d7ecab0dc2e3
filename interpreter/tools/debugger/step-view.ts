import type { StepView } from '../../protocol/debugger';
import { callRows } from './call-rows';
import { previewOf, shortText } from './value-preview';
import { visibleLocals } from './observer';
import type { Recording, Step } from './recording';

const VALUE_ROOM = 2000;
const LOCAL_ROOM = 300;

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
    namespace: form.namespace.name,
    excerpt: { form: form.text, start, end },
    location: form.locationOf(point),
    value: kind === 'value' || kind === 'throw' ? previewOf(value, VALUE_ROOM) : undefined,
    locals: visibleLocals(locals).map((local) => ({
      name: local.variable.name,
      value: previewOf(local.value, LOCAL_ROOM),
    })),
    calls: callRows(recording, index, call),
    exceptions: lastThrow && { count: throws.length, last: shortText(lastThrow.value, LOCAL_ROOM) },
  };
}
