/** Watches the part of a classpath that lies outside the open folder: local libraries, and jars that are built anew. */
import { dirname } from 'node:path';
import type { FileChange } from '../protocol/services';
import type { Environment } from '../runtimes/runtime';
import { isWithin } from '../storage/paths';
import { IgnoreRules } from '../workspace/ignore-rules';
import { isJar } from '../workspace/jars';
import { Watcher } from '../workspace/watcher';

export class LibraryWatcher {
  private readonly watchers: Watcher[] = [];

  constructor({ folder, classpath }: Environment, changed: (changes: FileChange[]) => void) {
    const outside = classpath.filter((entry) => folder === null || !isWithin(folder, entry));
    const jars = new Set(outside.filter(isJar));
    const watch = (matters: (change: FileChange) => boolean): Watcher => {
      const watcher = new Watcher({
        changed: (changes) => changes.some(matters) && changed(changes.filter(matters)),
        // The warnings are about the user's own folder and text. A library that has gone is simply not found.
        warn: () => undefined,
      });
      this.watchers.push(watcher);
      return watcher;
    };
    const besideJars = watch(({ path }) => jars.has(path));
    for (const entry of outside) {
      if (jars.has(entry)) besideJars.watchFolder(dirname(entry));
      else void watch(() => true).watchTree(entry, new IgnoreRules(entry));
    }
  }

  dispose(): void {
    for (const watcher of this.watchers) void watcher.dispose();
  }
}
