/** TCP connections, which are byte streams, and the listeners that accept them. */
import { once } from 'node:events';
import { type AddressInfo, createServer, Socket } from 'node:net';
import { ioFailure } from '../protocol';
import { forget, held, hold } from './handles';
import { HeldStream } from './streams';

export interface Endpoint {
  readonly address: string;
  readonly port: number;
}

export interface Endpoints {
  readonly local: Endpoint;
  readonly remote: Endpoint;
}

export const endpointsOf = (socket: Socket): Endpoints => ({
  local: { address: socket.localAddress ?? '0.0.0.0', port: socket.localPort ?? 0 },
  remote: { address: socket.remoteAddress ?? '0.0.0.0', port: socket.remotePort ?? 0 },
});

/** Rejects when the time is over, if there is a limit. */
export function within<Result>(milliseconds: number, pending: Promise<Result>): Promise<Result> {
  if (milliseconds === Infinity) return pending;
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(ioFailure('ETIME')), milliseconds);
    pending.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

export async function connect(
  handle: number,
  remote: Endpoint,
  local: Endpoint | undefined,
  milliseconds: number,
): Promise<Endpoints> {
  const socket = new Socket({ allowHalfOpen: true });
  socket.connect({ host: remote.address, port: remote.port, localAddress: local?.address, localPort: local?.port });
  hold(handle, new HeldStream(socket));
  await within(milliseconds, Promise.race([once(socket, 'connect'), once(socket, 'close')]));
  if (socket.destroyed) throw ioFailure('ECLOSED');
  return endpointsOf(socket);
}

/** Takes the connection that a handle names, for a layer that will read and write it from now on. */
export function takeSocket(handle: number): Socket {
  const connection = held(handle, HeldStream);
  if (!(connection.stream instanceof Socket)) throw ioFailure('ENOTSOCK');
  connection.stopReading();
  forget(handle);
  return connection.stream;
}

export function configure(handle: number, { noDelay, keepAlive }: { noDelay: boolean; keepAlive: boolean }): void {
  const { stream } = held(handle, HeldStream);
  if (stream instanceof Socket) stream.setNoDelay(noDelay).setKeepAlive(keepAlive);
}

/** Drops the connection, so that the peer sees a reset and not an end. */
export function reset(handle: number): void {
  const { stream } = held(handle, HeldStream);
  if (stream instanceof Socket && stream.writable && !('encrypted' in stream)) stream.resetAndDestroy();
}

class Listener {
  /** Nothing is read from a connection until it is accepted. */
  readonly server = createServer({ allowHalfOpen: true, pauseOnConnect: true }, (socket) => {
    this.backlog.push(socket.on('error', () => undefined));
    this.acceptors.values().next().value?.take();
  });
  readonly backlog: Socket[] = [];
  readonly acceptors = new Set<{ take(): void; close(): void }>();

  close(): void {
    this.server.close();
    for (const socket of this.backlog.splice(0)) socket.destroy();
    for (const acceptor of this.acceptors) acceptor.close();
  }
}

/** With no address it listens on all of them. Gives the port. */
export async function listen(handle: number, address: string | undefined, port: number): Promise<number> {
  const { server } = hold(handle, new Listener());
  await once(server.listen({ host: address, port }), 'listening');
  // A connection that cannot be taken, as when descriptors run out, does not end the listener.
  server.on('error', () => undefined);
  return (server.address() as AddressInfo).port;
}

/** Holds the next connection under `handle`. Closing either handle ends the wait. */
export function accept(listenerHandle: number, handle: number, milliseconds: number): Promise<Endpoints> {
  const { backlog, acceptors } = held(listenerHandle, Listener);
  return new Promise((resolve, reject) => {
    const withdraw = (): void => {
      clearTimeout(timer);
      acceptors.delete(acceptor);
    };
    const fail = (code: string): void => (withdraw(), reject(ioFailure(code)));
    const timer = milliseconds === Infinity ? undefined : setTimeout(() => fail('ETIME'), milliseconds);
    const acceptor = hold(handle, {
      close: () => fail('ECLOSED'),
      take() {
        const socket = backlog.shift();
        if (!socket) return;
        withdraw();
        resolve(endpointsOf(socket));
        hold(handle, new HeldStream(socket));
      },
    });
    acceptors.add(acceptor);
    acceptor.take();
  });
}
