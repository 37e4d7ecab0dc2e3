import type { Fetch } from './projects/downloads/transfer';
import type { Menu } from './protocol/services';
import type { SpawnInterpreter } from './runtimes/interpreter-process';
import type { MoveToTrash } from './workspace/files';

/** What differs between Electron and the web host. Everything else is written once, above this. */
export interface Host {
  readonly spawnInterpreter: SpawnInterpreter;
  readonly moveToTrash: MoveToTrash;
  /** The `fetch` for downloads, where the host has a better one than Node's. */
  readonly fetch?: Fetch;
  /** The system's menus and dialogs. Without them the page draws its own. */
  readonly native?: {
    setMenus(menus: Menu[]): void;
    /** Resolves to null if the user cancels. */
    chooseFolder(startIn: string): Promise<string | null>;
  };
}
