/**
 * The main thread of a process that runs programs is its I/O thread. It never blocks, it alone gets signals, and it needs
 * no start-up, where one more thread would add tens of milliseconds to a script.
 */
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { IoConnection } from '../io/protocol';
import type * as Server from '../io/services/serve';

export const isIoConnection = (message: object): message is IoConnection => 'ioPort' in message;

export function serveIo(connection: IoConnection): void {
  const bundle = join(__dirname, 'io.cjs');
  const { serve }: typeof Server = createRequire(bundle)(bundle);
  serve(connection);
}
