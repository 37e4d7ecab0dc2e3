/** The composition root: makes the shared services, hands them to each feature, and draws the window. */
import { signal } from '@preact/signals';
import { render, type JSX } from 'preact';
import type { FileChange, Startup, TextFile } from '../main/protocol/services';
import { installComparison } from './comparison/comparison';
import { ConnectionBanner } from './connection/connection-banner';
import type { Connection } from './connection/connection';
import { RuntimeClient } from './connection/runtime-client';
import type { Transport } from './connection/transport';
import { installDebugger } from './debugger/debugger';
import { Disk } from './editor/documents/disk';
import { documentCommands } from './editor/documents/document-commands';
import { DocumentStatus, reportGuessedEncodings } from './editor/documents/document-status';
import { Documents } from './editor/documents/documents';
import { EditorArea } from './editor/editor-area';
import { Editors } from './editor/editors';
import { jumpCommands } from './editor/jumps';
import { applyMonacoTheme } from './editor/monaco/monaco-theme';
import { Saving } from './editor/documents/saving';
import { tabCommands } from './editor/tabs/tab-commands';
import { textCommands } from './editor/monaco/text-commands';
import { WorkspaceEdits } from './edits/workspace-edits';
import { installEvaluation } from './evaluation/evaluation';
import { withLibraryAdvice } from './evaluation/library-advice';
import { installQuickFixes } from './evaluation/quick-fixes';
import { withReloadAdvice } from './evaluation/unloaded-var';
import { installFiles } from './files/files-pane';
import { folderCommands } from './folders/folder-commands';
import { Folders } from './folders/folders';
import { followStyles } from './formatting/file-styles';
import { tidyBeforeSave } from './formatting/tidy-on-save';
import { installGit } from './git/git';
import { RepositoryState } from './git/repository-state';
import { EntryMark } from './git/status-mark';
import { keysCommand } from './help/keys-page';
import { Welcome } from './help/welcome';
import { installInspector } from './inspector/inspector-commands';
import { AnalysisClient } from './intelligence/analysis-client';
import { installIntelligence } from './intelligence/intelligence';
import { installKeymaps } from './keymaps/keymaps';
import { installLiveMode } from './live/live-mode';
import { installMacroStepper } from './macros/macro-commands';
import { installMarkdownPreview } from './markdown/preview';
import { LoadedNamespaces } from './namespaces/loaded-namespaces';
import { installNamespaces } from './namespaces/namespace-commands';
import { SourceNamespaces } from './namespaces/source-namespaces';
import { StaleVars } from './namespaces/stale-vars';
import { followOutsideMoves } from './places/outside-moves';
import { Places } from './places/places';
import { installProblems } from './problems/problems-pane';
import { installProfiler } from './profiler/profiler';
import { installRefactoring } from './refactoring/refactoring';
import { installProjects, newProjectCommand } from './projects/projects';
import { installRuntimeChoice } from './runtimes/runtime-choice';
import { RuntimeStatus } from './runtimes/runtime-status';
import { installSearch } from './search/search-pane';
import { installRepl } from './repl/repl';
import { installSettingsEditor } from './settings/settings-editor';
import { installStructuralEditing } from './structural/structural';
import { installTerminal } from './terminal/terminal';
import { installTests } from './tests/test-commands';
import { installThreads } from './threads/threads';
import { paletteCommand } from './workbench/commands/command-palette';
import { Commands } from './workbench/commands/commands';
import { Dialogs } from './workbench/widgets/dialogs';
import { Emitter } from './base/emitter';
import { KeyDispatcher } from './workbench/commands/key-dispatcher';
import { Layout } from './workbench/shell/layout';
import { layoutCommands } from './workbench/shell/layout-commands';
import { noticeCommands } from './workbench/widgets/notice-commands';
import { Notices } from './workbench/widgets/notices';
import { PopupMenus } from './workbench/widgets/popup-menu';
import { publishCommands, runFromNativeMenu } from './workbench/commands/publish-commands';
import { takeStateFromTab } from './base/session-state';
import { settingsCommands } from './workbench/commands/settings-commands';
import { StoredState } from './base/stored-state';
import { applyTheme } from './workbench/theme/theme';
import { WorkbenchWindow } from './workbench/shell/window';
import type { Workbench } from './workbench/workbench';

export interface Opening {
  readonly startup: Startup;
  /** The files to open, by path. They are read beforehand, so that the first frame has their text. */
  readonly files: ReadonlyMap<string, TextFile>;
}

export async function compose(
  transport: Transport,
  connection: Connection,
  { startup, files }: Opening,
): Promise<void> {
  const { main } = connection;
  const settings = signal(startup.settings);
  const savedSettings = signal(startup.savedSettings);
  const project = signal(startup.workspace.project);
  const filesChanged = new Emitter<readonly FileChange[]>();
  const state = new StoredState(main, startup.workspace.state, takeStateFromTab(project.peek()?.folder));
  const documents = new Documents(main);
  const places = new Places(main, documents, filesChanged, state);
  const runtime: RuntimeClient = new RuntimeClient(main, startup.runtime, async (failure) => {
    const missing = project.peek()?.missingDependencies ?? [];
    const advised = await withLibraryAdvice(await places.withCurrentLines(failure), missing, main);
    return withReloadAdvice(advised, workbench, analysis);
  });
  const theme = applyTheme(settings);
  applyMonacoTheme(theme);
  const notices = new Notices();
  const commands = new Commands(startup, settings, notices.report, (capability) => runtime.whyNot(capability));
  const layout = new Layout(state);
  const editors = new Editors(documents, places, settings);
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
    places,
  };

  const disk = new Disk(main, documents);
  const saving = new Saving(workbench, disk, (document) => tidyBeforeSave(workbench, document));
  const folders = new Folders(workbench, project, saving, startup);

  // Each feature registers its own commands and panes, and the menus have them in this order.
  commands.register([paletteCommand(workbench), ...jumpCommands(workbench)]);
  const repository = new RepositoryState(workbench);
  const fileTree = installFiles(
    workbench,
    disk,
    (path) => <EntryMark state={repository} path={path} />,
    (moves) => moveWithNamespaces(moves),
  );
  commands.register([
    newProjectCommand(workbench, folders),
    ...folderCommands(workbench, folders),
    ...documentCommands(workbench, saving, disk),
    ...tabCommands(workbench, saving),
    ...textCommands(workbench),
    ...layoutCommands(workbench),
    ...noticeCommands(workbench),
    ...settingsCommands(workbench),
    keysCommand(workbench),
  ]);
  const edits = new WorkspaceEdits(workbench, disk);
  installSearch(workbench, edits);
  const gitHandlers = installGit(workbench, repository, saving, disk);
  const { evaluator, reloader, results } = installEvaluation(workbench);
  installRuntimeChoice(workbench);
  const inspector = installInspector(workbench, evaluator);
  installMacroStepper(workbench);
  installProfiler(workbench, evaluator);
  const comparisonHandlers = installComparison(workbench);
  installLiveMode(workbench);
  const analysis = new AnalysisClient(workbench);
  const sources = new SourceNamespaces(workbench, analysis);
  installThreads(workbench, installDebugger(workbench, { evaluator, inspector, sources }));
  const loaded = new LoadedNamespaces(runtime, project);
  const stale = new StaleVars(workbench, loaded);
  const tests = installTests(workbench, { reloader, sources, loaded });
  installNamespaces(workbench, { loaded, stale, sources, analysis, evaluator, inspector, tests });
  layout.addStatusItem(<DocumentStatus workbench={workbench} />);
  installStructuralEditing(workbench);
  followStyles(workbench);
  installRepl(workbench, evaluator);
  installMarkdownPreview(workbench);
  installQuickFixes(workbench, results, installProblems(workbench, analysis));
  const references = installIntelligence(workbench, analysis, edits);
  const moveWithNamespaces = installRefactoring(workbench, analysis, edits);
  installSettingsEditor(workbench, savedSettings);

  const keys = new KeyDispatcher(commands);
  keys.listen(window);
  installTerminal(workbench, keys, transport);
  await installKeymaps(workbench, keys);
  const projectHandlers = installProjects(workbench, edits);
  reportGuessedEncodings(workbench);
  // Drawn any sooner, the welcome page would flash before the tabs that are about to open.
  const welcome = signal<JSX.Element | null>(null);
  render(
    <WorkbenchWindow
      workbench={workbench}
      keys={keys}
      banner={<ConnectionBanner transport={transport} dialogs={workbench.dialogs} />}
      editor={<EditorArea workbench={workbench} saving={saving} empty={welcome} />}
      status={<RuntimeStatus workbench={workbench} transport={transport} />}
    />,
    // In the body itself, Preact would take over the elements that Monaco has put there.
    document.body.appendChild(document.createElement('div')),
  );
  publishCommands(workbench);
  for (const [path, file] of files) documents.add(path, file);
  await folders.enter(startup.workspace);
  welcome.value = <Welcome workbench={workbench} folders={folders} />;
  folders.guardUnload();
  notices.attempt(() => references.restore());
  filesChanged.on((changes) => disk.follow(changes));
  followOutsideMoves(workbench, disk);
  addEventListener('focus', () => disk.checkAll());

  /** Catches up on what happened while the connection was lost. */
  async function rejoin(): Promise<void> {
    const now = await main.start();
    settings.value = now.settings;
    savedSettings.value = now.savedSettings;
    runtime.status.value = now.runtime;
    await edits.rejoin();
    await folders.rejoin(now.workspace);
    disk.checkAll();
    repository.refreshSoon();
    await fileTree.refresh();
  }
  let wasLost = connection.hasBeenCut();
  transport.state.subscribe((now) => {
    if (now === 'open' && wasLost) notices.attempt(rejoin);
    // Main may hold another window's text under the same names by the time it is back.
    if (now === 'lost') folders.backups.hold();
    wasLost = now === 'lost';
  });

  connection.serve({
    ...comparisonHandlers,
    ...gitHandlers,
    ...projectHandlers,
    output: (output) => runtime.receiveOutput(output),
    evaluationValue: async (id, text) => runtime.receiveValue(id, text),
    runtimeChanged: async (status) => void (runtime.status.value = status),
    runtimeExited: async (reason) => runtime.events.emit({ type: 'exited', reason }),
    projectChanged: async (changed) => void (project.value = changed),
    filesChanged: async (changes) => filesChanged.emit(changes),
    settingsChanged: async (changed, saved) => void ([settings.value, savedSettings.value] = [changed, saved]),
    notify: async ({ severity, message }) => void notices.show(severity, message),
    runCommand: async (id) => runFromNativeMenu(workbench, id),
    openPath: async (path, kind) =>
      notices.attempt(() => (kind === 'file' ? editors.openFile(path) : folders.open(path))),
    confirmClose: () => folders.prepareToLeave(),
  });
}
