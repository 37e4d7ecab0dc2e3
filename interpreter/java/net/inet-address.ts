/** `InetAddress` and `InetSocketAddress`. */
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import { request } from '../../io/requests';
import type { Endpoint } from '../../io/services/tcp';
import {
  byteArray,
  declareClass,
  exception,
  illegalArgument,
  implement,
  JavaArray,
  JavaObject,
  provide,
  stringHashCode,
  type Value,
} from '../../values';
import { sliceOfBytes } from '../io/byte-ranges';
import { attempt, isIoException, orElse } from '../io/file-system';

declareClass('java.net.UnknownHostException', 'IOException');

const IPV4_IN_IPV6 = Buffer.from('00000000000000000000ffff', 'hex');

export class InetAddress extends JavaObject {
  static {
    implement(this, 'java.net.InetAddress', 'Serializable');
  }

  readonly bytes: Buffer;

  /** `name` is null until it is looked up. */
  constructor(
    bytes: Buffer,
    public name: string | null = null,
  ) {
    super();
    this.bytes = bytes.subarray(0, 12).equals(IPV4_IN_IPV6) ? bytes.subarray(12) : bytes;
    this.javaClass = this.isIpv4 ? INET4 : INET6;
  }

  get isIpv4(): boolean {
    return this.bytes.length === 4;
  }

  get isWildcard(): boolean {
    return this.bytes.every((byte) => byte === 0);
  }

  get text(): string {
    if (this.isIpv4) return this.bytes.join('.');
    return Array.from({ length: 8 }, (_, at) => this.bytes.readUInt16BE(at * 2).toString(16)).join(':');
  }

  canonicalName(): string {
    return orElse(() => request('dns', 'nameOf', this.text).get(`the name of ${this.text}`), this.text);
  }

  hostName(): string {
    return (this.name ??= this.canonicalName());
  }

  override equals(other: Value): boolean {
    return other instanceof InetAddress && other.bytes.equals(this.bytes);
  }

  override hashCode(): number {
    if (this.isIpv4) return this.bytes.readInt32BE();
    // Java adds up the words, each of which it builds from signed bytes.
    return this.bytes.reduce((hash, _, at) => (hash + (this.bytes.readInt8(at) << (24 - (at % 4) * 8))) | 0, 0);
  }

  override toString(): string {
    return `${this.name ?? ''}/${this.text}`;
  }
}

const INET4 = declareClass('java.net.Inet4Address', 'InetAddress');
const INET6 = declareClass('java.net.Inet6Address', 'InetAddress');

export const WILDCARD = new InetAddress(Buffer.alloc(4), '0.0.0.0');
export const LOOPBACK = new InetAddress(Buffer.of(127, 0, 0, 1), 'localhost');

/** From the text of an IP address. */
export function parseAddress(text: string, name: string | null = null): InetAddress {
  if (isIP(text) === 4) return new InetAddress(Buffer.from(text.split('.').map(Number)), name);
  const [head, tail = ''] = new URL(`tcp://[${text.replace(/%.*/, '')}]`).hostname
    .slice(1, -1)
    .split('::')
    .map((groups) => groups.replace(/(\w+):?/g, (_, group: string) => group.padStart(4, '0')));
  return new InetAddress(Buffer.from(head + tail.padStart(32 - head.length, '0'), 'hex'), name);
}

/** A name that is null or empty means this machine. */
function addressesOf(name: string | null): InetAddress[] {
  if (!name) return [LOOPBACK];
  const literal = name.replace(/^\[(.*:.*)\]$/, '$1');
  if (isIP(literal)) return [parseAddress(literal)];
  const found = attempt(
    () => request('dns', 'addressesOf', name).get(`the address of ${name}`),
    (reason) => exception('UnknownHostException', `${name}: ${reason}`),
  );
  return found.map((text) => parseAddress(text, name));
}

function addressOfBytes(name: string | null, array: JavaArray): InetAddress {
  if (array.length !== 4 && array.length !== 16) throw exception('UnknownHostException', 'addr is of illegal length');
  return new InetAddress(sliceOfBytes(array), name);
}

const matching = (pattern: RegExp) => (address: InetAddress) => pattern.test(address.text);

provide('InetAddress', () => ({
  staticMethods: {
    'getByName(String?)': (name: string | null) => addressesOf(name)[0],
    'getAllByName(String?)': (name: string | null) => new JavaArray(InetAddress.prototype.javaClass, addressesOf(name)),
    'getByAddress(byte[])': (array: JavaArray) => addressOfBytes(null, array),
    'getByAddress(String?, byte[])': addressOfBytes,
    'getLoopbackAddress()': () => LOOPBACK,
    'getLocalHost()': () => addressesOf(hostname())[0],
  },
  methods: {
    'getHostAddress()': (address: InetAddress) => address.text,
    'getHostName()': (address: InetAddress) => address.hostName(),
    'getCanonicalHostName()': (address: InetAddress) => address.canonicalName(),
    'getAddress()': (address: InetAddress) => byteArray(Buffer.from(address.bytes)),
    'isAnyLocalAddress()': (address: InetAddress) => address.isWildcard,
    'isLoopbackAddress()': matching(/^127\.|^(0:){7}1$/),
    'isLinkLocalAddress()': matching(/^169\.254\.|^fe[89ab].:/),
    'isSiteLocalAddress()': matching(/^(10|172\.(1[6-9]|2\d|3[01])|192\.168)\.|^fe[c-f].:/),
    'isMulticastAddress()': matching(/^(22[4-9]|23\d)\.|^ff..:/),
  },
}));

export class InetSocketAddress extends JavaObject {
  static {
    declareClass('java.net.SocketAddress', 'Serializable');
    implement(this, 'java.net.InetSocketAddress', 'SocketAddress');
  }

  /** A host that is a string has not been resolved. */
  constructor(
    readonly host: InetAddress | string,
    readonly port: number,
  ) {
    super();
    if (port < 0 || port > 0xffff) throw illegalArgument(`port out of range:${port}`);
  }

  /** The host as it was given, without a look-up. */
  get hostString(): string {
    const { host } = this;
    return typeof host === 'string' ? host : (host.name ?? host.text);
  }

  override equals(other: Value): boolean {
    if (!(other instanceof InetSocketAddress) || other.port !== this.port) return false;
    const [ours, theirs] = [this.host, other.host];
    return typeof ours === 'string' ? ours.toLowerCase() === String(theirs).toLowerCase() : ours.equals(theirs);
  }

  override hashCode(): number {
    const { host, port } = this;
    return ((typeof host === 'string' ? stringHashCode(host.toLowerCase()) : host.hashCode()) + port) | 0;
  }

  override toString(): string {
    const { host, port } = this;
    if (typeof host === 'string') return `${host}/<unresolved>:${port}`;
    return `${host.name ?? ''}/${host.isIpv4 ? host.text : `[${host.text}]`}:${port}`;
  }
}

export function socketAddressOf({ address, port }: Endpoint): InetSocketAddress {
  return new InetSocketAddress(parseAddress(address), port);
}

/** A name that cannot be resolved is kept as it is, and fails only when it is connected to. */
export function resolvedAddress(name: string, port: number): InetSocketAddress {
  try {
    return new InetSocketAddress(addressesOf(name)[0], port);
  } catch (caught) {
    if (!isIoException(caught)) throw caught;
    return new InetSocketAddress(name, port);
  }
}

function requiredName(name: string | null): string {
  if (name === null) throw illegalArgument("hostname can't be null");
  return name;
}

provide('InetSocketAddress', () => ({
  constructors: {
    '(int)': (port: number) => new InetSocketAddress(WILDCARD, port),
    '(InetAddress?, int)': (address: InetAddress | null, port: number) =>
      new InetSocketAddress(address ?? WILDCARD, port),
    '(String, int)': resolvedAddress,
  },
  staticMethods: {
    'createUnresolved(String?, int)': (name: string | null, port: number) =>
      new InetSocketAddress(requiredName(name), port),
  },
  methods: {
    'getPort()': ({ port }: InetSocketAddress) => port,
    'getAddress()': ({ host }: InetSocketAddress) => (typeof host === 'string' ? null : host),
    'getHostName()': ({ host }: InetSocketAddress) => (typeof host === 'string' ? host : host.hostName()),
    'getHostString()': (address: InetSocketAddress) => address.hostString,
    'isUnresolved()': ({ host }: InetSocketAddress) => typeof host === 'string',
  },
}));
