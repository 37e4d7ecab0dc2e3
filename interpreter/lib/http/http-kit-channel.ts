/** http-kit's `AsyncChannel`: a response that is sent later or in parts, or a WebSocket. */
import type { Frame, WebSocketEvent } from '../../io/services/web-sockets';
import { asBuffer } from '../../io/byte-stream';
import { isIoException } from '../../java/io/file-system';
import { ByteArrayOutputStream } from '../../java/io/output-streams';
import type { Exchange, ResponseBody } from '../../java/net/http/exchange';
import { addResponseHeader, firstValue, without } from '../../java/net/http/headers';
import { printFailure } from '../../java/net/http/listener';
import { WebSocketConnection } from '../../java/net/http/web-socket';
import { socketAddressOf } from '../../java/net/inet-address';
import { ByteBuffer } from '../../java/nio/byte-buffer';
import { UTF_8 } from '../../java/nio/charset';
import {
  asFn,
  byteArray,
  classOf,
  forwarded,
  get,
  illegalArgument,
  illegalState,
  implement,
  isMap,
  JavaObject,
  keyword,
  provide,
  spawnTask,
  toThrowable,
  type Value,
} from '../../values';
import { bytesOfBody, RESPONSE, responseHeaders, statusOf, writeBody } from './ring';

const CLOSE_STATUSES: Readonly<Record<number, string | undefined>> = {
  1000: 'normal',
  1001: 'going-away',
  1002: 'protocol-error',
  1003: 'unsupported',
  1005: 'normal',
  1006: 'server-close',
  1007: 'invalid-payload-data',
  1008: 'policy-violation',
  1009: 'message-too-big',
  1010: 'mandatory-extension',
  1011: 'internal-server-error',
};

export interface ChannelSettings {
  readonly serverHeader: string | null;
  readonly maxMessageBytes: number;
}

function writeAny(body: Value, target: Pick<ResponseBody, 'writeBytes'>): void {
  if (body instanceof ByteBuffer) target.writeBytes(body.contents);
  else if (body !== null && !writeBody(body, UTF_8, target))
    throw illegalArgument(`${classOf(body).toString()} is not understandable`);
}

const capitalized = (name: string): string =>
  name.toLowerCase().replace(/(?<=^|-)[a-z]/g, (letter) => letter.toUpperCase());

export class AsyncChannel extends JavaObject {
  static {
    implement(this, 'org.httpkit.server.AsyncChannel');
  }

  private response: ResponseBody | undefined;
  private connection: WebSocketConnection | null = null;
  private closeStatus: Value = null;
  private isListening = false;
  private readonly handlers: Partial<Record<'close' | 'receive' | 'ping', Value>> = {};

  constructor(
    private readonly exchange: Exchange,
    private readonly settings: ChannelSettings,
  ) {
    super();
  }

  isWebSocket(): boolean {
    return this.exchange.head.wantsWebSocket;
  }

  isClosed(): boolean {
    return this.closeStatus !== null;
  }

  setHandler(kind: 'close' | 'receive' | 'ping', handler: Value): void {
    if (kind in this.handlers) throw illegalState(`${kind} handler exist`);
    this.handlers[kind] = handler;
    if (kind === 'close' && this.isClosed()) asFn(handler)(this.closeStatus);
  }

  private closed(status: string): void {
    if (this.isClosed()) return;
    this.closeStatus = keyword(status);
    if (this.handlers.close) asFn(this.handlers.close)(this.closeStatus);
  }

  /** The result is whether the request was a valid one for a WebSocket. */
  upgrade(): boolean {
    const {
      exchange,
      settings: { maxMessageBytes },
    } = this;
    this.connection ??= WebSocketConnection.accept(exchange, null, {
      maxMessageBytes,
      idleMilliseconds: exchange.idleMilliseconds,
      closesWhenIdle: false,
    });
    return this.connection !== null;
  }

  /** It is called when the handler has returned, so that no message comes before there is a function for it. */
  listen(): void {
    const { exchange, connection } = this;
    if (this.isListening) return;
    this.isListening = true;
    if (connection)
      return connection.listen(`the WebSocket at ${exchange.path}`, (event) => this.receive(event, connection));
    if (exchange.state === 'ended') return;
    spawnTask({ name: `the channel at ${exchange.path}`, isDaemon: true }, () => {
      try {
        exchange.awaitEnd();
        const isClientsDoing = exchange.state !== 'ended';
        exchange.abort();
        this.closed(isClientsDoing ? 'client-close' : 'server-close');
      } catch (caught) {
        printFailure(toThrowable(caught), 'The on-close of a channel');
      }
    });
  }

  private receive(event: WebSocketEvent, connection: WebSocketConnection): void {
    const { receive, ping } = this.handlers;
    if (event.kind === 'close') this.closed(CLOSE_STATUSES[event.code] ?? 'unknown');
    else if (event.kind === 'ping') {
      connection.send({ kind: 'pong', data: event.data });
      if (ping) asFn(ping)(byteArray(asBuffer(event.data)));
    } else if (receive && event.kind === 'text') asFn(receive)(event.data);
    else if (receive && event.kind === 'binary') asFn(receive)(byteArray(asBuffer(event.data)));
  }

  /** Begins the response. A map gives its status and headers. */
  private responseFor(data: Value, isWhole: boolean): ResponseBody {
    const given = isMap(data) ? responseHeaders(data) : ['Content-Type', 'text/html; charset=utf-8'];
    // The length is that of the body, whatever a header says, but the answer to HEAD may have only the header.
    const keepsLength = isWhole && this.exchange.head.method === 'HEAD' && get(data, RESPONSE.body) === null;
    const headers = (keepsLength ? given : without(given, 'content-length')).map((text, at) =>
      at % 2 === 0 ? capitalized(text) : text,
    );
    const { serverHeader } = this.settings;
    if (serverHeader !== null && firstValue(headers, 'server') === undefined)
      addResponseHeader(headers, 'Server', serverHeader);
    return this.exchange.respond(isMap(data) ? statusOf(data) : 200, headers);
  }

  private sendOverHttp(data: Value, body: Value, closes: boolean): void {
    const response = (this.response ??= this.responseFor(data, closes));
    const whole = closes ? bytesOfBody(body, UTF_8) : undefined;
    if (whole) return response.finish(whole);
    writeAny(body, response);
    if (closes) response.close();
    else response.flush();
  }

  /** The result is false if the channel is closed. */
  send(data: Value, closes: boolean): boolean {
    if (this.isClosed()) return false;
    const body = isMap(data) ? get(data, RESPONSE.body) : data;
    try {
      if (!this.connection) this.sendOverHttp(data, body, closes);
      else if (body !== null) this.connection.send(frameOf(body));
    } catch (caught) {
      if (isIoException(caught) && (this.connection || this.exchange.hasLostClient)) return false;
      throw caught;
    }
    if (closes) this.serverClose();
    return true;
  }

  serverClose(code = 1000): boolean {
    if (this.isClosed()) return false;
    try {
      if (this.connection) this.connection.close(code);
      else if (this.exchange.state !== 'ended') this.sendOverHttp(null, null, true);
    } catch (caught) {
      if (!isIoException(caught)) throw caught;
    }
    this.closed('server-close');
    return true;
  }

  override toString(): string {
    const { local, remote } = this.exchange.head;
    return `${socketAddressOf(local).toString()}<->${socketAddressOf(remote).toString()}`;
  }
}

function frameOf(body: Value): Frame {
  if (typeof body === 'string') return { kind: 'text', data: body };
  const bytes = new ByteArrayOutputStream();
  writeAny(body, bytes);
  return { kind: 'binary', data: bytes.contents() };
}

provide('org.httpkit.server.AsyncChannel', () => ({
  methods: {
    ...forwarded('isWebSocket()', 'isClosed()', 'upgrade()', 'send(Object, boolean)', 'serverClose(int)'),
    'setCloseHandler(Object)': (channel: AsyncChannel, handler: Value) => channel.setHandler('close', handler),
    'setReceiveHandler(Object)': (channel: AsyncChannel, handler: Value) => channel.setHandler('receive', handler),
    'setPingHandler(Object)': (channel: AsyncChannel, handler: Value) => channel.setHandler('ping', handler),
  },
}));
