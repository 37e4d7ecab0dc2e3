import { createBirpc } from 'birpc';
import * as v from 'valibot';
import { mainCalls, rendererCalls, type CallSchema, type MainApi, type RendererApi } from '../../main/protocol';
import { messageOf } from '../workbench/errors';
import type { Transport } from './transport';

type Calls = Record<string, (...args: unknown[]) => Promise<unknown>>;

export interface Connection {
  readonly main: MainApi;
  /** Starts answering main. What main sent earlier waits until then. */
  serve(handlers: RendererApi): void;
}

const LOST = 'The connection to Lambent is lost.';

function implement(
  schemas: Record<string, CallSchema>,
  call: (name: string, schema: CallSchema, args: unknown[]) => Promise<unknown>,
): Calls {
  return Object.fromEntries(
    Object.entries(schemas).map(([name, schema]) => [name, (...args: unknown[]) => call(name, schema, args)]),
  );
}

/** Typed calls in both directions. Whatever arrives is validated, and a call fails at once while the line is down. */
export function connect(transport: Transport): Connection {
  let serve: (handlers: RendererApi) => void = () => {};
  const served = new Promise<RendererApi>((resolve) => (serve = resolve));

  const rpc = createBirpc<Calls, Calls, false>(
    implement(rendererCalls, async (name, schema, args) =>
      ((await served) as unknown as Calls)[name](...v.parse(schema.args, args)),
    ),
    {
      post: (message: string) => transport.send(message),
      on: (listener) => transport.onMessage(listener),
      serialize: (message: { e?: unknown }) =>
        JSON.stringify(message.e === undefined ? message : { ...message, e: { message: messageOf(message.e) } }),
      deserialize: (message: string): unknown => JSON.parse(message),
      // An evaluation may run for as long as it likes.
      timeout: -1,
      proxify: false,
    },
  );
  transport.state.subscribe((state) => {
    if (state === 'lost') void rpc.$rejectPendingCalls(({ reject }) => reject(new Error(LOST)));
  });

  const main = implement(mainCalls, async (name, schema, args) => {
    if (transport.state.peek() !== 'open') throw new Error(LOST);
    const result = await rpc.$call(name, ...args).catch((error: unknown) => {
      throw new Error(messageOf(error));
    });
    return v.parse(schema.result, result);
  }) as unknown as MainApi;
  return { main, serve };
}
