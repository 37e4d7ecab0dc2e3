/** What means something only to the running interpreter, kept through a reload of the page, which that outlives. */
import * as v from 'valibot';
import { keptInSession } from '../base/session-storage';
import type { RuntimeClient } from './runtime-client';

/** Gives what the page before this one kept, if it had the same runtime, and keeps what `current` gives when this one ends. */
export function keptWithRuntime<Data>(
  name: string,
  runtime: RuntimeClient,
  data: v.GenericSchema<unknown, Data>,
  current: () => Data | undefined,
): Data | undefined {
  const generation = (): number => runtime.status.peek().generation;
  const schema = v.object({ generation: v.literal(generation()), data });
  return keptInSession(name, schema, () => ({ generation: generation(), data: current() }))?.data;
}
