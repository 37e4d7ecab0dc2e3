/** Keeps the window's state that main does not have yet, since a reload drops whatever the page is still sending. */
import { WindowState } from '../../main/protocol/services';
import { takeSession, writeSession } from './session-storage';

const keyFor = (folder: string | undefined): string => `state:${folder ?? ''}`;

export function keepStateInTab(folder: string | undefined, parts: WindowState): void {
  writeSession(keyFor(folder), parts);
}

export function takeStateFromTab(folder: string | undefined): WindowState {
  return takeSession(keyFor(folder), WindowState) ?? {};
}
