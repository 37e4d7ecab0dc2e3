import { readFile } from 'node:fs/promises';
import { dirname, join, relative, sep } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { isWithin } from '../storage/paths';

/** Not even the file tree shows these. */
export const HIDDEN_NAMES = ['.git', '.hg', '.svn', '.DS_Store'];

/** Ignored in every folder, whether or not a .gitignore says so. */
export const IGNORED_NAMES = [...HIDDEN_NAMES, 'node_modules', '.cpcache', '.shadow-cljs'];

/** The .gitignore files of a folder and its sub-folders. */
export class IgnoreRules {
  private readonly byFolder = new Map<string, Promise<Ignore | undefined>>();

  constructor(private readonly root: string) {}

  /** Call it when a .gitignore has changed. */
  forget(): void {
    this.byFolder.clear();
  }

  async ignores(path: string, kind: 'file' | 'folder'): Promise<boolean> {
    const steps = relative(this.root, path).split(sep);
    if (steps[0] === '' || !isWithin(this.root, path)) return false;
    if (steps.some((name) => IGNORED_NAMES.includes(name))) return true;
    // The nearest file that has an opinion decides, as in Git.
    for (let depth = steps.length - 1, folder = dirname(path); depth >= 0; depth--, folder = dirname(folder)) {
      const verdict = (await this.rulesIn(folder))?.test(steps.slice(depth).join('/') + (kind === 'folder' ? '/' : ''));
      if (verdict?.ignored || verdict?.unignored) return verdict.ignored;
    }
    return false;
  }

  private rulesIn(folder: string): Promise<Ignore | undefined> {
    let rules = this.byFolder.get(folder);
    if (!rules) {
      rules = readFile(join(folder, '.gitignore'), 'utf8').then(
        (text) => ignore({ ignorecase: false, allowRelativePaths: true }).add(text),
        () => undefined,
      );
      this.byFolder.set(folder, rules);
    }
    return rules;
  }
}
