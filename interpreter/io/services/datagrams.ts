/** UDP sockets. */
import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { isIPv4 } from 'node:net';
import { promisify } from 'node:util';
import { codeOf } from '../../base/errors';
import { ioFailure } from '../protocol';
import { close, held, hold } from './handles';
import type { Endpoint } from './tcp';

export interface Datagram {
  readonly bytes: Uint8Array;
  readonly sender: Endpoint;
}

/** Datagrams beyond so many that wait to be received are dropped, as a full buffer of the system's drops them. */
const MAX_WAITING = 1024;

class HeldSocket {
  readonly waiting: Datagram[] = [];
  private readonly changed = new EventTarget();
  private isClosed = false;

  constructor(readonly socket: Socket) {
    // A peer that is not there is reported as an error, which an unconnected socket of Java's ignores.
    socket.on('error', () => undefined);
    socket.on('message', (bytes, { address, port }) => {
      if (this.waiting.length < MAX_WAITING) this.waiting.push({ bytes, sender: { address, port } });
      this.changed.dispatchEvent(new Event('change'));
    });
  }

  async receive(milliseconds: number): Promise<Datagram> {
    const signal = milliseconds === Infinity ? undefined : AbortSignal.timeout(milliseconds);
    for (;;) {
      if (this.isClosed) throw ioFailure('ECLOSED');
      const datagram = this.waiting.shift();
      if (datagram) return datagram;
      await once(this.changed, 'change', { signal }).catch(() => Promise.reject(ioFailure('ETIME')));
    }
  }

  close(): void {
    this.isClosed = true;
    this.socket.close();
    this.changed.dispatchEvent(new Event('change'));
  }
}

async function bound(
  handle: number,
  type: 'udp4' | 'udp6',
  address: string | undefined,
  port: number,
): Promise<number> {
  const { socket } = hold(handle, new HeldSocket(createSocket(type)));
  await once(socket.bind(port, address), 'listening');
  return socket.address().port;
}

/** Gives the port. With no address it takes all those of IPv6 and IPv4, or of IPv4 alone on a machine with no IPv6. */
export async function bind(handle: number, address: string | undefined, port: number): Promise<number> {
  if (address !== undefined) return bound(handle, isIPv4(address) ? 'udp4' : 'udp6', address, port);
  try {
    return await bound(handle, 'udp6', undefined, port);
  } catch (caught) {
    if (codeOf(caught) !== 'EAFNOSUPPORT') throw caught;
    close(handle);
    return bound(handle, 'udp4', undefined, port);
  }
}

export async function send(
  handle: number,
  bytes: Uint8Array,
  { address, port }: Endpoint,
  mayBroadcast: boolean,
): Promise<void> {
  const { socket } = held(handle, HeldSocket);
  const target = socket.address().family === 'IPv6' && isIPv4(address) ? `::ffff:${address}` : address;
  socket.setBroadcast(mayBroadcast);
  await promisify<Uint8Array, number, string>(socket.send.bind(socket))(bytes, port, target);
}

export const receive = (handle: number, milliseconds: number): Promise<Datagram> =>
  held(handle, HeldSocket).receive(milliseconds);
