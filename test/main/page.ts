import { once } from 'node:events';
import { onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { connect } from '../../main/protocol/channel';
import { mainCalls, rendererCalls, type Channel, type RendererApi } from '../../main/protocol/services';
import { SOCKET_PATH } from '../../main/protocol/socket';

/** Plays the renderer's end of a channel, and records what main tells it. */
export async function startPage(channel: Channel, handlers: Partial<RendererApi> = {}) {
  const calls: { name: string; args: unknown[] }[] = [];
  const recorders = Object.keys(rendererCalls).map((name) => [
    name,
    async (...args: unknown[]) => void calls.push({ name, args }),
  ]);
  const served = { ...Object.fromEntries(recorders), ...handlers };
  const main = connect(channel, { local: rendererCalls, remote: mainCalls }, served).remote;
  const told = (name: keyof RendererApi) => calls.filter((call) => call.name === name).map(({ args }) => args);
  let lastId = 0;
  return {
    main,
    told,
    startup: await main.start(),
    /** The last printed value. */
    evaluate: async (code: string) => {
      const id = ++lastId;
      await main.evaluate(id, { code, mode: 'repl' });
      return told('evaluationValue').findLast(([of]) => of === id)?.[1];
    },
  };
}

/** `url` is the one that the web host printed. */
export function dial(url: string, headers: Record<string, string> = {}) {
  const { origin, search } = new URL(url);
  const socket = new WebSocket(origin + SOCKET_PATH + search, { headers: { Origin: origin, ...headers } });
  onTestFinished(() => socket.on('error', () => undefined).terminate());
  return socket;
}

export async function openTab(url: string) {
  const socket = dial(url);
  await once(socket, 'open');
  const page = await startPage({
    send: (message) => socket.send(message),
    onMessage: (listener) => void socket.on('message', (data: Buffer) => listener(data.toString())),
  });
  return { ...page, socket };
}
