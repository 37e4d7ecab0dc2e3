/** How one call on a channel is declared. */
import * as v from 'valibot';

export interface CallSchema {
  readonly args: v.GenericSchema<unknown[], unknown[]>;
  readonly result: v.GenericSchema;
}

export function call<const Args extends v.TupleItems, Result extends v.GenericSchema>(
  args: Args,
  result: Result,
): { args: v.StrictTupleSchema<Args, undefined>; result: Result } {
  return { args: v.strictTuple(args), result };
}
