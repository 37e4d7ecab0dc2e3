import { signal, type ReadonlySignal } from '@preact/signals';
import type { Channel } from '../../main/protocol';
import { SOCKET_PATH, WINDOW_PARAMETER } from '../../main/socket-protocol';

declare global {
  interface Window {
    lambent?: Channel;
  }
}

export interface Transport extends Channel {
  readonly state: ReadonlySignal<'connecting' | 'open' | 'lost'>;
}

const RETRY_MILLISECONDS = 1000;

function socketTransport(): Transport {
  const url = new URL(SOCKET_PATH, location.href);
  url.protocol = location.protocol === 'https:' ? 'wss:' : 'ws:';
  url.searchParams.set('token', new URLSearchParams(location.search).get('token') ?? '');
  url.searchParams.set(WINDOW_PARAMETER, (sessionStorage[WINDOW_PARAMETER] ??= crypto.randomUUID()));
  const state = signal<'connecting' | 'open' | 'lost'>('connecting');
  const listeners: ((message: string) => void)[] = [];

  function dial(): WebSocket {
    const next = new WebSocket(url);
    next.addEventListener('open', () => (state.value = 'open'));
    next.addEventListener('message', ({ data }) => listeners.forEach((listener) => listener(String(data))));
    next.addEventListener('close', () => {
      state.value = 'lost';
      setTimeout(() => (socket = dial()), RETRY_MILLISECONDS);
    });
    return next;
  }

  let socket = dial();
  return {
    state,
    send: (message) => {
      if (socket.readyState === WebSocket.OPEN) socket.send(message);
    },
    onMessage: (listener) => void listeners.push(listener),
  };
}

/** The host's own channel if it offers one, else a WebSocket that dials again whenever it is cut. */
export function openTransport(): Transport {
  const channel = window.lambent;
  if (!channel) return socketTransport();
  return {
    state: signal('open'),
    send: (message) => channel.send(message),
    onMessage: (listener) => channel.onMessage(listener),
  };
}
