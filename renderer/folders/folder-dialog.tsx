import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { messageOf } from '../../interpreter/base/errors';
import type { MainApi } from '../../main/protocol/services';
import { CancelButton, DialogProblem, type Close, type Dialogs } from '../workbench/widgets/dialogs';
import { Icon, IconButton } from '../workbench/widgets/icon';
import { VirtualTree } from '../workbench/widgets/virtual-tree';
import './folder-dialog.css';

type Listing = Awaited<ReturnType<MainApi['browseFolders']>>;

function FolderDialog({ main, from, close }: { main: MainApi; from: string; close: Close<string> }): JSX.Element {
  const typed = useSignal(from);
  const listing = useSignal<Listing | undefined>(undefined);
  const selected = useSignal<string | undefined>(undefined);
  const problem = useSignal('');
  const entered = useRef(from);

  function browse(path: string, then: (found: Listing) => void): void {
    main.browseFolders(path).then(then, (error: unknown) => (problem.value = messageOf(error)));
  }

  function enter(path: string): void {
    typed.value = entered.current = path;
    browse(path, (found) => {
      if (entered.current !== path) return;
      listing.value = found;
      selected.value = undefined;
      problem.value = '';
    });
  }

  useLayoutEffect(() => enter(from), [from]);
  const parent = listing.value?.parent ?? null;
  const rows = (listing.value?.folders ?? [])
    .filter(({ name }) => !name.startsWith('.'))
    .map(({ name, path }) => ({ key: path, name, depth: 0 }));
  return (
    <form
      class="dialog-body"
      onSubmit={(event) => {
        event.preventDefault();
        browse(typed.value.trim(), (found) => close(found.path));
      }}
    >
      <h2>Open Folder</h2>
      <div class="field">
        <input
          aria-label="Path"
          spellcheck={false}
          value={typed.value}
          onFocus={(event) => event.currentTarget.select()}
          onInput={(event) => (typed.value = event.currentTarget.value)}
        />
        <IconButton
          icon="arrow-up"
          label="Parent Folder"
          disabled={parent === null}
          onClick={() => enter(parent ?? from)}
        />
      </div>
      <div class="folder-list">
        {rows.length === 0 ? (
          <p class="empty-state">{listing.value ? 'No folders inside.' : ''}</p>
        ) : (
          <VirtualTree
            label="Folders"
            rows={rows}
            selected={selected}
            onOpen={(row) => enter(row.key)}
            draw={(row) => (
              <>
                <Icon name="folder" />
                <span class="truncated">{row.name}</span>
              </>
            )}
          />
        )}
      </div>
      <DialogProblem problem={problem.value} />
      <div class="dialog-buttons">
        <button type="submit" class="button primary">
          Open
        </button>
        <CancelButton close={close} />
      </div>
    </form>
  );
}

/** Lets the user choose a folder where the host has no dialog for it. Main lists them, and may be on another computer. */
export function browseForFolder(main: MainApi, dialogs: Dialogs, from: string): Promise<string | undefined> {
  return dialogs.show<string>('Open Folder', 'box', (close) => <FolderDialog main={main} from={from} close={close} />);
}
