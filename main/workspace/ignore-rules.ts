import { existsSync } from 'node:fs';
import { lstat, readFile } from 'node:fs/promises';
import { basename, dirname, join, relative, sep } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { isWithin } from '../storage/paths';

/** These names are hidden everywhere, even in the file tree. */
export const HIDDEN_NAMES = ['.git', '.hg', '.svn', '.DS_Store'];

/** These names are ignored in every folder, whether or not a .gitignore says so. */
export const IGNORED_NAMES = [...HIDDEN_NAMES, 'node_modules', '.cpcache', '.shadow-cljs'];

function remembered<Key, Value>(cache: Map<Key, Value>, key: Key, make: () => Value): Value {
  const value = cache.get(key) ?? make();
  cache.set(key, value);
  return value;
}

/** The patterns of one .gitignore file. */
class Patterns {
  private readonly byDepth = new Map<number, Ignore>();

  constructor(private readonly text: string) {}

  /** Gives the verdict of the last pattern that matches the path itself, whatever holds for the folders above it. */
  verdictOn(steps: readonly string[], kind: 'file' | 'folder'): boolean | undefined {
    // The library ignores everything inside an ignored folder, though a deeper .gitignore may have included it again.
    const matcher = remembered(this.byDepth, steps.length, () =>
      ignore({ ignorecase: false, allowRelativePaths: true })
        .add(this.text)
        .add(steps.slice(1).map((_, depth) => `!/${'*/'.repeat(depth + 1)}`)),
    );
    const { ignored, unignored } = matcher.test(steps.join('/') + (kind === 'folder' ? '/' : ''));
    return ignored || unignored ? ignored : undefined;
  }
}

/** Git follows no link by this name, which might also lead to a device that has no end. */
async function readPatterns(path: string): Promise<Patterns | undefined> {
  return (await lstat(path)).isFile() ? new Patterns(await readFile(path, 'utf8')) : undefined;
}

function repositoryAround(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder;
  return dirname(folder) === folder ? undefined : repositoryAround(dirname(folder));
}

/** The .gitignore files of a folder, of its sub-folders, and of those above it in its repository. */
export class IgnoreRules {
  private readonly patterns = new Map<string, Promise<Patterns | undefined>>();
  private readonly ignoredFolders = new Map<string, Promise<boolean>>();
  private top: Promise<string> | undefined;

  constructor(private readonly root: string) {}

  /** Drops the cached rules. Call it when a .gitignore has changed. */
  forget(): void {
    this.patterns.clear();
    this.ignoredFolders.clear();
    this.top = undefined;
  }

  /** As in Git, everything inside an ignored folder is ignored. Otherwise the nearest .gitignore that matches decides. */
  async ignores(path: string, kind: 'file' | 'folder'): Promise<boolean> {
    if (relative(this.root, path) === '' || !isWithin(this.root, path)) return false;
    if (IGNORED_NAMES.includes(basename(path))) return true;
    const parent = dirname(path);
    if (await remembered(this.ignoredFolders, parent, () => this.ignores(parent, 'folder'))) return true;
    const steps = relative(await (this.top ??= this.findTop()), path).split(sep);
    for (let depth = steps.length - 1, folder = parent; depth >= 0; depth--, folder = dirname(folder)) {
      const verdict = (await this.patternsIn(folder))?.verdictOn(steps.slice(depth), kind);
      if (verdict !== undefined) return verdict;
    }
    return false;
  }

  /** A folder that is itself ignored has been opened on purpose, so the rules above it do not count. */
  private async findTop(): Promise<string> {
    const top = repositoryAround(this.root) ?? this.root;
    return top === this.root || (await new IgnoreRules(top).ignores(this.root, 'folder')) ? this.root : top;
  }

  private patternsIn(folder: string): Promise<Patterns | undefined> {
    return remembered(this.patterns, folder, () => readPatterns(join(folder, '.gitignore')).catch(() => undefined));
  }
}
