/** A project in a folder, for `applyEverywhere`. The cursor is put in the files under `subjectFolder`. */
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Codebase } from '../../../../interpreter/analysis/codebase';
import { DiskSources } from '../../../../main/analysis/disk-sources';
import { loadConfig } from '../../../../main/analysis/lint-config';
import type { Project } from './everywhere';

export function projectOnDisk(folder: string, classpath: string[], subjectFolder: string): Project {
  const sources = new DiskSources(folder, classpath);
  const roots = classpath.filter((entry) => entry.startsWith(folder) && existsSync(entry));
  const files = new Set(
    roots
      .flatMap((root) => readdirSync(root, { recursive: true, encoding: 'utf8' }).map((name) => join(root, name)))
      .filter((file) => /\.(clj[cs]?|edn)$/.test(file)),
  );
  const codebase = new Codebase(sources, loadConfig(folder));
  sources.setProjectFiles([...files]);
  // A buffer's analysis is kept.
  for (const file of files) codebase.setBuffer(file, codebase.textOf(file) ?? '');
  return {
    codebase,
    subjects: () => [...files].filter((file) => file.startsWith(subjectFolder) && /\.cljc?$/.test(file)),
    write(file, text) {
      const count = files.size;
      codebase.forget(file);
      if (text === undefined) {
        rmSync(file);
        files.delete(file);
        codebase.closeBuffer(file);
      } else {
        mkdirSync(dirname(file), { recursive: true });
        writeFileSync(file, text);
        files.add(file);
        codebase.setBuffer(file, text);
      }
      if (files.size !== count) sources.setProjectFiles([...files]);
    },
  };
}
