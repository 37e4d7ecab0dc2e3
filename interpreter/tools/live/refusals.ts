/**
 * Half-typed code runs in live mode, so it must change nothing outside its process. This guards against accidents, not
 * against attack. It lists what is allowed, so a class that is added later is refused until someone thinks about it.
 */
import childProcess from 'node:child_process';
import fs from 'node:fs';
import { exception } from '../../values';

/** Writing to a descriptor needs one that was opened for writing. Node's streams and the like are classes. */
const HARMLESS = /^(access|close|exists|[fl]?stat|statfs|opendir|read\w*|realpath)(Sync)?$|^[A-Z_]/;
const WRITING = fs.constants.O_WRONLY | fs.constants.O_RDWR | fs.constants.O_CREAT | fs.constants.O_TRUNC;

function refusal(what: string): () => never {
  return () => {
    throw exception('SecurityException', `Live mode does not ${what}.`);
  };
}

function replaceFunctions(module: object, replacement: () => never, spared?: RegExp): void {
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(module))) {
    if (typeof value === 'function' && !spared?.test(name)) Reflect.set(module, name, replacement);
  }
}

/** There is no way back: it is for a process that is thrown away. */
export function refuseEffects(): void {
  const { openSync } = fs;
  const refuseWriting = refusal('change files');
  replaceFunctions(fs, refuseWriting, HARMLESS);
  fs.openSync = (path, flags, mode) =>
    (typeof flags === 'number' ? flags & WRITING : flags !== 'r') ? refuseWriting() : openSync(path, flags, mode);
  replaceFunctions(childProcess, refusal('run other programs'));
}
