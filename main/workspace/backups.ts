import { mkdir, readdir, rename, rm, rmdir } from 'node:fs/promises';
import { join } from 'node:path';
import { attempt } from '../errors';
import { Backup } from '../protocol';
import { announcePresence, isPresent } from '../storage/presence';
import { nameFor, StoredFile, type Warn } from '../storage/stored-file';
import { TaskQueue } from '../task-queue';

const FORMAT = { schema: Backup };

async function namesIn(folder: string): Promise<string[]> {
  return readdir(folder).catch(() => []);
}

async function backupNamesIn(folder: string): Promise<string[]> {
  return (await namesIn(folder)).filter((name) => name.endsWith('.json'));
}

/**
 * The unsaved text of one window on one folder. Each window writes to a sub-folder of its own,
 * so that two windows never overwrite or discard each other's text, and takes over what dead windows left.
 */
export class Backups {
  private readonly presence = announcePresence();
  private readonly queue = new TaskQueue();
  private readonly ownFolder: string;

  constructor(
    private readonly folder: string,
    private readonly warn: Warn,
  ) {
    this.ownFolder = join(folder, this.presence.id);
  }

  list(): Promise<Backup[]> {
    return this.queue.run(async () => {
      for (const owner of await namesIn(this.folder)) {
        if (owner !== this.presence.id && !(await isPresent(owner))) await this.adopt(join(this.folder, owner));
      }
      const backups = await Promise.all((await backupNamesIn(this.ownFolder)).map((name) => this.file(name).read()));
      return backups.filter((backup) => backup !== undefined);
    });
  }

  save(backup: Backup): Promise<void> {
    return this.queue.run(() =>
      attempt('keep a copy of the unsaved text', () => this.file(`${nameFor(backup.id)}.json`).write(backup)),
    );
  }

  drop(id: string): Promise<void> {
    return this.queue.run(() => rm(join(this.ownFolder, `${nameFor(id)}.json`), { force: true }));
  }

  async dispose(): Promise<void> {
    await this.queue.drained();
    await removeIfEmpty(this.ownFolder);
    this.presence.end();
  }

  private file(name: string): StoredFile<Backup> {
    return new StoredFile(join(this.ownFolder, name), FORMAT, this.warn);
  }

  private async adopt(orphaned: string): Promise<void> {
    const taken = new Set(await backupNamesIn(this.ownFolder));
    for (const name of await backupNamesIn(orphaned)) {
      if (taken.has(name)) {
        this.warn('Another window left other unsaved text for the same file. It is offered once this text is saved.');
        continue;
      }
      await mkdir(this.ownFolder, { recursive: true, mode: 0o700 });
      // A window that starts at the same moment may have been quicker.
      await rename(join(orphaned, name), join(this.ownFolder, name)).catch(() => undefined);
    }
    await removeIfEmpty(orphaned);
  }
}

async function removeIfEmpty(folder: string): Promise<void> {
  await rmdir(folder).catch(() => undefined);
}
