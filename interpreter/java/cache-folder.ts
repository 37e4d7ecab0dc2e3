import fs from 'node:fs';
import { join } from 'node:path';
import { lambentHome } from './home';
import { orElse } from './io/file-system';

/** Old versions of jars and sources are never asked for again. What is still in use is simply made anew. */
const MAX_AGE_MILLISECONDS = 30 * 24 * 3600 * 1000;

const prepared = new Set<string>();

/** A folder for what can be made again. The first call in a process makes it, and removes what has grown old. */
export function cacheFolder(name: string): string {
  const folder = join(lambentHome(), 'cache', name);
  if (prepared.has(folder)) return folder;
  prepared.add(folder);
  orElse(() => {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    for (const path of fs.readdirSync(folder).map((entry) => join(folder, entry)))
      if (Date.now() - fs.statSync(path).mtimeMs > MAX_AGE_MILLISECONDS) fs.rmSync(path, { recursive: true });
  }, undefined);
  return folder;
}
