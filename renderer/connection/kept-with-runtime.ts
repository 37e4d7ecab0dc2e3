/** Keeps handles and the like through a reload of the page. They stay valid only while the same runtime runs. */
import * as v from 'valibot';
import { keptInSession } from '../base/session-storage';
import type { RuntimeClient } from './runtime-client';

/** Gives what the previous page kept, if it had the same runtime, and keeps what `current` gives when this page ends. */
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
