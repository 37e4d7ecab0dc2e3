import type { InsightRequest } from '../../../interpreter/protocol/insight';
import type { Evaluation, Outcome, Query } from '../../../interpreter/protocol/channel';
import type { RecorderRequest } from '../../../interpreter/protocol/recorder';
import type { Capability } from '../../protocol/services';
import type { ReloadSupport } from '../runtime';
import type { Connection, Reply } from './connection';

/** An adapter is given this once the server has answered. */
export interface ServerLink {
  /** This connection carries the user's code, which runs in `session`. */
  readonly main: Connection;
  readonly session: string;
  /** This connection carries what must not wait behind the program's output. */
  readonly tools: Connection;
  /** Shows a reply's output, and serves its call for input. */
  handleReply(reply: Reply): void;
  paused(state: { isPaused: boolean; isStepping: boolean }): void;
  /** Tells where a file that the server names is on this machine. */
  localFile(file: string): string;
}

/**
 * An adapter gets the IDE's answers out of an nREPL server. It is given one piece of the user's code at a time,
 * and during a pause in the debugger one more, which `isAside`.
 */
export interface NreplAdapter {
  readonly capabilities: readonly Capability[];
  readonly lacks: Readonly<Partial<Record<Capability, string>>>;
  /** The REPL is in this namespace. */
  readonly namespace: string;
  readonly isClojureScript?: boolean;
  readonly reloadSupport?: ReloadSupport;
  readonly isPaused?: boolean;
  evaluate(evaluation: Evaluation, onValue: (text: string) => void, isAside: boolean): Promise<Outcome>;
  /** Asks the running code to end. Its own promise tells when it has. */
  stop(): void;
  query(query: Query): Promise<unknown>;
  insight?(request: InsightRequest, isAside: boolean): Promise<unknown>;
  recorder?(request: RecorderRequest): Promise<unknown>;
  /** Ends the threads that are paused in the debugger. */
  stopPaused?(): void;
}
