import type { ReadonlySignal } from '@preact/signals';
import type { FileChange, MainApi, Project, Settings } from '../../main/protocol';
import type { RuntimeClient } from '../connection/runtime-client';
import type { Documents } from '../editor/documents';
import type { Editors } from '../editor/editors';
import type { Places } from '../places/places';
import type { Commands } from './commands';
import type { Dialogs } from './dialogs';
import type { Emitter } from './emitter';
import type { Layout } from './layout';
import type { Notices } from './notices';
import type { PopupMenus } from './popup-menu';
import type { StoredState } from './stored-state';
import type { Theme } from './theme';

/** What index.tsx makes once and hands to each feature. */
export interface Workbench {
  readonly main: MainApi;
  readonly runtime: RuntimeClient;
  readonly settings: ReadonlySignal<Settings>;
  readonly project: ReadonlySignal<Project | null>;
  readonly filesChanged: Emitter<readonly FileChange[]>;
  readonly state: StoredState;
  readonly theme: Theme;
  readonly commands: Commands;
  readonly layout: Layout;
  readonly notices: Notices;
  readonly dialogs: Dialogs;
  readonly menus: PopupMenus;
  readonly documents: Documents;
  readonly editors: Editors;
  readonly places: Places;
}
