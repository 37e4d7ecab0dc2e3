/** Carries the calls of services.ts over a Channel. Main and the renderer each hold one end. */
import { createBirpc } from 'birpc';
import * as v from 'valibot';
import type { CallSchema } from './calls';
import type { Api, Channel } from './services';

/** These are birpc's own two messages. An error travels as `{message}`, since JSON would drop an Error's fields. */
const Envelope = v.variant('t', [
  v.object({ t: v.literal('q'), i: v.optional(v.string()), m: v.string(), a: v.array(v.unknown()) }),
  v.object({
    t: v.literal('s'),
    i: v.string(),
    r: v.optional(v.unknown()),
    e: v.optional(
      v.pipe(
        v.object({ message: v.fallback(v.string(), 'The call failed.') }),
        v.transform(({ message }) => new Error(message)),
      ),
    ),
  }),
]);

function serialize(envelope: { e?: unknown }): string {
  const { e } = envelope;
  return JSON.stringify(e instanceof Error ? { ...envelope, e: { message: e.message } } : envelope);
}

function validate<Schema extends v.GenericSchema>(schema: Schema, value: unknown, what: string): v.InferOutput<Schema> {
  const parsed = v.safeParse(schema, value);
  if (!parsed.success) throw new Error(`${what}: ${parsed.issues[0].message}`);
  return parsed.output;
}

type Calls = Record<string, CallSchema>;
type Untyped = Record<string, (...args: unknown[]) => Promise<unknown>>;

function forEachCall(calls: Calls, make: (name: string, schema: CallSchema) => Untyped[string]): Untyped {
  return Object.fromEntries(Object.entries(calls).map(([name, schema]) => [name, make(name, schema)]));
}

/** The other end may or may not have carried out a call that fails with this error. */
export class ConnectionLost extends Error {
  constructor() {
    super('The connection was lost.');
  }
}

export interface Connection<Remote extends Calls> {
  readonly remote: Api<Remote>;
  /** Rejects the calls that wait for an answer, and all later ones. */
  close(): void;
}

/** Serves `handlers` and calls the other end. Arguments and results are validated as they arrive. */
export function connect<Local extends Calls, Remote extends Calls>(
  channel: Channel,
  calls: { local: Local; remote: Remote },
  handlers: Api<Local>,
): Connection<Remote> {
  const untypedHandlers = handlers as Untyped;
  const served = forEachCall(
    calls.local,
    (name, schema) =>
      async (...args) =>
        untypedHandlers[name](...validate(schema.args, args, `Wrong arguments for ${name}`)),
  );
  const rpc = createBirpc<Untyped, Untyped, false>(served, {
    post: (message: string) => channel.send(message),
    on: (listener) => channel.onMessage((message) => rpc.$closed || listener(message)),
    serialize,
    deserialize: (message: string) => v.parse(Envelope, JSON.parse(message)),
    resolver: (name, handler) => (Object.hasOwn(served, name) ? handler : undefined),
    // A message that is not an envelope names no call to reject, so it is dropped.
    onGeneralError: (error) => error instanceof SyntaxError || v.isValiError(error),
    // An evaluation or a dialog takes as long as it takes.
    timeout: -1,
    proxify: false,
  });
  const remote = forEachCall(calls.remote, (name, schema) => async (...args) => {
    if (rpc.$closed) throw new ConnectionLost();
    return validate(schema.result, await rpc.$call(name, ...args), `Wrong result of ${name}`);
  });
  return { remote: remote as Api<Remote>, close: () => rpc.$close(new ConnectionLost()) };
}
