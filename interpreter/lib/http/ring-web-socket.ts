/** Answers a request with the listener of `ring.websocket`. */
import { asBuffer } from '../../io/byte-stream';
import type { Frame, WebSocketEvent, WebSocketSettings } from '../../io/services/web-sockets';
import { ioError } from '../../java/io/file-system';
import type { Exchange } from '../../java/net/http/exchange';
import { WebSocketConnection } from '../../java/net/http/web-socket';
import { ByteBuffer } from '../../java/nio/byte-buffer';
import {
  type Arity,
  asFn,
  cast,
  classNamed,
  coreVar,
  functionOf,
  get,
  implement,
  isCharSequence,
  isTruthy,
  JavaObject,
  keyword,
  keywordMap,
  spawnTask,
  textOf,
  toInt,
  toThrowable,
  type Value,
} from '../../values';
import { ringVar } from './ring';

export const LISTENER = keyword('ring.websocket/listener');

const SERVER_ERROR = 1011;

class RingSocket extends JavaObject {
  static {
    implement(this, 'ring.adapter.jetty.WebSocket');
  }

  constructor(readonly connection: WebSocketConnection) {
    super();
  }
}

const protocolVar = (name: string): Value => ringVar(`ring.websocket.protocols/${name}`);
const protocolNamed = (name: string): Value => coreVar('deref').invoke(protocolVar(name));

const frameOf = (message: Value): Frame =>
  isCharSequence(message)
    ? { kind: 'text', data: textOf(message) }
    : { kind: 'binary', data: cast(message, ByteBuffer).contents };

const SOCKET_METHODS: Record<string, Record<string, Arity>> = {
  Socket: {
    '-open?': ({ connection }: RingSocket) => connection.isOpen,
    '-send': ({ connection }: RingSocket, message: Value) => (connection.send(frameOf(message)), null),
    '-ping': ({ connection }: RingSocket, data: ByteBuffer) => (
      connection.send({ kind: 'ping', data: data.contents }),
      null
    ),
    '-pong': ({ connection }: RingSocket, data: ByteBuffer) => (
      connection.send({ kind: 'pong', data: data.contents }),
      null
    ),
    '-close': ({ connection }: RingSocket, code: Value, reason: Value) => (
      connection.close(toInt(code), reason === null ? '' : textOf(reason)),
      null
    ),
  },
  AsyncSocket: {
    '-send-async': ({ connection }: RingSocket, message: Value, succeed: Value, fail: Value) => {
      const awaitSent = connection.beginSending(frameOf(message));
      spawnTask({ name: 'WebSocket send', isDaemon: true }, () => {
        try {
          awaitSent();
          asFn(succeed)();
        } catch (caught) {
          asFn(fail)(toThrowable(caught));
        }
      });
      return null;
    },
  },
};

/** The protocols belong to Ring's jar, which may have been loaded, or loaded again, since the last connection. */
function extendProtocols(): void {
  const type = classNamed('ring.adapter.jetty.WebSocket');
  for (const [name, methods] of Object.entries(SOCKET_METHODS)) {
    const protocol = protocolNamed(name);
    if (isTruthy(coreVar('extends?').invoke(protocol, type))) continue;
    const functions = Object.entries(methods).map(([method, body]) => [
      method,
      functionOf(method, Object.assign([], { [body.length]: body })),
    ]);
    coreVar('extend').invoke(type, protocol, keywordMap(Object.fromEntries(functions)));
  }
}

export function acceptWebSocket(exchange: Exchange, response: Value, settings: WebSocketSettings): void {
  const listener = get(response, LISTENER);
  const protocol = get(response, keyword('ring.websocket/protocol'));
  extendProtocols();
  const answersPings = isTruthy(coreVar('satisfies?').invoke(protocolNamed('PingListener'), listener));
  const connection = WebSocketConnection.accept(exchange, protocol === null ? null : textOf(protocol), settings);
  if (!connection) return;
  const socket = new RingSocket(connection);
  const call = (name: string, ...args: Value[]): void => void asFn(protocolVar(name))(listener, socket, ...args);
  const guarded = (work: () => void): void => {
    try {
      work();
    } catch (caught) {
      const error = toThrowable(caught);
      connection.close(SERVER_ERROR);
      call('on-error', error);
    }
  };
  const receive = (event: WebSocketEvent): void => {
    if (event.kind === 'close') call('on-close', event.code, event.reason);
    else if (event.kind === 'error') call('on-error', ioError(event.message));
    else if (event.kind === 'text') call('on-message', event.data);
    else if (event.kind === 'ping' && !answersPings) connection.send({ kind: 'pong', data: event.data });
    else call(event.kind === 'binary' ? 'on-message' : `on-${event.kind}`, ByteBuffer.of(asBuffer(event.data)));
  };
  try {
    guarded(() => call('on-open'));
  } finally {
    connection.listen(`the WebSocket at ${exchange.path}`, (event) => guarded(() => receive(event)));
  }
}
