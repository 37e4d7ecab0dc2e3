/** The web host's way to the system's trash. */
import { randomUUID } from 'node:crypto';
import { access, constants, cp, mkdir, rm, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';

/** The FreeDesktop trash specification asks for the local time, with no zone. */
function deletionDate(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 19);
}

/** The original is removed only once its copy is whole. */
async function moveToHomeTrash(path: string): Promise<void> {
  await access(dirname(path), constants.W_OK);
  const trash = join(process.env.XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'Trash');
  const name = randomUUID();
  const [copy, info] = [join(trash, 'files', name), join(trash, 'info', `${name}.trashinfo`)];
  for (const file of [copy, info]) await mkdir(dirname(file), { recursive: true, mode: 0o700 });
  try {
    await writeFile(info, `[Trash Info]\nPath=${encodeURI(path)}\nDeletionDate=${deletionDate()}\n`);
    await cp(path, copy, { recursive: true, verbatimSymlinks: true, preserveTimestamps: true });
  } catch (error) {
    for (const file of [copy, info]) await rm(file, { recursive: true, force: true });
    throw error;
  }
  await rm(path, { recursive: true });
}

export async function moveToTrash(path: string): Promise<void> {
  const { default: trash } = await import('trash');
  try {
    await trash(path, { glob: false });
  } catch (error) {
    // On Linux the library makes a trash at the root of each file system, where the user may have no right to write.
    const hasNoTrash = error instanceof Error && 'syscall' in error && error.syscall === 'mkdir';
    if (process.platform !== 'linux' || !hasNoTrash) throw error;
    await moveToHomeTrash(path);
  }
}
