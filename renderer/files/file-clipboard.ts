import { computed, signal } from '@preact/signals';
import { pathAfter } from '../editor/documents/documents';
import { baseName } from '../base/paths';
import type { Workbench } from '../workbench/workbench';
import type { FileActions } from './file-actions';
import type { Item } from './transfers';

/** The files that were cut or copied. A file that is cut stays where it is until it is pasted. */
export class FileClipboard {
  readonly held = signal<{ readonly items: readonly Item[]; readonly isCut: boolean } | undefined>(undefined);
  readonly cutPaths = computed(
    () => new Set(this.held.value?.isCut ? this.held.value.items.map(({ path }) => path) : []),
  );

  constructor(
    { documents, project }: Workbench,
    private readonly actions: FileActions,
  ) {
    computed(() => project.value?.folder).subscribe(() => (this.held.value = undefined));
    documents.moved.on((move) => {
      const held = this.held.value;
      const follow = ({ path, kind }: Item): Item => ({
        path: pathAfter(move, path),
        name: baseName(pathAfter(move, path)),
        kind,
      });
      if (held) this.held.value = { ...held, items: held.items.map(follow) };
    });
  }

  async pasteInto(folder: string): Promise<void> {
    const held = this.held.value;
    if (!held) return;
    if (!held.isCut) await this.actions.copy(held.items, folder);
    else if (await this.actions.moveInto(folder, held.items)) this.held.value = undefined;
  }
}
