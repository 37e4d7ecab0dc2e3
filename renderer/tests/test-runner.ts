/** Brings the code up to date, runs tests a namespace at a time, and keeps what came of them. */
import { batch, computed, signal } from '@preact/signals';
import type { TestResult } from '../../interpreter/insight-protocol';
import type { Outcome } from '../../interpreter/protocol';
import { requiredNamespaces } from '../../interpreter/syntax/namespace-outline';
import { hasPassed, loadingFailed } from '../../interpreter/syntax/test-summary';
import { parse } from '../../interpreter/syntax/tree';
import { isScratchName } from '../editor/document';
import { loading } from '../evaluation/evaluator';
import type { Reloader } from '../evaluation/reloader';
import type { SourceNamespaces } from '../namespaces/source-namespaces';
import type { StaleVars } from '../namespaces/stale-vars';
import { messageOf } from '../workbench/errors';
import type { Workbench } from '../workbench/workbench';

export const TESTS = 'tests';

export interface Suite {
  readonly namespace: string;
  readonly file: string | undefined;
  /** Undefined for all of its tests. */
  readonly names?: string[];
}

export interface TestServices {
  readonly reloader: Reloader;
  readonly sources: SourceNamespaces;
  readonly stale: StaleVars;
}

const NOT_RELOADED = 'No test ran: changed code did not load.';
const STOPPED = 'Stopped.';

export class TestRunner {
  /** Of the last run, or the one under way. */
  readonly results = signal<readonly TestResult[]>([]);
  /** The latest of each test, over all runs. */
  readonly known = signal<readonly TestResult[]>([]);
  /** What the run is doing now. */
  readonly activity = signal<string | undefined>(undefined);
  /** Why the last run did not get to its end, or found nothing. */
  readonly remark = signal<string | undefined>(undefined);
  readonly lastSuites = signal<readonly Suite[] | undefined>(undefined);
  readonly failed = computed(() => this.known.value.filter((result) => !hasPassed(result)));

  constructor(
    private readonly workbench: Workbench,
    private readonly services: TestServices,
  ) {
    computed(() => workbench.project.value?.folder).subscribe(() => {
      this.results.value = this.known.value = [];
      this.lastSuites.value = this.remark.value = undefined;
    });
  }

  async runProject(): Promise<void> {
    const sources = await this.services.sources.refresh();
    await this.run(sources.flatMap(({ name, file, mayHaveTests }) => (mayHaveTests ? { namespace: name, file } : [])));
  }

  /** For a namespace with no tests of its own, those of its `-test` namespace. */
  async runNamespace(namespace: string, file: string | undefined): Promise<void> {
    const { sources } = this.services;
    await sources.refresh();
    const companion = sources.find(`${namespace}-test`);
    const own = companion && !sources.find(namespace)?.mayHaveTests ? [] : [{ namespace, file }];
    await this.run([...own, ...(companion ? [{ namespace: companion.name, file: companion.file }] : [])]);
  }

  runFailed(): Promise<void> {
    const failed = this.failed.value;
    const suites = [...new Set(failed.map(({ namespace }) => namespace))].map((namespace): Suite => {
      const own = failed.filter((result) => result.namespace === namespace);
      const names = own.flatMap(({ name }) => name ?? []);
      const file = this.services.sources.find(namespace)?.file ?? own[0].location?.file;
      return { namespace, file, names: names.length === own.length ? names : undefined };
    });
    return this.run(suites);
  }

  async run(suites: readonly Suite[]): Promise<void> {
    const { layout, notices } = this.workbench;
    if (this.activity.value !== undefined) return notices.mention('Tests are running already.');
    batch(() => {
      this.lastSuites.value = suites;
      this.results.value = [];
      this.remark.value = undefined;
      this.activity.value = 'Loading…';
    });
    layout.show(TESTS);
    const { generation } = this.workbench.runtime.status.value;
    try {
      this.remark.value =
        (await this.runAll(suites)) ?? (this.results.value.length === 0 ? 'Found no test.' : undefined);
    } catch (error) {
      const hasEnded = generation !== this.workbench.runtime.status.value.generation;
      this.remark.value = hasEnded ? STOPPED : messageOf(error);
    } finally {
      this.activity.value = undefined;
    }
  }

  /** Gives the reason if it ends early. */
  private async runAll(suites: readonly Suite[]): Promise<string | undefined> {
    const { reloader, stale } = this.services;
    const needed = await this.neededBy(suites);
    if (!(await reloader.catchUp(needed))) return NOT_RELOADED;
    const loaded: Suite[] = [];
    for (const suite of suites) {
      const outcome = await this.load(suite);
      if (outcome?.status === 'interrupted') return STOPPED;
      if (outcome?.status === 'failed')
        this.record({ ...suite, names: undefined }, [loadingFailed(suite.namespace, outcome.failure)]);
      else loaded.push(suite);
    }
    // `require` reads files as they are saved, so what it has just loaded may be behind its buffer.
    if (!(await reloader.catchUp(needed))) return NOT_RELOADED;
    await stale.refresh();
    for (const suite of loaded) {
      const { namespace } = suite;
      this.activity.value = `Running ${namespace}…`;
      // A test whose text is gone still has its var.
      const fresh = stale.freshNamesIn(namespace);
      const names = suite.names?.filter((name) => fresh?.includes(name) ?? true) ?? fresh;
      const { tests, isStopped } = await this.workbench.runtime.insight({ kind: 'run-tests', namespace, names });
      this.record(isStopped ? { ...suite, names: tests.flatMap(({ name }) => name ?? []) } : suite, tests);
      if (isStopped) return STOPPED;
    }
    return undefined;
  }

  /** The suites' namespaces and all that they require. No other file is run for the tests' sake. */
  private async neededBy(suites: readonly Suite[]): Promise<Set<string>> {
    const sources = await this.services.sources.refresh();
    const requires = new Map(sources.map((source) => [source.name, source.requires]));
    for (const { namespace, file } of suites) {
      if (file === undefined || requires.has(namespace)) continue;
      requires.set(namespace, requiredNamespaces(parse(await this.workbench.documents.textOf(file))));
    }
    const needed = new Set(suites.map(({ namespace }) => namespace));
    for (const name of needed) for (const other of requires.get(name) ?? []) needed.add(other);
    return needed;
  }

  /** Loads it unless it is loaded. A second load would replace its types. */
  private async load({ namespace, file }: Suite): Promise<Outcome | undefined> {
    const { runtime, documents, project } = this.workbench;
    if (file === undefined) return undefined;
    // A scratch buffer has no file to be reloaded from.
    const isLoaded =
      !isScratchName(file) &&
      (await runtime.namespaces()).some((each) => each.name === namespace && each.file === file);
    return isLoaded ? undefined : runtime.evaluate(loading(file, await documents.textOf(file), project.value?.folder));
  }

  private record({ namespace, names }: Suite, tests: readonly TestResult[]): void {
    const isReplaced = (old: TestResult): boolean =>
      old.namespace === namespace && (old.name === null || (names?.includes(old.name) ?? true));
    batch(() => {
      this.results.value = [...this.results.value, ...tests];
      this.known.value = [...this.known.value.filter((old) => !isReplaced(old)), ...tests];
    });
  }
}
