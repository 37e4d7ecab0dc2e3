import type { DebugRequest } from '../../interpreter/protocol/debugger';
import type { InsightRequest } from '../../interpreter/protocol/insight';
import type { Answer, Evaluation, Outcome, Output, Query } from '../../interpreter/protocol/channel';
import type { Capability } from '../protocol/services';
import type { RuntimeChoice } from '../protocol/runtimes';
import type { SpawnInterpreter } from './interpreter-process';

/** Where a runtime works, and where it finds code. */
export interface Environment {
  readonly folder: string | null;
  readonly classpath: string[];
}

export interface RuntimeListener {
  /** The runtime has started. What was asked of it earlier has waited for this. `about` gives versions and the like. */
  ready(facts?: { namespace: string; about: string }): void;
  /** What a slow start is doing now, in a few words. */
  progress(text: string): void;
  /** Resolves once the text is shown. A runtime holds its program back while too much is pending. */
  output(output: Output): Promise<void>;
  needInput(): void;
  /** A run has paused in the debugger, or goes on. */
  paused?(isPaused: boolean): void;
  /** A namespace has changed since the last `namespace-changes` request. */
  namespacesChanged?(): void;
  /** The runtime ended without being disposed. */
  exited(exit: { code: number; reason: string }): void;
}

/** What has happened in a runtime that its files' own texts do not show. */
export interface LoadEffects {
  /** The namespaces with an atom, ref, agent or Java object that has changed since they were loaded. */
  readonly changed: readonly string[];
  /** The load of the namespace `author` changed an atom, ref or agent of `owner`. */
  readonly mutations: readonly { author: string; owner: string }[];
  /** The files that namespaces took in with `load`, each with the text that was loaded. */
  readonly includes: readonly { namespace: string; file: string; text: string }[];
}

interface Renewal {
  readonly namespace: string;
  readonly file: string;
  /** The names that are known to have left the file. */
  readonly vanished: string[];
  /** The unsaved text of files that it takes in with `load`. */
  readonly includes: { file: string; text: string }[];
}

/** What a runtime with no record of its own can do to make Reload exact, and the namespace browser quick. */
export interface ReloadSupport {
  /** When its process started, as `Date.now` counts. */
  startedAt(): Promise<number>;
  /** For each namespace, a text that changes whenever one of its vars does. */
  stamps(): Promise<ReadonlyMap<string, string>>;
  effects(): Promise<LoadEffects>;
  /**
   * Takes back what the namespaces added to others, such as methods and specs, and removes those in `removed`.
   * The result has a phrase for each thing that it could not take back.
   */
  retract(namespaces: string[], removed: string[]): Promise<string[]>;
  /** Runs the load of a file so that only what it defines is left. */
  renew(renewal: Renewal, load: () => Promise<Outcome>): Promise<Outcome>;
}

/** One running evaluator. When it ends, whatever is pending rejects. */
export interface Runtime {
  readonly name: string;
  readonly capabilities: readonly Capability[];
  /** A sentence for each capability that it lacks, which the user sees in that feature's place. */
  readonly lacks?: Readonly<Partial<Record<Capability, string>>>;
  /** Jars beyond the project's classpath that its answers have pointed into. The window may read them. */
  readonly jars?: readonly string[];
  /** Whether `insight` serves a `LoadedRequest`. For any other runtime, the supervisor keeps the record. */
  readonly keepsRecord?: boolean;
  readonly reloadSupport?: ReloadSupport;
  /** The project's classpath has changed. */
  configure(environment: Environment): void;
  evaluate(evaluation: Evaluation, onValue: (text: string) => void): Promise<Outcome>;
  interrupt(): void;
  /** Null is the end of input. */
  input(text: string | null): void;
  query<Asked extends Query>(query: Asked): Promise<Answer<Asked['kind']>>;
  /** For a runtime with any of `INSIGHT_CAPABILITIES`. The window checks the answer, and shows a rejection's message. */
  insight?(request: InsightRequest): Promise<unknown>;
  /** For a runtime with the `debug` capability. */
  debug?(request: DebugRequest): Promise<unknown>;
  dispose(): Promise<void>;
}

/** A row of the table of runtimes. */
export interface RuntimeKind {
  /** What `--runtime` takes, and what is stored. */
  readonly name: string;
  readonly title: string;
  /** One line, for the list that the user chooses from. */
  readonly description: string;
  /** The id of the editor's language that it evaluates. */
  readonly language: string;
  /** The REPL's namespace at the start. */
  readonly firstNamespace: string;
  /** Whether opening a folder starts it. Only a runtime that runs none of the folder's code by starting may. */
  readonly startsUnasked?: boolean;
  /** Whether a fresh one takes the place of one that ends by itself. Not for one that is slow to start. */
  readonly startsAgain?: boolean;
  /** Whether it joins a server that runs already, and leaves it running. */
  readonly connects?: boolean;
  readonly isJvm?: boolean;
  /** For one that the user gives an address. */
  readonly addresses?: {
    /** Throws what is wrong with it. */
    check(address: string): unknown;
    announced(environment: Environment): string | undefined;
  };
  /** Why it cannot start here, as a sentence. While there is one, `start` is not called. It must start nothing. */
  unavailableReason?(environment: Environment): string | undefined;
  /** A runtime that cannot start throws, or says so through `exited`, and never before this has returned. */
  start(environment: Environment, listener: RuntimeListener, launcher: Launcher): Runtime;
}

/** All that it takes to start the chosen runtime, as often as need be. */
export interface Launcher {
  readonly kind: RuntimeKind;
  readonly choice: RuntimeChoice;
  readonly spawnInterpreter: SpawnInterpreter;
}
