import { readFile } from 'node:fs/promises';
import type { Socket } from 'node:net';

/** One end of a TCP connection, as Linux lists it. */
interface SocketEnd {
  readonly port: number;
  readonly peerPort: number;
  /** An end that its program has closed has no owner. */
  readonly owner: number | undefined;
}

const portIn = (address = ''): number => Number.parseInt(address.split(':')[1], 16);

async function socketEnds(): Promise<SocketEnd[]> {
  const tables = await Promise.all(
    ['tcp', 'tcp6'].map((name) => readFile(`/proc/net/${name}`, 'utf8').catch(() => '')),
  );
  return tables
    .flatMap((table) => table.split('\n'))
    .map((row) => {
      const [, own, peer, , , , , user, , inode] = row.trim().split(/\s+/);
      return { port: portIn(own), peerPort: portIn(peer), owner: inode === '0' ? undefined : Number(user) };
    });
}

/**
 * Whether the other end of a loopback connection may belong to another user of this machine, which only Linux tells. Root
 * does not count, since it can read everything anyway, and relays the connections of a Windows program to WSL. A client
 * that has already gone counts, since what it sent can still be read.
 */
export async function mayBeFromAnotherUser({ localPort, remotePort }: Socket): Promise<boolean> {
  const ends = await socketEnds();
  const ours = ends.filter(({ port }) => port === localPort);
  if (ours.length === 0) return false;
  if (!ours.some(({ peerPort }) => peerPort === remotePort)) return true;
  return ends
    .filter(({ port, peerPort }) => port === remotePort && peerPort === localPort)
    .some(({ owner }) => owner !== 0 && owner !== process.getuid?.());
}
