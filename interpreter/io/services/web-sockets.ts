/** WebSockets, at a server or at a client. */
import { once } from 'node:events';
import type { Socket } from 'node:net';
import { WebSocket, WebSocketServer } from 'ws';
import { ioFailure } from '../protocol';
import { held, hold } from './handles';
import { Exchange } from './http-server';
import { Inbox } from './inbox';
import { takeSocket, within } from './tcp';

export interface WebSocketSettings {
  readonly maxMessageBytes: number;
  /** How long the peer may leave what was sent unread. */
  readonly idleMilliseconds: number;
  /** Whether a connection that is silent for so long is closed too. */
  readonly closesWhenIdle: boolean;
}

export type Frame = { kind: 'text'; data: string } | { kind: 'binary' | 'ping' | 'pong'; data: Uint8Array };

/** The last event is always a close. */
export type WebSocketEvent =
  Frame | { kind: 'error'; message: string } | { kind: 'close'; code: number; reason: string };

export interface Target {
  readonly url: string;
  readonly protocols: string[];
  readonly headers: Record<string, string>;
  /** How long the handshake may take. */
  readonly milliseconds: number;
}

const GOING_AWAY = 1001;

class Connection {
  readonly inbox = new Inbox<WebSocketEvent>();

  constructor(
    readonly peer: WebSocket,
    socket: Socket,
    { idleMilliseconds, closesWhenIdle }: WebSocketSettings,
  ) {
    // Nothing more is read until the evaluator has asked again, which holds a fast sender back.
    const put = (event: WebSocketEvent): void => (this.inbox.put(event), peer.pause());
    peer.on('message', (data: Buffer, isBinary) =>
      put(isBinary ? { kind: 'binary', data: new Uint8Array(data) } : { kind: 'text', data: data.toString() }),
    );
    for (const kind of ['ping', 'pong'] as const) peer.on(kind, (data) => put({ kind, data: new Uint8Array(data) }));
    peer.on('error', ({ message }) => this.inbox.put({ kind: 'error', message }));
    peer.on('close', (code, reason) => this.inbox.put({ kind: 'close', code, reason: reason.toString() }));
    const limitIdleness = (): void => void socket.setTimeout(idleMilliseconds);
    if (peer.readyState === WebSocket.OPEN) limitIdleness();
    else peer.once('open', limitIdleness);
    socket.on('timeout', () => {
      if (socket.writableLength > 0) peer.terminate();
      else if (closesWhenIdle) peer.close(GOING_AWAY, 'Connection Idle Timeout');
    });
  }

  close(): void {
    this.peer.terminate();
    this.inbox.close();
  }
}

/** Completes the handshake that the request of an exchange has begun. One that is not valid is answered with 400. */
export function accept(handle: number, exchange: number, protocol: string | null, settings: WebSocketSettings): void {
  const { request, response } = held(exchange, Exchange);
  const server = new WebSocketServer({
    noServer: true,
    autoPong: false,
    maxPayload: settings.maxMessageBytes,
    handleProtocols: (offered) => (protocol !== null && offered.has(protocol) ? protocol : false),
  });
  response.detachSocket(request.socket);
  response.emit('close');
  server.handleUpgrade(request, request.socket, Buffer.alloc(0), (peer) =>
    hold(handle, new Connection(peer, request.socket, settings)),
  );
  if (server.clients.size === 0) throw ioFailure('EPROTO', 'Not a valid WebSocket handshake');
}

/** Makes the client's handshake on a connection that is open. Gives the subprotocol that the server has chosen. */
export async function connect(
  handle: number,
  connection: number,
  { url, protocols, headers, milliseconds }: Target,
  settings: WebSocketSettings,
): Promise<string> {
  const socket = takeSocket(connection);
  const offer = protocols.length > 0 && { 'Sec-WebSocket-Protocol': protocols.join(', ') };
  const options = { headers: { ...headers, ...offer }, maxPayload: settings.maxMessageBytes, perMessageDeflate: false };
  const peer = new WebSocket(url, { ...options, createConnection: () => socket });
  let chosen = '';
  // RFC 6455 lets a server choose none of the subprotocols, which the library refuses. So it is told of none, and
  // sees the server's choice only if that was not offered.
  peer.on('upgrade', (response) => {
    chosen = response.headers['sec-websocket-protocol'] ?? '';
    if (protocols.includes(chosen)) delete response.headers['sec-websocket-protocol'];
  });
  hold(handle, new Connection(peer, socket, settings));
  await within(milliseconds, once(peer, 'open'));
  return chosen;
}

export function nextEvents(handle: number): Promise<WebSocketEvent[]> {
  const { peer, inbox } = held(handle, Connection);
  peer.resume();
  return inbox.takeAll();
}

/** It resolves once the operating system has the frame. `isLast` is false for a part of a message. */
export function send(handle: number, { kind, data }: Frame, isLast: boolean): Promise<void> {
  const { peer } = held(handle, Connection);
  return new Promise((resolve, reject) => {
    const done = (error?: Error): void => (error ? reject(ioFailure('ECLOSED')) : resolve());
    if (kind === 'ping' || kind === 'pong') peer[kind](data, undefined, done);
    else peer.send(data, { fin: isLast }, done);
  });
}

/** Begins the closing handshake. */
export const sayGoodbye = (handle: number, code: number, reason: string): void =>
  held(handle, Connection).peer.close(code, reason);
