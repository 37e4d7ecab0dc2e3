/**
 * State that main does not have yet. A reload drops whatever the page is still sending, so the browser keeps it for
 * this tab meanwhile.
 */
import { WindowState } from '../../main/protocol/services';
import { takeSession, writeSession } from './session-storage';

const keyFor = (folder: string | undefined): string => `state:${folder ?? ''}`;

export function keepStateInTab(folder: string | undefined, parts: WindowState): void {
  writeSession(keyFor(folder), parts);
}

export function takeStateFromTab(folder: string | undefined): WindowState {
  return takeSession(keyFor(folder), WindowState) ?? {};
}
