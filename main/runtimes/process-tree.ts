import type { ChildProcess } from 'node:child_process';
import { killIfAlive, killProcessTree } from '../../interpreter/io/process-table';

export { killIfAlive, killProcessTree, processTree } from '../../interpreter/io/process-table';

/** For a child with a process group of its own, which on POSIX also holds the programs whose parent has died. */
export function killChildTree({ pid, exitCode, signalCode }: ChildProcess): void {
  if (pid === undefined) return;
  if (exitCode === null && signalCode === null) killProcessTree(pid);
  if (process.platform !== 'win32') killIfAlive(-pid);
}
