import { readFile } from 'node:fs/promises';
import { dirname, join, relative, sep } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { isWithin } from '../storage/paths';

/** Not even the file tree shows these. */
export const HIDDEN_NAMES = ['.git', '.hg', '.svn', '.DS_Store'];

/** Ignored in every folder, whether or not a .gitignore says so. */
export const IGNORED_NAMES = [...HIDDEN_NAMES, 'node_modules', '.cpcache', '.shadow-cljs'];

function remembered<Key, Value>(cache: Map<Key, Value>, key: Key, make: () => Value): Value {
  const value = cache.get(key) ?? make();
  cache.set(key, value);
  return value;
}

/** One .gitignore file. */
class Patterns {
  private readonly byDepth = new Map<number, Ignore>();

  constructor(private readonly text: string) {}

  /** What its last matching line says of the path itself, whatever it says of the folders above. */
  verdictOn(steps: readonly string[], kind: 'file' | 'folder'): boolean | undefined {
    // The library ignores all that lies in a folder which it ignores, though a deeper file may have brought that back.
    const matcher = remembered(this.byDepth, steps.length, () =>
      ignore({ ignorecase: false, allowRelativePaths: true })
        .add(this.text)
        .add(steps.slice(1).map((_, depth) => `!/${'*/'.repeat(depth + 1)}`)),
    );
    const { ignored, unignored } = matcher.test(steps.join('/') + (kind === 'folder' ? '/' : ''));
    return ignored || unignored ? ignored : undefined;
  }
}

/** The .gitignore files of a folder and its sub-folders. */
export class IgnoreRules {
  private readonly patterns = new Map<string, Promise<Patterns | undefined>>();
  private readonly ignoredFolders = new Map<string, Promise<boolean>>();

  constructor(private readonly root: string) {}

  /** Call it when a .gitignore has changed. */
  forget(): void {
    this.patterns.clear();
    this.ignoredFolders.clear();
  }

  /** As in Git, nothing comes back from inside an ignored folder, and else the nearest file with an opinion decides. */
  async ignores(path: string, kind: 'file' | 'folder'): Promise<boolean> {
    const steps = relative(this.root, path).split(sep);
    if (steps[0] === '' || !isWithin(this.root, path)) return false;
    if (steps.some((name) => IGNORED_NAMES.includes(name))) return true;
    const parent = dirname(path);
    if (await remembered(this.ignoredFolders, parent, () => this.ignores(parent, 'folder'))) return true;
    for (let depth = steps.length - 1, folder = parent; depth >= 0; depth--, folder = dirname(folder)) {
      const verdict = (await this.patternsIn(folder))?.verdictOn(steps.slice(depth), kind);
      if (verdict !== undefined) return verdict;
    }
    return false;
  }

  private patternsIn(folder: string): Promise<Patterns | undefined> {
    return remembered(this.patterns, folder, () =>
      readFile(join(folder, '.gitignore'), 'utf8').then(
        (text) => new Patterns(text),
        () => undefined,
      ),
    );
  }
}
