/** Where paths lead, and how the failures of the operating system become Java's. */
import { isAbsolute, sep } from 'node:path';
import { codeOf } from '../../base/errors';
import { classNamed, exception, host, isInstance, Throwable } from '../../values';

/** It leaves `..` for the file system to follow, as Java does. */
export function absolutePath(path: string): string {
  if (isAbsolute(path)) return path;
  return path === '' ? host.workingFolder : joinPath(host.workingFolder, path);
}

/** Drops repeated separators, and one at the end. */
export function tidyPath(path: string): string {
  const single = sep === '/' ? path.replace(/\/{2,}/g, '/') : path.replace(/\//g, sep).replace(/(?!^)\\{2,}/g, sep);
  return single.endsWith(sep) && !/^([a-z]:)?.$/i.test(single) ? single.slice(0, -1) : single;
}

export function joinPath(parent: string, child: string): string {
  return tidyPath(`${parent}${sep}${child}`);
}

const REASONS: Readonly<Record<string, string | undefined>> = {
  ENOENT: 'No such file or directory',
  EACCES: 'Permission denied',
  EPERM: 'Operation not permitted',
  EISDIR: 'Is a directory',
  ENOTDIR: 'Not a directory',
  EEXIST: 'File exists',
  ENOTEMPTY: 'Directory not empty',
  ENOSPC: 'No space left on device',
  EROFS: 'Read-only file system',
  EMFILE: 'Too many open files',
  ENAMETOOLONG: 'File name too long',
  ELOOP: 'Too many levels of symbolic links',
  EBADF: 'Bad file descriptor',
  EINVAL: 'Invalid argument',
  ENOMEM: 'Cannot allocate memory',
  E2BIG: 'Argument list too long',
  EPIPE: 'Broken pipe',
  ECLOSED: 'Stream closed',
  ECONNREFUSED: 'Connection refused',
  ECONNRESET: 'Connection reset by peer',
  ETIMEDOUT: 'Connection timed out',
  EHOSTUNREACH: 'No route to host',
  ENETUNREACH: 'Network is unreachable',
  EADDRINUSE: 'Address already in use',
  EADDRNOTAVAIL: 'Cannot assign requested address',
  ENOTFOUND: 'Name or service not known',
  EAI_AGAIN: 'Temporary failure in name resolution',
  ERR_INVALID_ARG_VALUE: 'Invalid file path',
};

export type Failure = (reason: string, code: string) => Throwable;

export const ioError = (message: string | null): Throwable => exception('IOException', message);

export const isIoException = (caught: unknown): caught is Throwable =>
  caught instanceof Throwable && isInstance(classNamed('IOException'), caught);

export function attempt<Result>(action: () => Result, failure: Failure = ioError): Result {
  try {
    return action();
  } catch (caught) {
    const code = codeOf(caught);
    throw code === undefined ? caught : failure(REASONS[code] ?? code, code);
  }
}

/** Gives the fallback if the system refuses, for the Java methods that report a failure by their result. */
export function orElse<Result>(action: () => Result, fallback: Result): Result {
  try {
    return action();
  } catch (caught) {
    if (codeOf(caught) === undefined) throw caught;
    return fallback;
  }
}

export function succeeds(action: () => unknown): boolean {
  return orElse(() => (action(), true), false);
}
