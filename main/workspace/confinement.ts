import { dirname, isAbsolute, resolve } from 'node:path';
import { isWithin, realLocation } from '../storage/paths';

/** What the user has opened. It is asked at each check, since the classpath and the named files change. */
export interface Opened {
  readonly folder: string | null;
  /** Single files that may be read and saved, wherever they are. */
  files(): readonly string[];
  /** Folders and jars that may be read. */
  classpath(): readonly string[];
}

const OUTSIDE = 'it is outside the opened folder';

function checkSpelling(path: string): void {
  if (!isAbsolute(path) || path.includes('\0')) throw new Error('that is not an absolute path');
  // The system resolves `link/..` from the link's target, where no comparison of names can follow it.
  if (path.split(/[/\\]/).includes('..')) throw new Error(OUTSIDE);
}

async function leadsInto(places: readonly string[], real: string): Promise<boolean> {
  const realPlaces = await Promise.all(places.map((place) => realLocation(place).catch(() => place)));
  return realPlaces.some((place) => isWithin(place, real));
}

/** Keeps the window to what the user opened. Every check follows symbolic links, and throws the reason for a refusal. */
export class Confinement {
  constructor(private readonly opened: Opened) {}

  async accessTo(path: string): Promise<'write' | 'read'> {
    checkSpelling(path);
    const real = await realLocation(path);
    if (await leadsInto([...this.folders(), ...this.opened.files()], real)) return 'write';
    if (await leadsInto(this.opened.classpath(), real)) return 'read';
    const isLink = this.folders().some((folder) => isWithin(folder, path));
    throw new Error(isLink ? 'it is a link that leads out of the opened folder' : OUTSIDE);
  }

  async checkWritable(path: string): Promise<void> {
    if ((await this.accessTo(path)) !== 'write') throw new Error('it belongs to a library, and is read-only');
  }

  async checkFolder(path: string): Promise<void> {
    checkSpelling(path);
    if (!(await leadsInto(this.folders(), await realLocation(path)))) throw new Error(OUTSIDE);
  }

  /** Making, renaming and trashing act on a link itself, so this check does not follow the path's last step. */
  async checkEntry(path: string): Promise<void> {
    checkSpelling(path);
    if (resolve(path) === this.opened.folder) throw new Error('it is the opened folder itself');
    await this.checkFolder(dirname(resolve(path)));
  }

  private folders(): string[] {
    return this.opened.folder === null ? [] : [this.opened.folder];
  }
}
