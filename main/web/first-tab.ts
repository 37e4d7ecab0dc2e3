import { Application } from '../application';
import type { Host } from '../host';
import { childProcessSpawner } from '../runtimes/child-process';
import { Tabs } from './tabs';
import { moveToTrash } from './trash';

export interface TabOptions {
  readonly home: string;
  /** The folder or file to open. */
  readonly path?: string;
  readonly installation: { readonly relay: string; readonly samples: string };
}

/** Opens the application for the first tab. Later tabs start in its folder. */
export async function openTabs({ home, path, installation }: TabOptions): Promise<Tabs> {
  const host: Host = { spawnInterpreter: childProcessSpawner(installation.relay), moveToTrash };
  const options = { host, home, samples: installation.samples };
  const first = await Application.open({ ...options, path });
  return new Tabs(first, () => Application.open({ ...options, path: first.folder ?? undefined }));
}
