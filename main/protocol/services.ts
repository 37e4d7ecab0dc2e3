/**
 * Calls between the renderer and main, carried by birpc as plain JSON over one channel.
 * Each is a list of argument schemas and a result schema; the side that receives a value validates it.
 * Paths are absolute, in the platform's own spelling. A call that fails rejects with a message meant for the user.
 */
import * as v from 'valibot';
import { DebugRequest } from '../../interpreter/protocol/debugger';
import { ENCODINGS } from '../../interpreter/protocol/encodings';
import { INSIGHT_CAPABILITIES, InsightRequest } from '../../interpreter/protocol/insight';
import { LiveRun } from '../../interpreter/protocol/live';
import { answerSchemas, Evaluation, Outcome, Output } from '../../interpreter/protocol/channel';
import { analysisCalls } from './analysis';
import { call, type CallSchema } from './calls';
import { AppliedEdit, WorkspaceEdit } from './edits';
import { testingCalls } from './testing';
import { comparisonCalls, comparisonRendererCalls } from './comparison';
import { formattingCalls } from './formatting';
import { gitCalls, gitRendererCalls } from './git';
import { ProjectAliases, projectCalls, projectRendererCalls } from './projects';
import { replayCalls } from './replay';
import { RuntimeChoice, runtimeChoiceCalls } from './runtimes';
import { searchCalls } from './search';
import { SavedSettings, Settings } from './settings';
import { Versioned } from './stored';
import { terminalCalls } from './terminal';

const path = v.string();
const nothing = v.optional(v.null());

/** A REPL with a namespace browser needs these capabilities. */
export const REPL_CAPABILITIES = ['interrupt', 'input', 'namespaces', 'lookup', 'completion'] as const;

export const Capability = v.picklist([...REPL_CAPABILITIES, 'debug', 'live', ...INSIGHT_CAPABILITIES]);
export type Capability = v.InferOutput<typeof Capability>;

export const RuntimeStatus = v.object({
  name: v.string(),
  choice: RuntimeChoice,
  /** The runtime evaluates the editor's language that has this id. */
  language: v.string(),
  /** A runtime that connects to a server leaves its definitions there when it ends. */
  connects: v.boolean(),
  /** Whether the runtime evaluates ClojureScript. It is absent until a server that may be of either kind has said. */
  isClojureScript: v.optional(v.boolean()),
  capabilities: v.array(Capability),
  /** Each missing capability may have a reason for the user. */
  lacks: v.record(Capability, v.optional(v.string())),
  state: v.picklist([
    'not-started',
    'starting',
    'idle',
    'busy',
    'waiting-for-input',
    'paused',
    'stopping',
    'unavailable',
  ]),
  /** What a start is doing, the versions of what runs, or why the runtime is unavailable. */
  detail: v.optional(v.string()),
  /** The REPL's namespace. */
  namespace: v.string(),
  /** The generation differs for each fresh interpreter, also from one launch to the next. */
  generation: v.number(),
  /** Whether the runtime has told of a change since the last `namespace-changes` request. */
  hasChanges: v.optional(v.boolean()),
});
export type RuntimeStatus = v.InferOutput<typeof RuntimeStatus>;

export const Project = v.object({
  folder: path,
  name: v.string(),
  sourcePaths: v.array(path),
  /** Each problem is a sentence for the user, such as why a project file could not be read. */
  problems: v.array(v.string()),
  /** The libraries, with their versions, that are not on this machine. */
  missingDependencies: v.array(v.string()),
  /** The project file that is read, if there is one. */
  file: v.optional(path),
  aliases: v.optional(ProjectAliases),
});
export type Project = v.InferOutput<typeof Project>;

export { Settings };

export const Entry = v.object({ name: v.string(), path, kind: v.picklist(['file', 'folder']), ignored: v.boolean() });
export type Entry = v.InferOutput<typeof Entry>;

export const Encoding = v.picklist(ENCODINGS);
export type Encoding = v.InferOutput<typeof Encoding>;

/** `text` has the file's own line ends. `version` names what is on disk now. */
export const TextFile = v.object({
  text: v.string(),
  encoding: Encoding,
  isGuess: v.boolean(),
  version: v.string(),
  readOnly: v.boolean(),
});
export type TextFile = v.InferOutput<typeof TextFile>;

/** With a null `expectedVersion`, whatever is on disk is replaced. */
export const SaveRequest = v.object({
  path,
  text: v.string(),
  encoding: Encoding,
  expectedVersion: v.nullable(v.string()),
});
export type SaveRequest = v.InferOutput<typeof SaveRequest>;

export const SaveResult = v.variant('status', [
  v.object({ status: v.literal('saved'), version: v.string() }),
  v.object({ status: v.literal('changed-on-disk') }),
  v.object({ status: v.literal('unencodable'), character: v.string(), line: v.number() }),
]);
export type SaveResult = v.InferOutput<typeof SaveResult>;

/** Unsaved text. `id` is the file's path, or the name of a scratch buffer. */
export const Backup = v.object({
  id: v.string(),
  text: v.string(),
  encoding: Encoding,
  baseVersion: v.nullable(v.string()),
});
export type Backup = v.InferOutput<typeof Backup>;

/** What the window keeps for a folder, in named parts. The pane that owns a part validates it. */
export const WindowState = v.record(v.string(), Versioned);
export type WindowState = v.InferOutput<typeof WindowState>;

export const Workspace = v.object({
  project: v.nullable(Project),
  state: WindowState,
  backups: v.array(Backup),
  /** Files named on the command line, or by the system. */
  filesToOpen: v.array(path),
});
export type Workspace = v.InferOutput<typeof Workspace>;

export const Startup = v.object({
  platform: v.picklist(['linux', 'mac', 'windows']),
  /** Whether the host draws the menu and the folder dialog. Otherwise the page does. */
  native: v.boolean(),
  homeFolder: path,
  recentFolders: v.array(path),
  settings: Settings,
  savedSettings: SavedSettings,
  workspace: Workspace,
  runtime: RuntimeStatus,
});
export type Startup = v.InferOutput<typeof Startup>;

export const Menu = v.object({
  title: v.string(),
  /** A null item is a separator. `key` is spelled like `Ctrl+Shift+P`, with `Cmd` for the mac's key. */
  items: v.array(v.nullable(v.object({ command: v.string(), title: v.string(), key: v.optional(v.string()) }))),
});
export type Menu = v.InferOutput<typeof Menu>;

export const Notice = v.object({ severity: v.picklist(['info', 'warning', 'error']), message: v.string() });
export type Notice = v.InferOutput<typeof Notice>;

/** A file that was replaced may count as created. A folder that is deleted stands for all that it held. */
export const FileChange = v.object({ path, kind: v.picklist(['created', 'changed', 'deleted']) });
export type FileChange = v.InferOutput<typeof FileChange>;

/** What the renderer asks of main. */
export const mainCalls = {
  /** A page calls this first, and again after a reload or a lost connection. */
  start: call([], Startup),
  setMenus: call([v.array(Menu)], nothing),
  /** Shows the native dialog, and gives null if it is cancelled. */
  chooseFolder: call([], v.nullable(path)),
  /** Gives the names of a folder's sub-folders, for the page's own folder dialog. */
  browseFolders: call([path], v.object({ path, parent: v.nullable(path), folders: v.array(Entry) })),
  /** Opening a folder also starts a fresh interpreter. Null closes the folder. */
  openFolder: call([v.nullable(path)], Workspace),
  /** Opens the user's own copy of a sample project, making it first if need be. */
  openSample: call([v.picklist(['sample', 'web-sample'])], Workspace),
  ...projectCalls,

  listFolder: call([path], v.array(Entry)),
  /** Lists every file of the project that is not ignored, relative to its folder. */
  listFiles: call([], v.array(v.string())),
  /** Besides the folder's files, this reads `JAR!/ENTRY` from the classpath, and the settings file. */
  readFile: call([path], TextFile),
  /** The encoding takes the place of a guess, if it gives every byte of the file back. */
  readFileAs: call([path, Encoding], TextFile),
  /** Gives a picture of the folder as a `data:` address. */
  readPicture: call([path], v.string()),
  saveFile: call([SaveRequest], SaveResult),
  /** Makes missing parent folders. Never replaces what exists; nor do `rename` and `copy`. */
  create: call([path, Entry.entries.kind], nothing),
  rename: call([path, path], nothing),
  copy: call([path, path], nothing),
  trash: call([path], nothing),
  /** Applies all of the edit or none. The given unsaved texts are edited in place of their files, and backed up. */
  applyEdit: call([WorkspaceEdit, v.array(Backup), v.string()], AppliedEdit),
  /** Repeats the answer to the last `applyEdit`, if that had this id as its third argument and succeeded. */
  appliedEdit: call([v.string()], v.nullable(AppliedEdit)),
  ...searchCalls,

  /** Gives the settings file's path, and makes the file if there is none. */
  settingsFile: call([], path),
  changeSetting: call([v.keyof(Settings), v.unknown()], nothing),
  saveState: call([v.string(), Versioned], nothing),
  /**
   * Takes a part's name and why it cannot be read. Main keeps the part where no save replaces it, and tells the user.
   */
  setStateAside: call([v.string(), v.string()], nothing),
  saveBackup: call([Backup], nothing),
  dropBackup: call([v.string()], nothing),

  /** The renderer picks the id, which `evaluationValue` repeats. A restart ends an evaluation as `interrupted`. */
  evaluate: call([v.number(), Evaluation], Outcome),
  /** A second call, while the first has had no effect, restarts the runtime. */
  interrupt: call([], nothing),
  restart: call([], nothing),
  input: call([v.nullable(v.string())], nothing),
  namespaces: call([], answerSchemas.namespaces),
  vars: call([v.string()], answerSchemas.vars),
  /** The arguments are a namespace and the prefix to complete. */
  complete: call([v.string(), v.string()], answerSchemas.complete),
  /** The arguments are a namespace and the symbol to look up. */
  lookup: call([v.string(), v.string()], answerSchemas.lookup),
  /** The result has the schema that `insightAnswers` gives for the request's kind. */
  insight: call([InsightRequest], v.unknown()),
  /** Gives the text that a location's `source` names, or null once the runtime that named it has ended. */
  sourceText: call([v.string()], v.nullable(v.string())),
  /** The result has the schema that `debugAnswers` gives for the request's kind. */
  debug: call([DebugRequest], v.unknown()),
  /** Runs a buffer, given by name and text, apart from the runtime. It gives null if a later call ends the run. */
  runLive: call([v.string(), v.string()], v.nullable(LiveRun)),
  stopLive: call([], nothing),

  ...runtimeChoiceCalls,
  ...analysisCalls,
  ...comparisonCalls,
  ...testingCalls,
  ...gitCalls,
  ...formattingCalls,
  ...replayCalls,
  ...terminalCalls,
} satisfies Record<string, CallSchema>;

/** What main asks of the renderer. */
export const rendererCalls = {
  /** Resolves once the text is shown, which is what holds a fast printer back. */
  output: call([Output], nothing),
  evaluationValue: call([v.number(), v.string()], nothing),
  runtimeChanged: call([RuntimeStatus], nothing),
  /** The interpreter ended by itself, for this reason. Another one is starting. */
  runtimeExited: call([v.string()], nothing),
  projectChanged: call([Project], nothing),
  filesChanged: call([v.array(FileChange)], nothing),
  settingsChanged: call([Settings, SavedSettings], nothing),
  notify: call([Notice], nothing),
  /** The user has chosen this command in the native menu. */
  runCommand: call([v.string()], nothing),
  /** The system asks to open this path, after a second launch or a drop on the app's icon. */
  openPath: call([path, Entry.entries.kind], nothing),
  /** Gives whether the window may close, after the renderer has asked about unsaved work. */
  confirmClose: call([], v.boolean()),
  ...comparisonRendererCalls,
  ...gitRendererCalls,
  ...projectRendererCalls,
} satisfies Record<string, CallSchema>;

type Result<Schema extends v.GenericSchema> = Schema extends typeof nothing ? void : v.InferOutput<Schema>;

export type Api<Calls extends Record<string, CallSchema>> = {
  [Name in keyof Calls]: (...args: v.InferOutput<Calls[Name]['args']>) => Promise<Result<Calls[Name]['result']>>;
};
export type MainApi = Api<typeof mainCalls>;
export type RendererApi = Api<typeof rendererCalls>;

/** One end of the channel. Electron's preload script exposes one as `window.lambent`. */
export interface Channel {
  send(message: string): void;
  onMessage(listener: (message: string) => void): void;
}
