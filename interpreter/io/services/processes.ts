/** Child processes. */
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { Socket } from 'node:net';
import { constants } from 'node:os';
import crossSpawn from 'cross-spawn';
import { guardGroup } from '../group-guard';
import { killProcessTree, processParents, processTree, signalProcess } from '../process-table';
import { ioFailure } from '../protocol';
import { close, held, hold } from './handles';
import { closeEnd, newPipe, type PipeEnd } from './pipes';
import { HeldStream } from './streams';

/** Where one of a child's standard streams leads. */
export type Wiring =
  | 'ignore'
  | 'inherit'
  | 'stdout'
  | { readonly descriptor: number }
  /** The handle of a `ByteStream` for the other end. */
  | { readonly stream: number }
  /** A handle that one child's output opens, and the next child's input uses up. */
  | { readonly link: number };

export interface Launch {
  readonly program: string;
  readonly command: readonly string[];
  readonly folder: string;
  readonly environment: NodeJS.ProcessEnv;
  readonly wiring: readonly Wiring[];
}

/**
 * Electron's utility process leads no process group, and is killed without notice when the app crashes. There each child
 * gets a group of its own, and a guard.
 */
const NEEDS_GUARDS = 'parentPort' in process && process.platform !== 'win32';
/** The guards are not among the program's own children. */
const guards = new Set<number | undefined>();

class Link {
  constructor(readonly end: PipeEnd) {}

  close(): void {
    closeEnd(this.end);
  }
}

class Child {
  process: ChildProcess | undefined;
  exit: Promise<number> | undefined;
  isClosed = false;

  close(): void {
    this.isClosed = true;
    const { pid, exitCode, signalCode } = this.process ?? {};
    if (pid !== undefined && exitCode === null && signalCode === null) killProcessTree(pid);
  }
}

/** The end for the child. The other is held under the wiring's handle. */
async function pipeFor(wiring: { stream: number } | { link: number }, isInput: boolean): Promise<PipeEnd> {
  const [reading, writing] = await newPipe();
  const [ours, theirs] = isInput ? [writing, reading] : [reading, writing];
  if ('link' in wiring) hold(wiring.link, new Link(ours));
  else {
    const socket = typeof ours === 'number' ? new Socket({ fd: ours, readable: !isInput, writable: isInput }) : ours;
    hold(wiring.stream, new HeldStream(socket));
  }
  return theirs;
}

/** Gives the process id. Closing the handle kills the child, and what it has started. */
export async function start(handle: number, launch: Launch): Promise<number> {
  const child = hold(handle, new Child());
  const stdio: (PipeEnd | 'ignore' | 'inherit')[] = [];
  const childEnds: PipeEnd[] = [];
  try {
    for (const [at, wiring] of launch.wiring.entries()) {
      if (wiring === 'stdout') stdio.push(stdio[1] === 'inherit' ? 1 : stdio[1]);
      else if (typeof wiring === 'string') stdio.push(wiring);
      else if ('descriptor' in wiring) stdio.push(wiring.descriptor);
      else if ('link' in wiring && at === 0) stdio.push(held(wiring.link, Link).end);
      else childEnds.push((stdio[at] = await pipeFor(wiring, at === 0)));
    }
    if (child.isClosed) throw ioFailure('ECLOSED');
    const [argv0, ...args] = launch.command;
    const options = { cwd: launch.folder, env: launch.environment, stdio, windowsHide: true };
    // Java runs a batch file, which Node refuses to. The library runs it through cmd.exe, with its arguments escaped.
    const isBatchFile = process.platform === 'win32' && /\.(cmd|bat)$/i.test(launch.program);
    const started = isBatchFile
      ? crossSpawn(launch.program, args, options)
      : spawn(launch.program, args, { ...options, argv0, detached: NEEDS_GUARDS });
    if (NEEDS_GUARDS) {
      const guard = guardGroup(started);
      guards.add(guard);
      started.on('exit', () => guards.delete(guard));
    }
    child.process = started;
    child.exit = new Promise((resolve) => {
      started.on('exit', (code, signal) => resolve(signal ? 128 + constants.signals[signal] : Number(code)));
      // A batch file that cmd.exe did not find ends with this event alone.
      started.on('error', () => resolve(1));
    });
    await once(started, 'spawn');
    return Number(started.pid);
  } catch (error) {
    for (const wiring of launch.wiring.filter((one) => typeof one !== 'string'))
      if (!('descriptor' in wiring)) close('link' in wiring ? wiring.link : wiring.stream);
    throw error;
  } finally {
    childEnds.forEach(closeEnd);
  }
}

/** The exit code once there is one, which is 128 and the signal's number for a child that was killed. */
export const exit = (handle: number): Promise<number> | undefined => held(handle, Child).exit;

export const signal = (pid: number, name: NodeJS.Signals): boolean => signalProcess(pid, name);

export const parents = (): Map<number, number> => new Map([...processParents()].filter(([pid]) => !guards.has(pid)));

export const descendants = (pid: number): number[] =>
  processTree(pid)
    .slice(1)
    .filter((member) => !guards.has(member));
