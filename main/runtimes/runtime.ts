import type { Answer, Evaluation, Outcome, Output, Query } from '../../interpreter/protocol';
import type { Capability } from '../protocol';

export interface RuntimeListener {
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
  evaluate(evaluation: Evaluation, onValue: (text: string) => void): Promise<Outcome>;
  interrupt(): void;
  /** Null is the end of input. */
  input(text: string | null): void;
  query<Asked extends Query>(query: Asked): Promise<Answer<Asked['kind']>>;
  dispose(): Promise<void>;
}
