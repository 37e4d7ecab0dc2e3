/** `ServerSocket`: a TCP listener. */
import { Handle } from '../../io/handle';
import { request } from '../../io/requests';
import { illegalArgument, implement, overloaded, provide, type Value } from '../../values';
import { attempt } from '../io/file-system';
import { type InetAddress, InetSocketAddress, WILDCARD } from './inet-address';
import { Socket } from './socket';
import {
  boundHost,
  checkedAddress,
  hintMethods,
  listeningAddress,
  SOCKET_METHODS,
  SocketBase,
  socketError,
  socketFailure,
} from './socket-base';

export class ServerSocket extends SocketBase {
  static {
    implement(this, 'java.net.ServerSocket', 'Closeable');
  }

  readonly handle = new Handle();

  bind(address: Value): this {
    if (this.checkOpen().local) throw socketError('Already bound');
    const wanted = address === null ? new InetSocketAddress(WILDCARD, 0) : checkedAddress(address);
    const host = boundHost(wanted);
    const listen = (): number =>
      this.handle.open('a port', (id) => request('tcp', 'listen', id, listeningAddress(wanted), wanted.port));
    this.local = new InetSocketAddress(host, attempt(listen, socketFailure('Bind')));
    this.wasOpened = true;
    return this;
  }

  accept(): Socket {
    const { local, handle, timeout } = this.checkOpen();
    if (!local) throw socketError('Socket is not bound yet');
    const socket = new Socket();
    const accept = (): Socket =>
      socket.established(
        socket.handle.open(`a connection to port ${local.port}`, (id) =>
          request('tcp', 'accept', handle.id, id, timeout || Infinity),
        ),
      );
    return attempt(accept, socketFailure('Accept'));
  }

  override toString(): string {
    const { local } = this;
    return local ? `ServerSocket[addr=${local.host.toString()},localport=${local.port}]` : 'ServerSocket[unbound]';
  }
}

function listening(port: number, _backlog?: number, host: InetAddress | null = null): ServerSocket {
  if (port < 0 || port > 0xffff) throw illegalArgument(`Port value out of range: ${port}`);
  return new ServerSocket().bind(new InetSocketAddress(host ?? WILDCARD, port));
}

provide('ServerSocket', () => ({
  constructors: {
    '()': () => new ServerSocket(),
    ...overloaded(['(int)', '(int, int)', '(int, int, InetAddress?)'], listening),
  },
  methods: {
    ...SOCKET_METHODS,
    ...hintMethods('ReuseAddress', 'boolean', true),
    ...overloaded(
      ['bind(SocketAddress?)', 'bind(SocketAddress?, int)'],
      (server: ServerSocket, address: Value) => void server.bind(address),
    ),
    'accept()': (server: ServerSocket) => server.accept(),
    'getInetAddress()': (server: ServerSocket) => server.local?.host ?? null,
  },
}));
