import { readFile } from 'node:fs/promises';
import { decodeText } from '../../interpreter/reader/decode';
import { attempt } from '../errors';
import type { AffectedSuite } from '../protocol/testing';
import type { Environment } from '../runtimes/runtime';
import { affectedSuites, allSuites, type Sources } from './affected';
import { sourceFileOf, type SourceFile } from './source-forms';
import { projectSources } from './suites';

/** Keeps the project's sources as they were when it was last asked which tests are affected. */
export class ChangeTracker {
  private sources: Sources = new Map();

  async affectedTests(
    { folder, classpath }: Environment,
    which: 'changed' | 'all',
    unsaved: Record<string, string>,
  ): Promise<AffectedSuite[]> {
    const before = this.sources;
    const after = new Map<string, SourceFile>();
    for (const { file } of folder === null ? [] : await projectSources(folder, classpath)) {
      const written = unsaved[file] ?? decodeText(await attempt(`read ${file}`, () => readFile(file))).text;
      const text = written.replaceAll('\r\n', '\n');
      const known = before.get(file);
      after.set(file, known?.text === text ? known : sourceFileOf(text));
    }
    this.sources = after;
    return which === 'all' ? allSuites(after) : affectedSuites(before, after);
  }
}
