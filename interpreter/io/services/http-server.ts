/** HTTP servers. Node parses the requests, and the evaluator fetches them and answers each by its handle. */
import { once } from 'node:events';
import { createServer, IncomingMessage, type Server, ServerResponse } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { ioFailure } from '../protocol';
import { forget, held, hold, newHandle } from './handles';
import { refusalOf } from './http-rules';
import { Inbox } from './inbox';
import { HeldStream } from './streams';
import { type Endpoints, endpointsOf } from './tcp';
import type { Identity } from './tls';

export interface ServerSettings {
  /** Without it, the server listens on every address. */
  readonly address?: string;
  readonly port: number;
  /** With it, the server speaks HTTPS. */
  readonly identity?: Identity;
  readonly maxHeaderBytes: number;
  /** How long a client may leave a connection unused, or a response unread. */
  readonly idleMilliseconds: number;
  readonly sendsDate: boolean;
  /** Whether a client that has closed its side of the connection is still answered. */
  readonly answersHalfClosed: boolean;
}

export interface RequestHead extends Endpoints {
  readonly handle: number;
  readonly method: string;
  readonly target: string;
  readonly version: string;
  /** Names and values in turn, as they were sent. */
  readonly headers: string[];
  readonly hasBody: boolean;
  readonly wantsWebSocket: boolean;
}

export interface ResponseHead {
  readonly status: number;
  readonly headers: string[];
}

/** A client that sends more requests than this on one connection, before any is answered, is dropped. */
const MAX_PIPELINED_REQUESTS = 256;

/** Node stops parsing a connection at any `Upgrade` header, though Java's client offers `h2c` with ordinary requests. */
class Request extends IncomingMessage {
  declare private hasUpgradeHeader: boolean;

  get upgrade(): boolean {
    if (!this.hasUpgradeHeader) return false;
    const { method, httpVersion, headers } = this;
    const isHandshake = method === 'GET' && httpVersion === '1.1' && headers.upgrade?.toLowerCase() === 'websocket';
    return isHandshake || method === 'CONNECT';
  }

  set upgrade(hasHeader: boolean) {
    this.hasUpgradeHeader = hasHeader;
  }
}

/** One request and its response. As a stream, it reads the body of the one and writes that of the other. */
export class Exchange extends HeldStream {
  readonly hasBody: boolean;

  constructor(
    readonly request: Request,
    readonly response: ServerResponse,
  ) {
    super(response);
    const { headers } = request;
    this.hasBody = !request.upgrade && (Number(headers['content-length']) > 0 || 'transfer-encoding' in headers);
    if (this.hasBody) this.readFrom(request);
    else this.end();
  }

  /** In HTTP/1.0 the end of the connection may be the end of the body, so only a reset tells that it was cut short. */
  override close(): void {
    const { socket, httpVersion } = this.request;
    if (httpVersion === '1.0' && socket.writable && !('encrypted' in socket)) socket.resetAndDestroy();
    super.close();
  }
}

class Listener {
  readonly inbox = new Inbox<RequestHead>();
  readonly server: Server<typeof Request>;
  /** The responses that each connection still waits for, in order, each with the function that begins it. */
  private readonly connections = new Map<Socket, Map<ServerResponse, () => void>>();
  /** Every connection, with those whose TLS handshake has not ended. */
  private readonly sockets = new Set<Socket>();

  constructor(private readonly settings: ServerSettings) {
    const { identity, maxHeaderBytes, idleMilliseconds, answersHalfClosed } = settings;
    // An upload may take any time, as long as it does not stall.
    const options = { IncomingMessage: Request, maxHeaderSize: maxHeaderBytes, requestTimeout: 0 };
    this.server = identity
      ? require('node:https').createServer({ ...options, ...identity, handshakeTimeout: idleMilliseconds })
      : createServer(options);
    Object.assign(this.server, {
      keepAliveTimeout: idleMilliseconds,
      headersTimeout: idleMilliseconds,
      // Node would drop the headers after the thousandth in silence. Their size has its own limit.
      maxHeadersCount: 0,
      httpAllowHalfOpen: answersHalfClosed,
    });
    this.server.on('connection', (socket: Socket) => {
      this.sockets.add(socket.on('close', () => this.sockets.delete(socket)));
    });
    this.server.on(identity ? 'secureConnection' : 'connection', (socket: Socket) => this.track(socket));
    this.server.on('request', (request, response) => this.admit(request, response));
    this.server.on('upgrade', (request, _, unparsed) => this.admitUpgrade(request, unparsed));
    // The time that a handler takes is not the client's idleness.
    this.server.setTimeout(idleMilliseconds, (socket) => {
      if (socket.writableLength > 0 || !this.connections.get(socket)?.size) socket.destroy();
    });
  }

  private track(socket: Socket): void {
    const unanswered = new Map<ServerResponse, () => void>();
    this.connections.set(socket, unanswered);
    socket.on('close', () => {
      this.connections.delete(socket);
      // A response that waits behind another has no socket yet, and would not hear of this.
      for (const response of unanswered.keys()) response.destroy().emit('close');
    });
  }

  private admit(request: Request, response: ServerResponse): void {
    const { socket, method = '', url: target = '', httpVersion: version, rawHeaders: headers } = request;
    const unanswered = this.connections.get(socket);
    if (!unanswered || unanswered.size >= MAX_PIPELINED_REQUESTS) return void socket.destroy();
    const handle = newHandle();
    const exchange = hold(handle, new Exchange(request, response));
    response.sendDate = this.settings.sendsDate;
    response.once('close', () => {
      unanswered.delete(response);
      forget(handle);
      // Each request must see what the one before it has done, so they are served in turn.
      if (socket.writable) unanswered.values().next().value?.();
      if (!exchange.hasBody) return;
      // What the handler has left unread is skipped, so that the connection can serve the next request.
      exchange.stopReading();
      exchange.end(ioFailure('ECLOSED'));
    });
    const { hasBody } = exchange;
    const head = {
      handle,
      method,
      target,
      version,
      headers,
      hasBody,
      wantsWebSocket: request.upgrade,
      ...endpointsOf(socket),
    };
    const begin = (): void => {
      const refusal = refusalOf(request);
      if (refusal === undefined) this.inbox.put(head);
      else response.writeHead(refusal, { Connection: 'close', 'Content-Length': 0 }).end();
    };
    unanswered.set(response, begin);
    if (unanswered.size === 1) begin();
  }

  /** The handler may answer a request for a WebSocket with an ordinary response, after which the connection ends. */
  private admitUpgrade(request: Request, unparsed: Buffer): void {
    const { socket } = request;
    const response = new ServerResponse(request);
    socket.on('error', () => undefined).unshift(unparsed);
    if (this.connections.get(socket)?.size !== 0) return void socket.destroy();
    response.shouldKeepAlive = false;
    response.assignSocket(socket);
    response.on('finish', () => socket.end(() => socket.destroy()));
    this.admit(request, response);
  }

  close(): void {
    this.server.close();
    for (const socket of [...this.connections.keys(), ...this.sockets]) socket.destroy();
    this.inbox.close();
  }
}

/** Gives the port. */
export async function listen(handle: number, settings: ServerSettings): Promise<number> {
  const { server } = hold(handle, new Listener(settings));
  await once(server.listen({ host: settings.address, port: settings.port }), 'listening');
  // A connection that cannot be taken, as when descriptors run out, does not end the server.
  server.on('error', () => undefined);
  return (server.address() as AddressInfo).port;
}

/** Frees the port, and leaves the requests that have come to be answered. */
export const stopListening = (handle: number): void => void held(handle, Listener).server.close();

export const nextRequests = (handle: number): Promise<RequestHead[]> => held(handle, Listener).inbox.takeAll();

/** Sends a whole response. A body that is a string has a character for each byte. */
export function respond(handle: number, { status, headers }: ResponseHead, body: Uint8Array | string): void {
  held(handle, Exchange).response.writeHead(status, headers).end(body, 'latin1');
}

/** Sends the head of a response whose body will be written as a stream. */
export function beginResponse(handle: number, { status, headers }: ResponseHead): void {
  held(handle, Exchange).response.writeHead(status, headers).flushHeaders();
}

/** It resolves when the response has been sent or the client has gone, and fails if that is past. */
export const ending = (handle: number): Promise<void> =>
  new Promise((resolve) => held(handle, Exchange).response.once('close', () => resolve()));
