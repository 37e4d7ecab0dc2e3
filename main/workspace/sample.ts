import { cp, mkdir, mkdtemp, rename } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { attempt } from '../errors';
import { kindAt } from '../storage/paths';

/** Gives the user's own copy of a sample project. An existing copy is left alone, since it may hold their changes. */
export function ensureSample(original: string, home: string): Promise<string> {
  return attempt('copy the sample project', async () => {
    const copy = join(home, basename(original));
    if (await kindAt(copy)) return copy;
    await mkdir(home, { recursive: true });
    // A copy that was cut short must not pass for the sample.
    const unfinished = await mkdtemp(join(home, 'sample-'));
    await cp(original, unfinished, { recursive: true });
    await rename(unfinished, copy);
    return copy;
  });
}
