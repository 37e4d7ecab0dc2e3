/** `lambent test`: runs a project's tests in the IDE's interpreter process, once or at each change. */
import { mkdir } from 'node:fs/promises';
import { dirname, join, relative, resolve } from 'node:path';
import * as v from 'valibot';
import { messageOf } from '../../../interpreter/base/errors';
import { insightAnswers, type TestResult, type TestSelectors } from '../../../interpreter/protocol/insight';
import { hasPassed, loadingFailed, testSummary } from '../../../interpreter/display/test-summary';
import { attempt } from '../../errors';
import { installation } from '../../installation';
import { nearestProject } from '../../projects/project-files';
import { BuiltInRuntime } from '../../runtimes/built-in';
import { childProcessSpawner } from '../../runtimes/child-process';
import type { Runtime } from '../../runtimes/runtime';
import { writeAtomically } from '../../storage/atomic-write';
import { isWithin, kindAt } from '../../storage/paths';
import { defaultClasspath } from '../classpath';
import { EXIT, UsageError } from '../usage';
import { junitReport } from './junit';
import { painted, resultText, type ReportStyle } from './report';
import { findSuites, type Suite } from './suites';

export interface TestOptions {
  readonly only?: string[];
  readonly aliases?: string[];
  readonly include?: string[];
  readonly exclude?: string[];
  readonly junit?: string;
  readonly watch?: boolean;
}

async function runSuite(runtime: Runtime, suite: Suite, selectors?: TestSelectors): Promise<TestResult[]> {
  const { namespace, file, text, names } = suite;
  // Another suite may have required this namespace, and loading it twice would replace its types.
  if (!(await runtime.query({ kind: 'namespaces' })).some((loaded) => loaded.name === namespace && loaded.file)) {
    const origin = { file, line: 1, column: 1 };
    const outcome = await runtime.evaluate({ code: text, mode: 'load', origin }, () => undefined);
    if (outcome.status === 'failed') return [loadingFailed(namespace, outcome.failure)];
  }
  const answer = await runtime.insight?.({ kind: 'run-tests', namespace, names, selectors });
  return v.parse(insightAnswers['run-tests'], answer).tests;
}

interface Run {
  readonly results: TestResult[];
  /** Why the run ended before its last test, if it did. */
  readonly cutShort?: string;
}

async function runSuites(
  folder: string,
  classpath: string[],
  { only, include, exclude }: TestOptions,
  style: ReportStyle,
  signal?: AbortSignal,
): Promise<Run> {
  const suites = await findSuites(folder, classpath, only);
  signal?.throwIfAborted();
  const selectors = (include ?? exclude) && { include: include ?? [], exclude: exclude ?? [] };
  let exitReason: string | undefined;
  const runtime: Runtime = new BuiltInRuntime(
    childProcessSpawner(installation.relay),
    { folder: nearestProject(folder) ?? folder, classpath },
    {
      ready: () => undefined,
      progress: () => undefined,
      output: ({ stream, text }) =>
        new Promise((done) => (stream === 'out' ? process.stdout : process.stderr).write(text, () => done())),
      needInput: () => runtime.input(null),
      exited: ({ reason }) => (exitReason = reason),
    },
  );
  signal?.addEventListener('abort', () => void runtime.dispose());

  const results: TestResult[] = [];
  let cutShort: string | undefined;
  for (const suite of suites) {
    try {
      const tests = await runSuite(runtime, suite, selectors);
      results.push(...tests);
      if (tests.length === 0) continue;
      const verdict = tests.every(hasPassed) ? painted(style, 'green', 'ok    ') : painted(style, 'red', 'failed');
      console.log(`${verdict} ${painted(style, undefined, suite.namespace)}`);
    } catch (error) {
      cutShort = `The tests ended early, in ${suite.namespace}. ${exitReason ?? messageOf(error)}`;
      break;
    }
  }
  await runtime.dispose();
  signal?.throwIfAborted();
  return { results, cutShort };
}

/** Says why a run that has no failure is no success either. */
function whyIncomplete({ results, cutShort }: Run, folder: string, options: TestOptions): string | undefined {
  if (cutShort || !results.every(hasPassed)) return cutShort;
  const ran = new Set(results.flatMap(({ namespace, name }) => [namespace, `${namespace}/${name}`]));
  const missing = options.only?.filter((name) => !ran.has(name)) ?? [];
  if (missing.length > 0) return `Found no test for ${missing.join(', ')}.`;
  if (results.length > 0) return undefined;
  if (options.include ?? options.exclude) return 'No test has the metadata that --include and --exclude ask for.';
  return `Found no test in ${folder}. Tests must lie in a source folder, such as test/.`;
}

async function testOnce(
  folder: string,
  classpath: string[],
  options: TestOptions,
  signal?: AbortSignal,
): Promise<number> {
  const style: ReportStyle = {
    colour: process.stdout.isTTY && process.stdout.hasColors(),
    fileName: (file) => (isWithin(process.cwd(), file) ? relative(process.cwd(), file) : file),
  };
  const run = await runSuites(folder, classpath, options, style, signal);
  const { results } = run;
  const problem = whyIncomplete(run, folder, options);
  const { junit } = options;
  for (const block of results.flatMap((result) => resultText(result, style))) console.log(`\n${block}`);
  if (results.length > 0 && !run.cutShort) console.log(`\n${testSummary(results)}`);
  if (junit !== undefined) {
    await attempt(`write ${junit}`, async () => {
      await mkdir(dirname(junit), { recursive: true });
      await writeAtomically(junit, junitReport(results, problem, style.fileName));
    });
  }
  if (problem) throw new Error(problem);
  return results.every(hasPassed) ? EXIT.success : EXIT.failure;
}

export async function test(typed: string, options: TestOptions): Promise<number> {
  if ((await kindAt(typed)) !== 'folder') throw new UsageError(`There is no folder ${typed}.`);
  const folder = resolve(typed);
  const classpath = (): string[] => defaultClasspath(join(folder, 'deps.edn'), options.aliases);
  // The reader of the output may leave early, as `head` does. The exit code still counts.
  process.stdout.on('error', () => undefined);
  if (!options.watch) return testOnce(folder, classpath(), options);
  const { watchAndRun } = await import('./watch');
  return watchAndRun({
    project: nearestProject(folder) ?? folder,
    classpath,
    report: options.junit && resolve(options.junit),
    run: (entries, signal) => testOnce(folder, entries, options, signal),
  });
}
