/** Starts the page. It is small, so that main and the fonts get ready while the rest of the code is being parsed. */
import './workbench/theme/base.css';
import { ConnectionLost } from '../main/protocol/channel';
import type { Startup } from '../main/protocol/services';
import type { Opening } from './compose';
import { connect } from './connection/connection';
import { openTransport } from './connection/transport';
import { loadFonts } from './workbench/theme/theme';

const transport = openTransport();
const connection = connect(transport);

/** Asks again after a lost connection, since the page would otherwise stay blank. */
async function greet(): Promise<Startup> {
  await new Promise<void>((resolve) => transport.state.subscribe((now) => now === 'open' && resolve()));
  return connection.main.start().catch((error: unknown) => {
    if (error instanceof ConnectionLost) return greet();
    throw error;
  });
}

async function askMain(): Promise<Opening> {
  const { main } = connection;
  const startup = await greet();
  // A file that cannot be read is reported when its turn comes to be opened.
  const reads = await Promise.allSettled(
    startup.workspace.filesToOpen.map(async (path) => [path, await main.readFile(path)] as const),
  );
  return { startup, files: new Map(reads.flatMap((read) => (read.status === 'fulfilled' ? [read.value] : []))) };
}

const [{ compose }, opening] = await Promise.all([import('./compose'), askMain(), loadFonts()]);
await compose(transport, connection, opening);
