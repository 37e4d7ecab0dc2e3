/** Unsaved text that main does not have yet. The browser keeps it for this tab alone, through a reload. */
import * as v from 'valibot';
import { Backup } from '../../../main/protocol/services';

const Kept = v.fallback(v.pipe(v.string(), v.parseJson(), v.array(Backup)), []);

const keyFor = (folder: string | undefined): string => `unsaved:${folder ?? ''}`;

export function keptInTab(folder: string | undefined): Backup[] {
  return v.parse(Kept, sessionStorage.getItem(keyFor(folder)));
}

export function keepInTab(folder: string | undefined, backups: readonly Backup[]): void {
  sessionStorage.removeItem(keyFor(folder));
  try {
    if (backups.length > 0) sessionStorage.setItem(keyFor(folder), JSON.stringify(backups));
  } catch {
    // The text is larger than the browser allows. It is still in the editor, and leaving the page asks first.
  }
}
