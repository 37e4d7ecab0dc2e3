/** What a program does as it ends: `Runtime.addShutdownHook`, `File.deleteOnExit` and `System/exit`. */
import {
  classNamed,
  Exit,
  host,
  illegalArgument,
  illegalState,
  invokeMethod,
  invokeStatic,
  type Value,
  WaitList,
} from '../../values';

const hooks = new Set<Value>();
/** They run after the hooks, the newest first. */
const cleanUps: (() => void)[] = [];
let phase: 'running' | 'shutting down' | 'over' = 'running';
const waiters = new WaitList('the shutdown hooks');
let firstActionListener: (() => void) | undefined;

export function onFirstShutdownAction(listener: () => void): void {
  firstActionListener = listener;
}

function announceAction(): void {
  const listener = firstActionListener;
  firstActionListener = undefined;
  listener?.();
}

function checkRunning(): void {
  if (phase !== 'running') throw illegalState('Shutdown in progress');
}

export function addShutdownHook(thread: Value): void {
  checkRunning();
  if (invokeMethod(thread, 'isAlive')) throw illegalArgument('Hook already running');
  if (hooks.has(thread)) throw illegalArgument('Hook previously registered');
  hooks.add(thread);
  announceAction();
}

export function removeShutdownHook(thread: Value): boolean {
  checkRunning();
  return hooks.delete(thread);
}

export const hasShutdownHooks = (): boolean => hooks.size > 0;

export function cleanUpOnExit(cleanUp: () => void): void {
  cleanUps.push(cleanUp);
  announceAction();
}

/** Other tasks go on meanwhile. The hooks run once, and a later caller waits until they have. */
export function runShutdownHooks(): void {
  if (phase !== 'running') return waiters.waitUninterruptibly(() => phase === 'over');
  phase = 'shutting down';
  try {
    // A pending interrupt would cut the joins short.
    if (hooks.size > 0) invokeStatic(classNamed('java.lang.Thread'), 'interrupted');
    for (const hook of hooks) invokeMethod(hook, 'start');
    for (const hook of hooks) invokeMethod(hook, 'join');
  } finally {
    for (const cleanUp of cleanUps.reverse()) cleanUp();
    phase = 'over';
    waiters.wakeAll();
  }
}

/** A script ends on the spot, as the JVM does, without running `finally` blocks. */
export function halt(code: number): never {
  host.terminal?.exit(code);
  throw new Exit(code);
}

export function exitAfterHooks(code: number): never {
  runShutdownHooks();
  return halt(code);
}
