/**
 * A query runs no filter, so Git lists a file that it stores through one as modified whenever its time has changed. This
 * finds out more where it can.
 */
import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { lstat } from 'node:fs/promises';
import { relative, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { fieldsOf, type GitProgram } from './git-program';

/** The specification of Git LFS keeps a pointer under this size. */
const MAX_POINTER_BYTES = 1024;
const POINTER = /^version \S+\noid sha256:([0-9a-f]{64})\nsize (\d+)\n$/;

/** A file whose contents Git has found to differ from the object `id`, in the index. */
export interface Suspect {
  readonly path: string;
  readonly id: string;
}

export const isAttributeNamed = (value: string): boolean => !['unspecified', 'unset', 'set'].includes(value);

async function sha256Of(path: string): Promise<string> {
  const hash = createHash('sha256');
  await pipeline(createReadStream(path), hash);
  return hash.digest('hex');
}

export class FilteredFiles {
  /** The status is read at every save, and these files are large. A key has the index's object and the file's times. */
  private comparisons = new Map<string, Promise<boolean>>();

  constructor(private readonly git: GitProgram) {}

  /** Gives the paths of those that are known to be unchanged, and of those that only their filter could tell. */
  async check(suspects: readonly Suspect[]): Promise<{ unchanged: Set<string>; unknown: Set<string> }> {
    const [unchanged, unknown] = [new Set<string>(), new Set<string>()];
    const earlier = this.comparisons;
    this.comparisons = new Map();
    const filters = await this.filtersOf(suspects);
    for (const [at, suspect] of suspects.entries()) {
      if (filters[at] === 'lfs') {
        // A file that has just gone, or cannot be read, stays as Git lists it.
        if (await this.matchesPointer(suspect, earlier).catch(() => false)) unchanged.add(suspect.path);
      } else if (isAttributeNamed(filters[at])) unknown.add(suspect.path);
    }
    return { unchanged, unknown };
  }

  private async filtersOf(suspects: readonly Suspect[]): Promise<string[]> {
    if (suspects.length === 0) return [];
    const input = suspects.map(({ path }) => `./${relative(this.git.folder, path).replaceAll(sep, '/')}\0`).join('');
    const fields = fieldsOf(await this.git.query(['check-attr', '-z', '--stdin', 'filter'], { input }));
    return fields.filter((_, at) => at % 3 === 2);
  }

  private async matchesPointer(suspect: Suspect, earlier: FilteredFiles['comparisons']): Promise<boolean> {
    const { size, mtimeMs, ctimeMs } = await lstat(suspect.path);
    const key = [suspect.path, suspect.id, size, mtimeMs, ctimeMs].join('\0');
    const comparison = earlier.get(key) ?? this.compare(suspect, size);
    this.comparisons.set(key, comparison);
    return comparison;
  }

  private async compare({ path, id }: Suspect, size: number): Promise<boolean> {
    if (Number(await this.git.queryLine(['cat-file', '-s', id])) > MAX_POINTER_BYTES) return false;
    const [, hash, storedSize] = POINTER.exec((await this.git.query(['cat-file', 'blob', id])).toString()) ?? [];
    return Number(storedSize) === size && (await sha256Of(path)) === hash;
  }
}
