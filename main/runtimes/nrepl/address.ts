import { readFileSync, rmSync, statSync } from 'node:fs';
import { rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';

export interface Address {
  readonly host: string;
  readonly port: number;
}

export const LOOPBACK = '127.0.0.1';

/** By custom, a server leaves its port in this file. */
export const PORT_FILE = '.nrepl-port';

/** Takes `PORT`, `HOST:PORT`, `[IPV6]:PORT`, and the `nrepl://` form that servers print. */
export function parseAddress(text: string): Address | undefined {
  const match = /^(?:nrepl:\/\/)?(?:(?:\[([\da-f:.]+)\]|([\w.-]+)):)?(\d{1,5})$/i.exec(text.trim());
  const port = Number(match?.[3]);
  return match && port >= 1 && port <= 65_535 ? { host: match[1] ?? match[2] ?? 'localhost', port } : undefined;
}

export function addressText({ host, port }: Address): string {
  return `${host.includes(':') ? `[${host}]` : host}:${port}`;
}

/** Only a port counts, so a folder's file can never send the user's code to another machine. */
export function portIn(folder: string, name = PORT_FILE): number | undefined {
  try {
    const file = join(folder, name);
    // Reading a pipe or a device would never end.
    const text = statSync(file).isFile() ? readFileSync(file, 'utf8').trim() : '';
    return /^\d+$/.test(text) ? parseAddress(text)?.port : undefined;
  } catch {
    return undefined;
  }
}

/** Reads the port file of the folder, or of the nearest one above it. */
export function announcedAddress(folder: string, names: readonly string[]): Address | undefined {
  const port = names.map((name) => portIn(folder, name)).find((each) => each !== undefined);
  if (port !== undefined) return { host: 'localhost', port };
  return dirname(folder) === folder ? undefined : announcedAddress(dirname(folder), names);
}

/** A link of that name, which a folder may bring along, is replaced and not followed. */
export async function announcePort(folder: string, port: number): Promise<void> {
  await rm(join(folder, PORT_FILE), { force: true });
  await writeFile(join(folder, PORT_FILE), String(port), { flag: 'wx' });
}

/** Leaves the file alone if a later server has written its own port there. */
export function withdrawPort(folder: string, port: number): void {
  try {
    if (portIn(folder) === port) rmSync(join(folder, PORT_FILE));
  } catch {
    // A stale file does no harm: connecting by it says that nothing listens there.
  }
}
