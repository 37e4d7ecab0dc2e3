import { Application } from '../application';
import { codeOf } from '../errors';
import type { Host } from '../host';
import { childProcessSpawner } from '../runtimes/child-process';
import { startServer } from './server';
import { Tabs } from './tabs';

export interface WebHostOptions {
  readonly port: number;
  readonly home: string;
  readonly path?: string;
  readonly installation: { readonly renderer: string; readonly relay: string; readonly sample: string };
}

export interface WebHost {
  readonly url: string;
  readonly close: () => Promise<void>;
}

async function moveToTrash(path: string): Promise<void> {
  const { default: trash } = await import('trash');
  await trash(path, { glob: false });
}

/** Gives the workbench to a browser on this machine. */
export async function startWebHost({ port, home, path, installation }: WebHostOptions): Promise<WebHost> {
  const host: Host = { spawnInterpreter: childProcessSpawner(installation.relay), moveToTrash };
  const options = { host, home, sample: installation.sample };
  const first = await Application.open({ ...options, path });
  const tabs = new Tabs(first, () => Application.open({ ...options, path: first.folder ?? undefined }));
  try {
    const server = await startServer({
      port,
      pageFolder: installation.renderer,
      connected: (socket, name) => void tabs.connect(socket, name).catch(() => socket.terminate()),
    });
    return {
      url: server.url,
      close: () => {
        server.close();
        return tabs.dispose();
      },
    };
  } catch (error) {
    await tabs.dispose();
    if (codeOf(error) !== 'EADDRINUSE' && codeOf(error) !== 'EACCES') throw error;
    throw new Error(`Port ${port} is in use or not allowed. Choose another, or leave --port out.`, { cause: error });
  }
}
