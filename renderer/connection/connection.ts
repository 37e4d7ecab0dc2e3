import { connect as connectChannel, type Connection as Line } from '../../main/protocol/channel';
import { mainCalls, rendererCalls, type MainApi, type RendererApi } from '../../main/protocol/services';
import type { Transport } from './transport';

type Untyped = Record<string, (...args: unknown[]) => Promise<unknown>>;

export interface Connection {
  readonly main: MainApi;
  /** Starts to answer main's calls. Those that came earlier have waited for this. */
  serve(handlers: RendererApi): void;
  /** Whether the connection has ever been lost. */
  hasBeenCut(): boolean;
}

/** An API whose every call goes to whatever `target` gives at the time. */
function forward<Api>(calls: Record<keyof Api, unknown>, target: () => Promise<Api>): Api {
  const entries = Object.keys(calls).map((name) => [
    name,
    async (...args: unknown[]) => ((await target()) as Untyped)[name](...args),
  ]);
  return Object.fromEntries(entries) as Api;
}

/**
 * Gives one `main` for the life of the page, through any reconnection. A call fails at once while there is no
 * connection.
 */
export function connect(transport: Transport): Connection {
  let serve: (handlers: RendererApi) => void = () => {};
  const served = new Promise<RendererApi>((resolve) => (serve = resolve));
  const handlers = forward<RendererApi>(rendererCalls, () => served);

  let line: Line<typeof mainCalls> | undefined;
  let hasBeenCut = false;
  transport.state.subscribe((state) => {
    hasBeenCut ||= line !== undefined;
    line?.close();
    line =
      state === 'open' ? connectChannel(transport, { local: rendererCalls, remote: mainCalls }, handlers) : undefined;
  });
  const main = forward<MainApi>(mainCalls, async () => {
    if (!line) throw new Error('The connection was lost.');
    return line.remote;
  });
  return { main, serve, hasBeenCut: () => hasBeenCut };
}
