/** Keeps what the user discards, in Lambent's own storage, so that it can be restored after a restart too. */
import { randomBytes } from 'node:crypto';
import { constants, cp, lstat, mkdir, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import * as v from 'valibot';
import { ignoreMissing } from '../errors';
import type { Kept } from '../protocol/git';
import { isWithin, makeFoldersFor, namesIn } from '../storage/paths';
import { StoredFile, type Warn } from '../storage/stored-file';

const KEPT_DAYS = 30;
const DAY_MILLISECONDS = 86_400_000;

const Entry = v.object({
  title: v.string(),
  /** Each file that existed has a copy, which is named by its index here. */
  files: v.array(v.object({ path: v.string(), existed: v.boolean() })),
  /** A branch that was deleted, or one to make for commits that were left on none. */
  branch: v.optional(v.object({ name: v.string(), commit: v.string() })),
  /** The commit whose merge was aborted, and the head at that time. */
  merge: v.optional(v.object({ commit: v.string(), head: v.string() })),
});
export type Entry = v.InferOutput<typeof Entry>;

const COPYING = { recursive: true, verbatimSymlinks: true, mode: constants.COPYFILE_FICLONE };

/** An entry's id begins with the time at which it was made. */
const timeOf = (id: string): number => Number.parseInt(id);

export class DiscardedWork {
  constructor(
    private readonly opened: string,
    private readonly storage: string,
    private readonly warn: Warn,
  ) {}

  /** Copies what is at the paths now, and gives the entry's id. If this fails, the caller must discard nothing. */
  async keep(title: string, paths: readonly string[], rest: Pick<Entry, 'branch' | 'merge'> = {}): Promise<string> {
    await this.dropOld();
    const id = `${Date.now()}-${randomBytes(4).toString('hex')}`;
    const folder = join(this.storage, id);
    await mkdir(folder, { recursive: true, mode: 0o700 });
    try {
      const files = new Map<string, boolean>();
      for (const named of paths) {
        const path = (await this.obstacleTo(named)) ?? named;
        if (files.has(path)) continue;
        const existed = (await lstat(path).catch(ignoreMissing)) !== undefined;
        if (existed) await cp(path, join(folder, String(files.size)), COPYING);
        files.set(path, existed);
      }
      await this.fileOf(id).write({ title, files: [...files].map(([path, existed]) => ({ path, existed })), ...rest });
      return id;
    } catch (error) {
      await rm(folder, { recursive: true, force: true });
      throw error;
    }
  }

  /** Lists the latest first. */
  async list(): Promise<Kept[]> {
    const kept: Kept[] = [];
    for (const id of await namesIn(this.storage)) {
      const entry = await this.fileOf(id).read();
      if (entry) kept.push({ id, title: entry.title, time: timeOf(id) });
    }
    return kept.sort((first, second) => second.time - first.time);
  }

  async read(id: string): Promise<Entry> {
    const entry = await this.fileOf(id).read();
    if (!entry) throw new Error('That work is no longer kept.');
    return entry;
  }

  /** Replaces what is at the entry's paths, so the caller keeps that first. */
  async putBack(id: string): Promise<void> {
    for (const [index, { path, existed }] of (await this.read(id)).files.entries()) {
      const obstacle = await this.obstacleTo(path);
      if (existed || obstacle === undefined) await rm(obstacle ?? path, { recursive: true, force: true });
      if (!existed) continue;
      await makeFoldersFor(path);
      await cp(join(this.storage, id, String(index)), path, COPYING);
    }
  }

  drop(id: string): Promise<void> {
    return rm(join(this.storage, id), { recursive: true, force: true });
  }

  /** Writing at `path` also replaces a file or a link that stands where one of its folders should be. */
  private async obstacleTo(path: string): Promise<string | undefined> {
    const folder = dirname(path);
    if (isWithin(folder, this.opened)) return undefined;
    const isInTheWay = async (): Promise<boolean> =>
      (await lstat(folder).catch(ignoreMissing))?.isDirectory() === false;
    return (await this.obstacleTo(folder)) ?? ((await isInTheWay()) ? folder : undefined);
  }

  private async dropOld(): Promise<void> {
    for (const id of await namesIn(this.storage))
      if (timeOf(id) < Date.now() - KEPT_DAYS * DAY_MILLISECONDS) await this.drop(id);
  }

  private fileOf(id: string): StoredFile<Entry> {
    return new StoredFile(join(this.storage, id, 'entry.json'), { schema: Entry }, this.warn);
  }
}
