/** One request that a client sends, and its response. `HttpURLConnection` and `HttpClient` are built on it. */
import { codeOf, messageOf } from '../../../base/errors';
import { ByteStream } from '../../../io/byte-stream';
import { request, tell } from '../../../io/requests';
import type { IncomingHead, OutgoingHead } from '../../../io/services/http-client';
import {
  classNamed,
  exception,
  invokeStatic,
  isInstance,
  textOf,
  Throwable,
  unsupported,
  type Value,
} from '../../../values';
import { attempt, ioError, orElse, succeeds } from '../../io/file-system';
import { InputStream, NO_BYTES } from '../../io/input-streams';
import { OutputStream } from '../../io/output-streams';
import { resolvedAddress } from '../inet-address';
import { percentEncode } from '../percent-encoding';
import { Socket } from '../socket';
import { socketError, socketFailure } from '../socket-base';
import { defaultSslContext, type SslContext, type SslSession } from '../ssl/context';
import type { JavaUrl } from '../url';
import { firstValue, without } from './headers';

/** Where a request goes, and how the connection to there is made. */
export interface Route {
  readonly url: JavaUrl;
  readonly connectMilliseconds: number;
  readonly sslContext?: SslContext;
  readonly nameVerifier?: Value;
}

const isSecure = ({ protocol }: JavaUrl): boolean => protocol === 'https';
const portOf = (url: JavaUrl): number => (url.port >= 0 ? url.port : isSecure(url) ? 443 : 80);
const originOf = (url: JavaUrl): string => `${url.protocol}://${url.host.toLowerCase()}:${portOf(url)}`;

/** To go round a proxy that the program has asked for might send what it must not. */
function refuseProxy({ protocol, host }: JavaUrl): void {
  const proxy = invokeStatic(classNamed('System'), 'getProperty', `${protocol}.proxyHost`);
  if (proxy && !/^(localhost|127\.[\d.]+|\[::1\])$/i.test(host))
    throw unsupported(`Lambent cannot connect through the proxy ${textOf(proxy)}. Use a JVM runtime for this code.`);
}

export function openConnection(route: Route): [Socket, SslSession?] {
  const { url, connectMilliseconds, nameVerifier } = route;
  refuseProxy(url);
  const host = url.host.replace(/^\[(.*)\]$/, '$1');
  const limit = connectMilliseconds === Infinity ? 0 : connectMilliseconds;
  const socket = new Socket().connect(resolvedAddress(host, portOf(url)), limit);
  if (!isSecure(url)) return [socket];
  const context = route.sslContext ?? defaultSslContext();
  return [socket, context.secure(socket, { host, checksName: true, nameVerifier }, connectMilliseconds)];
}

/** Credentials are not passed on when a redirect leads to another server. */
export const headersAfterRedirect = (headers: string[], from: JavaUrl, to: JavaUrl): string[] =>
  originOf(from) === originOf(to)
    ? headers
    : without(headers, 'authorization', 'cookie', 'cookie2', 'proxy-authorization');

/** Reads a part of a response, and gives a failure the class and the words that it has in Java. */
function receive<Result>(part: 'head' | 'body', read: () => Result): Result {
  return attempt(() => {
    try {
      return read();
    } catch (caught) {
      const code = codeOf(caught);
      if (code?.startsWith('HPE_')) throw ioError(messageOf(caught).replace('Parse Error', 'Invalid HTTP response'));
      if (code !== 'ECONNRESET') throw caught;
      throw part === 'head' ? socketError('Unexpected end of file from server') : ioError('Premature EOF');
    }
  }, socketFailure('Read'));
}

class Download extends InputStream {
  private hasEnded = false;

  constructor(
    private readonly stream: ByteStream,
    private readonly milliseconds: number,
  ) {
    super();
  }

  readSome(most: number): Buffer {
    if (this.hasEnded) return NO_BYTES;
    if (!this.stream.isOpen) throw ioError('stream is closed');
    const bytes = receive('body', () => this.stream.read(most, this.milliseconds));
    this.hasEnded = bytes.length === 0;
    if (this.hasEnded) this.close();
    return bytes;
  }

  override available(): number {
    return orElse(() => this.stream.available(), 0);
  }

  override close(): void {
    this.stream.release();
  }
}

/** The length of a request's body: `chunked` if that is not known, and undefined if there is no body. */
export type BodyLength = number | 'chunked' | undefined;

function outgoingHead(route: Route, method: string, given: readonly string[], length: BodyLength): OutgoingHead {
  const { url, nameVerifier = null } = route;
  const headers = without(given, 'content-length', 'transfer-encoding');
  if (firstValue(headers, 'host') === undefined)
    headers.unshift('Host', url.host + (url.port < 0 ? '' : `:${url.port}`));
  if (length === 'chunked') headers.push('Transfer-Encoding', length);
  else if (length !== undefined || !/^(GET|HEAD|DELETE|OPTIONS|TRACE)$/.test(method))
    headers.push('Content-Length', String(length ?? 0));
  const target = percentEncode(url.file.replace(/^(?!\/)/, '/'), /[^\x21-\x7e]+/g);
  const trust = isSecure(url) ? ` ${(route.sslContext ?? defaultSslContext()).id} ${nameVerifier !== null}` : '';
  return { pool: originOf(url) + trust, method, target, headers };
}

export function beginCall(
  route: Route,
  method: string,
  headers: readonly string[],
  length: BodyLength,
  mayReuse = true,
): Call {
  const head = outgoingHead(route, method, headers, length);
  const stream = new ByteStream(`the response of ${route.url.host}`);
  const begin = (connection?: Socket): boolean =>
    attempt(() => stream.open(stream.name, (id) => request('httpClient', 'begin', id, head, connection?.handle.id)));
  // A connection that one verifier has accepted must not serve another.
  if (mayReuse && !route.nameVerifier && begin()) return new Call(stream, length, true);
  stream.release();
  const [connection, session] = openConnection(route);
  try {
    begin(connection);
    return new Call(stream, length, false, session);
  } finally {
    connection.handle.release();
  }
}

/** As a stream, it takes the body of the request. */
export class Call extends OutputStream {
  private size = 0;
  private isSent = false;

  constructor(
    private readonly stream: ByteStream,
    private readonly length: BodyLength,
    /** Whether it went over a connection that had been idle, which the server may have closed meanwhile. */
    readonly isOnOldConnection: boolean,
    readonly session?: SslSession,
  ) {
    super();
  }

  writeBytes(bytes: Buffer): void {
    if (this.isSent) throw ioError('Stream is closed');
    this.size += bytes.length;
    if (this.length !== 'chunked' && this.size > (this.length ?? 0)) this.fail('too many bytes written');
    // A server may answer before it has read the body, and then close. If it has not answered, `head` fails.
    succeeds(() => this.stream.write(bytes));
  }

  /** Ends the request. */
  override close(): void {
    if (this.isSent) return;
    this.isSent = true;
    if (typeof this.length === 'number' && this.size < this.length) this.fail('insufficient data written');
    tell('streams', 'endOutput', this.stream.id);
  }

  private fail(message: string): never {
    this.abort();
    throw ioError(message);
  }

  abort(): void {
    this.stream.release();
  }

  /** Ends the request, and waits for the response to begin. */
  head(milliseconds: number, isInterruptible = false): IncomingHead {
    let head: IncomingHead | undefined;
    try {
      this.close();
      const reply = request('httpClient', 'responseHead', this.stream.id);
      const { name } = this.stream;
      const hasCome = isInterruptible ? reply.waitInterruptibly(name, milliseconds) : reply.wait(name, milliseconds);
      if (!hasCome) throw exception('SocketTimeoutException', 'Read timed out');
      return (head = receive('head', () => reply.result()));
    } finally {
      if (!head) this.abort();
    }
  }

  /** `milliseconds` limits each read. */
  body(milliseconds = Infinity): InputStream {
    return new Download(this.stream, milliseconds);
  }
}

const IDEMPOTENT_METHODS = ['GET', 'HEAD', 'PUT', 'DELETE', 'OPTIONS', 'TRACE'];

/** Makes a call. If it is safe to repeat, and fails on a connection that had been idle, it is made once more. */
export function callWithRetry(
  method: string,
  begin: (mayReuse: boolean) => Call,
  finish: (call: Call) => IncomingHead,
): [Call, IncomingHead] {
  const first = begin(true);
  try {
    return [first, finish(first)];
  } catch (caught) {
    first.abort();
    const wasDropped = caught instanceof Throwable && isInstance(classNamed('SocketException'), caught);
    if (!wasDropped || !first.isOnOldConnection || !IDEMPOTENT_METHODS.includes(method)) throw caught;
  }
  const second = begin(false);
  return [second, finish(second)];
}
