import { signal, type ReadonlySignal } from '@preact/signals';
import type { Channel } from '../../main/protocol/services';
import { SOCKET_PATH, WINDOW_PARAMETER } from '../../main/protocol/socket';

declare global {
  interface Window {
    lambent?: Channel;
  }
}

export interface Transport extends Channel {
  readonly state: ReadonlySignal<'connecting' | 'open' | 'lost'>;
  /** The web host has a new token at each launch, and refuses a tab that has the old one. */
  readonly newAddress?: {
    readonly isNeeded: ReadonlySignal<boolean>;
    /** Rejects, with the reason, if the address cannot be used. */
    readonly use: (address: string) => Promise<void>;
  };
}

const RETRY_MILLISECONDS = 1000;

/** A refused WebSocket gives no reason, but a request for the page does. */
async function isRefused(address: string): Promise<boolean> {
  const response = await fetch(address, { method: 'HEAD', cache: 'no-store' }).catch(() => undefined);
  return response?.status === 403;
}

function socketTransport(): Transport {
  const url = new URL(SOCKET_PATH, location.href);
  url.protocol = location.protocol === 'https:' ? 'wss:' : 'ws:';
  url.searchParams.set(WINDOW_PARAMETER, (sessionStorage[WINDOW_PARAMETER] ??= crypto.randomUUID()));
  const state = signal<'connecting' | 'open' | 'lost'>('connecting');
  const listeners: ((message: string) => void)[] = [];
  const isNeeded = signal(false);

  async function use(address: string): Promise<void> {
    if (!address.trim().startsWith(`${location.origin}/`)) throw new Error(`It must begin with ${location.origin}/.`);
    if (await isRefused(address)) throw new Error('Lambent does not accept the token in that address.');
    history.replaceState(null, '', address);
    isNeeded.value = false;
  }

  function dial(): WebSocket {
    url.searchParams.set('token', new URLSearchParams(location.search).get('token') ?? '');
    const next = new WebSocket(url);
    next.addEventListener('open', () => (state.value = 'open'));
    next.addEventListener('message', ({ data }) => listeners.forEach((listener) => listener(String(data))));
    next.addEventListener('close', () => {
      state.value = 'lost';
      const { href } = location;
      void isRefused(href).then((refused) => (isNeeded.value = refused && href === location.href));
      setTimeout(() => (socket = dial()), RETRY_MILLISECONDS);
    });
    return next;
  }

  let socket = dial();
  return {
    state,
    newAddress: { isNeeded, use },
    send: (message) => {
      if (socket.readyState === WebSocket.OPEN) socket.send(message);
    },
    onMessage: (listener) => void listeners.push(listener),
  };
}

/** Uses the host's own channel if there is one, and otherwise a WebSocket that reconnects whenever it is closed. */
export function openTransport(): Transport {
  const channel = window.lambent;
  if (!channel) return socketTransport();
  return {
    state: signal('open'),
    send: (message) => channel.send(message),
    onMessage: (listener) => channel.onMessage(listener),
  };
}
