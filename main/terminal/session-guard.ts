import { spawn } from 'node:child_process';
import { once } from 'node:events';

/**
 * Waits for its input to close, and then hangs up on every process in the session whose leader is `$0`. That lets a
 * shell save its history and an editor its recovery file. What is left after two seconds is killed. Without /proc it
 * reaches only the leader's group, and the shell passes the hang-up on to its jobs.
 */
const SCRIPT = `
members() {
  [ -d /proc/self ] || { kill -s 0 -- "-$0" && echo "-$0"; return; }
  for file in /proc/[0-9]*/stat; do
    read -r row <"$file" || continue
    set -- \${row##*) }
    [ "$4" = "$0" ] && [ "$1" != Z ] && echo "\${row%% *}"
  done
}
read _
left=$(members)
kill -s HUP -- $left
kill -s CONT -- $left
for pause in 0.02 0.08 0.2 0.7 1; do
  [ -n "$left" ] || exit
  sleep $pause
  left=$(members)
done
kill -s KILL -- $left`;

/**
 * Has a shell's session end when this process does, even if that is killed and cannot clean up. The result ends the
 * session sooner, and resolves once it has gone.
 */
export function guardSession(leader: number): () => Promise<void> {
  const guard = spawn('/bin/sh', ['-c', SCRIPT, String(leader)], {
    cwd: '/',
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  const finished = once(guard, 'exit').catch(() => undefined);
  return async () => {
    guard.stdin.destroy();
    await finished;
  };
}
