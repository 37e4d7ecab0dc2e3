/** Counts what a run of tests reaches of a project's other files. */
import { readFile } from 'node:fs/promises';
import * as v from 'valibot';
import { mergedForms } from '../../interpreter/display/coverage';
import { type CoveredForm, sharedAnswers } from '../../interpreter/protocol/recorder';
import { decodeText } from '../../interpreter/reader/decode';
import { outlineOf } from '../../interpreter/syntax/outline/namespace-outline';
import { parse } from '../../interpreter/syntax/tree';
import { attempt } from '../errors';
import type { Supervisor } from '../runtimes/supervisor';
import { projectSources } from './suites';

export interface Coverage {
  readonly forms: CoveredForm[];
  /** No test has loaded these files, so their expressions are not known. */
  readonly unloaded: string[];
}

export async function withCoverage(
  runtime: Supervisor,
  project: { folder: string; classpath: string[] },
  runTests: () => Promise<void>,
): Promise<Coverage> {
  const namespaces = new Map<string, string>();
  for (const { file } of await projectSources(project.folder, project.classpath)) {
    const outline = outlineOf(parse(decodeText(await attempt(`read ${file}`, () => readFile(file))).text));
    if (outline && !outline.mayHaveTests) namespaces.set(file, outline.name);
  }
  const files = [...namespaces.keys()];
  // A JVM starts with its first evaluation.
  await runtime.evaluate({ code: 'nil', mode: 'editor' }, () => undefined);
  await runtime.debug({ kind: 'start-coverage', files });
  await runTests();
  const forms = v.parse(sharedAnswers['take-coverage'], await runtime.debug({ kind: 'take-coverage' }));
  const loaded = new Set<string | undefined>((await runtime.query({ kind: 'namespaces' })).map(({ name }) => name));
  return { forms: mergedForms(forms, files), unloaded: files.filter((file) => !loaded.has(namespaces.get(file))) };
}
