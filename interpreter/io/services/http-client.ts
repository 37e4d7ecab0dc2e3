/** HTTP requests. The evaluator opens each connection, with TLS if need be, and Node keeps it for later requests. */
import { Agent, type ClientRequest, type IncomingMessage, request as send } from 'node:http';
import type { Socket } from 'node:net';
import { ioFailure } from '../protocol';
import { held, hold } from './handles';
import { HeldStream } from './streams';
import { takeSocket } from './tcp';

export interface OutgoingHead {
  /** Requests share a connection only if this is the same. */
  readonly pool: string;
  readonly method: string;
  readonly target: string;
  /** Names and values in turn. */
  readonly headers: string[];
}

export interface IncomingHead {
  readonly status: number;
  readonly reason: string;
  readonly version: string;
  readonly headers: string[];
}

/** Many servers drop a connection that has been idle for five seconds. */
const KEEP_ALIVE_MILLISECONDS = 4000;
const MAX_HEADER_BYTES = 384 * 1024;

interface Route {
  readonly pool: string;
  readonly opened?: Socket;
}

const agent = Object.assign(new Agent({ keepAlive: true, timeout: KEEP_ALIVE_MILLISECONDS }), {
  getName: ({ pool }: Route) => pool,
  createConnection: ({ opened }: Route) => opened,
});

/** Adds to an error of Node's parser the name of the header at which it stopped. The value may be a secret. */
function namingHeader(error: Error & { rawPacket?: Buffer; bytesParsed?: number }): Error {
  const text = error.rawPacket?.toString('latin1') ?? '';
  const names = [...text.matchAll(/^([!-9;-~]+)[ \t]*:/gm)].filter(({ index }) => index <= (error.bytesParsed ?? 0));
  if (names.length > 0) error.message += `, at the header ${names[names.length - 1][1]}`;
  return error;
}

/** As a stream, it writes the body of the request and reads that of the response. */
class Call extends HeldStream {
  readonly head: Promise<IncomingHead>;
  private response: IncomingMessage | undefined;

  constructor(request: ClientRequest) {
    super(request);
    this.head = new Promise((resolve, reject) => {
      request.on('error', (error) => reject(namingHeader(error))).on('close', () => reject(ioFailure('ECLOSED')));
      request.on('response', (response) => {
        const {
          statusCode: status = 0,
          statusMessage: reason = '',
          httpVersion: version,
          rawHeaders: headers,
        } = response;
        this.readFrom((this.response = response));
        resolve({ status, reason, version, headers });
      });
    });
    this.head.catch(() => undefined);
  }

  override close(): void {
    if (!this.response?.readableEnded || !this.stream.writableFinished) super.close();
  }
}

/** Begins a request on the connection, or else on one that is idle. The result is false if there is neither. */
export function begin(handle: number, { pool, method, target, headers }: OutgoingHead, connection?: number): boolean {
  const idle = (agent.freeSockets[pool] ?? []).filter((socket) => !socket.destroyed);
  if (connection === undefined && idle.length === 0) return false;
  const opened = connection === undefined ? undefined : takeSocket(connection).setNoDelay();
  // Node's client relies on a socket that ends its own side when the server has.
  if (opened) opened.allowHalfOpen = false;
  if (idle.length > 0) opened?.destroy();
  const options = { agent, pool, opened, method, path: target, headers, maxHeaderSize: MAX_HEADER_BYTES };
  const request = send(options);
  // Node would drop the headers after the two thousandth in silence.
  request.maxHeadersCount = 0;
  hold(handle, new Call(request));
  return true;
}

export const responseHead = (handle: number): Promise<IncomingHead> => held(handle, Call).head;
