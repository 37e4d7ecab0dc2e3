import { effect } from '@preact/signals';
import type { Backup, MainApi } from '../../main/protocol';
import { inTurn, throttled } from '../workbench/pacing';
import { isScratchName, type TextDocument } from './document';
import type { Documents } from './documents';

/** The most typing that a crash can take. A shorter wait would copy a large file at every key. */
const BACKUP_DELAY_MILLISECONDS = 250;

function stampOf(document: TextDocument): string {
  const { id, model, revision, encoding, lineEnds, version } = document;
  return [id, model.id, revision.value, encoding.value, lineEnds.value, version].join(' ');
}

/** Keeps a copy of every unsaved document with main, from where it comes back after a crash or a reload. */
export class Backups {
  /** The stamp of what main holds for each document. */
  private readonly stored = new Map<string, string>();
  private readonly abandoned = new Set<string>();
  private readonly queue = inTurn();
  private isActive = false;
  private hasFailed = false;

  constructor(
    private readonly main: MainApi,
    private readonly documents: Documents,
    private readonly report: (error: unknown) => void,
  ) {
    const flushSoon = throttled(BACKUP_DELAY_MILLISECONDS, () => this.flushAndReport());
    effect(() => {
      documents.dirty.value.forEach(stampOf);
      flushSoon();
    });
  }

  get isUpToDate(): boolean {
    return this.wanted().every((document) => this.stored.get(document.id) === stampOf(document));
  }

  /** Makes a document of each backup, and starts keeping them. */
  async restore(backups: readonly Backup[]): Promise<void> {
    this.stored.clear();
    for (const backup of backups) {
      const { id } = backup;
      const file = isScratchName(id) ? undefined : await this.main.readFile(id).catch(() => undefined);
      (this.documents.find(id) ?? this.documents.add(id, file)).restore(backup);
      this.stored.set(id, '');
    }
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

  resume(): void {
    this.isActive = true;
    this.abandoned.clear();
    this.flushAndReport();
  }

  /** Writes every backup again, for when main may not have them. */
  renew(): void {
    for (const id of this.stored.keys()) this.stored.set(id, '');
    this.flushAndReport();
  }

  /** A full disk is reported once, and not at each key. */
  flushAndReport(): void {
    this.flush().then(
      () => (this.hasFailed = false),
      (error: unknown) => {
        if (!this.hasFailed) this.report(error);
        this.hasFailed = true;
      },
    );
  }

  flush(): Promise<void> {
    return this.queue(async () => {
      if (!this.isActive) return;
      const wanted = this.wanted();
      const saves = wanted.map(async (document) => {
        const stamp = stampOf(document);
        if (this.stored.get(document.id) === stamp) return;
        await this.main.saveBackup(document.backup());
        this.stored.set(document.id, stamp);
      });
      // Saves come first: after a rename, the old copy may be the only one.
      await Promise.all(saves);
      for (const id of this.stored.keys()) {
        if (wanted.some((document) => document.id === id)) continue;
        await this.main.dropBackup(id);
        this.stored.delete(id);
      }
    });
  }

  private wanted(): TextDocument[] {
    return this.documents.dirty.value.filter((document) => !this.abandoned.has(stampOf(document)));
  }
}
