import { Application } from '../application';
import type { Host } from '../host';
import { childProcessSpawner } from '../runtimes/child-process';
import { Tabs } from './tabs';
import type { WebHostOptions } from './web-host';

async function moveToTrash(path: string): Promise<void> {
  const { default: trash } = await import('trash');
  await trash(path, { glob: false });
}

/** Opens what stands behind the first tab. Later tabs start in its folder. */
export async function openTabs({ home, path, installation }: WebHostOptions): Promise<Tabs> {
  const host: Host = { spawnInterpreter: childProcessSpawner(installation.relay), moveToTrash };
  const options = { host, home, sample: installation.sample };
  const first = await Application.open({ ...options, path });
  return new Tabs(first, () => Application.open({ ...options, path: first.folder ?? undefined }));
}
