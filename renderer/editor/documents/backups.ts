import { effect, untracked } from '@preact/signals';
import * as v from 'valibot';
import { messageOf } from '../../../interpreter/base/errors';
import { TaskQueue } from '../../../interpreter/base/task-queue';
import { Backup } from '../../../main/protocol/services';
import { throttled } from '../../base/pacing';
import { readSession, writeSession } from '../../base/session-storage';
import type { Workbench } from '../../workbench/workbench';
import { isScratchName, type TextDocument } from './document';

/** A crash loses at most this much typing. A shorter delay would copy a large file at every key. */
const BACKUP_DELAY_MILLISECONDS = 250;

/** Copying a very large text holds the page up, so that is done less often: every 3 s for 30 MB. */
const CHARACTERS_PER_MILLISECOND_OF_DELAY = 10_000;

const RETRY_MILLISECONDS = 2000;

function stampOf(document: TextDocument): string {
  const { id, model, revision, encoding, lineEnds, version } = document;
  return [id, model.id, revision.value, encoding.value, lineEnds.value, version].join(' ');
}

/** Keeps a copy of every unsaved document with main, from where it comes back after a crash or a reload. */
export class Backups {
  /** What main holds for each document. */
  private readonly stored = new Map<string, { text: string; stamp?: string }>();
  private readonly abandoned = new Set<string>();
  private readonly queue = new TaskQueue();
  private readonly retrySoon = throttled(RETRY_MILLISECONDS, () => this.flushAndReport());
  private isActive = false;
  private isHeld = false;
  private dismissFailure: (() => void) | undefined;

  constructor(private readonly workbench: Workbench) {
    const flushSoon = throttled(
      () => this.delay,
      () => this.flushAndReport(),
    );
    effect(() => {
      workbench.documents.dirty.value.forEach(stampOf);
      flushSoon();
    });
  }

  get isUpToDate(): boolean {
    return this.unstored().length === 0;
  }

  /** Makes a document of each backup, and starts keeping them. */
  async restore(backups: readonly Backup[]): Promise<void> {
    this.stored.clear();
    for (const { id, text } of backups) this.stored.set(id, { text });
    const unsent = readSession(this.sessionKey, v.array(Backup)) ?? [];
    const newest = new Map([...backups, ...unsent].map((backup) => [backup.id, backup]));
    for (const backup of newest.values()) await this.takeIn(backup);
    this.resume();
  }

  /** The user has chosen to lose these changes. Later ones are kept again. */
  abandon(documents: readonly TextDocument[]): void {
    for (const document of documents) this.abandoned.add(stampOf(document));
  }

  /** While another folder opens, documents that close must keep their backups. */
  pause(): void {
    this.isActive = false;
  }

  /** Keeps unsaved text in the browser alone, and sends none to main, until `rejoin` is called. */
  hold(): void {
    this.isHeld = true;
  }

  resume(): void {
    this.isActive = true;
    this.abandoned.clear();
    this.flushAndReport();
  }

  /** Call it after a lost connection. Main may lack this window's backups, and may have taken over those of another. */
  async rejoin(backups: readonly Backup[]): Promise<void> {
    const others = backups.filter(({ id, text }) => this.stored.get(id)?.text !== text);
    this.stored.clear();
    for (const { id, text } of backups) this.stored.set(id, { text });
    for (const backup of others) await this.takeIn(backup);
    this.isHeld = false;
    this.resume();
  }

  /** A full disk is reported once, and not at each key or each new try. */
  flushAndReport(): void {
    this.flush().then(
      () => {
        this.dismissFailure?.();
        this.dismissFailure = undefined;
      },
      (error: unknown) => {
        this.dismissFailure ??= this.workbench.notices.show('error', messageOf(error));
        this.retrySoon();
      },
    );
  }

  flush(): Promise<void> {
    return this.queue.run(async () => {
      if (!this.isActive) return;
      if (this.isHeld) return this.keepUnstoredInTab();
      const { main } = this.workbench;
      const wanted = new Set(this.wanted().map(({ id }) => id));
      const saves = this.unstored().map(async (document) => {
        const [stamp, backup] = [stampOf(document), document.backup()];
        await main.saveBackup(backup);
        this.stored.set(backup.id, { stamp, text: backup.text });
      });
      // Saves come first: after a rename, the old copy may be the only one.
      await Promise.all(saves).catch((error: unknown) => {
        this.keepUnstoredInTab();
        throw error;
      });
      writeSession(this.sessionKey, undefined);
      for (const id of this.stored.keys()) {
        if (wanted.has(id)) continue;
        await main.dropBackup(id);
        this.stored.delete(id);
      }
    });
  }

  /** The browser keeps the text that main does not have yet. One that is too large for it stays only in the editor. */
  keepUnstoredInTab(): void {
    if (!this.isActive) return;
    const backups = this.unstored().map((document) => document.backup());
    writeSession(this.sessionKey, backups);
  }

  private get delay(): number {
    const length = untracked(() => this.unstored().reduce((sum, { model }) => sum + model.getValueLength(), 0));
    return Math.max(BACKUP_DELAY_MILLISECONDS, length / CHARACTERS_PER_MILLISECOND_OF_DELAY);
  }

  private get sessionKey(): string {
    return `unsaved:${this.workbench.project.peek()?.folder ?? ''}`;
  }

  private async takeIn(backup: Backup): Promise<void> {
    const { main, documents, notices } = this.workbench;
    const { id } = backup;
    const file = isScratchName(id) ? undefined : await main.readFile(id).catch(() => undefined);
    const document = documents.find(id) ?? documents.add(id, file);
    if (!document.isDirty.value) return document.restore(backup);
    if (document.snapshot().text === backup.text) return;
    const scratch = documents.addScratch();
    scratch.restore({ ...backup, baseVersion: null });
    notices.show('warning', `There was other unsaved text for ${document.name}. It is in ${scratch.name}.`);
  }

  private wanted(): TextDocument[] {
    return this.workbench.documents.dirty.value.filter((document) => !this.abandoned.has(stampOf(document)));
  }

  private unstored(): TextDocument[] {
    return this.wanted().filter((document) => this.stored.get(document.id)?.stamp !== stampOf(document));
  }
}
