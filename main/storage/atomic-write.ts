import { randomBytes } from 'node:crypto';
import { appendFile, open, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { ignoreMissing } from '../errors';
import { makeFoldersFor, realLocation, renameWithRetries } from './paths';

const TEMPORARY_PREFIX = '.lambent-save-';

export function isTemporaryName(name: string): boolean {
  return name.startsWith(TEMPORARY_PREFIX);
}

/** The file grows first, so that a full disk stops this before an old byte is lost. */
async function overwrite(path: string, bytes: Uint8Array, oldSize: number): Promise<void> {
  const file = await open(path, 'r+');
  try {
    await appendFile(path, bytes.subarray(oldSize)).catch(async (error: unknown) => {
      await file.truncate(oldSize);
      throw error;
    });
    await file.writeFile(bytes);
    await file.truncate(bytes.length);
    await file.sync();
  } finally {
    await file.close();
  }
}

/**
 * Afterwards the file holds all of the old bytes or all of the new, whatever fails. Links, owner and mode are kept.
 * A file with several hard links must be written in place, so after a crash only the temporary file may be whole.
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
    if (old && old.nlink > 1) await overwrite(target, Buffer.from(contents), old.size);
    else await renameWithRetries(temporary, target);
  } finally {
    await rm(temporary, { force: true });
  }
}
