import type { InsightRequest } from '../../../interpreter/protocol/insight';
import type { Evaluation, Outcome, Query } from '../../../interpreter/protocol/channel';
import type { Capability } from '../../protocol/services';
import type { ReloadSupport } from '../runtime';
import type { Connection, Reply } from './connection';

/** What an adapter is given, once the server has answered. */
export interface ServerLink {
  /** For the user's code, which runs in `session`. */
  readonly main: Connection;
  readonly session: string;
  /** For what must not wait behind what the program prints. */
  readonly tools: Connection;
  /** Shows a reply's output, and serves its call for input. */
  handleReply(reply: Reply): void;
  /** Where a file that the server names is on this machine. */
  localFile(file: string): string;
}

/** A way to get the IDE's answers out of an nREPL server. It is given one piece of the user's code at a time. */
export interface NreplAdapter {
  readonly capabilities: readonly Capability[];
  readonly lacks: Readonly<Partial<Record<Capability, string>>>;
  /** The REPL's. */
  readonly namespace: string;
  readonly reloadSupport?: ReloadSupport;
  evaluate(evaluation: Evaluation, onValue: (text: string) => void): Promise<Outcome>;
  /** Asks the running code to end. Its own promise tells when it has. */
  stop(): void;
  query(query: Query): Promise<unknown>;
  insight?(request: InsightRequest): Promise<unknown>;
  /** Removes what it has left on the server. */
  leave?(): Promise<unknown>;
}
