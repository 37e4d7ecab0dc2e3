/** `DatagramSocket` and `DatagramPacket`: UDP. */
import { Handle } from '../../io/handle';
import { request } from '../../io/requests';
import {
  forwarded,
  illegalArgument,
  implement,
  type JavaArray,
  JavaObject,
  overloaded,
  provide,
  type Value,
} from '../../values';
import { sliceOfBytes, storeBytes } from '../io/byte-ranges';
import { attempt } from '../io/file-system';
import { InetAddress, InetSocketAddress, socketAddressOf, WILDCARD } from './inet-address';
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

class DatagramPacket extends JavaObject {
  static {
    implement(this, 'java.net.DatagramPacket');
  }

  host: InetAddress | null = null;
  port = 0;
  offset = 0;
  length = 0;
  /** How much the next `receive` may store. Receiving shortens only the length. */
  room = 0;

  constructor(public data: JavaArray) {
    super();
  }

  setData(data: JavaArray, offset = 0, length = data.length): void {
    if (offset < 0 || length < 0 || offset + length > data.length) throw illegalArgument('illegal length or offset');
    Object.assign(this, { data, offset, length, room: length });
  }

  setSocketAddress(address: Value): void {
    const { host, port } = checkedAddress(address);
    if (typeof host === 'string') throw illegalArgument('unresolved address');
    Object.assign(this, { host, port });
  }

  getSocketAddress(): InetSocketAddress {
    return new InetSocketAddress(this.host ?? WILDCARD, this.port);
  }
}

/** The destination is a socket address, or a host and a port. */
function newPacket(data: JavaArray, offset: number, length: number, to?: Value, port?: number): DatagramPacket {
  const packet = new DatagramPacket(data);
  packet.setData(data, offset, length);
  if (port !== undefined) [packet.host, packet.port] = [to instanceof InetAddress ? to : null, checkedPort(port)];
  else if (to !== undefined) packet.setSocketAddress(to);
  return packet;
}

const checkedPort = (port: number): number => new InetSocketAddress(WILDCARD, port).port;

const DESTINATIONS = ['', ', SocketAddress', ', InetAddress?, int'];

provide('DatagramPacket', () => ({
  constructors: {
    ...overloaded(
      DESTINATIONS.map((to) => `(byte[], int, int${to})`),
      newPacket,
    ),
    ...overloaded(
      DESTINATIONS.map((to) => `(byte[], int${to})`),
      (data: JavaArray, length: number, to?: Value, port?: number) => newPacket(data, 0, length, to, port),
    ),
  },
  methods: {
    ...forwarded(
      'setData(byte[])',
      'setData(byte[], int, int)',
      'setSocketAddress(SocketAddress)',
      'getSocketAddress()',
    ),
    'getData()': ({ data }: DatagramPacket) => data,
    'getOffset()': ({ offset }: DatagramPacket) => offset,
    'getLength()': ({ length }: DatagramPacket) => length,
    'setLength(int)': (packet: DatagramPacket, length: number) => packet.setData(packet.data, packet.offset, length),
    'getAddress()': ({ host }: DatagramPacket) => host,
    'setAddress(InetAddress?)': (packet: DatagramPacket, host: InetAddress | null) => void (packet.host = host),
    'getPort()': ({ port }: DatagramPacket) => port,
    'setPort(int)': (packet: DatagramPacket, port: number) => void (packet.port = checkedPort(port)),
  },
}));

class DatagramSocket extends SocketBase {
  static {
    implement(this, 'java.net.DatagramSocket', 'Closeable');
  }

  readonly handle = new Handle();
  /** Once it is connected, it sends only to this peer and hears only from it. */
  peer: InetSocketAddress | null = null;

  bind(address: Value): this {
    if (this.checkOpen().local) throw socketError('Already bound');
    const wanted = address === null ? new InetSocketAddress(WILDCARD, 0) : checkedAddress(address);
    const bind = (): number =>
      this.handle.open('a port', (id) => request('datagrams', 'bind', id, listeningAddress(wanted), wanted.port));
    this.local = new InetSocketAddress(boundHost(wanted), attempt(bind, socketFailure('Bind')));
    this.wasOpened = true;
    return this;
  }

  private boundHandle(): number {
    if (this.isClosed) throw socketError('Socket closed');
    return (this.local ? this : this.bind(null)).handle.id;
  }

  connect(address: Value): void {
    const peer = checkedAddress(address);
    boundHost(peer);
    this.boundHandle();
    this.peer = peer;
  }

  send(packet: DatagramPacket): void {
    const target = packet.host ? packet.getSocketAddress() : this.peer;
    if (!target) throw illegalArgument('Address not set');
    if (this.peer && !this.peer.equals(target)) throw illegalArgument('Connected and packet address differ');
    const bytes = Uint8Array.from(sliceOfBytes(packet.data, packet.offset, packet.length));
    const to = { address: boundHost(target).text, port: target.port };
    const reply = request('datagrams', 'send', this.boundHandle(), bytes, to, this.hints.get('Broadcast') !== false);
    attempt(() => reply.get('a datagram to be sent'), socketFailure('Write'));
  }

  receive(packet: DatagramPacket): void {
    const deadline = performance.now() + (this.timeout || Infinity);
    for (;;) {
      const reply = request(
        'datagrams',
        'receive',
        this.boundHandle(),
        Math.max(0, Math.ceil(deadline - performance.now())),
      );
      const { bytes, sender } = attempt(() => reply.get('a datagram'), socketFailure('Receive'));
      const address = socketAddressOf(sender);
      if (this.peer && !this.peer.equals(address)) continue;
      const kept = Buffer.from(bytes.subarray(0, packet.room));
      storeBytes(kept, packet.data, packet.offset);
      packet.length = kept.length;
      return packet.setSocketAddress(address);
    }
  }
}

provide('DatagramSocket', () => ({
  constructors: {
    ...overloaded(['()', '(int)', '(int, InetAddress?)'], (port: number = 0, host: InetAddress | null = null) =>
      new DatagramSocket().bind(new InetSocketAddress(host ?? WILDCARD, port)),
    ),
    '(SocketAddress?)': (address: Value) =>
      address === null ? new DatagramSocket() : new DatagramSocket().bind(address),
  },
  methods: {
    ...SOCKET_METHODS,
    ...hintMethods('SendBufferSize', 'int', 65_536),
    ...hintMethods('Broadcast', 'boolean', true),
    ...forwarded('send(DatagramPacket)', 'receive(DatagramPacket)', 'connect(SocketAddress)'),
    'connect(InetAddress, int)': (socket: DatagramSocket, host: InetAddress, port: number) =>
      socket.connect(new InetSocketAddress(host, port)),
    'bind(SocketAddress?)': (socket: DatagramSocket, address: Value) => void socket.bind(address),
    'disconnect()': (socket: DatagramSocket) => void (socket.peer = null),
    'isConnected()': ({ peer }: DatagramSocket) => peer !== null,
    'getRemoteSocketAddress()': ({ peer }: DatagramSocket) => peer,
    'getInetAddress()': ({ peer }: DatagramSocket) => peer?.host,
    'getPort()': ({ peer }: DatagramSocket) => peer?.port ?? -1,
    'getLocalAddress()': ({ local }: DatagramSocket) => local?.host ?? WILDCARD,
  },
}));
