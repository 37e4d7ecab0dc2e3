/** Lists every file below a folder. Search, Go to File, the analysis and the command line share it, and so agree. */
import { readdir } from 'node:fs/promises';
import { join, relative, resolve } from 'node:path';
import type { Omission } from '../protocol/edits';
import { isMissing, reasonOf } from '../errors';
import { kindAt, realPath } from '../storage/paths';
import { isShown } from './entries';
import { IGNORED_NAMES, IgnoreRules } from './ignore-rules';

export interface ListingOptions {
  /** Also lists what a .gitignore names. */
  readonly includesIgnored?: boolean;
  /** Links are skipped by default, so that nothing listed lies outside the folder. */
  readonly followsLinks?: boolean;
}

export interface Listing {
  /** Each path begins with the folder as it was given. They are sorted by name, folder by folder. */
  readonly files: string[];
  readonly unreadable: Omission[];
}

/** Rejects only if the folder itself cannot be read. */
export async function listTree(top: string, options: ListingOptions = {}): Promise<Listing> {
  const { includesIgnored = false, followsLinks = false } = options;
  const rules = includesIgnored ? undefined : new IgnoreRules(resolve(top));
  const listing: Listing = { files: [], unreadable: [] };

  /** `above` has the real paths of the folders on the way here, since a link may lead round in a circle. */
  async function visit(folder: string, above: readonly string[]): Promise<void> {
    const real = followsLinks ? await realPath(folder) : folder;
    if (above.includes(real)) return;
    const entries = await readdir(folder, { withFileTypes: true });
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      if (!isShown(entry.name) || IGNORED_NAMES.includes(entry.name)) continue;
      const path = join(folder, entry.name);
      const ownKind = entry.isDirectory() ? 'folder' : entry.isFile() ? 'file' : undefined;
      const kind = followsLinks && entry.isSymbolicLink() ? await kindAt(path) : ownKind;
      if (!kind || (await rules?.ignores(resolve(path), kind))) continue;
      if (kind === 'file') listing.files.push(path);
      else {
        await visit(path, [...above, real]).catch((error: unknown) => {
          if (!isMissing(error)) listing.unreadable.push({ file: path, reason: reasonOf(error) });
        });
      }
    }
  }

  await visit(top, []);
  return listing;
}

/** The files that are not ignored, relative to the folder. */
export async function listFiles(folder: string): Promise<string[]> {
  return (await listTree(folder)).files.map((file) => relative(folder, file));
}
