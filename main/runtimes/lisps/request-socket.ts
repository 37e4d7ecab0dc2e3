import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import type { Readable } from 'node:stream';
import { LOOPBACK } from '../nrepl/address';

/**
 * Sends `requests` to the first program that connects with the token, since any other on this machine may find the port.
 * It stops listening then, or when `ended` resolves.
 */
export async function offerRequests(
  requests: Readable,
  ended: Promise<unknown>,
): Promise<{ port: number; token: string }> {
  const token = randomUUID();
  const server = createServer({ noDelay: true }, (socket) => {
    socket.on('error', () => undefined);
    void ended.then(() => socket.destroy());
    socket.once('data', (greeting: Buffer) => {
      if (!server.listening || greeting.toString() !== token) return void socket.destroy();
      server.close();
      requests.pipe(socket);
    });
  });
  await once(server.listen(0, LOOPBACK), 'listening');
  void ended.then(() => server.close());
  return { port: Number(Object(server.address()).port), token };
}
