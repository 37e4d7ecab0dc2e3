import { randomUUID } from 'node:crypto';
import { mkdir, rename, rm, rmdir } from 'node:fs/promises';
import { basename, isAbsolute, join } from 'node:path';
import { TaskQueue } from '../../interpreter/base/task-queue';
import { attempt } from '../errors';
import { Backup } from '../protocol/services';
import { namesIn } from '../storage/paths';
import { announcePresence, isPresent } from '../storage/presence';
import { nameFor, StoredFile, type Warn } from '../storage/stored-file';

const FORMAT = { schema: Backup };

function fileNameOf(id: string): string {
  return `${nameFor(id)}.json`;
}

async function backupNamesIn(folder: string): Promise<string[]> {
  return (await namesIn(folder)).filter((name) => name.endsWith('.json'));
}

/**
 * Stores the unsaved text of one window on one folder. Each window has a sub-folder of its own, so that two windows
 * never overwrite each other's text. A new window takes over the sub-folders of windows that have ended.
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
      const names = await backupNamesIn(this.ownFolder);
      const found = await Promise.all(names.map(async (name) => ({ name, backup: await this.file(name).read() })));
      const backups = found.flatMap(({ name, backup }) => (backup && name === fileNameOf(backup.id) ? backup : []));
      for (const { name, backup } of found)
        if (backup && name !== fileNameOf(backup.id))
          backups.push(...(await this.keepSecondText(name, backup, backups)));
      return backups;
    });
  }

  /** Moves the unsaved text of the same window from another folder's store into this one. */
  async takeOver(other: Backups): Promise<void> {
    await other.queue.drained();
    await this.list();
    await this.queue.run(() => this.adopt(other.ownFolder));
  }

  save(backup: Backup): Promise<void> {
    return this.queue.run(() =>
      attempt('keep a copy of the unsaved text', () => this.file(fileNameOf(backup.id)).write(backup)),
    );
  }

  drop(id: string): Promise<void> {
    return this.queue.run(() => rm(join(this.ownFolder, fileNameOf(id)), { force: true }));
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
      const newName = taken.has(name) ? `${randomUUID()}.json` : name;
      await mkdir(this.ownFolder, { recursive: true, mode: 0o700 });
      // A window that starts at the same moment may have been quicker.
      await rename(join(orphaned, name), join(this.ownFolder, newName)).catch(() => undefined);
    }
    await removeIfEmpty(orphaned);
  }

  /** A buffer holds one text, so a second one that was left for it becomes a scratch buffer. */
  private async keepSecondText(name: string, second: Backup, others: readonly Backup[]): Promise<Backup[]> {
    const isKnown = others.some(({ id, text }) => id === second.id && text === second.text);
    let number = 1;
    while (others.some(({ id }) => id === `scratch-${number}`)) number++;
    const scratch = { ...second, id: `scratch-${number}`, baseVersion: null };
    try {
      if (!isKnown) await this.file(fileNameOf(scratch.id)).write(scratch);
      await rm(join(this.ownFolder, name));
    } catch {
      // The backup stays on disk for the next start, and the window gets its text all the same.
    }
    if (isKnown) return [];
    if (isAbsolute(second.id))
      this.warn(`Another window left other unsaved text for ${basename(second.id)}. It is in ${scratch.id}.`);
    return [scratch];
  }
}

async function removeIfEmpty(folder: string): Promise<void> {
  await rmdir(folder).catch(() => undefined);
}
