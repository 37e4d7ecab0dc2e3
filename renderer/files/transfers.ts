import type { Entry } from '../../main/protocol/services';
import type { Disk } from '../editor/documents/disk';
import type { TextDocument } from '../editor/documents/document';
import { pathAfter, type Move } from '../editor/documents/documents';
import { baseName, isWithin, joinPath, parentOf } from '../base/paths';
import type { Workbench } from '../workbench/workbench';
import { freeName } from './free-name';

export type Item = Pick<Entry, 'name' | 'path' | 'kind'>;

export function documentsIn({ documents }: Workbench, path: string): TextDocument[] {
  return documents.all.value.filter((document) => isWithin(path, document.id));
}

/** Moves and copies files and folders. Nothing is ever replaced, and unsaved text goes along. */
export class Transfers {
  constructor(
    private readonly workbench: Workbench,
    private readonly disk: Disk,
  ) {}

  /** Gives where each item would go in the folder. An item whose name is taken gets another. */
  async plan(items: readonly Item[], folder: string): Promise<Move[]> {
    const { main, commands } = this.workbench;
    const folded = (name: string): string => (commands.host.platform === 'linux' ? name : name.toLowerCase());
    const open = documentsIn(this.workbench, folder).filter(({ id }) => parentOf(id) === folder);
    const taken = new Set([...(await main.listFolder(folder)), ...open].map(({ name }) => folded(name)));
    return items.map((item) => {
      const name = freeName(item, (candidate) => taken.has(folded(candidate)));
      taken.add(folded(name));
      return { from: item.path, to: joinPath(folder, name) };
    });
  }

  move(move: Move): Promise<void> {
    return this.disk.exclusively(async () => {
      this.checkNotOpen(move.to);
      await this.workbench.main.rename(move.from, move.to);
      this.workbench.documents.follow(move);
    });
  }

  /** The copy of a file with unsaved changes opens with those changes, unsaved too. */
  async copy(copy: Move): Promise<void> {
    const { main, documents } = this.workbench;
    this.checkNotOpen(copy.to);
    await main.copy(copy.from, copy.to);
    for (const original of documentsIn(this.workbench, copy.from)) {
      if (!original.isDirty.value || original.onDisk.value === 'deleted') continue;
      const unsaved = original.backup();
      const document = await documents.open(pathAfter(copy, original.id));
      document.restore({ ...unsaved, id: document.id, baseVersion: document.version });
    }
  }

  /** A tab can outlive its file, and may then hold the only copy of its text. */
  private checkNotOpen(path: string): void {
    const inTheWay = documentsIn(this.workbench, path).at(0);
    if (!inTheWay) return;
    const isGone = inTheWay.onDisk.value === 'deleted';
    throw new Error(isGone ? `${inTheWay.name} is open at that path.` : `${baseName(path)} already exists.`);
  }
}
