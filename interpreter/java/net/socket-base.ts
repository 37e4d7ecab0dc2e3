/** What the kinds of socket share: their exceptions and options. */
import type { Handle } from '../../io/handle';
import {
  declareClass,
  exception,
  illegalArgument,
  type Implementation,
  JavaObject,
  type Throwable,
  type Value,
} from '../../values';
import type { Failure } from '../io/file-system';
import { type InetAddress, InetSocketAddress } from './inet-address';

declareClass('java.net.SocketException', 'IOException');
for (const name of ['BindException', 'ConnectException', 'NoRouteToHostException'])
  declareClass(`java.net.${name}`, 'SocketException');
declareClass('java.io.InterruptedIOException', 'IOException');
declareClass('java.net.SocketTimeoutException', 'InterruptedIOException');

export const socketError = (message: string): Throwable => exception('SocketException', message);

const EXCEPTIONS: Readonly<Record<string, string | undefined>> = {
  ECONNREFUSED: 'ConnectException',
  ETIMEDOUT: 'ConnectException',
  EHOSTUNREACH: 'NoRouteToHostException',
  EADDRINUSE: 'BindException',
  EADDRNOTAVAIL: 'BindException',
  EACCES: 'BindException',
};

export function socketFailure(action: 'Connect' | 'Accept' | 'Bind' | 'Read' | 'Receive' | 'Write'): Failure {
  return (reason, code) => {
    if (code === 'ETIME') return exception('SocketTimeoutException', `${action} timed out`);
    if (code === 'ECLOSED') return socketError('Socket closed');
    if (code === 'ECONNRESET' && action === 'Read') return socketError('Connection reset');
    return exception(EXCEPTIONS[code] ?? 'SocketException', reason);
  };
}

export function checkedAddress(address: Value): InetSocketAddress {
  if (address instanceof InetSocketAddress) return address;
  throw illegalArgument('Unsupported address type');
}

export function boundHost({ host }: InetSocketAddress): InetAddress {
  if (typeof host === 'string') throw socketError('Unresolved address');
  return host;
}

/** What to tell Node to listen on. With nothing, it takes every address, of IPv4 and of IPv6. */
export function listeningAddress(address: InetSocketAddress): string | undefined {
  const host = boundHost(address);
  return host.isWildcard ? undefined : host.text;
}

export abstract class SocketBase extends JavaObject {
  abstract readonly handle: Handle;
  local: InetSocketAddress | null = null;
  /** In milliseconds, where zero means no limit. */
  timeout = 0;
  /** The options that Node leaves to the system. They are kept only to be read back. */
  readonly hints = new Map<string, Value>();
  /** The channel whose socket it is. */
  channel: Value = null;
  protected wasOpened = false;
  private wasClosed = false;

  /** Stop closes a socket too. */
  get isClosed(): boolean {
    return this.wasClosed || (this.wasOpened && !this.handle.isOpen);
  }

  checkOpen(): this {
    if (this.isClosed) throw socketError('Socket is closed');
    return this;
  }

  close(): void {
    this.wasClosed = true;
    this.handle.close();
  }
}

export function hintMethods(name: string, type: string, initial: Value): Record<string, Implementation> {
  return {
    [`get${name}()`]: (socket: SocketBase) => socket.checkOpen().hints.get(name) ?? initial,
    [`set${name}(${type})`]: (socket: SocketBase, value: Value) => void socket.checkOpen().hints.set(name, value),
  };
}

export const SOCKET_METHODS = {
  ...hintMethods('ReceiveBufferSize', 'int', 65_536),
  'isClosed()': (socket: SocketBase) => socket.isClosed,
  'isBound()': (socket: SocketBase) => socket.local !== null,
  'getLocalPort()': (socket: SocketBase) => socket.local?.port ?? -1,
  'getLocalSocketAddress()': (socket: SocketBase) => socket.local,
  'getSoTimeout()': (socket: SocketBase) => socket.checkOpen().timeout,
  'setSoTimeout(int)': (socket: SocketBase, timeout: number) => {
    if (timeout < 0) throw illegalArgument("timeout can't be negative");
    socket.checkOpen().timeout = timeout;
  },
  'getChannel()': (socket: SocketBase) => socket.channel,
  'setPerformancePreferences(int, int, int)': () => undefined,
};
