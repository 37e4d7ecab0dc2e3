import { opendir } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { messageOf } from '../interpreter/base/errors';
import { TaskQueue } from '../interpreter/base/task-queue';
import type { analysisCalls } from './protocol/analysis';
import { AnalysisService } from './analysis/analysis-service';
import { ComparisonService } from './comparison/comparison-service';
import type { comparisonCalls } from './protocol/comparison';
import { connect } from './protocol/channel';
import { attempt } from './errors';
import { Replayer } from './debugger/replayer';
import { GitService } from './git/git-service';
import type { gitCalls } from './protocol/git';
import type { Host } from './host';
import { installation } from './installation';
import { PageLink } from './page-link';
import { nearestProject } from './projects/project-files';
import { ProjectService } from './projects/project-service';
import type { projectCalls } from './protocol/projects';
import {
  mainCalls,
  rendererCalls,
  type Channel,
  type MainApi,
  type Startup,
  type Workspace,
} from './protocol/services';
import type { replayCalls } from './protocol/replay';
import type { runtimeChoiceCalls } from './protocol/runtimes';
import type { terminalCalls } from './protocol/terminal';
import { DEFAULT_CHOICE, findKind, launcherFor, offersFor } from './runtimes/catalogue';
import { LiveRunner } from './runtimes/live-runner';
import { whyRestart } from './runtimes/outdated-classpath';
import type { Launcher } from './runtimes/runtime';
import { sourceText } from './runtimes/source-text';
import { Supervisor } from './runtimes/supervisor';
import { kindAt } from './storage/paths';
import { TerminalService } from './terminal/terminal-service';
import { ChangeTracker } from './testing/change-tracker';
import { browseFolders, resolveTyped } from './workspace/entries';
import { OpenWorkspace } from './workspace/open-workspace';
import { RecentFolders } from './workspace/recent-folders';
import { ensureSample } from './workspace/sample';
import { SettingsFile } from './workspace/settings';
import { usualPathOf } from './workspace/storage-folder';

export interface ApplicationOptions {
  readonly host: Host;
  /** Where settings and state are kept. */
  readonly home: string;
  /** The folder that holds the sample projects, which are copied before they are opened. */
  readonly samples: string;
  /** The absolute path of a folder or file to open. Without one, the folder that was open last opens again. */
  readonly path?: string;
}

const PLATFORM = process.platform === 'darwin' ? 'mac' : process.platform === 'win32' ? 'windows' : 'linux';

/** The composition root: all that stands behind one window, in any host. It outlives a reload of the page. */
export class Application {
  readonly link = new PageLink();
  private readonly settings: SettingsFile;
  private readonly recent: RecentFolders;
  private readonly analysis: AnalysisService;
  private readonly live: LiveRunner;
  private readonly comparison: ComparisonService;
  private readonly replayer: Replayer;
  private readonly git: GitService;
  private readonly projects: ProjectService;
  private readonly terminals = new TerminalService(() => this.folder);
  private readonly testChanges = new ChangeTracker();
  private readonly folderChanges = new TaskQueue();
  private workspace!: OpenWorkspace;
  private supervisor!: Supervisor;

  private constructor(private readonly options: ApplicationOptions) {
    this.recent = new RecentFolders(options.home, this.warn);
    this.analysis = new AnalysisService(
      installation.analysis,
      () => this.workspace.environment,
      this.warn,
      (changes) => this.link.tell((page) => page.filesChanged(changes)),
    );
    this.comparison = new ComparisonService(
      () => ({ environment: this.workspace.environment, chosen: this.workspace.state.runtimes }),
      options.host.spawnInterpreter,
      this.link,
    );
    this.git = new GitService(() => this.folder, options.home, this.link);
    this.live = new LiveRunner(options.host.spawnInterpreter);
    this.projects = new ProjectService({
      host: options.host,
      assets: options.samples,
      workspace: () => this.workspace,
      output: (output) => this.link.output(output),
      consent: async (origin, secrets) => (await this.link.page?.confirmSecrets(origin, secrets)) === true,
    });
    this.replayer = new Replayer(
      options.host.spawnInterpreter,
      () => this.workspace.environment,
      (id) => sourceText(this.supervisor, id),
    );
    this.settings = new SettingsFile(options.home, {
      warn: this.warn,
      changed: (settings, saved) => this.link.tell((page) => page.settingsChanged(settings, saved)),
    });
  }

  static async open(options: ApplicationOptions): Promise<Application> {
    const application = new Application(options);
    await Promise.all([application.settings.reload(), application.openFirstWorkspace()]);
    application.startSupervisor();
    return application;
  }

  get folder(): string | null {
    return this.workspace.folder;
  }

  /** Serves a page in place of the one before. The host calls the result when that page is gone. */
  attach(channel: Channel): () => void {
    const connection = connect(
      channel,
      { local: mainCalls, remote: rendererCalls },
      {
        ...this.workspaceCalls(),
        ...this.runtimeCalls(),
        ...this.runtimeChoiceCalls(),
        ...this.analysis.calls,
        ...this.comparison.calls,
        ...this.git.calls,
        ...this.projects.calls,
        ...this.replayer.calls,
        ...this.terminals.calls,
        start: async () => {
          const startup = await this.describe();
          setImmediate(() => {
            this.link.markStarted(connection);
            this.link.tell((page) => page.runtimeChanged(this.supervisor.status));
          });
          return startup;
        },
        // An id means something only to the page that chose it, so a value never goes to a later page.
        evaluate: (id, evaluation) => {
          this.workspace.checkIfOutdated();
          return this.supervisor.evaluate(evaluation, (text) => {
            connection.remote.evaluationValue(id, text).catch(() => undefined);
          });
        },
      },
    );
    this.link.attach(connection);
    // No page could show or cancel a comparison that an earlier one began.
    void this.comparison.cancel();
    return () => this.link.detach(connection);
  }

  /** Shows a file that the user named from outside the window. */
  async openFile(named: string): Promise<void> {
    const path = await this.workspace.usualPathOf(named);
    if (!this.link.page) return this.workspace.openAtStart(path);
    await this.workspace.admit(path);
    this.link.tell((page) => page.openPath(path, 'file'));
  }

  /** Resolves once every write and every process has ended. */
  async dispose(): Promise<void> {
    await this.folderChanges.drained();
    await Promise.all([
      this.supervisor.dispose(),
      this.live.stop(),
      this.projects.jobs.cancelAll(),
      this.replayer.stop(),
      this.workspace.dispose(),
      this.settings.dispose(),
      this.analysis.dispose(),
      this.comparison.cancel(),
      this.git.dispose(),
      this.terminals.dispose(),
    ]);
  }

  private readonly warn = (message: string): void => this.link.notify({ severity: 'warning', message });

  private startSupervisor(): void {
    const { link } = this;
    this.supervisor = new Supervisor(
      this.rememberedRuntime(),
      this.workspace.environment,
      {
        output: (output) => link.output(output),
        statusChanged: (status) => link.tell((page) => page.runtimeChanged(status)),
        exited: ({ reason }) => link.tell((page) => page.runtimeExited(reason)),
        gaveUp: (message) => link.notify({ severity: 'error', message }),
      },
      // A tab can outlive its host, and must not take the next host's interpreter for the one that it knew.
      Date.now(),
    );
  }

  private rememberedRuntime(): Launcher {
    const runtime = this.workspace.state.runtimes.at(0);
    return launcherFor(
      runtime && findKind(runtime.name) ? runtime : DEFAULT_CHOICE,
      this.options.host.spawnInterpreter,
    );
  }

  private async openFirstWorkspace(): Promise<void> {
    const { path } = this.options;
    const file = path !== undefined && (await kindAt(path)) !== 'folder' ? path : undefined;
    const folder = file ? (nearestProject(dirname(file)) ?? dirname(file)) : (path ?? (await this.recent.lastOpen()));
    this.workspace = await this.checkFolder(folder)
      .then((usual) => this.loadWorkspace(usual))
      .catch((error: unknown) => {
        this.warn(messageOf(error));
        return this.loadWorkspace(null);
      });
    if (file) await this.workspace.openAtStart(await this.workspace.usualPathOf(file));
  }

  private async checkFolder(path: string | null): Promise<string | null> {
    if (path === null) return null;
    return attempt(`open ${path}`, async () => {
      await (await opendir(path)).close();
      return usualPathOf(path, await this.recent.list(), this.options.home);
    });
  }

  private async loadWorkspace(folder: string | null): Promise<OpenWorkspace> {
    await this.recent.record(folder);
    return OpenWorkspace.open(folder, {
      home: this.options.home,
      settingsPath: this.settings.path,
      moveToTrash: this.options.host.moveToTrash,
      warn: this.warn,
      runtimeJars: () => this.supervisor.jars,
      filesChanged: (changes) => {
        this.analysis.filesChanged(changes);
        this.link.tell((page) => page.filesChanged(changes));
      },
      projectChanged: (project, environment) => {
        this.supervisor.configure(environment);
        this.link.tell((page) => page.projectChanged(project));
      },
    });
  }

  private openFolder(path: string | null): Promise<Workspace> {
    return this.folderChanges.run(async () => {
      const folder = await this.checkFolder(path);
      if (folder !== this.folder) {
        await this.projects.jobs.cancelAll();
        const old = this.workspace;
        this.workspace = await this.loadWorkspace(folder);
        // Without a folder a scratch buffer cannot be saved, so it comes along.
        if (old.folder === null)
          await this.workspace.backups.takeOver(old.backups).catch((error: unknown) => this.warn(messageOf(error)));
        await old.dispose();
      }
      this.supervisor.moveTo(this.rememberedRuntime(), this.workspace.environment);
      return this.workspace.describe();
    });
  }

  private async describe(): Promise<Startup> {
    await this.folderChanges.drained();
    this.workspace.checkIfOutdated();
    return {
      platform: PLATFORM,
      native: this.options.host.native !== undefined,
      homeFolder: homedir(),
      recentFolders: await this.recent.list(),
      workspace: await this.workspace.describe(),
      settings: this.settings.current,
      savedSettings: this.settings.saved,
      runtime: this.supervisor.status,
    };
  }

  private workspaceCalls(): Omit<
    MainApi,
    | RuntimeCall
    | keyof typeof runtimeChoiceCalls
    | keyof typeof analysisCalls
    | keyof typeof comparisonCalls
    | keyof typeof gitCalls
    | keyof typeof projectCalls
    | keyof typeof replayCalls
    | keyof typeof terminalCalls
    | 'start'
    | 'evaluate'
  > {
    const { host, home, samples } = this.options;
    return {
      setMenus: async (menus) => host.native?.setMenus(menus),
      chooseFolder: async () => host.native?.chooseFolder(this.folder ?? homedir()) ?? null,
      browseFolders,
      openFolder: (typed) => this.openFolder(typed === null ? null : resolveTyped(typed)),
      openSample: async (name) => this.openFolder(await ensureSample(join(samples, name), home)),
      listFolder: (path) => this.workspace.files.listFolder(path),
      fileStyle: async (path) => new (await import('./formatting/styles')).Styles().of(path),
      affectedTests: (which, unsaved) => this.testChanges.affectedTests(this.workspace.environment, which, unsaved),
      testsCalled: async (namespace, calls) => this.testChanges.testsCalled(namespace, calls),
      listFiles: () => this.workspace.files.listFiles(),
      readFile: (path) => this.workspace.files.read(path),
      readFileAs: (path, encoding) => this.workspace.files.read(path, encoding),
      readPicture: (path) => this.workspace.files.readPicture(path),
      saveFile: async (request) => {
        const result = await this.workspace.files.save(request);
        if (request.path === this.settings.path) await this.settings.reload();
        return result;
      },
      create: (path, kind) => this.workspace.files.create(path, kind),
      rename: (from, to) => this.workspace.files.rename(from, to),
      copy: (from, to) => this.workspace.files.copy(from, to),
      trash: (path) => this.workspace.files.trash(path),
      applyEdit: (edit, unsaved, id) => this.workspace.applyEdit(edit, unsaved, id),
      appliedEdit: (id) => this.workspace.appliedEdit(id),
      search: (request, unsaved) => this.workspace.files.search(request, unsaved),
      proposeReplacement: (...args) => this.workspace.files.proposeReplacement(...args),
      settingsFile: () => this.settings.ensureExists().then(() => this.settings.path),
      changeSetting: (name, value) => this.settings.change(name, value),
      saveState: (part, value) => this.workspace.state.setPart(part, value),
      setStateAside: (part, reason) => this.workspace.state.setAside(part, reason),
      saveBackup: (backup) => this.workspace.backups.save(backup),
      dropBackup: (id) => this.workspace.backups.drop(id),
    };
  }

  private runtimeChoiceCalls(): Pick<MainApi, keyof typeof runtimeChoiceCalls> {
    return {
      runtimes: async () => offersFor(this.workspace.environment, this.workspace.state.runtimes),
      chooseRuntime: (choice) =>
        this.folderChanges.run(() => {
          const launcher = launcherFor(choice, this.options.host.spawnInterpreter);
          if (choice.address !== undefined) launcher.kind.addresses?.check(choice.address);
          this.supervisor.restart(launcher);
          return this.workspace.state.setRuntime(choice);
        }),
      whyRestart: () => whyRestart(this.supervisor.classpathUse),
      shutDownRuntime: async () => this.supervisor.shutDown(),
    };
  }

  private runtimeCalls(): Pick<MainApi, RuntimeCall> {
    const { supervisor } = this;
    return {
      interrupt: async () => supervisor.interrupt(),
      restart: async () => {
        this.workspace.checkProject();
        supervisor.restart();
      },
      input: async (text) => supervisor.input(text),
      namespaces: () => supervisor.query({ kind: 'namespaces' }),
      vars: (namespace) => supervisor.query({ kind: 'vars', namespace }),
      complete: (namespace, prefix) => supervisor.query({ kind: 'complete', namespace, prefix }),
      lookup: (namespace, symbol) => supervisor.query({ kind: 'lookup', namespace, symbol }),
      insight: (request) => supervisor.insight(request),
      sourceText: (id) => sourceText(supervisor, id),
      debug: (request) => supervisor.debug(request),
      runLive: (file, text) => this.live.run(this.workspace.environment, file, text),
      stopLive: () => this.live.stop(),
    };
  }
}

type RuntimeCall =
  | 'interrupt'
  | 'restart'
  | 'input'
  | 'namespaces'
  | 'vars'
  | 'complete'
  | 'lookup'
  | 'insight'
  | 'sourceText'
  | 'debug'
  | 'runLive'
  | 'stopLive';
