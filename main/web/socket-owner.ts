import { readFile } from 'node:fs/promises';
import type { Socket } from 'node:net';

const portIn = (address = ''): number => Number.parseInt(address.split(':')[1], 16);

/**
 * Whether the other end of a loopback connection belongs to another user of this machine, which only Linux tells. Root
 * does not count, since it can read everything anyway, and relays the connections of a Windows browser to WSL.
 */
export async function isFromAnotherUser({ localPort, remotePort }: Socket): Promise<boolean> {
  const tables = await Promise.all(
    ['tcp', 'tcp6'].map((name) => readFile(`/proc/net/${name}`, 'utf8').catch(() => '')),
  );
  return tables
    .flatMap((table) => table.split('\n'))
    .map((row) => row.trim().split(/\s+/))
    .filter(([, own, peer]) => portIn(own) === remotePort && portIn(peer) === localPort)
    .some((fields) => ![0, process.getuid?.()].includes(Number(fields[7])));
}
