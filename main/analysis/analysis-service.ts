/** Main's side of static analysis: a thread of its own, which knows nothing of the evaluator and never waits for it. */
import { isDeepStrictEqual } from 'node:util';
import { Worker } from 'node:worker_threads';
import { analysisCalls } from '../protocol/analysis';
import { connect, type Connection } from '../protocol/channel';
import type { Api, FileChange } from '../protocol/services';
import type { Environment } from '../runtimes/runtime';
import { LibraryWatcher } from './library-watcher';
import { workerCalls } from './worker-protocol';

type Untyped = Record<string, (...args: unknown[]) => Promise<unknown>>;

interface Running {
  readonly worker: Worker;
  readonly connection: Connection<typeof workerCalls>;
}

/** A failed notification is ignored: a thread that ends drops its waiting calls, and the next call starts another. */
const ignore = (): void => undefined;

export class AnalysisService {
  readonly calls = Object.fromEntries(
    Object.keys(analysisCalls).map((name) => [
      name,
      (...args: unknown[]) => (this.start().connection.remote as Untyped)[name](...args),
    ]),
  ) as Api<typeof analysisCalls>;
  private running: Running | undefined;
  private configured: Environment | undefined;
  private libraries: LibraryWatcher | undefined;

  /** `environment` is asked before each call, since the folder and its classpath change. */
  constructor(
    private readonly script: string,
    private readonly environment: () => Environment,
    private readonly warn: (message: string) => void,
    private readonly librariesChanged: (changes: FileChange[]) => void,
  ) {}

  filesChanged(changes: FileChange[]): void {
    this.running?.connection.remote.filesChanged(changes).catch(ignore);
  }

  async dispose(): Promise<void> {
    this.libraries?.dispose();
    await this.running?.worker.terminate();
  }

  private start(): Running {
    const running = (this.running ??= this.spawn());
    const environment = this.environment();
    if (!isDeepStrictEqual(environment, this.configured)) {
      this.configured = environment;
      this.libraries?.dispose();
      this.libraries = new LibraryWatcher(environment, (changes) => {
        this.filesChanged(changes);
        this.librariesChanged(changes);
      });
      running.connection.remote
        .configure({ ...environment, classpath: [...environment.classpath], aliases: environment.aliases?.slice() })
        .catch(ignore);
    }
    return running;
  }

  private spawn(): Running {
    const worker = new Worker(this.script, { execArgv: [] });
    const connection = connect(
      { send: (message) => worker.postMessage(message), onMessage: (listener) => worker.on('message', listener) },
      { local: {}, remote: workerCalls },
      {},
    );
    worker.on('error', (error) => this.warn(`Code analysis stopped, and will start again: ${error.message}`));
    worker.on('exit', () => {
      this.running = this.configured = undefined;
      connection.close();
    });
    return { worker, connection };
  }
}
