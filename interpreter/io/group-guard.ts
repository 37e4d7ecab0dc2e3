import { type ChildProcess, spawn } from 'node:child_process';

/**
 * Has a child's process group end when this process does. A process that is killed cannot clean up, so a shell waits for
 * our end of a pipe to close. With `graceSeconds`, it first asks the group to end. Gives the shell's process id.
 */
export function guardGroup(leader: ChildProcess, graceSeconds = 0): number | undefined {
  if (leader.pid === undefined) return undefined;
  const asking = graceSeconds > 0 ? `kill -s TERM -- "-$0"; sleep ${graceSeconds};` : '';
  const guard = spawn('/bin/sh', ['-c', `read _; ${asking} kill -s KILL -- "-$0"`, String(leader.pid)], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  guard.on('error', () => undefined);
  leader.on('exit', () => guard.kill('SIGKILL'));
  return guard.pid;
}
