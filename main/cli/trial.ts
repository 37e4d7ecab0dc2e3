/**
 * A short script ends sooner than a thread can start, so it is first tried on the main thread. A trial has no effects.
 * It is dropped as soon as it would need one, or takes too long, and the script then runs from the start in a thread.
 */
import { constants, existsSync, readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { runInThisContext } from 'node:vm';
import { Pack } from '../../interpreter/process/pack';
import type { Script, TrialOutcome } from '../../interpreter/process/script';
import type * as Runner from '../../interpreter/process/trial-runner';
import { codeOf } from '../errors';

/** With the loading before it, about what the thread takes to get ready. */
const MAX_MILLISECONDS = 30;

/** Reading a pipe or a device uses it up. On macOS, what lies in /dev/fd may pass for a file, and shares its offset. */
function plainFileSize(path: string): number | undefined {
  try {
    const status = resolve(path).startsWith('/dev/') ? undefined : statSync(path, { throwIfNoEntry: false });
    return status?.isFile() ? status.size : undefined;
  } catch {
    return undefined;
  }
}

/** Infinite where it cannot be told without running or using up the source. */
export function sizeOf(source: Script['source']): number {
  if ('expression' in source) return source.expression.length;
  return ('file' in source ? plainFileSize(source.file) : undefined) ?? Infinity;
}

/** The interpreter reaches the world only through `require`. This lists what is allowed, so all that is new is refused. */
function requireWithoutEffects(refuse: () => never): (name: string) => unknown {
  const only = (members: object): object =>
    new Proxy(members, { get: (_, name) => (Object.hasOwn(members, name) ? Reflect.get(members, name) : refuse()) });
  const readPlainFile = (path: string, encoding?: BufferEncoding): string | Buffer =>
    plainFileSize(path) === undefined ? refuse() : readFileSync(path, encoding);
  return (name) => {
    if (name === 'node:fs') return only({ constants, existsSync, statSync, readFileSync: readPlainFile });
    if (name === 'node:process') {
      const { arch, env, hrtime, pid, platform } = process;
      return only({ arch, env, hrtime, pid, platform });
    }
    return /^node:(buffer|os|path|string_decoder|vm)$/.test(name) ? require(name) : refuse();
  };
}

/** Only a script of `vm` can be ended from outside, whatever it is doing. */
function within<Result>(timeout: number, body: () => Result): Result | null {
  try {
    Reflect.set(globalThis, 'trial', body);
    return runInThisContext('trial()', { timeout });
  } catch (error) {
    if (codeOf(error) === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return null;
    throw error;
  } finally {
    Reflect.deleteProperty(globalThis, 'trial');
  }
}

/** Null if the script must run in a thread. Either way it has printed and changed nothing. */
export function trialOf(script: Script, packPath: string, milliseconds = MAX_MILLISECONDS): TrialOutcome | null {
  let isRefused = false;
  const refuse = (): never => {
    isRefused = true;
    throw new runner.Refusal();
  };
  const runner = new Pack(packPath, requireWithoutEffects(refuse)).load('trial') as typeof Runner;
  const outcome = within(milliseconds, () => runner.runAsTrial(script, process.cwd(), refuse));
  return isRefused ? null : outcome;
}
