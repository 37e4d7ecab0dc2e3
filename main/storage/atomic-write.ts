import { randomBytes } from 'node:crypto';
import { open, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { ignoreMissing } from '../errors';
import { makeFoldersFor, realLocation, renameWithRetries } from './paths';

const TEMPORARY_PREFIX = '.lambent-save-';

export function isTemporaryName(name: string): boolean {
  return name.startsWith(TEMPORARY_PREFIX);
}

/**
 * Afterwards the file holds all of the old bytes or all of the new, whatever fails. Links, owner and mode are kept.
 * The write-file-atomic package would not do: it takes a short write on a full disk for success.
 */
export async function writeAtomically(path: string, contents: Uint8Array | string): Promise<void> {
  const target = await realLocation(path);
  const old = await stat(target).catch(ignoreMissing);
  if (!old) await makeFoldersFor(target);
  const temporary = join(dirname(target), TEMPORARY_PREFIX + randomBytes(6).toString('hex'));
  const file = await open(temporary, 'wx', old?.mode);
  try {
    try {
      await file.writeFile(contents);
      if (old) {
        // Only root may give a file away, and some file systems have neither owners nor modes.
        await file.chown(old.uid, old.gid).catch(() => undefined);
        await file.chmod(old.mode).catch(() => undefined);
      }
      await file.sync();
    } finally {
      await file.close();
    }
    await renameWithRetries(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
}
