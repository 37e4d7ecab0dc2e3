/**
 * State that main does not have yet. A reload drops whatever the page is still sending, so the browser keeps it for
 * this tab meanwhile.
 */
import * as v from 'valibot';
import { WindowState } from '../../main/protocol/services';

const Kept = v.fallback(v.pipe(v.string(), v.parseJson(), WindowState), {});

const keyFor = (folder: string | undefined): string => `state:${folder ?? ''}`;

export function keepStateInTab(folder: string | undefined, parts: WindowState): void {
  try {
    sessionStorage.setItem(keyFor(folder), JSON.stringify(parts));
  } catch {
    // Unsaved text has taken the room, and matters more.
  }
}

export function takeStateFromTab(folder: string | undefined): WindowState {
  const parts = v.parse(Kept, sessionStorage.getItem(keyFor(folder)));
  sessionStorage.removeItem(keyFor(folder));
  return parts;
}
