/** `lambent test`: runs a project's tests in the IDE's interpreter process, once or at each change. */
import { mkdir } from 'node:fs/promises';
import { dirname, join, relative, resolve } from 'node:path';
import { messageOf } from '../../../interpreter/base/errors';
import { counted } from '../../../interpreter/base/wording';
import type { TestResult } from '../../../interpreter/protocol/insight';
import { lcovOf, tallyOf } from '../../../interpreter/display/coverage';
import { hasPassed, testSummary } from '../../../interpreter/display/test-summary';
import { attempt } from '../../errors';
import { installation } from '../../installation';
import { nearestProject } from '../../projects/project-files';
import { DEFAULT_CHOICE, launcherFor } from '../../runtimes/catalogue';
import { childProcessSpawner } from '../../runtimes/child-process';
import { withFreshRuntime, type FreshRun } from '../../runtimes/fresh-runtime';
import type { Supervisor } from '../../runtimes/supervisor';
import { writeAtomically } from '../../storage/atomic-write';
import { isWithin, kindAt } from '../../storage/paths';
import { type Coverage, withCoverage } from '../../testing/coverage';
import { runSuite } from '../../testing/run-suite';
import { findSuites, type Suite } from '../../testing/suites';
import { defaultClasspath } from '../classpath';
import { EXIT, UsageError } from '../usage';
import { junitReport } from './junit';
import { painted, resultText, type ReportStyle } from './report';

export interface TestOptions {
  readonly only?: string[];
  readonly aliases?: string[];
  readonly include?: string[];
  readonly exclude?: string[];
  readonly junit?: string;
  readonly coverage?: string;
  readonly runtime?: string;
  readonly watch?: boolean;
}

interface Run {
  readonly results: TestResult[];
  readonly coverage?: Coverage;
  /** Why the run ended before its last test, if it did. */
  readonly cutShort?: string;
}

async function runSuites(
  folder: string,
  classpath: string[],
  { only, include, exclude, aliases, coverage, runtime = DEFAULT_CHOICE.name }: TestOptions,
  style: ReportStyle,
  signal?: AbortSignal,
): Promise<Run> {
  const suites = await findSuites(folder, classpath, only);
  const selectors = (include ?? exclude) && { include: include ?? [], exclude: exclude ?? [] };
  const fresh: FreshRun = {
    launcher: launcherFor({ name: runtime }, childProcessSpawner(installation.relay)),
    environment: { folder: nearestProject(folder) ?? folder, classpath, aliases },
    output: ({ stream, text }) =>
      new Promise((done) => (stream === 'out' ? process.stdout : process.stderr).write(text, () => done())),
    signal,
  };
  const results: TestResult[] = [];
  let running: Suite | undefined;
  const runAll = async (supervisor: Supervisor): Promise<void> => {
    for (running of suites) {
      const tests = await runSuite(supervisor, running, selectors);
      results.push(...tests);
      if (tests.length === 0) continue;
      const verdict = tests.every(hasPassed) ? painted(style, 'green', 'ok    ') : painted(style, 'red', 'failed');
      console.log(`${verdict} ${painted(style, undefined, running.namespace)}`);
    }
  };
  try {
    const project = { folder: nearestProject(folder) ?? folder, classpath };
    if (coverage !== undefined)
      return {
        results,
        coverage: await withFreshRuntime(fresh, (supervisor) =>
          withCoverage(supervisor, project, () => runAll(supervisor)),
        ),
      };
    await withFreshRuntime(fresh, runAll);
    return { results };
  } catch (error) {
    signal?.throwIfAborted();
    return { results, cutShort: `The tests ended early, in ${running?.namespace}. ${messageOf(error)}` };
  }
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

async function writeReport(file: string, text: string): Promise<void> {
  await attempt(`write ${file}`, async () => {
    await mkdir(dirname(file), { recursive: true });
    await writeAtomically(file, text);
  });
}

function coverageSummary({ forms, unloaded }: Coverage, { fileName }: ReportStyle): string {
  const { covered, total, percent } = tallyOf(forms);
  const left = unloaded.length > 0 ? `\nNo test loads, and so it leaves out: ${unloaded.map(fileName).join(', ')}` : '';
  return `Coverage: ${percent}%, ${covered.toLocaleString('en')} of ${counted(total, 'form')}${left}`;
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
  if (junit !== undefined) await writeReport(junit, junitReport(results, problem, style.fileName));
  if (run.coverage && options.coverage !== undefined) {
    console.log(coverageSummary(run.coverage, style));
    await writeReport(options.coverage, lcovOf(run.coverage.forms, style.fileName));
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
    reports: [options.junit, options.coverage].flatMap((file) => (file === undefined ? [] : resolve(file))),
    run: (entries, signal) => testOnce(folder, entries, options, signal),
  });
}
