import type { ReadonlySignal } from '@preact/signals';
import type { FileChange, MainApi, Project, Settings } from '../../main/protocol/services';
import type { RuntimeClient } from '../connection/runtime-client';
import type { Documents } from '../editor/documents/documents';
import type { Editors } from '../editor/editors';
import type { Places } from '../places/places';
import type { Commands } from './commands/commands';
import type { Dialogs } from './widgets/dialogs';
import type { Emitter } from '../base/emitter';
import type { Layout } from './shell/layout';
import type { Notices } from './widgets/notices';
import type { PopupMenus } from './widgets/popup-menu';
import type { StoredState } from '../base/stored-state';
import type { Theme } from './theme/theme';

/** The services that compose.tsx makes once and hands to each feature. */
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
