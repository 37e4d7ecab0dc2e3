/** Serves the window's calls about the project. What only some of them need is loaded by the first that does. */
import { join } from 'node:path';
import type { Output } from '../../interpreter/protocol/channel';
import type { Host } from '../host';
import type { Job, projectCalls } from '../protocol/projects';
import type { Api } from '../protocol/services';
import { clojureCli } from '../runtimes/jvm/kinds';
import { findProgram } from '../runtimes/programs';
import { realLocation } from '../storage/paths';
import { resolveTyped } from '../workspace/entries';
import type { OpenWorkspace } from '../workspace/open-workspace';
import type { Declaration } from './declaration';
import type { DownloadOptions } from './downloads/downloader';
import type { Consent } from './downloads/remote';
import { Jobs } from './jobs';
import { declarationIn } from './project';
import { dependencyRows } from './resolution/tree';

export interface ProjectContext {
  readonly host: Pick<Host, 'fetch' | 'spawnInterpreter'>;
  /** The folder that holds the templates' folder. */
  readonly assets: string;
  readonly workspace: () => OpenWorkspace;
  readonly output: (output: Output) => Promise<void>;
  readonly consent: Consent;
}

export class ProjectService {
  readonly jobs = new Jobs();
  /** What the user has agreed to send to each server, since the window opened. */
  private readonly agreed = new Set<string>();

  constructor(private readonly context: ProjectContext) {}

  readonly calls: Api<typeof projectCalls> = {
    newProject: async (parent, name, template) => {
      const { newProject } = await import('./new-project');
      // The window opens a folder under its real path.
      return newProject(
        join(this.context.assets, 'templates'),
        template,
        await realLocation(resolveTyped(parent)),
        name,
      );
    },
    checkProject: async () => this.workspace.checkProject(),
    chooseAliases: (names) => this.workspace.chooseAliases(names ?? undefined),
    dependencyTree: async () => {
      const { resolved } = this.workspace;
      return resolved ? dependencyRows(resolved.declaration, resolved.resolution) : [];
    },
    downloadDependencies: (job) =>
      this.downloading(job, async (options) => {
        const { downloadDependencies } = await import('./downloads/downloader');
        return downloadDependencies(declarationIn(this.folder, this.workspace.state.aliases), options);
      }),
    knownLibraries: async () => {
      const { knownLibraries } = await import('./add-library');
      return knownLibraries(await this.declaration());
    },
    libraryVersions: (job, typed) =>
      this.downloading(job, async (options) => {
        const { parseWanted, versionsToOffer } = await import('./add-library');
        const { library, origin } = parseWanted(typed, this.folder);
        return { library, versions: origin ? [] : await versionsToOffer(await this.declaration(), library, options) };
      }),
    proposeLibrary: (job, request, unsaved) =>
      this.downloading(job, async (options) => {
        const { proposeLibrary } = await import('./add-library');
        return proposeLibrary(await this.declaration(), request, unsaved, options);
      }),
    projectTasks: async () => (await import('./tasks/tasks')).listTasks(this.folder),
    runTask: (job, name, args) => this.downloading(job, (options) => this.runTask(name, args, options)),
    runningJobs: async () => this.jobs.all,
    jobProgress: (id) => this.jobs.nextProgress(id),
    cancelJob: async (id) => this.jobs.cancel(id),
  };

  private get workspace(): OpenWorkspace {
    return this.context.workspace();
  }

  private get folder(): string {
    const { folder } = this.workspace;
    if (folder === null) throw new Error('No folder is open.');
    return folder;
  }

  private async declaration(): Promise<Declaration> {
    return (await import('./add-library')).declarationOrEmpty(this.folder, this.workspace.state.aliases);
  }

  private readonly consent: Consent = async (origin, secrets) => {
    const key = JSON.stringify([origin, secrets]);
    if (!this.agreed.has(key) && (await this.context.consent(origin, secrets))) this.agreed.add(key);
    return this.agreed.has(key);
  };

  /** Whatever has arrived is put to use, even if the rest has failed. */
  private downloading<Result>(
    job: Job,
    work: (options: DownloadOptions & { signal: AbortSignal }) => Promise<Result>,
  ): Promise<Result> {
    const { workspace } = this;
    return this.jobs.run(job, (context) =>
      work({ ...context, fetch: this.context.host.fetch, consent: this.consent }).finally(() =>
        workspace.checkIfOutdated(),
      ),
    );
  }

  /** Where the user has chosen the Clojure CLI as the runtime, it runs the aliases too. */
  private async runTask(
    name: string,
    args: string[],
    options: DownloadOptions & { signal: AbortSignal },
  ): Promise<number> {
    const [{ prepareTask, cliOptionFor }, { runInInterpreter, runProgram }] = await Promise.all([
      import('./tasks/tasks'),
      import('./tasks/task-process'),
    ]);
    const { folder } = this;
    const { output, host } = this.context;
    const place = { folder, signal: options.signal, output };
    const announce = (): Promise<void> => output({ stream: 'out', text: `;; Running ${[name, ...args].join(' ')}\n` });
    const clojure = this.workspace.state.runtimes.at(0)?.name === clojureCli.name && findProgram('clojure');
    if (clojure && name.startsWith(':')) {
      await announce();
      return runProgram(clojure, [cliOptionFor(folder, name) + name, ...args], place);
    }
    const task = await prepareTask(folder, name, args, options);
    options.onProgress?.('');
    await announce();
    return runInInterpreter(host.spawnInterpreter, task, place);
  }
}
