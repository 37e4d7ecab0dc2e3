/** Tells of the entries that come, change and go in a folder. */
import { lstatSync, readdirSync, watch } from 'node:fs';
import { join } from 'node:path';
import { held, hold } from './handles';
import { Inbox } from './inbox';

/** `gone` is for the folder itself, and is the last change. */
export type Change =
  { readonly kind: 'CREATE' | 'MODIFY' | 'DELETE'; readonly name: string } | { readonly kind: 'gone' };

function exists(path: string): boolean {
  try {
    return Boolean(lstatSync(path));
  } catch {
    return false;
  }
}

class FolderWatcher {
  readonly inbox = new Inbox<Change>();
  private readonly watcher;
  private readonly names: Set<string>;

  constructor(private readonly folder: string) {
    this.names = new Set(readdirSync(folder));
    this.watcher = watch(folder, (event, name) => this.note(event, name ?? ''));
    this.watcher.on('error', () => this.inbox.put({ kind: 'gone' }));
  }

  /** Node says `rename` both for a new entry and for one that has gone. One that was never seen has come and gone since. */
  private note(event: string, name: string): void {
    if (event === 'change') return this.inbox.put({ kind: 'MODIFY', name });
    if (!exists(join(this.folder, name)) && this.names.delete(name)) return this.inbox.put({ kind: 'DELETE', name });
    if (!exists(this.folder)) return this.inbox.put({ kind: 'gone' });
    this.names.add(name);
    this.inbox.put({ kind: 'CREATE', name });
  }

  close(): void {
    this.watcher.close();
    this.inbox.close();
  }
}

export const start = (handle: number, folder: string): void => void hold(handle, new FolderWatcher(folder));

export const changes = (handle: number): Promise<Change[]> => held(handle, FolderWatcher).inbox.takeAll();
