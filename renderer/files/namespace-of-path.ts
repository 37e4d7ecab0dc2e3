import { isWithin, relativePath } from '../base/paths';

/** The namespace that `require` would look for in this file, if there is one. */
export function namespaceOfPath(path: string, sourcePaths: readonly string[]): string | undefined {
  const nearest = sourcePaths.filter((folder) => isWithin(folder, path)).sort((a, b) => b.length - a.length)[0];
  const stem = nearest && /^(.+)\.clj[cs]?$/.exec(relativePath(nearest, path))?.[1];
  if (!stem || !/^\p{L}[\p{L}\p{N}_/]*$/u.test(stem)) return undefined;
  return stem.replaceAll('/', '.').replaceAll('_', '-');
}
