/** Describes a place in a recording at which a value was. */
import type { Sighting } from '../../interpreter/protocol/debugger';
import type { ValueRef } from '../../interpreter/protocol/recorder';
import type { Span } from '../../interpreter/syntax/tree';
import { locationOf, type Step } from './timeline';

const MAX_CODE_LENGTH = 120;

export const oneLine = (code: string): string =>
  code
    .slice(0, 4 * MAX_CODE_LENGTH)
    .replace(/\s+/g, ' ')
    .slice(0, MAX_CODE_LENGTH);

/** `span` is the code to show, where that is not the step's own. */
export function sighting(value: ValueRef, { point, call }: Step, role: string, span: Span = point): Sighting {
  const { form } = point;
  return {
    value,
    role,
    code: oneLine(form.syntax.slice(span)),
    name: call.entry.name,
    location: locationOf(form, span),
  };
}
