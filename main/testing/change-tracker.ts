import { readFile, stat } from 'node:fs/promises';
import type { TestCalls } from '../../interpreter/protocol/insight';
import { decodeText } from '../../interpreter/reader/decode';
import { attempt } from '../errors';
import type { AffectedSuite, AffectedTests } from '../protocol/testing';
import type { Environment } from '../runtimes/runtime';
import { affectedSuites, allSuites, type CallRecord } from './affected';
import { FormGraph, qualifiedName } from './form-graph';
import { fullNamesIn } from './mentions';
import { sourceFileOf, type SourceFile } from './source-forms';
import { projectSources } from './suites';

/** A larger file of data is taken for a data set, which names no code and would be slow to read at each save. */
const MAX_CONFIGURATION_BYTES = 2 ** 20;

/** Keeps the project's sources as they were when it was last asked which tests are affected, and what each test called. */
export class ChangeTracker {
  private graph = new FormGraph(new Map());
  private watch: string[] = [];
  private records = new Map<string, CallRecord>();

  async affectedTests(
    { folder, classpath }: Environment,
    which: 'changed' | 'all',
    unsaved: Record<string, string>,
  ): Promise<AffectedTests> {
    const sources = new Map<string, SourceFile>();
    const namesInData = new Set<string>();
    for (const { file } of folder === null ? [] : await projectSources(folder, classpath, /\.(cljc?|edn)$/)) {
      const isData = file.endsWith('.edn');
      if (isData && (await attempt(`read ${file}`, () => stat(file))).size > MAX_CONFIGURATION_BYTES) continue;
      const written = unsaved[file] ?? decodeText(await attempt(`read ${file}`, () => readFile(file))).text;
      if (isData) {
        for (const name of fullNamesIn(written)) namesInData.add(name);
        continue;
      }
      const text = written.replaceAll('\r\n', '\n');
      const known = this.graph.sources.get(file);
      sources.set(file, known?.text === text ? known : sourceFileOf(text));
    }
    const before = this.graph;
    this.graph = new FormGraph(sources, namesInData);
    this.watch = [...new Set([...this.graph.watchable()].map(qualifiedName))];
    const suites = which === 'all' ? allSuites(sources) : affectedSuites(before, this.graph, this.records);
    this.forgetCallsOf(suites);
    return { suites, watch: this.watch };
  }

  testsCalled(namespace: string, { unwatched, tests }: TestCalls): void {
    const watched = new Set(this.watch);
    for (const name of unwatched) watched.delete(name);
    for (const { name, called } of tests)
      this.records.set(`${namespace}/${name}`, { watched, called: new Set(called) });
  }

  /** A test that is affected may call other functions now. The records of tests that have gone are dropped too. */
  private forgetCallsOf(suites: readonly AffectedSuite[]): void {
    const namesByFile = new Map(suites.map(({ file, names }) => [file, names]));
    const kept = this.graph.forms.flatMap((form): [string, CallRecord][] => {
      const record = this.records.get(qualifiedName(form));
      const isAffected = namesByFile.has(form.file) && (namesByFile.get(form.file)?.includes(form.defines[0]) ?? true);
      return record && !isAffected ? [[qualifiedName(form), record]] : [];
    });
    this.records = new Map(kept);
  }
}
