/** What means something only to the running interpreter, kept through a reload of the page, which that outlives. */
import * as v from 'valibot';
import type { RuntimeClient } from './runtime-client';

/** Gives what the page before this one kept, if it had the same runtime, and keeps what `current` gives when this one ends. */
export function keptWithRuntime<Data>(
  name: string,
  runtime: RuntimeClient,
  data: v.GenericSchema<unknown, Data>,
  current: () => Data | undefined,
): Data | undefined {
  const generation = (): number => runtime.status.peek().generation;
  addEventListener('pagehide', () => {
    sessionStorage.setItem(name, JSON.stringify({ generation: generation(), data: current() }));
  });
  const schema = v.pipe(v.string(), v.parseJson(), v.object({ generation: v.literal(generation()), data }));
  const parsed = v.safeParse(schema, sessionStorage.getItem(name));
  sessionStorage.removeItem(name);
  return parsed.success ? parsed.output.data : undefined;
}
