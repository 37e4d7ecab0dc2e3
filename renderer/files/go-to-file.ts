import { effect } from '@preact/signals';
import * as v from 'valibot';
import { pathAfter } from '../editor/documents/documents';
import type { Command } from '../workbench/commands/commands';
import { baseName, joinPath, parentOf, relativePath } from '../base/paths';
import { pick } from '../workbench/widgets/quick-pick';
import type { Workbench } from '../workbench/workbench';
import { iconOfFile } from './file-icon';

const MAX_RECENT_FILES = 50;
/** A recent file leads among matches that are about as good, but does not overtake a much better one. */
const MAX_BOOST = 0.1;

/** Opens a file by its name. Those that were looked at last come first. */
export function goToFileCommand({ main, state, project, dialogs, documents, editors }: Workbench): Command {
  const recent = state.part('recent-files', v.array(v.string()), []);
  effect(() => {
    const id = editors.activeDocument.value?.id;
    if (id === undefined || editors.isRestoring.value || id === recent.peek().at(0)) return;
    recent.value = [...new Set([id, ...recent.peek()])].slice(0, MAX_RECENT_FILES);
  });
  documents.moved.on((move) => (recent.value = recent.value.map((id) => pathAfter(move, id))));

  async function run(root: string): Promise<void> {
    // A tab may hold what the folder's listing lacks: a scratch buffer, a library's file or an ignored one.
    const open = documents.all.value.filter((document) => editors.isShown(document)).map(({ id }) => id);
    const items = main.listFiles().then((files) => {
      const all = new Set([...open, ...files.map((file) => joinPath(root, file))]);
      const first = recent.value.filter((id) => all.has(id));
      return [...new Set([...first, ...all])].map((id, rank) => {
        const boost = rank < first.length ? MAX_BOOST * (1 - rank / MAX_RECENT_FILES) : 0;
        const searchText = relativePath(root, id);
        return { id, label: baseName(id), detail: parentOf(searchText), searchText, icon: iconOfFile(id), boost };
      });
    });
    const chosen = await pick(dialogs, { title: 'Go to file', placeholder: 'Type a file’s name', items });
    if (chosen) await editors.openFile(chosen.id);
  }

  return {
    id: 'go.file',
    title: 'Go to File…',
    category: 'Go',
    menu: 'find',
    keys: ['Mod+P'],
    enabled: () => project.value !== null,
    run: () => project.value && run(project.value.folder),
  };
}
