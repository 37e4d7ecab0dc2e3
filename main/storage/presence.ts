/**
 * Tells whether another window is still alive. A listening socket ends with its process however that dies,
 * while a process id in a file may belong to a stranger after a reboot.
 */
import { randomBytes } from 'node:crypto';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

function addressOf(id: string): string {
  if (process.platform === 'win32') return `\\\\.\\pipe\\lambent-${id}`;
  return process.platform === 'linux' ? `\0lambent-${id}` : join(tmpdir(), `lambent-${id}.sock`);
}

export interface Presence {
  readonly id: string;
  end(): void;
}

export function announcePresence(): Presence {
  const id = randomBytes(8).toString('hex');
  const server = createServer((socket) => socket.destroy());
  // Without the socket, others take this window for dead and offer its unsaved text too. Nothing is lost by that.
  server.on('error', () => undefined);
  server.listen(addressOf(id)).unref();
  return { id, end: () => server.close() };
}

export function isPresent(id: string): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(addressOf(id), () => {
      socket.destroy();
      resolve(true);
    });
    socket.on('error', () => resolve(false));
  });
}
