import { spawnSync, type ChildProcess } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';

/** A small Linux system may have no `ps`. */
function parentsFromProc(): number[][] {
  return readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .flatMap((name) => {
      try {
        const stat = readFileSync(`/proc/${name}/stat`, 'utf8');
        return [[Number(name), Number(stat.slice(stat.lastIndexOf(')')).split(' ')[2])]];
      } catch {
        return [];
      }
    });
}

function parentsFromPs(): number[][] {
  const { stdout } = spawnSync('ps', ['-A', '-o', 'pid=', '-o', 'ppid='], { encoding: 'utf8' });
  return (stdout ?? '').split('\n').map((line) => line.trim().split(/\s+/).map(Number));
}

/** `pid`, then its children, then theirs. Not for Windows. */
export function processTree(pid: number): number[] {
  const pairs = process.platform === 'linux' ? parentsFromProc() : parentsFromPs();
  const tree = [pid];
  for (const member of tree) tree.push(...pairs.flatMap(([child, parent]) => (parent === member ? child : [])));
  return tree;
}

/** Ends the programs that user code started too. */
export function killProcessTree(pid: number): void {
  if (process.platform === 'win32') {
    spawnSync('taskkill', ['/pid', String(pid), '/t', '/f'], { stdio: 'ignore', windowsHide: true });
  }
  for (const member of process.platform === 'win32' ? [pid] : processTree(pid)) killIfAlive(member);
}

/** For a child with a process group of its own, which on POSIX also holds the programs whose parent has died. */
export function killChildTree({ pid, exitCode, signalCode }: ChildProcess): void {
  if (pid === undefined) return;
  if (exitCode === null && signalCode === null) killProcessTree(pid);
  if (process.platform !== 'win32') killIfAlive(-pid);
}

/** A negative id names a process group. */
export function killIfAlive(pid: number): void {
  try {
    process.kill(pid, 'SIGKILL');
  } catch {
    // It has ended already.
  }
}
