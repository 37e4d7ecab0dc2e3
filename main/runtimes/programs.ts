/** Finds and starts the user's own programs, such as `java`. */
import type { ChildProcess, ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, isAbsolute, join } from 'node:path';
import crossSpawn from 'cross-spawn';
import { guardGroup } from '../../interpreter/io/group-guard';
import { signalProcess } from '../../interpreter/io/process-table';
import { workingFolder } from './interpreter-process';
import { killChildTree } from './process-tree';

const IS_WINDOWS = process.platform === 'win32';

/** An app that is started from a dock or a menu lacks the PATH of the user's shell. */
const USUAL_FOLDERS = IS_WINDOWS
  ? []
  : ['/opt/homebrew/bin', '/usr/local/bin', join(homedir(), '.local', 'bin'), join(homedir(), 'bin')];

/** A relative entry would let the opened folder supply the program. */
function searchPath(): string[] {
  return [...new Set([...(process.env.PATH ?? '').split(delimiter), ...USUAL_FOLDERS])].filter(isAbsolute);
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Gives the absolute path of an installed program. */
export function findProgram(name: string, folders: string[] = searchPath()): string | undefined {
  const names = IS_WINDOWS ? [`${name}.exe`, `${name}.cmd`, `${name}.bat`] : [name];
  return folders.flatMap((folder) => names.map((file) => join(folder, file))).find(isProgram);
}

/** Gives a sentence for the user if the program is not installed. */
export function missingProgram(name: string): string | undefined {
  return findProgram(name) ? undefined : `The program “${name}” is not installed, or is not on the PATH.`;
}

/** Under the C locale, which a service or a container often has, Java and Racket cannot name a file that is not ASCII. */
export function utf8Locale(): Record<string, string> {
  const { LC_ALL, LC_CTYPE, LANG } = process.env;
  return process.platform === 'linux' && /^(C|POSIX|)$/.test(LC_ALL || LC_CTYPE || LANG || '')
    ? { LC_ALL: 'C.UTF-8' }
    : {};
}

/** A program that is asked to end has this long to clean up, as Git does by removing its lock files. */
const CLEAN_UP_SECONDS = 1;

/** Asks a program and all that it started to end, and kills them if they do not. Windows has no way to ask. */
export function stopGently(child: ChildProcess): void {
  if (IS_WINDOWS || child.pid === undefined) return killChildTree(child);
  signalProcess(-child.pid, 'SIGTERM');
  const timer = setTimeout(() => killChildTree(child), CLEAN_UP_SECONDS * 1000).unref();
  child.once('exit', () => clearTimeout(timer));
}

interface ProgramOptions {
  readonly folder: string | null;
  /** A variable without a value is taken out of the environment. */
  readonly env?: Record<string, string | undefined>;
  /** Whether the program is asked to end, before it is killed, when this process dies. */
  readonly cleansUp?: boolean;
}

/**
 * The caller ends the program with `killChildTree`. What it started ends when it does, and it never outlives this
 * process.
 */
export function startProgram(
  program: string,
  args: readonly string[],
  { folder, env, cleansUp = false }: ProgramOptions,
): ChildProcessWithoutNullStreams {
  // Node's own `spawn` cannot start a batch file, which is what Leiningen is on Windows.
  const child = (crossSpawn as typeof spawn)(program, args, {
    ...workingFolder(folder),
    env: { ...process.env, ...(!IS_WINDOWS && { PATH: searchPath().join(delimiter) }), ...env },
    // A process group of its own can be killed as one, and does not get the terminal's Ctrl+C.
    detached: !IS_WINDOWS,
    windowsHide: true,
  });
  if (!IS_WINDOWS) guardGroup(child, cleansUp ? CLEAN_UP_SECONDS : 0);
  child.on('exit', () => killChildTree(child));
  // Writing to a program that has ended is no fault: its `close` says why it ended.
  child.stdin.on('error', () => undefined);
  return child;
}
