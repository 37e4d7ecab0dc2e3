import { join } from 'node:path';
import * as v from 'valibot';
import { reasonOf } from '../errors';
import { kindAt } from '../storage/paths';
import { StoredFile, type Warn } from '../storage/stored-file';

const Recent = v.object({ folders: v.array(v.string()), open: v.nullable(v.string()) });
type Recent = v.InferOutput<typeof Recent>;

const MAX_FOLDERS = 10;

/** The list is read anew each time, since another window may have added to it. Folders that are gone are left out. */
export class RecentFolders {
  private readonly file: StoredFile<Recent>;

  constructor(
    home: string,
    private readonly warn: Warn,
  ) {
    this.file = new StoredFile(join(home, 'recent.json'), { schema: Recent }, warn);
  }

  async list(): Promise<string[]> {
    const { folders } = await this.read();
    const kinds = await Promise.all(folders.map(kindAt));
    return folders.filter((_, index) => kinds[index] === 'folder');
  }

  /** The folder that was open when Lambent last ended. */
  async lastOpen(): Promise<string | null> {
    const { open } = await this.read();
    return open !== null && (await kindAt(open)) === 'folder' ? open : null;
  }

  async record(open: string | null): Promise<void> {
    const { folders } = await this.read();
    const updated = open === null ? folders : [...new Set([open, ...folders])].slice(0, MAX_FOLDERS);
    await this.file
      .write({ folders: updated, open })
      .catch((error: unknown) => this.warn(`Cannot write ${this.file.path}: ${reasonOf(error)}.`));
  }

  private async read(): Promise<Recent> {
    return (await this.file.read()) ?? { folders: [], open: null };
  }
}
