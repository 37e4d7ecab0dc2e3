/** The composition root: makes the shared services, hands them to each feature, and draws the window. */
import './workbench/base.css';
import { signal } from '@preact/signals';
import { render } from 'preact';
import type { FileChange } from '../main/protocol';
import { connect } from './connection/connection';
import { RuntimeClient } from './connection/runtime-client';
import { openTransport } from './connection/transport';
import { Documents } from './editor/documents';
import { EditorArea } from './editor/editor-area';
import { Editors } from './editor/editors';
import { applyMonacoTheme } from './editor/monaco-theme';
import { installRepl } from './repl/repl';
import { installStructuralEditing } from './structural/structural';
import { Commands } from './workbench/commands';
import { Dialogs, DialogStack } from './workbench/dialogs';
import { Emitter } from './workbench/emitter';
import { KeyDispatcher } from './workbench/key-dispatcher';
import { Layout } from './workbench/layout';
import { NoticeList, Notices } from './workbench/notices';
import { PopupMenus } from './workbench/popup-menu';
import { Shell } from './workbench/shell';
import { StoredState } from './workbench/stored-state';
import { applyTheme, loadCodeFont } from './workbench/theme';
import type { Workbench } from './workbench/workbench';

const transport = openTransport();
const connection = connect(transport);
const { main } = connection;
await new Promise<void>((resolve) => transport.state.subscribe((now) => now === 'open' && resolve()));
const [startup] = await Promise.all([main.start(), loadCodeFont()]);

const settings = signal(startup.settings);
const project = signal(startup.workspace.project);
const filesChanged = new Emitter<readonly FileChange[]>();
const runtime = new RuntimeClient(main, startup.runtime);
const state = new StoredState(main, startup.workspace.state);
const theme = applyTheme(settings);
applyMonacoTheme(theme);
const notices = new Notices();
const commands = new Commands(startup, settings, notices.report);
const layout = new Layout(state);
const documents = new Documents(main);
const editors = new Editors(documents, settings);
const workbench: Workbench = {
  main,
  runtime,
  settings,
  project,
  filesChanged,
  state,
  theme,
  commands,
  layout,
  notices,
  dialogs: new Dialogs(),
  menus: new PopupMenus(),
  documents,
  editors,
};

// Features. Each registers its own commands and panes.
installStructuralEditing(workbench);
installRepl(workbench);

new KeyDispatcher(commands).listen(window);
render(
  <Shell
    layout={layout}
    top={null}
    editor={<EditorArea editors={editors} />}
    bottom={
      <>
        <NoticeList notices={notices} />
        <DialogStack dialogs={workbench.dialogs} />
      </>
    }
  />,
  document.body,
);
for (const path of startup.workspace.filesToOpen) await workbench.editors.openFile(path);

connection.serve({
  output: (output) => runtime.receiveOutput(output),
  evaluationValue: async (id, text) => runtime.receiveValue(id, text),
  runtimeChanged: async (status) => void (runtime.status.value = status),
  runtimeExited: async (reason) => runtime.events.emit({ type: 'exited', reason }),
  projectChanged: async (changed) => void (project.value = changed),
  filesChanged: async (changes) => filesChanged.emit(changes),
  settingsChanged: async (changed) => void (settings.value = changed),
  notify: async ({ severity, message }) => notices.show(severity, message),
  runCommand: async (id) => commands.run(id),
  openPath: (path) => editors.openFile(path),
  confirmClose: async () => documents.dirty.value.length === 0,
});
