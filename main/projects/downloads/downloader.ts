import { setMaxListeners } from 'node:events';
import { reasonOf } from '../../errors';
import { versionText, type Declaration } from '../declaration';
import { Inputs } from '../inputs';
import { keyOf, LocalRepository, type Artifact } from '../maven/local-repository';
import { readMavenFile, settingsPath } from '../maven/settings';
import type { Element } from '../maven/xml';
import type { GitLibrary } from '../resolution/git-checkouts';
import { coordinateOf, resolveDependencies, type Resolution } from '../resolution/resolve';
import { Artifacts, StorageError } from './artifacts';
import { fetchCheckout } from './git';
import { throughProxy } from './proxies';
import type { Connection, Consent, Timing } from './remote';
import { remotesFor } from './remotes';
import type { Fetch } from './transfer';

/** So many downloads at once hide the delay of each request, without loading the server much. */
const PARALLEL_DOWNLOADS = 6;

const USUAL_TIMING: Timing = { stallMilliseconds: 30_000, retryMilliseconds: [500, 2000] };

export interface DownloadOptions {
  readonly fetch?: Fetch;
  readonly signal?: AbortSignal;
  readonly timing?: Timing;
  /** Where there is nobody to ask, a password that needs consent is not sent. */
  readonly consent?: Consent;
  /** `fraction` is of the files that are known so far. */
  readonly onProgress?: (text: string, fraction?: number) => void;
  readonly onDownloaded?: (name: string) => void;
}

/** One file or checkout to get. `run` gives its name, or nothing if there was nothing newer. */
interface Errand {
  readonly key: string;
  readonly coordinate: string;
  readonly run: () => Promise<string | undefined>;
}

const megabytes = (bytes: number): string => (bytes / 2 ** 20).toFixed(1);

/** Downloads from the repositories of one project. */
export class Downloader {
  private readonly local: LocalRepository;
  private readonly artifacts: Artifacts;
  private fraction: number | undefined;

  private constructor(
    private readonly declaration: Declaration,
    private readonly options: DownloadOptions,
    private readonly connection: Connection,
    settings: Element,
  ) {
    this.local = new LocalRepository(declaration.localRepository);
    this.artifacts = new Artifacts(remotesFor(declaration, settings, connection), this.local, (name, received, total) =>
      this.report(
        received < 2 ** 20 ? name : `${name}, ${megabytes(received)}${total ? ` of ${megabytes(total)}` : ''} MB`,
      ),
    );
  }

  /** The downloader's connections end with `work`. */
  static async using<Result>(
    declaration: Declaration,
    options: DownloadOptions,
    work: (downloader: Downloader) => Promise<Result>,
  ): Promise<Result> {
    const { consent, timing = USUAL_TIMING, signal = new AbortController().signal } = options;
    setMaxListeners(0, signal);
    const settings = readMavenFile(settingsPath());
    const { fetch, close } = throughProxy(options.fetch ?? globalThis.fetch, settings);
    try {
      return await work(new Downloader(declaration, options, { fetch, timing, signal, consent }, settings));
    } finally {
      await close();
    }
  }

  /** Without an answer from the repositories, they are those on this machine. */
  async versionsOf(library: string): Promise<string[]> {
    const present = this.local.versionsOf(library);
    const listed = await this.artifacts.versionsOf(library).catch((error: unknown) => {
      this.connection.signal.throwIfAborted();
      if (present.length === 0) throw new Error(`Cannot find ${library}: ${reasonOf(error)}.`);
      return [];
    });
    return [...new Set([...present, ...listed])];
  }

  /**
   * Gets all that it can of what is missing, and then throws if something is still missing. With `updates`, it also
   * looks for newer snapshots and versions in ranges, and gives a sentence for each look that failed.
   */
  async complete({ updates = false } = {}): Promise<string[]> {
    const faults = new Map<string, string | undefined>();
    for (;;) {
      const { needed, optional } = this.errandsFor(resolveDependencies(this.declaration, new Inputs()));
      const untried = [...needed, ...(updates ? optional : [])].filter(({ key }) => !faults.has(key));
      if (untried.length === 0) {
        const describe = (verb: string, { key, coordinate }: Errand): string =>
          `Cannot ${verb} ${coordinate}: ${faults.get(key) ?? 'it is still missing'}.`;
        if (needed.length > 0)
          throw new Error([...new Set(needed.map((each) => describe('download', each)))].join('\n'));
        return [...new Set(optional.filter(({ key }) => faults.get(key)).map((each) => describe('update', each)))];
      }
      // Only the POMs and checkouts tell which versions win, so they all come before any jar.
      const descriptions = untried.filter(({ key }) => !key.endsWith(' jar'));
      await this.runAll(descriptions.length > 0 ? descriptions : untried, faults);
    }
  }

  private errandsFor({ missing, missingCheckouts, changeable }: Resolution): { needed: Errand[]; optional: Errand[] } {
    const forArtifact = (artifact: Artifact): Errand => ({
      key: keyOf(artifact),
      coordinate: coordinateOf(artifact),
      run: () => this.artifacts.download(artifact),
    });
    const forCheckout = (wanted: GitLibrary): Errand => {
      const coordinate = `${wanted.library} ${versionText(wanted.origin)}`;
      const onProgress = (text: string): void => this.report(`${coordinate}, ${text}`);
      const run = (): Promise<string> => fetchCheckout(wanted, this.connection, onProgress).then(() => coordinate);
      return { key: `${wanted.library} ${wanted.origin.sha}`, coordinate, run };
    };
    return {
      needed: [...missing.map(forArtifact), ...missingCheckouts.map(forCheckout)],
      optional: changeable.map(forArtifact),
    };
  }

  /** Notes each errand in `faults`, with the reason if it failed. */
  private async runAll(errands: readonly Errand[], faults: Map<string, string | undefined>): Promise<void> {
    const { signal } = this.connection;
    const queue = [...new Map(errands.map((errand) => [errand.key, errand])).values()];
    const total = queue.length;
    let done = 0;
    let fatal: StorageError | undefined;
    this.fraction = 0;
    const work = async (): Promise<void> => {
      for (let errand = queue.shift(); errand && !fatal && !signal.aborted; errand = queue.shift()) {
        this.report(errand.coordinate);
        try {
          const name = await errand.run();
          faults.set(errand.key, undefined);
          if (name !== undefined) this.options.onDownloaded?.(name);
        } catch (error) {
          if (error instanceof StorageError) fatal = error;
          faults.set(errand.key, reasonOf(error));
        }
        this.fraction = ++done / total;
      }
    };
    await Promise.all(Array.from({ length: PARALLEL_DOWNLOADS }, work));
    signal.throwIfAborted();
    if (fatal) throw fatal;
  }

  private report(text: string): void {
    this.options.onProgress?.(text, this.fraction);
  }
}

/** Gives a sentence for each snapshot or range that could not be brought up to date. */
export function downloadDependencies(declaration: Declaration, options: DownloadOptions = {}): Promise<string[]> {
  return Downloader.using(declaration, options, (downloader) => downloader.complete({ updates: true }));
}
