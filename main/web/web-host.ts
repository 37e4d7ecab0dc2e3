import type { WebSocket } from 'ws';
import { codeOf } from '../../interpreter/base/errors';
import type { TabOptions } from './first-tab';
import { startServer, type Server } from './server';
import type { Tabs } from './tabs';

export interface WebHostOptions extends TabOptions {
  readonly port: number;
  readonly installation: TabOptions['installation'] & { readonly renderer: string };
}

export interface WebHost extends Pick<Server, 'url' | 'launchUrl'> {
  /** Resolves if the first tab cannot be opened. `close` then rejects with the reason. */
  readonly failed: Promise<void>;
  readonly close: () => Promise<void>;
}

/** Gives the workbench to a browser on this machine. The page takes longest to load, so it is served before all else. */
export async function startWebHost(options: WebHostOptions): Promise<WebHost> {
  const { port, installation } = options;
  let tabs: Promise<Tabs> | undefined;
  let fail = (): void => undefined;
  const failed = new Promise<void>((resolve) => (fail = resolve));

  async function connect(socket: WebSocket, name: string | null): Promise<void> {
    socket.pause();
    tabs ??= import('./first-tab').then(({ openTabs }) => openTabs(options));
    tabs.catch(fail);
    await (await tabs).connect(socket, name);
  }

  try {
    const server = await startServer({
      port,
      pageFolder: installation.renderer,
      connected: (socket, name) => void connect(socket, name).catch(() => socket.terminate()),
    });
    return {
      url: server.url,
      launchUrl: server.launchUrl,
      failed,
      close: async () => {
        server.close();
        await (await tabs)?.dispose();
      },
    };
  } catch (error) {
    if (codeOf(error) !== 'EADDRINUSE' && codeOf(error) !== 'EACCES') throw error;
    throw new Error(`Port ${port} is in use or not allowed. Choose another, or leave --port out.`, { cause: error });
  }
}
