/** `java.net.http.WebSocket`. A message is always given to the listener whole. */
import { asBuffer } from '../../../io/byte-stream';
import { request } from '../../../io/requests';
import type { Frame, WebSocketEvent } from '../../../io/services/web-sockets';
import {
  classNamed,
  declareClass,
  declareInterface,
  exception,
  forwarded,
  illegalArgument,
  implement,
  Integer,
  invokeMethod,
  invokeStatic,
  type JavaArray,
  JavaObject,
  type Long,
  overridable,
  provide,
  textOf,
  toThrowable,
  type Value,
  WaitList,
} from '../../../values';
import { attempt, ioError } from '../../io/file-system';
import { ByteBuffer } from '../../nio/byte-buffer';
import { URI } from '../uri';
import { openConnection } from './call';
import { type HttpClient, inBackground, translatingFailures } from './http-client';
import { checkHeader, millisecondsIn, positive } from './http-request';
import { WebSocketConnection } from './web-socket';

const SOCKET = 'java.net.http.WebSocket';
const SETTINGS = { maxMessageBytes: 100 * 2 ** 20, idleMilliseconds: 300_000, closesWhenIdle: false };

declareClass('java.net.http.WebSocketHandshakeException', 'IOException');

class WebSocket extends JavaObject {
  static {
    declareInterface(SOCKET);
    implement(this, 'jdk.internal.net.http.websocket.WebSocketImpl', SOCKET);
  }

  readonly connection = new WebSocketConnection();
  subprotocol = '';
  isInputClosed = false;
  /** How many more events the listener has asked for. */
  private demand = 0;
  private readonly waiters = new WaitList('the listener of a WebSocket to ask for more');

  constructor(private readonly listener: Value) {
    super();
  }

  request(count: Long): void {
    if (count <= 0) throw illegalArgument(`non-positive demand: ${count}`);
    this.demand += Number(count);
    this.waiters.wakeAll();
  }

  abort(): void {
    [this.isInputClosed, this.connection.isOpen] = [true, false];
    this.connection.handle.release();
    this.waiters.wakeAll();
  }

  /** Calls a method of the listener. An exception from it ends the connection. */
  tell(method: string, ...args: Value[]): void {
    try {
      invokeMethod(this.listener, method, this, ...args);
    } catch (caught) {
      this.fail(toThrowable(caught));
    }
  }

  private fail(error: Value): void {
    this.abort();
    invokeMethod(this.listener, 'onError', this, error);
  }

  receive(event: WebSocketEvent): void {
    if (event.kind !== 'error') this.waiters.waitUninterruptibly(() => this.demand > 0 || this.isInputClosed);
    if (this.isInputClosed) return;
    this.demand--;
    switch (event.kind) {
      case 'text':
        return this.tell('onText', event.data, true);
      case 'binary':
        return this.tell('onBinary', ByteBuffer.of(asBuffer(event.data)), true);
      case 'ping':
        return this.tell('onPing', ByteBuffer.of(asBuffer(event.data)));
      case 'pong':
        return this.tell('onPong', ByteBuffer.of(asBuffer(event.data)));
      case 'error':
        return this.fail(ioError(event.message));
      case 'close':
        this.isInputClosed = true;
        return this.tell('onClose', new Integer(event.code), event.reason);
    }
  }

  /** It gives a CompletableFuture, but has done its work by then, so that frames keep their order. */
  sending(send: () => void): Value {
    const future = classNamed('java.util.concurrent.CompletableFuture');
    try {
      if (!this.connection.isOpen) throw ioError('Output closed');
      send();
    } catch (caught) {
      return invokeStatic(future, 'failedFuture', toThrowable(caught));
    }
    return invokeStatic(future, 'completedFuture', this);
  }

  send(frame: Frame, isLast?: boolean): Value {
    return this.sending(() => this.connection.send(frame, isLast));
  }
}

class Builder extends JavaObject {
  static {
    declareInterface(`${SOCKET}$Builder`);
    implement(this, 'jdk.internal.net.http.websocket.BuilderImpl', `${SOCKET}$Builder`);
  }

  readonly headers: Record<string, string> = Object.create(null);
  protocols: string[] = [];
  timeout: Value = null;

  constructor(private readonly client: HttpClient) {
    super();
  }

  connect(uri: URI, listener: Value): WebSocket {
    if (!/^wss?$/i.test(uri.scheme ?? '')) throw illegalArgument(`invalid URI scheme: ${uri.scheme}`);
    const milliseconds = millisecondsIn(this.timeout);
    const [socket] = openConnection(this.client.routeTo(new URI(`http${uri.text.slice(2)}`), milliseconds));
    const webSocket = new WebSocket(listener);
    const target = { url: uri.text, protocols: this.protocols, headers: this.headers, milliseconds };
    const shakeHands = (): string =>
      webSocket.connection.handle.open('a WebSocket handshake', (id) =>
        request('webSockets', 'connect', id, socket.handle.id, target, SETTINGS),
      );
    try {
      webSocket.subprotocol = attempt(shakeHands, (reason, code) =>
        exception(
          code === 'ETIME' ? 'SocketTimeoutException' : 'WebSocketHandshakeException',
          code === 'EIO' ? null : reason,
        ),
      );
    } finally {
      socket.handle.release();
    }
    webSocket.tell('onOpen');
    webSocket.connection.listen(`the WebSocket to ${uri.server.host}`, (event) => webSocket.receive(event));
    return webSocket;
  }
}

const askForOne = (_: Value, socket: WebSocket): void => socket.request(1);

provide(declareInterface(`${SOCKET}$Listener`), () => ({
  methods: overridable({
    [`onOpen(${SOCKET})`]: askForOne,
    [`onText(${SOCKET}, CharSequence, boolean)`]: askForOne,
    [`onBinary(${SOCKET}, ByteBuffer, boolean)`]: askForOne,
    [`onPing(${SOCKET}, ByteBuffer)`]: askForOne,
    [`onPong(${SOCKET}, ByteBuffer)`]: askForOne,
    [`onClose(${SOCKET}, int, String)`]: () => null,
    [`onError(${SOCKET}, Throwable)`]: () => null,
  }),
}));

provide('jdk.internal.net.http.websocket.BuilderImpl', () => ({
  constructors: { '(java.net.http.HttpClient)': (client: HttpClient) => new Builder(client) },
}));

provide(`${SOCKET}$Builder`, () => ({
  methods: {
    'header(String, String)': (builder: Builder, name: string, value: string) => {
      checkHeader(name, value);
      builder.headers[name] = name in builder.headers ? `${builder.headers[name]}, ${value}` : value;
      return builder;
    },
    'subprotocols(String, String[])': (builder: Builder, preferred: string, others: JavaArray) =>
      Object.assign(builder, { protocols: [preferred, ...others.toValues().map(textOf)] }),
    'connectTimeout(java.time.Duration)': (builder: Builder, timeout: Value) =>
      Object.assign(builder, { timeout: positive(timeout) }),
    [`buildAsync(URI, ${SOCKET}$Listener)`]: (builder: Builder, uri: URI, listener: Value) =>
      inBackground('WebSocket handshake', () => translatingFailures(() => builder.connect(uri, listener))),
  },
}));

provide(SOCKET, () => {
  const bytesSender = (kind: 'binary' | 'ping' | 'pong') => (socket: WebSocket, buffer: ByteBuffer, isLast?: boolean) =>
    socket.send({ kind, data: buffer.take(buffer.remaining) }, isLast);
  return {
    staticFields: { NORMAL_CLOSURE: 1000 },
    methods: {
      ...forwarded('request(long)', 'abort()'),
      'sendText(CharSequence, boolean)': (socket: WebSocket, text: Value, isLast: boolean) =>
        socket.send({ kind: 'text', data: textOf(text) }, isLast),
      'sendBinary(ByteBuffer, boolean)': bytesSender('binary'),
      'sendPing(ByteBuffer)': bytesSender('ping'),
      'sendPong(ByteBuffer)': bytesSender('pong'),
      'sendClose(int, String)': (socket: WebSocket, code: number, reason: string) =>
        socket.sending(() => socket.connection.close(code, reason)),
      'getSubprotocol()': (socket: WebSocket) => socket.subprotocol,
      'isInputClosed()': (socket: WebSocket) => socket.isInputClosed,
      'isOutputClosed()': (socket: WebSocket) => !socket.connection.isOpen,
    },
  };
});
