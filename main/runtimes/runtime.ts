import type { RecorderRequest } from '../../interpreter/protocol/recorder';
import type { InsightRequest } from '../../interpreter/protocol/insight';
import type { Answer, Evaluation, Outcome, Output, Query } from '../../interpreter/protocol/channel';
import type { AliasChoice } from '../projects/aliases';
import type { Capability } from '../protocol/services';
import type { RuntimeChoice } from '../protocol/runtimes';
import type { SpawnInterpreter } from './interpreter-process';

/** The environment says where a runtime works, and where it finds code. */
export interface Environment {
  readonly folder: string | null;
  readonly classpath: string[];
  /** The user's choice of aliases or profiles, for a runtime that works out its own classpath. */
  readonly aliases?: AliasChoice;
}

export interface RuntimeListener {
  /** The runtime has started. What was asked of it earlier has waited for this. `about` gives versions and the like. */
  ready(facts?: { namespace: string; about: string }): void;
  /** Says what a slow start is doing now, in a few words. */
  progress(text: string): void;
  /** Resolves once the text is shown. A runtime holds its program back while too much is pending. */
  output(output: Output): Promise<void>;
  needInput(): void;
  /** A thread has paused in the debugger, or goes on. One that `isStepping` is on its way to the next pause. */
  paused?(state: { isPaused: boolean; isStepping: boolean }): void;
  /** A namespace has changed since the last `namespace-changes` request. */
  namespacesChanged?(): void;
  /** The runtime ended without being disposed. */
  exited(exit: { code: number; reason: string }): void;
}

/** These are the things that have happened in a runtime and that its files' own texts do not show. */
export interface LoadEffects {
  /** These namespaces have an atom, ref, agent or Java object that has changed since they were loaded. */
  readonly changed: readonly string[];
  /** The load of the namespace `author` changed an atom, ref or agent of `owner`. */
  readonly mutations: readonly { author: string; owner: string }[];
  /** Namespaces took these files in with `load`. Each comes with the text that was loaded. */
  readonly includes: readonly { namespace: string; file: string; text: string }[];
}

interface Renewal {
  readonly namespace: string;
  readonly file: string;
  /** These names are known to have left the file. */
  readonly vanished: string[];
  /** These are the unsaved texts of files that are taken in with `load`. */
  readonly includes: { file: string; text: string }[];
}

/** A runtime with no record of its own can offer this, to make Reload exact and the namespace browser quick. */
export interface ReloadSupport {
  /** Tells when the runtime's process started, as `Date.now` counts. */
  startedAt(): Promise<number>;
  /** Gives each namespace a text that changes whenever one of its vars does. */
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

/** A runtime is one running evaluator. When it ends, whatever is pending rejects. */
export interface Runtime {
  readonly name: string;
  readonly capabilities: readonly Capability[];
  /** Each capability that the runtime lacks may have a sentence, which the user sees in that feature's place. */
  readonly lacks?: Readonly<Partial<Record<Capability, string>>>;
  /** The runtime's answers have pointed into these jars beyond the project's classpath, so the window may read them. */
  readonly jars?: readonly string[];
  /** This is true if `insight` serves a `LoadedRequest`. For any other runtime, the supervisor keeps the record. */
  readonly keepsRecord?: boolean;
  readonly reloadSupport?: ReloadSupport;
  /** A runtime has this once its server has said, and it changes when a session enters or leaves a ClojureScript REPL. */
  readonly isClojureScript?: boolean;
  /** The project's classpath has changed. */
  configure(environment: Environment): void;
  evaluate(evaluation: Evaluation, onValue: (text: string) => void): Promise<Outcome>;
  interrupt(): void;
  /** Null is the end of input. */
  input(text: string | null): void;
  query<Asked extends Query>(query: Asked): Promise<Answer<Asked['kind']>>;
  /**
   * A runtime with any of `INSIGHT_CAPABILITIES` has this. The window checks the answer, and shows a rejection's
   * message.
   */
  insight?(request: InsightRequest): Promise<unknown>;
  /** A runtime with the `debug` capability has this. */
  recorder?(request: RecorderRequest): Promise<unknown>;
  dispose(): Promise<void>;
}

/** A kind is one row of the table of runtimes. */
export interface RuntimeKind {
  /** `--runtime` takes this name, and the user's choice is stored under it. */
  readonly name: string;
  readonly title: string;
  /** This line is shown in the list that the user chooses from. */
  readonly description: string;
  /** This is the editor's id for the language that the runtime evaluates. */
  readonly language: string;
  /** The REPL starts in this namespace. */
  readonly firstNamespace: string;
  /** Opening a folder starts such a runtime, so its start must run none of the folder's code. */
  readonly startsUnasked?: boolean;
  /** When such a runtime ends by itself, a fresh one takes its place. That does not suit one that is slow to start. */
  readonly startsAgain?: boolean;
  /** Such a runtime joins a server that runs already, and leaves it running. */
  readonly connects?: boolean;
  readonly isJvm?: boolean;
  readonly isClojureScript?: boolean;
  /** A kind has this if the user gives it an address. */
  readonly addresses?: {
    /** Throws an error that says what is wrong with the address. */
    check(address: string): unknown;
    announced(environment: Environment): string | undefined;
  };
  /** Says in a sentence why the runtime cannot start here, and `start` is then not called. It must start nothing. */
  unavailableReason?(environment: Environment): string | undefined;
  /** A runtime that cannot start throws, or says so through `exited`, and never before this has returned. */
  start(environment: Environment, listener: RuntimeListener, launcher: Launcher): Runtime;
}

/** A launcher has all that it takes to start the chosen runtime, as often as need be. */
export interface Launcher {
  readonly kind: RuntimeKind;
  readonly choice: RuntimeChoice;
  readonly spawnInterpreter: SpawnInterpreter;
}
