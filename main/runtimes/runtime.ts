import type { InsightRequest } from '../../interpreter/insight-protocol';
import type { Answer, Evaluation, Outcome, Output, Query } from '../../interpreter/protocol';
import type { Capability } from '../protocol';

/** Where a runtime works, and where it finds code. */
export interface Environment {
  readonly folder: string | null;
  readonly classpath: string[];
}

export interface RuntimeListener {
  /** The runtime has started. What was asked of it earlier has waited for this. */
  ready(): void;
  /** Resolves once the text is shown. A runtime holds its program back while too much is pending. */
  output(output: Output): Promise<void>;
  needInput(): void;
  /** The runtime ended without being disposed. */
  exited(exit: { code: number; reason: string }): void;
}

/** One running evaluator. When it ends, whatever is pending rejects. */
export interface Runtime {
  readonly name: string;
  readonly capabilities: readonly Capability[];
  /** The project's classpath has changed. */
  configure(environment: Environment): void;
  evaluate(evaluation: Evaluation, onValue: (text: string) => void): Promise<Outcome>;
  interrupt(): void;
  /** Null is the end of input. */
  input(text: string | null): void;
  query<Asked extends Query>(query: Asked): Promise<Answer<Asked['kind']>>;
  /** For a runtime with any of `INSIGHT_CAPABILITIES`. The window checks the answer, and shows a rejection's message. */
  insight?(request: InsightRequest): Promise<unknown>;
  dispose(): Promise<void>;
}

/** A runtime that cannot start says so through `exited`, and never before this has returned. */
export type StartRuntime = (environment: Environment, listener: RuntimeListener) => Runtime;
