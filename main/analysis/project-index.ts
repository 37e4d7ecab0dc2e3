/** The open folder's code, kept up to date with the disk. Work on the whole folder leaves gaps for other questions. */
import { dirname, join, sep } from 'node:path';
import { setImmediate as pause } from 'node:timers/promises';
import { Codebase } from '../../interpreter/analysis/codebase';
import { loadProject } from '../projects/project';
import { isProjectFile } from '../projects/project-files';
import type { FileChange } from '../protocol/services';
import type { Environment } from '../runtimes/runtime';

import { isJar } from '../workspace/jars';
import { listFiles } from '../workspace/listing';
import { DiskSources, isSourceFile } from './disk-sources';
import { affectsConfig, loadConfig, OWN_CONFIG, type LoadedConfig } from './lint-config';
import { layoutOf } from './project-layout';

/** How long work on the whole folder goes on before a waiting question gets its turn. */
const SLICE_MILLISECONDS = 10;
/** Reading ahead lets a quick fix name the namespace that has a var. In a huge folder it is not worth the memory. */
const MAX_READ_AHEAD = 2000;

/** EDN files are analysed too, since they name keywords and vars, as `:exec-fn` does in `deps.edn`. */
function isAnalysed(path: string): boolean {
  return isSourceFile(path) || path.endsWith('.edn');
}

/** Yields the items with regular pauses, in which waiting questions are answered. */
export async function* paced<Item>(items: Iterable<Item>): AsyncGenerator<Item> {
  let deadline = performance.now() + SLICE_MILLISECONDS;
  for (const item of items) {
    yield item;
    if (performance.now() < deadline) continue;
    await pause();
    deadline = performance.now() + SLICE_MILLISECONDS;
  }
}

export class ProjectIndex {
  codebase!: Codebase;
  /** Settles once the folder's files are known. */
  listed: Promise<void> = Promise.resolve();
  private sources!: DiskSources;
  private config!: LoadedConfig;
  environment!: Environment;
  private isListingDue = false;

  constructor() {
    this.configure({ folder: null, classpath: [] });
  }

  /** Where the settings for lint are, whether or not the file exists. */
  get configFile(): string | undefined {
    return this.environment.folder === null ? undefined : join(this.environment.folder, OWN_CONFIG);
  }

  /** Starts afresh, and keeps only the buffers. */
  configure(environment: Environment): void {
    const old: Codebase | undefined = this.codebase;
    this.environment = environment;
    this.sources = new DiskSources(environment.folder, environment.classpath);
    const layout =
      environment.folder === null ? undefined : layoutOf(loadProject(environment.folder, environment.aliases));
    this.config = loadConfig(environment.folder);
    this.codebase = new Codebase(this.sources, this.config, layout);
    for (const file of old?.openFiles ?? []) this.codebase.setBuffer(file, old?.textOf(file) ?? '');
    this.list();
  }

  follow(changes: readonly FileChange[]): void {
    const { folder } = this.environment;
    if (folder === null) return;
    if (changes.some(({ path }) => this.outdatesAll(folder, path))) return this.configure(this.environment);
    const listed = new Set(this.sources.projectFiles());
    for (const { path, kind } of changes) {
      // A folder that goes is reported without the files in it, and nothing tells it from a file any more.
      const mayBeFolder = kind === 'deleted' ? !isAnalysed(path) : kind === 'created' && !/\.\w+$/.test(path);
      if (mayBeFolder) this.codebase.forgetAll(path + sep);
      else this.codebase.forget(path);
      const isListingWrong = isAnalysed(path) && (kind === 'deleted' || (kind === 'created' && !listed.has(path)));
      if (mayBeFolder || isListingWrong || path.endsWith('.gitignore')) this.list();
    }
  }

  /** A change to the lint settings, the project's file or a jar on the classpath outdates every analysis. */
  private outdatesAll(folder: string, path: string): boolean {
    return (
      affectsConfig(this.config, folder, path) ||
      (isProjectFile(path) && dirname(path) === folder) ||
      (isJar(path) && this.environment.classpath.includes(path))
    );
  }

  private list(): void {
    if (this.isListingDue) return;
    this.isListingDue = true;
    this.listed = this.listed.then(async () => {
      this.isListingDue = false;
      const {
        sources,
        codebase,
        environment: { folder },
      } = this;
      // The file tree reports a folder that cannot be listed.
      const names = folder === null ? [] : await listFiles(folder).catch(() => []);
      sources.setProjectFiles(names.filter(isAnalysed).map((name) => join(folder ?? '', name)));
      if (sources.projectFiles().length <= MAX_READ_AHEAD) void this.readAhead(codebase);
    });
  }

  private async readAhead(codebase: Codebase): Promise<void> {
    for await (const file of paced(codebase.editableFiles())) {
      if (codebase !== this.codebase) return;
      codebase.summaryOf(file);
    }
  }
}
