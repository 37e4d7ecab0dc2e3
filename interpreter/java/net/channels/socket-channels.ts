/** `SocketChannel` and `ServerSocketChannel`, over our sockets. */

import {
  declareClass,
  declareInterface,
  exception,
  forwarded,
  implement,
  type Implementation,
  invokeMethod,
  JavaObject,
  overloaded,
  provide,
  type Value,
  yieldTurn,
} from '../../../values';
import { CHUNK_BYTES, NO_BYTES } from '../../io/input-streams';
import type { ByteBuffer } from '../../nio/byte-buffer';
import { ServerSocket } from '../server-socket';
import { Socket } from '../socket';
import { checkedAddress, SocketBase } from '../socket-base';
import { Operation } from './operation';
import { OPERATIONS, SelectableChannel } from './selector';

const PACKAGE = 'java.nio.channels';
const { OP_READ, OP_WRITE, OP_CONNECT, OP_ACCEPT } = OPERATIONS;

declareInterface(`${PACKAGE}.NetworkChannel`, `${PACKAGE}.Channel`);

abstract class NetworkChannel<Kind extends SocketBase> extends SelectableChannel {
  constructor(readonly socket: Kind) {
    super();
    socket.channel = this;
  }

  override isOpen(): boolean {
    return super.isOpen() && !this.socket.isClosed;
  }

  override close(): void {
    super.close();
    this.closeSocket();
  }

  protected closeSocket(): void {
    this.socket.close();
  }

  protected start<Result>(action: ConstructorParameters<typeof Operation>[0], work: () => Result): Operation<Result> {
    return new Operation(action, work, () => this.announce());
  }
}

class SocketChannel extends NetworkChannel<Socket> {
  static {
    const bases = `AbstractSelectableChannel ByteChannel ScatteringByteChannel GatheringByteChannel ${PACKAGE}.NetworkChannel`;
    implement(this, `${PACKAGE}.SocketChannel`, bases);
  }

  readonly validOperations = OP_READ | OP_WRITE | OP_CONNECT;
  connecting: Operation<unknown> | undefined;
  private reading: Operation<Buffer> | undefined;
  private writing: Operation<void> | undefined;
  private unread = NO_BYTES;

  /** A socket closes when it fails to connect, and the channel must last until `finishConnect` has said why. */
  override isOpen(): boolean {
    return this.connecting ? SelectableChannel.prototype.isOpen.call(this) : super.isOpen();
  }

  isConnected(): boolean {
    return this.isOpen() && !this.connecting && this.socket.remote !== null;
  }

  private checkConnected(): Socket {
    if (!this.checkOpen().isConnected()) throw exception(`${PACKAGE}.NotYetConnectedException`, null);
    return this.socket;
  }

  connect(address: Value): boolean {
    if (this.checkOpen().connecting) throw exception(`${PACKAGE}.ConnectionPendingException`, null);
    if (this.isConnected()) throw exception(`${PACKAGE}.AlreadyConnectedException`, null);
    if (typeof checkedAddress(address).host === 'string')
      throw exception(`${PACKAGE}.UnresolvedAddressException`, null);
    this.connecting = this.start('connect', () => this.socket.connect(address));
    return this.isBlocking && this.finishConnect();
  }

  finishConnect(): boolean {
    const { connecting } = this.checkOpen();
    if (!connecting && !this.isConnected()) throw exception(`${PACKAGE}.NoConnectionPendingException`, null);
    if (connecting?.isDone === false && !this.isBlocking) return false;
    try {
      connecting?.result();
    } finally {
      this.connecting = undefined;
    }
    return true;
  }

  private nextRead(): Operation<Buffer> {
    return (this.reading ??= this.start('read', () => this.socket.input().readSome(CHUNK_BYTES)));
  }

  private canRead(): boolean {
    return this.unread.length > 0 || this.nextRead().isDone;
  }

  private canWrite(): boolean {
    return this.writing?.isDone ?? true;
  }

  readyAmong(wanted: number): number {
    if (!this.isConnected()) return this.connecting?.isDone ? wanted & OP_CONNECT : 0;
    return (wanted & OP_READ && this.canRead() ? OP_READ : 0) | (this.canWrite() ? wanted & OP_WRITE : 0);
  }

  read(buffer: ByteBuffer): number {
    if (this.checkConnected().isInputShutdown) return -1;
    // A program may ask in a loop, with no selector, so the reading task gets its turn here.
    if (!this.canRead()) yieldTurn();
    if (buffer.remaining === 0 || (!this.isBlocking && !this.canRead())) return 0;
    if (this.unread.length === 0) {
      this.unread = this.nextRead().result();
      if (this.unread.length === 0) return -1;
      this.reading = undefined;
    }
    const bytes = this.unread.subarray(0, buffer.remaining);
    this.unread = this.unread.subarray(bytes.length);
    buffer.put(bytes);
    return bytes.length;
  }

  write(buffer: ByteBuffer): number {
    const socket = this.checkConnected();
    if (!this.canWrite()) yieldTurn();
    if (!this.isBlocking && !this.canWrite()) return 0;
    this.writing?.result();
    const bytes = Buffer.from(
      buffer.take(this.isBlocking ? buffer.remaining : Math.min(buffer.remaining, CHUNK_BYTES)),
    );
    if (this.isBlocking) socket.output().writeBytes(bytes);
    else this.writing = this.start('write', () => socket.output().writeBytes(bytes));
    return bytes.length;
  }

  shutdownOutput(): this {
    const socket = this.checkConnected();
    this.writing?.result();
    if (!socket.isOutputShutdown) socket.shutdownOutput();
    return this;
  }

  /** The bytes that `write` has taken go out first. */
  protected override closeSocket(): void {
    const { writing, socket } = this;
    if (writing?.isDone === false)
      this.writing = new Operation(
        'write',
        () => writing.result(),
        () => socket.handle.release(),
      );
    else socket.close();
  }
}

class ServerSocketChannel extends NetworkChannel<ServerSocket> {
  static {
    implement(this, `${PACKAGE}.ServerSocketChannel`, `AbstractSelectableChannel ${PACKAGE}.NetworkChannel`);
  }

  readonly validOperations = OP_ACCEPT;
  private accepting: Operation<Socket> | undefined;

  private nextConnection(): Operation<Socket> {
    return (this.accepting ??= this.start('accept', () => this.socket.accept()));
  }

  readyAmong(wanted: number): number {
    return wanted !== 0 && this.socket.local && this.nextConnection().isDone ? OP_ACCEPT : 0;
  }

  accept(): SocketChannel | null {
    if (!this.checkOpen().socket.local) throw exception(`${PACKAGE}.NotYetBoundException`, null);
    const accepting = this.nextConnection();
    if (!accepting.isDone) yieldTurn();
    if (!this.isBlocking && !accepting.isDone) return null;
    this.accepting = undefined;
    return new SocketChannel(accepting.result());
  }
}

class SocketOption extends JavaObject {
  static {
    implement(this, 'java.net.StandardSocketOptions$StdSocketOption', 'java.net.SocketOption');
  }

  /** `property` names the socket's getter and setter. */
  constructor(
    private readonly label: string,
    readonly property: string,
  ) {
    super();
  }

  name(): string {
    return this.label;
  }

  override toString(): string {
    return this.label;
  }
}

const OPTIONS = {
  SO_REUSEADDR: 'ReuseAddress',
  SO_KEEPALIVE: 'KeepAlive',
  TCP_NODELAY: 'TcpNoDelay',
  SO_SNDBUF: 'SendBufferSize',
  SO_RCVBUF: 'ReceiveBufferSize',
};

provide(declareClass('java.net.StandardSocketOptions'), () => ({
  staticFields: Object.fromEntries(
    Object.entries(OPTIONS).map(([name, property]) => [name, new SocketOption(name, property)]),
  ),
}));

type AnyChannel = NetworkChannel<SocketBase>;

const SHARED_METHODS: Record<string, Implementation> = {
  'socket()': ({ socket }: AnyChannel) => socket,
  ...overloaded(['bind(SocketAddress?)', 'bind(SocketAddress?, int)'], (channel: AnyChannel, address: Value) => {
    invokeMethod(channel.checkOpen().socket, 'bind', address);
    return channel;
  }),
  'getLocalAddress()': (channel: AnyChannel) => channel.checkOpen().socket.local,
  'getOption(java.net.SocketOption)': ({ socket }: AnyChannel, { property }: SocketOption) =>
    invokeMethod(socket, `get${property}`),
  'setOption(java.net.SocketOption, Object)': (channel: AnyChannel, { property }: SocketOption, value: Value) => {
    invokeMethod(channel.checkOpen().socket, `set${property}`, value);
    return channel;
  },
};

provide('SocketChannel', () => ({
  staticMethods: {
    'open()': () => new SocketChannel(new Socket()),
    'open(SocketAddress)': (address: Value) => new SocketChannel(new Socket().connect(address)),
  },
  methods: {
    ...SHARED_METHODS,
    ...forwarded('connect(SocketAddress)', 'finishConnect()', 'isConnected()', 'shutdownOutput()'),
    'isConnectionPending()': ({ connecting }: SocketChannel) => connecting !== undefined,
    'getRemoteAddress()': (channel: SocketChannel) => channel.checkOpen().socket.remote,
    'shutdownInput()': (channel: SocketChannel) => (channel.checkOpen().socket.shutdownInput(), channel),
  },
}));

provide('ServerSocketChannel', () => ({
  staticMethods: { 'open()': () => new ServerSocketChannel(new ServerSocket()) },
  methods: { ...SHARED_METHODS, ...forwarded('accept()') },
}));
