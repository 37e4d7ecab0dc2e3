/** What every runtime must do, checked against the real program. One process serves all the checks. */
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as v from 'valibot';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { insightAnswers, type InsightAnswer, type InsightRequest } from '../../../../interpreter/protocol/insight';
import type { Evaluation } from '../../../../interpreter/protocol/channel';
import type { RuntimeChoice } from '../../../../main/protocol/runtimes';
import { launcherFor } from '../../../../main/runtimes/catalogue';
import { childProcessSpawner } from '../../../../main/runtimes/child-process';
import { sourceText } from '../../../../main/runtimes/source-text';
import { Supervisor } from '../../../../main/runtimes/supervisor';
import { writeFiles, type FileTree } from '../../../folders';
import { describeInstalled } from '../../../installed';
import { isRunning, LONG_TIMEOUT, ROOT } from '../../processes';

/** The same few programs, in each language. All of them may assume `(+ 1 2)`. */
export interface Snippets {
  /** Of a source file, with the dot. */
  extension: string;
  /** Prints the text and a line end on standard output. */
  print(text: string): string;
  /** The same on standard error. */
  warn(text: string): string;
  /** Defines the variable `answer` as 42. */
  defineAnswer: string;
  /** Defines the function `twice` of `n`, with the doc "Doubles a number." where the language has docs. */
  defineTwice: string;
  /** A name of the language's own, a prefix of it, and words from its doc. */
  documented: { name: string; prefix: string; doc: RegExp };
  /** Fails with the message "boom". */
  fail: string;
  /** Runs for ever. */
  loop: string;
  /** Gives a line of input as a string, without its line end. */
  readLine: string;
  /** Gives an endless or circular list. */
  endless: string;
  /** Gives the id of the process that evaluates. */
  pid: string;
  /** Ends that process. */
  exit: string;
}

export interface Subject {
  title: string;
  snippets: Snippets;
  /** What is not installed, if anything. */
  unavailableReason?: string;
  /** The project that it starts in. */
  files?: FileTree;
  classpath?(folder: string): string[];
  /** It may start a server first. */
  choose(folder: string): RuntimeChoice | Promise<RuntimeChoice>;
}

/** A JVM on a busy machine. */
const START_TIMEOUT_MS = 120_000;

/** The runtime under test, as main sees it. */
export class RuntimeDriver {
  folder = '';
  supervisor!: Supervisor;
  readonly printed = { out: '', err: '' };
  readonly endings: string[] = [];

  start(choice: RuntimeChoice, classpath: string[]) {
    const launcher = launcherFor(choice, childProcessSpawner(join(ROOT, 'dist/relay.cjs')));
    this.supervisor = new Supervisor(
      launcher,
      { folder: this.folder, classpath },
      {
        output: async ({ stream, text }) => void (this.printed[stream] += text),
        statusChanged: () => {},
        exited: ({ reason }) => this.endings.push(reason),
        gaveUp: (message) => this.endings.push(message),
      },
    );
  }

  async evaluate(code: string, evaluation: Partial<Evaluation> = {}) {
    Object.assign(this.printed, { out: '', err: '' });
    const values: string[] = [];
    const outcome = await this.supervisor.evaluate({ code, mode: 'repl', ...evaluation }, (text) => values.push(text));
    return { ...outcome, values, ...this.printed };
  }

  /** The last form's, or the whole outcome where there is none to give. */
  async valueOf(code: string, evaluation?: Partial<Evaluation>) {
    const result = await this.evaluate(code, evaluation);
    return result.status === 'done' ? result.values.at(-1) : result;
  }

  /** As the window asks, with the answer checked against the protocol. */
  async ask<Asked extends InsightRequest>(request: Asked): Promise<InsightAnswer<Asked['kind']>> {
    return v.parse(insightAnswers[request.kind], await this.supervisor.insight(request));
  }

  reaches(state: string) {
    return expect.poll(() => this.supervisor.status.state, LONG_TIMEOUT).toBe(state);
  }
}

function evaluationChecks(driver: RuntimeDriver, snippets: Snippets) {
  test('gives the value of each form', async () => {
    expect(await driver.evaluate('(+ 1 2) (+ 3 4)')).toMatchObject({ status: 'done', values: ['3', '7'] });
  });

  test('answers evaluations in the order that they were asked', async () => {
    expect(await Promise.all([1, 2, 3].map((n) => driver.valueOf(`(+ ${n} 10)`)))).toEqual(['11', '12', '13']);
  });

  test('keeps the two streams apart, and any text whole', async () => {
    const { out, err } = await driver.evaluate(`${snippets.print('Привет 世界 😀')} ${snippets.warn('careful')}`);
    expect([out, err]).toEqual(['Привет 世界 😀\n', 'careful\n']);
    expect(await driver.valueOf('"naïve 世界"')).toBe('"naïve 世界"');
  });

  test("shares definitions between the editor and the REPL, and loads a buffer's unsaved text", async () => {
    const { namespace } = driver.supervisor.status;
    const origin = { file: join(driver.folder, `unsaved${snippets.extension}`), line: 1, column: 1 };
    await driver.evaluate(snippets.defineAnswer, { mode: 'editor', namespace, origin });
    expect(await driver.valueOf('answer')).toBe('42');
    const loaded = await driver.evaluate(`${snippets.defineTwice}\n(twice 4)\n`, { mode: 'load', namespace, origin });
    expect(loaded).toMatchObject({ status: 'done', values: ['8'] });
    expect(await driver.valueOf('(twice answer)')).toBe('84');
  });

  test('stops at an error, says what it was, and goes on working', async () => {
    expect(await driver.evaluate(`(+ 1 2) ${snippets.fail} (+ 3 4)`)).toMatchObject({
      status: 'failed',
      values: ['3'],
      failure: { message: expect.stringContaining('boom') },
    });
    expect(await driver.valueOf('(+ 1 2)')).toBe('3');
  });

  test('blames the line of the form that failed', async () => {
    const file = join(driver.folder, `faulty${snippets.extension}`);
    const { namespace } = driver.supervisor.status;
    const origin = { file, line: 1, column: 1 };
    const outcome = await driver.evaluate(`(+ 1 2)\n\n${snippets.fail}\n`, { mode: 'load', namespace, origin });
    expect(outcome).toMatchObject({ failure: { location: { file, line: 3 } } });
  });

  test('a location names the whole text that it was counted in', async () => {
    const [file, fileText] = [join(driver.folder, `part${snippets.extension}`), `(+ 1 2)\n ${snippets.fail}\n(+ 3 4)`];
    const { namespace } = driver.supervisor.status;
    const origin = { file, line: 2, column: 2, fileText };
    const outcome = await driver.evaluate(snippets.fail, { mode: 'editor', namespace, origin });
    const location = outcome.status === 'failed' ? outcome.failure.location : undefined;
    expect(location).toMatchObject({ file, line: 2 });
    expect(await sourceText(driver.supervisor, location?.source ?? '')).toBe(fileText);
  });

  test.each(['(+ 1', ')', '"open'])('reports %s as an error, and does not wait for more', async (code) => {
    expect((await driver.evaluate(code)).status).toBe('failed');
    expect(await driver.valueOf('(+ 1 2)')).toBe('3');
  });

  test('prints only so much of an endless value', async () => {
    const { status, values } = await driver.evaluate(snippets.endless);
    expect(status).toBe('done');
    expect(values[0]).toMatch(/\(\d/);
    expect(values[0].length).toBeLessThan(110_000);
  });
}

function controlChecks(driver: RuntimeDriver, snippets: Snippets) {
  test('Stop ends a loop and what waits behind it, and keeps the definitions', async () => {
    await driver.evaluate(snippets.defineAnswer);
    const running = [driver.evaluate(`${snippets.print('begun')} ${snippets.loop}`), driver.evaluate('(+ 1 2)')];
    await expect.poll(() => driver.printed.out, LONG_TIMEOUT).toContain('begun');
    driver.supervisor.interrupt();
    expect((await Promise.all(running)).map(({ status }) => status)).toEqual(['interrupted', 'interrupted']);
    expect(await driver.valueOf('answer')).toBe('42');
  });

  test('Stop with nothing running does no harm', async () => {
    driver.supervisor.interrupt();
    expect(await driver.valueOf('(+ 1 2)')).toBe('3');
  });

  test('asks for input, takes its end, and can be stopped while it waits', async () => {
    async function reading(reply: () => void) {
      const read = driver.evaluate(snippets.readLine);
      await driver.reaches('waiting-for-input');
      reply();
      return read;
    }
    expect((await reading(() => driver.supervisor.input('héllo\n'))).values).toEqual(['"héllo"']);
    expect((await reading(() => driver.supervisor.input(null))).status).not.toBe('interrupted');
    expect((await reading(() => driver.supervisor.interrupt())).status).toBe('interrupted');
    expect((await reading(() => driver.supervisor.input('again\n'))).values).toEqual(['"again"']);
  });
}

function queryChecks(driver: RuntimeDriver, { defineTwice, documented }: Snippets) {
  test('lists the namespaces, and what one defines', async () => {
    await driver.evaluate(defineTwice);
    const { namespace } = driver.supervisor.status;
    expect(await driver.supervisor.query({ kind: 'namespaces' })).toContainEqual(
      expect.objectContaining({ name: namespace }),
    );
    expect(await driver.supervisor.query({ kind: 'vars', namespace })).toContainEqual(
      expect.objectContaining({ name: 'twice', kind: 'function' }),
    );
  });

  test('completes and documents a name, and knows nothing of one that is not defined', async () => {
    const { supervisor } = driver;
    const { namespace } = supervisor.status;
    const completions = await supervisor.query({ kind: 'complete', namespace, prefix: documented.prefix });
    expect(completions.map(({ text }) => text)).toContain(documented.name);
    expect((await supervisor.query({ kind: 'lookup', namespace, symbol: documented.name }))?.doc).toMatch(
      documented.doc,
    );
    expect(await supervisor.query({ kind: 'lookup', namespace, symbol: 'no-such-name' })).toBeNull();
  });
}

/** `more` adds the checks that only some runtimes can pass. The process ends in the last check of all. */
export function describeContract(subject: Subject, more?: (driver: RuntimeDriver) => void) {
  describeInstalled(subject.title, subject.unavailableReason, () => {
    const { snippets } = subject;
    const driver = new RuntimeDriver();

    beforeAll(async () => {
      // Spaces and CJK in a path have broken other tools.
      driver.folder = writeFiles(realpathSync(mkdtempSync(join(tmpdir(), 'lambent 測試 '))), subject.files ?? {});
      driver.start(await subject.choose(driver.folder), subject.classpath?.(driver.folder) ?? []);
      await driver.evaluate('1');
    }, START_TIMEOUT_MS);

    afterAll(async () => {
      await driver.supervisor?.dispose();
      rmSync(driver.folder, { recursive: true, force: true, maxRetries: 5 });
    });

    evaluationChecks(driver, snippets);
    controlChecks(driver, snippets);
    queryChecks(driver, snippets);
    more?.(driver);

    test('says at once when its process has ended', async () => {
      const pid = Number(await driver.valueOf(snippets.pid));
      expect([isRunning(pid), driver.endings]).toEqual([true, []]);
      expect((await driver.evaluate(snippets.exit)).status).toBe('interrupted');
      expect(driver.endings).toHaveLength(1);
      await expect.poll(() => isRunning(pid), LONG_TIMEOUT).toBe(false);
    });
  });
}
