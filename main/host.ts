import type { Fetch } from './projects/maven/transfer';
import type { Menu } from './protocol/services';
import type { SpawnInterpreter } from './runtimes/interpreter-process';
import type { MoveToTrash } from './workspace/files';

/** What differs between Electron and the web host. Everything else is written once, above this. */
export interface Host {
  readonly spawnInterpreter: SpawnInterpreter;
  readonly moveToTrash: MoveToTrash;
  /** For downloads. Absent where Node's own is all there is. */
  readonly fetch?: Fetch;
  /** Absent where the page draws these itself. */
  readonly native?: {
    setMenus(menus: Menu[]): void;
    /** Null when the user cancels. */
    chooseFolder(startIn: string): Promise<string | null>;
  };
}
