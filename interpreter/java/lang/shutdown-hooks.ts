import { invokeMethod, type Value } from '../../values';

/** The threads of `Runtime.addShutdownHook`. */
export const shutdownHooks = new Set<Value>();

/** For the end of a script. */
export function runShutdownHooks(): void {
  for (const hook of shutdownHooks) invokeMethod(hook, 'start');
  for (const hook of shutdownHooks) invokeMethod(hook, 'join');
}
