/** What the threads that run programs are started with. */
import type { ResourceLimits } from 'node:worker_threads';

export interface Script {
  readonly classpath: string[];
  readonly source: { file: string } | { expression: string } | { mainNamespace: string };
  readonly args: string[];
  /** Whether to run under the debugger's recorder. */
  readonly isRecorded: boolean;
  /** The width of the terminal that gets the values of an expression. A pipe has none. */
  readonly columns?: number;
}

/**
 * The stack allows recursion at least as deep as the JVM's, and is still quick to overflow. A large young generation
 * suits programs that make many short-lived values. The whole heap must fit in the 4 GB that Electron gives a process.
 */
export const THREAD_LIMITS: ResourceLimits = {
  stackSizeMb: 8,
  maxYoungGenerationSizeMb: 96,
  maxOldGenerationSizeMb: 2048,
};

/** Deeply nested lazy seqs run up to twice as fast with this. An IDE that stays open all day should not hold so much. */
export const SCRIPT_LIMITS: ResourceLimits = { ...THREAD_LIMITS, maxYoungGenerationSizeMb: 384 };
