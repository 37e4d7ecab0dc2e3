/** Paths arrive in the host's own spelling, so each function tells Windows paths from POSIX ones by their look. */

function isWindowsPath(path: string): boolean {
  return /^([A-Za-z]:|\\\\)/.test(path);
}

export function separatorOf(path: string): string {
  return isWindowsPath(path) ? '\\' : '/';
}

function lastSeparator(path: string): number {
  return Math.max(path.lastIndexOf('/'), path.lastIndexOf(separatorOf(path)));
}

export function baseName(path: string): string {
  return path.slice(lastSeparator(path) + 1);
}

export function parentOf(path: string): string {
  const parent = path.slice(0, lastSeparator(path) + 1);
  return /^([A-Za-z]:)?[\\/]$/.test(parent) ? parent : parent.slice(0, -1);
}

function withSeparator(folder: string): string {
  return folder.endsWith(separatorOf(folder)) ? folder : folder + separatorOf(folder);
}

export function joinPath(folder: string, relative: string): string {
  return withSeparator(folder) + relative.replaceAll('/', separatorOf(folder));
}

/** A folder counts as being within itself. */
export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(withSeparator(folder));
}

/** Whether the path, or a folder that it lies in, is one of these. */
export function isInAny(paths: ReadonlySet<string>, path: string): boolean {
  const parent = parentOf(path);
  return paths.has(path) || (parent !== path && isInAny(paths, parent));
}

/** With forward slashes. A path outside the folder stays as it is. */
export function relativePath(folder: string | undefined, path: string): string {
  if (folder === undefined || !isWithin(folder, path)) return path;
  return path.slice(withSeparator(folder).length).replaceAll(separatorOf(folder), '/');
}
