/** `lambent test`: finds a project's tests, and runs them in the IDE's interpreter process. */
import { readFile } from 'node:fs/promises';
import { extname, join, relative, resolve } from 'node:path';
import * as v from 'valibot';
import { insightAnswers, type TestResult } from '../../interpreter/protocol/insight';
import { decodeText } from '../../interpreter/reader/decode';
import { outlineOf } from '../../interpreter/syntax/outline/namespace-outline';
import { hasPassed, loadingFailed, testSummary } from '../../interpreter/display/test-summary';
import { parse } from '../../interpreter/syntax/tree';
import { attempt } from '../errors';
import { installation } from '../installation';
import { nearestProject } from '../projects/project-files';
import { BuiltInRuntime } from '../runtimes/built-in';
import { childProcessSpawner } from '../runtimes/child-process';
import { isWithin, kindAt } from '../storage/paths';
import { listTree } from '../workspace/listing';
import { defaultClasspath } from './classpath';
import { sourceFiles } from './source-files';
import { painted, resultText, type ReportStyle } from './test-report';
import { EXIT, UsageError } from './usage';

export interface TestOptions {
  readonly only?: string[];
  readonly aliases?: string[];
}

interface Suite {
  readonly namespace: string;
  readonly file: string;
  readonly text: string;
  /** Every test of the suite runs if this is undefined. */
  readonly names: string[] | undefined;
}

/**
 * Lists the files below `folder` that `require` can reach, even if ignored or linked, each with its classpath entry.
 */
async function classpathFiles(folder: string, classpath: readonly string[]): Promise<{ root: string; file: string }[]> {
  const found: { root: string; file: string }[] = [];
  for (const root of classpath) {
    const top = isWithin(root, folder) ? folder : root;
    if (!isWithin(folder, top) || (await kindAt(top)) !== 'folder') continue;
    const listing = await attempt(`read ${top}`, () => listTree(top, { includesIgnored: true, followsLinks: true }));
    for (const { file, reason } of listing.unreadable) console.error(`lambent: Cannot read ${file}: ${reason}.`);
    for (const file of listing.files) if (/\.cljc?$/.test(file)) found.push({ root, file });
  }
  return found;
}

async function findSuites(folder: string, classpath: string[], { only }: TestOptions): Promise<Suite[]> {
  const suites = new Map<string, Suite>();
  const plain = new Set(await sourceFiles([folder]));
  for (const { root, file } of await classpathFiles(folder, classpath)) {
    const { text } = decodeText(await attempt(`read ${file}`, () => readFile(file)));
    const outline = outlineOf(parse(text));
    if (!outline?.mayHaveTests) continue;
    // An ignored file that does not lie where its name says is a copy, such as a build leaves in target/.
    const home = join(root, ...outline.name.replaceAll('-', '_').split('.')) + extname(file);
    if (file !== home && !plain.has(file)) continue;
    const prefix = `${outline.name}/`;
    const named = only?.filter((name) => name.startsWith(prefix)).map((name) => name.slice(prefix.length));
    const names = only?.includes(outline.name) ? undefined : named;
    if (names?.length !== 0) suites.set(file, { namespace: outline.name, file, text, names });
  }
  return [...suites.values()].sort((a, b) => (a.file < b.file ? -1 : 1));
}

async function runSuite(runtime: BuiltInRuntime, { namespace, file, text, names }: Suite): Promise<TestResult[]> {
  // Another suite may have required this namespace, and loading it twice would replace its types.
  if (!(await runtime.query({ kind: 'namespaces' })).some((loaded) => loaded.name === namespace && loaded.file)) {
    const origin = { file, line: 1, column: 1 };
    const outcome = await runtime.evaluate({ code: text, mode: 'load', origin }, () => undefined);
    if (outcome.status === 'failed') return [loadingFailed(namespace, outcome.failure)];
  }
  return v.parse(insightAnswers['run-tests'], await runtime.insight({ kind: 'run-tests', namespace, names })).tests;
}

export async function test(typed: string, options: TestOptions): Promise<number> {
  if ((await kindAt(typed)) !== 'folder') throw new UsageError(`There is no folder ${typed}.`);
  const folder = resolve(typed);
  const classpath = defaultClasspath(join(folder, 'deps.edn'), options.aliases);
  const suites = await findSuites(folder, classpath, options);
  const style: ReportStyle = {
    colour: process.stdout.isTTY && process.stdout.hasColors(),
    fileName: (file) => (isWithin(process.cwd(), file) ? relative(process.cwd(), file) : file),
  };
  let exitReason: string | undefined;
  const runtime: BuiltInRuntime = new BuiltInRuntime(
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
  // The reader of the output may leave early, as `head` does. The exit code still counts.
  process.stdout.on('error', () => undefined);

  const results: TestResult[] = [];
  try {
    for (const suite of suites) {
      const tests = await runSuite(runtime, suite).catch((error: unknown) => {
        throw exitReason ? new Error(`The tests ended early, in ${suite.namespace}. ${exitReason}`) : error;
      });
      results.push(...tests);
      if (tests.length === 0) continue;
      const verdict = tests.every(hasPassed) ? painted(style, 'green', 'ok    ') : painted(style, 'red', 'failed');
      console.log(`${verdict} ${painted(style, undefined, suite.namespace)}`);
    }
  } finally {
    for (const block of results.flatMap((result) => resultText(result, style))) console.log(`\n${block}`);
    await runtime.dispose();
  }

  if (results.length > 0) console.log(`\n${testSummary(results)}`);
  const ran = new Set(results.flatMap(({ namespace, name }) => [namespace, `${namespace}/${name}`]));
  const missing = options.only?.filter((name) => !ran.has(name)) ?? [];
  if (!results.every(hasPassed)) return EXIT.failure;
  if (missing.length > 0) throw new Error(`Found no test for ${missing.join(', ')}.`);
  if (results.length === 0)
    throw new Error(`Found no test in ${folder}. Tests must lie in a source folder, such as test/.`);
  return EXIT.success;
}
