import { existsSync } from 'node:fs';
import type { Readable } from 'node:stream';
import type { ToInterpreter } from '../../interpreter/protocol/channel';

export interface ProcessListener {
  message(message: unknown): void;
  /** This is called once, also when the process could not start. `diagnostics` is the end of its standard error. */
  exit(exit: { code: number; signal?: string; diagnostics: string }): void;
}

/** Each host starts the interpreter's process in its own way. */
export interface InterpreterProcess {
  /** A message to a dead process is dropped. */
  send(message: ToInterpreter): void;
  kill(): void;
}

export type SpawnInterpreter = (folder: string | null, listener: ProcessListener) => InterpreterProcess;

/** This leaves room for V8's report of a full heap, whose cause comes before a long stack. */
const DIAGNOSTICS_LENGTH = 8000;

/** Drains a process's standard error, and returns a function that gives the end of it. */
export function collectDiagnostics(stream: Readable | NodeJS.ReadableStream | null): () => string {
  let tail = '';
  stream?.on('data', (chunk: Buffer) => (tail = (tail + chunk.toString()).slice(-DIAGNOSTICS_LENGTH)));
  return () => tail;
}

/** The folder may have been deleted while it was open, and a process cannot start in one that is gone. */
export function workingFolder(folder: string | null): { cwd?: string } {
  return folder !== null && existsSync(folder) ? { cwd: folder } : {};
}
