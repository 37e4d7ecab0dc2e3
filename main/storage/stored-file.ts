import { createHash } from 'node:crypto';
import { mkdir, readFile, rename } from 'node:fs/promises';
import { dirname } from 'node:path';
import * as v from 'valibot';
import { isMissing, reasonOf } from '../errors';
import { upgraded, Versioned, versioned, type Format } from '../protocol/stored';
import { writeAtomically } from './atomic-write';

export type Warn = (message: string) => void;

/** A file name that stands for any text, such as a path. */
export function nameFor(key: string): string {
  return createHash('sha256').update(key).digest('hex').slice(0, 24);
}

/** A JSON file of Lambent's own, as `{version, data}`. */
export class StoredFile<Data> {
  constructor(
    readonly path: string,
    private readonly format: Format<Data>,
    private readonly warn: Warn,
  ) {}

  /** Undefined when there is none. A file that cannot be understood is reported and set aside, never written over. */
  async read(): Promise<Data | undefined> {
    try {
      return upgraded(this.format, v.parse(Versioned, JSON.parse(await readFile(this.path, 'utf8'))));
    } catch (error) {
      if (isMissing(error)) return undefined;
      const aside = `${this.path}.${Date.now()}.unreadable`;
      const kept = await rename(this.path, aside).then(
        () => ` It is kept as ${aside}.`,
        () => '',
      );
      this.warn(`Cannot read ${this.path}: ${reasonOf(error)}.${kept}`);
      return undefined;
    }
  }

  async write(data: Data): Promise<void> {
    // Only the user may read the folder, since backups and REPL history are private.
    await mkdir(dirname(this.path), { recursive: true, mode: 0o700 });
    await writeAtomically(this.path, JSON.stringify(versioned(this.format, data)));
  }
}
