import { statSync } from 'node:fs';

function stampOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats ? `${stats.mtimeMs} ${stats.size} ${stats.ino}` : 'absent';
  } catch {
    return 'unreadable';
  }
}

/**
 * The files and folders that a classpath was worked out from and that may yet change, such as project files and jars
 * that are missing. Looking at them is far quicker than working it out again.
 */
export class Inputs {
  private readonly stamps = new Map<string, string>();

  /** Call this before reading the path, so that no change is missed. It tells whether anything is there. */
  note(path: string): boolean {
    const stamp = this.stamps.get(path) ?? stampOf(path);
    this.stamps.set(path, stamp);
    return stamp !== 'absent' && stamp !== 'unreadable';
  }

  get haveChanged(): boolean {
    return [...this.stamps].some(([path, stamp]) => stampOf(path) !== stamp);
  }
}
