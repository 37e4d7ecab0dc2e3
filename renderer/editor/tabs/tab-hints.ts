import { baseName, parentOf } from '../../base/paths';

/**
 * Gives each file that shares its name with another the fewest folders that tell it from the others. Paths have forward
 * slashes, and start from the project's folder if they lie in it.
 */
export function namesakeHints(paths: readonly string[]): Map<string, string> {
  const byName = new Map<string, Set<string>>();
  for (const path of paths) byName.set(baseName(path), (byName.get(baseName(path)) ?? new Set<string>()).add(path));
  return new Map(
    [...byName.values()]
      .filter((namesakes) => namesakes.size > 1)
      .flatMap((namesakes) =>
        [...namesakes].map(
          (path) =>
            [
              path,
              hintFor(
                path,
                [...namesakes].filter((other) => other !== path),
              ),
            ] as const,
        ),
      ),
  );
}

function hintFor(path: string, others: readonly string[]): string {
  const folders = parentOf(path).split('/').filter(Boolean);
  for (let length = 1; length <= folders.length; length++) {
    for (let end = folders.length; end >= length; end--) {
      const run = folders.slice(end - length, end).join('/');
      if (!others.some((other) => `/${other}`.includes(`/${run}/`))) return run;
    }
  }
  return parentOf(path) || './';
}
