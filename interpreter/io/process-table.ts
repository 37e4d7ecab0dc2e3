/** The operating system's processes, as a tree. */
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';

type Row = [pid: number, parent: number];

/** A small Linux system may have no `ps`. */
function rowsFromProc(): Row[] {
  return readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .flatMap((name): Row[] => {
      try {
        const stat = readFileSync(`/proc/${name}/stat`, 'utf8');
        return [[Number(name), Number(stat.slice(stat.lastIndexOf(')')).split(' ')[2])]];
      } catch {
        return [];
      }
    });
}

function rowsFrom(program: string, ...args: string[]): Row[] {
  const { stdout } = spawnSync(program, args, { encoding: 'utf8', windowsHide: true });
  return Array.from((stdout ?? '').matchAll(/(\d+) +(\d+)/g), ([, pid, parent]) => [Number(pid), Number(parent)]);
}

const WINDOWS_QUERY = `Get-CimInstance Win32_Process | % { '{0} {1}' -f $_.ProcessId, $_.ParentProcessId }`;

/** The parent of each process. */
export function processParents(): Map<number, number> {
  if (process.platform === 'linux') return new Map(rowsFromProc());
  if (process.platform === 'win32') return new Map(rowsFrom('powershell', '-NoProfile', '-Command', WINDOWS_QUERY));
  return new Map(rowsFrom('ps', '-A', '-o', 'pid=', '-o', 'ppid='));
}

/** `pid`, then its children, then theirs. */
export function processTree(pid: number): number[] {
  const parents = processParents();
  const tree = new Set([pid]);
  for (const member of tree) for (const [child, parent] of parents) if (parent === member) tree.add(child);
  return [...tree];
}

/** Whether the process was there to be signalled. A negative id names a process group. */
export function signalProcess(pid: number, signal: NodeJS.Signals): boolean {
  try {
    return process.kill(pid, signal);
  } catch {
    return false;
  }
}

export const killIfAlive = (pid: number): void => void signalProcess(pid, 'SIGKILL');

/** Ends a process and all that it has started. */
export function killProcessTree(pid: number): void {
  if (process.platform === 'win32') {
    spawnSync('taskkill', ['/pid', String(pid), '/t', '/f'], { stdio: 'ignore', windowsHide: true });
  }
  for (const member of process.platform === 'win32' ? [pid] : processTree(pid)) killIfAlive(member);
}
