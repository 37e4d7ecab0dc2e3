/**
 * Applies a planned edit in whole or not at all. The old contents of the files are journalled before the first write,
 * and the record is removed after the last. A record whose process has ended therefore means a crash.
 */
import { rm, rmdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import * as v from 'valibot';
import { FileContents } from '../protocol/edits';
import { reasonOf } from '../errors';
import { Backup } from '../protocol/services';
import { isTemporaryName } from '../storage/atomic-write';
import { isWithin, namesIn } from '../storage/paths';
import { announcePresence, isPresent } from '../storage/presence';
import { StoredFile, type Warn } from '../storage/stored-file';
import type { Backups } from '../workspace/backups';
import { refusal, type Plan } from './plan';
import { fromContents, inBatches, readState, replaceState, toContents, versionIn } from './stored-bytes';

const Entry = v.object({
  title: v.string(),
  /** `after` is the version that the edit gives the file. Null stands for no file. */
  files: v.array(v.object({ path: v.string(), before: v.nullable(FileContents), after: v.nullable(v.string()) })),
  unsaved: v.object({ before: v.array(Backup), after: v.array(Backup) }),
});
type Entry = v.InferOutput<typeof Entry>;

function entryFor({ title, writes, unsaved }: Plan): Entry {
  return {
    title,
    files: writes.map(({ path, before, after }) => ({
      path,
      before: before && toContents(before),
      after: versionIn(after),
    })),
    unsaved: { before: [...unsaved.before], after: [...unsaved.after] },
  };
}

function holds(backups: readonly Backup[], { id, text }: Backup): boolean {
  return backups.some((each) => each.id === id && each.text === text);
}

/** A write that was cut short leaves its temporary file. */
async function removeTemporaryFiles(folder: string): Promise<void> {
  for (const name of (await namesIn(folder)).filter(isTemporaryName))
    await rm(join(folder, name), { force: true }).catch(() => undefined);
}

/** The folders that files have left go if they are empty, as do those above them that no file has come to. */
async function removeEmptiedFolders(left: readonly string[], filled: readonly string[]): Promise<void> {
  const remove = async (folder: string): Promise<void> => {
    if (filled.some((path) => isWithin(folder, path))) return;
    await rmdir(folder).then(
      () => remove(dirname(folder)),
      () => undefined,
    );
  };
  if (filled.length > 0) for (const folder of new Set(left.map((path) => dirname(path)))) await remove(folder);
}

function pathsWith(files: Entry['files'], state: 'before' | 'after', exists: boolean): string[] {
  return files.filter((file) => (file[state] !== null) === exists).map(({ path }) => path);
}

export class Journal {
  constructor(
    private readonly folder: string,
    private readonly backups: Pick<Backups, 'list' | 'save' | 'drop'>,
    private readonly warn: Warn,
  ) {}

  async commit(plan: Plan): Promise<void> {
    // A change to a single unsaved text is atomic already, so it needs no journal.
    if (plan.writes.length === 0 && plan.unsaved.after.length <= 1) return;
    const presence = announcePresence();
    const [record, entry] = [this.recordOf(presence.id), entryFor(plan)];
    try {
      await record.write(entry).catch((error: unknown) => {
        throw new Error(`Nothing was changed, because the old text cannot be kept: ${reasonOf(error)}.`);
      });
      await this.write(plan).catch(async (error: unknown) => {
        const left = await this.rollBack(entry, record);
        throw left === '' ? error : new Error(`“${plan.title}” failed, and was taken back. ${left}`, { cause: error });
      });
      await this.finish(entry, record);
    } finally {
      presence.end();
    }
  }

  /** Takes back each edit that a crash cut short, and tells the user. */
  async recover(): Promise<void> {
    for (const name of (await namesIn(this.folder)).filter((each) => each.endsWith('.json'))) {
      const writer = basename(name, '.json');
      const record = this.recordOf(writer);
      const entry = (await isPresent(writer)) ? undefined : await record.read();
      if (!entry) continue;
      for (const folder of new Set(entry.files.map(({ path }) => dirname(path)))) await removeTemporaryFiles(folder);
      if (await this.isComplete(entry)) await this.finish(entry, record);
      else {
        const left = await this.rollBack(entry, record);
        this.warn(
          `Lambent ended in the middle of “${entry.title}”, so that change has been taken back. ${left}`.trim(),
        );
      }
    }
  }

  private recordOf(writer: string): StoredFile<Entry> {
    return new StoredFile(join(this.folder, `${writer}.json`), { schema: Entry }, this.warn);
  }

  private async write({ writes, unsaved }: Plan): Promise<void> {
    await inBatches(writes, async ({ path, before, after }) => {
      const isReplaced = await replaceState(path, versionIn(before), after).catch((error: unknown) => {
        throw refusal(path, error);
      });
      if (!isReplaced) throw refusal(path, 'it has been edited meanwhile');
    });
    for (const backup of unsaved.after) await this.backups.save(backup);
    for (const { id } of unsaved.before) if (!unsaved.after.some((each) => each.id === id)) await this.backups.drop(id);
  }

  private async finish({ files }: Entry, record: StoredFile<Entry>): Promise<void> {
    await removeEmptiedFolders(pathsWith(files, 'after', false), pathsWith(files, 'after', true));
    await rm(record.path, { force: true });
  }

  private async isComplete({ files, unsaved }: Entry): Promise<boolean> {
    for (const { path, after } of files)
      if ((await readState(path).then(versionIn, () => undefined)) !== after) return false;
    const kept = await this.backups.list();
    const isGone = ({ id }: Backup): boolean => !unsaved.after.some((each) => each.id === id);
    return (
      unsaved.after.every((each) => holds(kept, each)) &&
      !unsaved.before.filter(isGone).some((each) => holds(kept, each))
    );
  }

  /** Gives a sentence for each file that could not be restored. The journal's record stays if another try may help. */
  private async rollBack({ files, unsaved }: Entry, record: StoredFile<Entry>): Promise<string> {
    const edited: string[] = [];
    const failures: string[] = [];
    await inBatches(files, async ({ path, before, after }) => {
      try {
        if (!(await replaceState(path, after, before && fromContents(before)))) edited.push(basename(path));
      } catch (error) {
        failures.push(`${basename(path)} (${reasonOf(error)})`);
      }
    });
    await removeEmptiedFolders(pathsWith(files, 'before', false), pathsWith(files, 'before', true));
    await this.restoreBackups(unsaved).catch((error: unknown) => failures.push(`unsaved text (${reasonOf(error)})`));
    if (failures.length === 0) await rm(record.path, { force: true });
    return [
      edited.length > 0 && `Edited by another program, and so left as found: ${edited.join(', ')}.`,
      failures.length > 0 && `Not restored yet, and tried again at the next start: ${failures.join(', ')}.`,
    ]
      .filter(Boolean)
      .join(' ');
  }

  /** Only what the edit wrote is replaced: any other backup holds text that somebody typed. */
  private async restoreBackups({ before, after }: Entry['unsaved']): Promise<void> {
    if (before.length === 0) return;
    const kept = await this.backups.list();
    const written = kept.filter((each) => holds(after, each));
    for (const backup of before) {
      const current = kept.find(({ id }) => id === backup.id);
      if (!current || written.includes(current)) await this.backups.save(backup);
    }
    for (const { id } of written) if (!before.some((each) => each.id === id)) await this.backups.drop(id);
  }
}
