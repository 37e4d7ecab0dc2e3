/** `Socket`: a TCP connection. */
import { ByteStream } from '../../io/byte-stream';
import { request, tell } from '../../io/requests';
import type { Endpoints } from '../../io/services/tcp';
import {
  currentTask,
  exception,
  illegalArgument,
  implement,
  type Implementation,
  Interrupt,
  overloaded,
  provide,
  type Value,
} from '../../values';
import { attempt, orElse } from '../io/file-system';
import { InputStream, NO_BYTES } from '../io/input-streams';
import { OutputStream } from '../io/output-streams';
import {
  type InetAddress,
  InetSocketAddress,
  LOOPBACK,
  resolvedAddress,
  socketAddressOf,
  WILDCARD,
} from './inet-address';
import {
  boundHost,
  checkedAddress,
  hintMethods,
  SOCKET_METHODS,
  SocketBase,
  socketError,
  socketFailure,
} from './socket-base';

/**
 * Stop runs `finally` blocks but no `catch`, so a database library would skip its rollback and then commit. And a reply
 * that was left half read would be taken for the next one. So a task that is being stopped drops the connection.
 */
function transfer<Result>(socket: Socket, action: 'Read' | 'Write', work: () => Result): Result {
  if (currentTask().stopTime < Infinity) socket.handle.release();
  if (socket.isClosed) throw socketError('Socket closed');
  try {
    socket.prepare();
    return attempt(work, socketFailure(action));
  } catch (caught) {
    if (caught instanceof Interrupt) socket.handle.release();
    throw caught;
  }
}

class SocketInput extends InputStream {
  constructor(private readonly socket: Socket) {
    super();
  }

  readSome(most: number): Buffer {
    const { socket } = this;
    return transfer(socket, 'Read', () =>
      socket.isInputShutdown ? NO_BYTES : socket.handle.read(most, socket.timeout || Infinity),
    );
  }

  override available(): number {
    return this.socket.isInputShutdown ? 0 : attempt(() => this.socket.handle.available(), socketFailure('Read'));
  }

  override close(): void {
    this.socket.close();
  }
}

class SocketOutput extends OutputStream {
  constructor(private readonly socket: Socket) {
    super();
  }

  writeBytes(bytes: Buffer): void {
    transfer(this.socket, 'Write', () => this.socket.handle.write(bytes));
  }

  override close(): void {
    this.socket.close();
  }
}

export class Socket extends SocketBase {
  static {
    implement(this, 'java.net.Socket', 'Closeable');
  }

  remote: InetSocketAddress | null = null;
  isInputShutdown = false;
  isOutputShutdown = false;
  readonly options = { noDelay: false, keepAlive: false };
  /** In seconds. Zero makes `close` reset the connection. */
  linger = -1;

  constructor(readonly handle = new ByteStream('a connection')) {
    super();
  }

  /** It is called before each read or write. An SSL socket makes its handshake here. */
  prepare(): void {}

  established({ local, remote }: Endpoints, asNamed = socketAddressOf(remote)): this {
    [this.local, this.remote, this.wasOpened] = [socketAddressOf(local), asNamed, true];
    this.handle.name = `the connection to ${asNamed.toString()}`;
    if (this.options.noDelay || this.options.keepAlive) this.applyOptions();
    return this;
  }

  applyOptions(): void {
    if (this.remote) tell('tcp', 'configure', this.handle.id, this.options);
  }

  bind(address: Value): this {
    if (this.checkOpen().local) throw socketError('Already bound');
    this.local = address === null ? new InetSocketAddress(WILDCARD, 0) : checkedAddress(address);
    return this;
  }

  connect(address: Value, timeout = 0): this {
    if (address === null) throw illegalArgument("connect: The address can't be null");
    if (timeout < 0) throw illegalArgument("connect: timeout can't be negative");
    if (this.checkOpen().remote) throw socketError('already connected');
    const target = checkedAddress(address);
    const { host, port } = target;
    try {
      if (typeof host === 'string') throw exception('UnknownHostException', host);
      const remote = { address: (host.isWildcard ? LOOPBACK : host).text, port };
      const local = this.local ? { address: boundHost(this.local).text, port: this.local.port } : undefined;
      const open = (): Endpoints =>
        this.handle.open(`a connection to ${target.toString()}`, (id) =>
          request('tcp', 'connect', id, remote, local, timeout || Infinity),
        );
      return this.established(attempt(open, socketFailure('Connect')), target);
    } finally {
      if (!this.remote) this.close();
    }
  }

  checkConnected(): this {
    if (!this.checkOpen().remote) throw socketError('Socket is not connected');
    return this;
  }

  input(): InputStream {
    if (this.checkConnected().isInputShutdown) throw socketError('Socket input is shutdown');
    return new SocketInput(this);
  }

  output(): OutputStream {
    if (this.checkConnected().isOutputShutdown) throw socketError('Socket output is shutdown');
    return new SocketOutput(this);
  }

  shutdownInput(): void {
    if (this.checkConnected().isInputShutdown) throw socketError('Socket input is already shutdown');
    this.isInputShutdown = true;
    tell('streams', 'endInput', this.handle.id);
  }

  shutdownOutput(): void {
    if (this.checkConnected().isOutputShutdown) throw socketError('Socket output is already shutdown');
    this.isOutputShutdown = true;
    orElse(() => this.handle.endOutput(), undefined);
  }

  override close(): void {
    if (this.linger === 0 && this.handle.isOpen) tell('tcp', 'reset', this.handle.id);
    super.close();
  }

  override toString(): string {
    const { remote, local } = this;
    if (!remote) return 'Socket[unconnected]';
    return `Socket[addr=${remote.host.toString()},port=${remote.port},localport=${local?.port}]`;
  }
}

export const CONNECTING_PARAMETERS = ['String?', 'InetAddress'].flatMap((type) => [
  `(${type}, int)`,
  `(${type}, int, InetAddress?, int)`,
]);

export function connected(
  socket: Socket,
  host: InetAddress | string | null,
  port: number,
  localHost?: InetAddress | null,
  localPort = 0,
): Socket {
  if (localHost !== undefined) socket.bind(new InetSocketAddress(localHost ?? WILDCARD, localPort));
  return socket.connect(
    typeof host === 'string' ? resolvedAddress(host, port) : new InetSocketAddress(host ?? LOOPBACK, port),
  );
}

function optionMethods(name: string, option: keyof Socket['options']): Record<string, Implementation> {
  return {
    [`get${name}()`]: (socket: Socket) => socket.checkOpen().options[option],
    [`set${name}(boolean)`]: (socket: Socket, isOn: boolean) => {
      socket.checkOpen().options[option] = isOn;
      socket.applyOptions();
    },
  };
}

provide('java.net.Socket', () => ({
  constructors: {
    '()': () => new Socket(),
    ...overloaded(
      CONNECTING_PARAMETERS,
      (host: InetAddress | string | null, port: number, localHost?: InetAddress | null, localPort?: number) =>
        connected(new Socket(), host, port, localHost, localPort),
    ),
  },
  methods: {
    ...SOCKET_METHODS,
    ...hintMethods('SendBufferSize', 'int', 65_536),
    ...hintMethods('ReuseAddress', 'boolean', false),
    ...hintMethods('TrafficClass', 'int', 0),
    ...optionMethods('TcpNoDelay', 'noDelay'),
    ...optionMethods('KeepAlive', 'keepAlive'),
    ...overloaded(
      ['connect(SocketAddress?)', 'connect(SocketAddress?, int)'],
      (socket: Socket, address: Value, timeout?: number) => void socket.connect(address, timeout),
    ),
    'bind(SocketAddress?)': (socket: Socket, address: Value) => void socket.bind(address),
    'getInputStream()': (socket: Socket) => socket.input(),
    'getOutputStream()': (socket: Socket) => socket.output(),
    'shutdownInput()': (socket: Socket) => socket.shutdownInput(),
    'shutdownOutput()': (socket: Socket) => socket.shutdownOutput(),
    'isInputShutdown()': (socket: Socket) => socket.isInputShutdown,
    'isOutputShutdown()': (socket: Socket) => socket.isOutputShutdown,
    'isConnected()': (socket: Socket) => socket.remote !== null,
    'getInetAddress()': (socket: Socket) => socket.remote?.host ?? null,
    'getPort()': (socket: Socket) => socket.remote?.port ?? 0,
    'getRemoteSocketAddress()': (socket: Socket) => socket.remote,
    'getLocalAddress()': ({ local, isClosed }: Socket) => (local && !isClosed ? local.host : WILDCARD),
    'getSoLinger()': (socket: Socket) => socket.checkOpen().linger,
    'setSoLinger(boolean, int)': (socket: Socket, isOn: boolean, seconds: number) =>
      void (socket.checkOpen().linger = isOn ? seconds : -1),
  },
}));
