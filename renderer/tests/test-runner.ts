/** Brings the code up to date, runs tests a namespace at a time, and keeps their results. */
import { batch, computed, signal } from '@preact/signals';
import { messageOf } from '../../interpreter/base/errors';
import type { TestResult } from '../../interpreter/protocol/insight';
import { hasPassed, loadingFailed, testSummary } from '../../interpreter/display/test-summary';
import { pathAfter } from '../editor/documents/documents';
import type { Reloader } from '../evaluation/reloader';
import { failureSummary } from '../evaluation/result-text';
import type { LoadedNamespaces } from '../namespaces/loaded-namespaces';
import type { SourceNamespaces } from '../namespaces/source-namespaces';
import { baseName } from '../base/paths';
import type { Workbench } from '../workbench/workbench';

export const TESTS = 'tests';

export interface Suite {
  readonly namespace: string;
  readonly file: string | undefined;
  /** Without names, all the tests of the namespace run. */
  readonly names?: string[];
}

export interface TestServices {
  readonly reloader: Reloader;
  readonly sources: SourceNamespaces;
  readonly loaded: LoadedNamespaces;
}

interface RunOptions {
  /** The remark for a run that had no test. */
  readonly ifNone?: string;
  /** Main is told which of these functions each test called. */
  readonly watch?: string[];
  /** The pane comes forward only if something fails. */
  readonly isQuiet?: boolean;
}

const STOPPED = 'Stopped.';

export class TestRunner {
  /** The results of the last run, or of the one under way. */
  readonly results = signal<readonly TestResult[]>([]);
  /** The latest result of each test, over all runs. */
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
    workbench.documents.moved.on((move) => {
      const followed = (suite: Suite): Suite => ({ ...suite, file: suite.file && pathAfter(move, suite.file) });
      this.lastSuites.value = this.lastSuites.value?.map(followed);
    });
  }

  async runProject(): Promise<void> {
    const sources = await this.services.sources.refresh();
    await this.run(sources.flatMap(({ name, file, mayHaveTests }) => (mayHaveTests ? { namespace: name, file } : [])));
  }

  /** A namespace with no tests of its own runs those of its `-test` namespace. */
  async runNamespace(namespace: string, file: string | undefined): Promise<void> {
    const { sources } = this.services;
    await sources.refresh();
    const companion = sources.find(`${namespace}-test`);
    const own = companion && !sources.find(namespace)?.mayHaveTests ? [] : [{ namespace, file }];
    await this.run([...own, ...(companion ? [{ namespace: companion.name, file: companion.file }] : [])]);
  }

  failedSuites(): Suite[] {
    const failed = this.failed.value;
    return [...new Set(failed.map(({ namespace }) => namespace))].map((namespace): Suite => {
      const own = failed.filter((result) => result.namespace === namespace);
      const names = own.flatMap(({ name }) => name ?? []);
      const file = this.services.sources.find(namespace)?.file ?? own[0].location?.file;
      return { namespace, file, names: names.length === own.length ? names : undefined };
    });
  }

  /** Gives whether the run got to its end. */
  async run(
    suites: readonly Suite[],
    { ifNone = 'Found no test.', watch, isQuiet }: RunOptions = {},
  ): Promise<boolean> {
    const { layout, notices } = this.workbench;
    if (this.activity.value !== undefined) {
      notices.mention('Tests are running already.');
      return false;
    }
    batch(() => {
      this.lastSuites.value = suites;
      this.results.value = [];
      this.remark.value = undefined;
      this.activity.value = 'Loading…';
    });
    if (!isQuiet) layout.show(TESTS);
    const { generation } = this.workbench.runtime.status.value;
    try {
      const whyEnded = await this.runAll(suites, watch);
      this.remark.value = whyEnded ?? (this.results.value.length === 0 ? ifNone : undefined);
      return whyEnded === undefined;
    } catch (error) {
      const hasEnded = generation !== this.workbench.runtime.status.value.generation;
      this.remark.value = hasEnded ? STOPPED : messageOf(error);
      return false;
    } finally {
      this.activity.value = undefined;
      if (isQuiet) this.tellOutcome(ifNone);
    }
  }

  private tellOutcome(ifNone: string): void {
    const [results, remark] = [this.results.value, this.remark.value];
    const isWell = results.every(hasPassed) && (remark === undefined || remark === ifNone || remark === STOPPED);
    if (isWell) this.workbench.notices.mention(remark ?? testSummary(results));
    else this.workbench.layout.show(TESTS);
  }

  /** Gives the reason if the run ends early. */
  private async runAll(suites: readonly Suite[], watch: string[] | undefined): Promise<string | undefined> {
    const { reloader, loaded } = this.services;
    const { failures, removed, isStopped } = await reloader.request(suites.flatMap(({ file }) => file ?? []));
    if (isStopped) return STOPPED;
    const gone = new Set(removed);
    this.known.value = this.known.value.filter(({ namespace }) => !gone.has(namespace));
    await loaded.refresh();
    const failureOf = new Map(failures.map(({ wanted, failure }) => [wanted, failure]));
    for (const suite of suites) {
      const { namespace, names, file = '' } = suite;
      const failure = failureOf.get(file);
      if (failure || !loaded.find(namespace)) {
        this.record({ ...suite, names: undefined }, failure ? [loadingFailed(namespace, failure)] : []);
        continue;
      }
      this.activity.value = `Running ${namespace}…`;
      const run = await this.workbench.runtime.insight({ kind: 'run-tests', namespace, names, watch });
      this.record(run.isStopped ? { ...suite, names: run.tests.flatMap(({ name }) => name ?? []) } : suite, run.tests);
      if (run.isStopped) return STOPPED;
      if (!run.calls) continue;
      // A test that failed may not have got to all of its calls.
      const passed = new Set(run.tests.filter(hasPassed).map(({ name }) => name));
      const tests = run.calls.tests.filter(({ name }) => passed.has(name));
      await this.workbench.main.testsCalled(namespace, { ...run.calls, tests });
    }
    // A file that adds to the code under test, or user.clj, may fail although no suite requires it.
    const blamed = new Set(
      failures.flatMap(({ wanted, file }) => (suites.some((suite) => suite.file === wanted) ? file : [])),
    );
    const other = failures.find(({ file }) => !blamed.has(file));
    return other && `${baseName(other.file)} did not load: ${failureSummary(other.failure).replace(/\.?$/, '.')}`;
  }

  private record({ namespace, names }: Suite, tests: readonly TestResult[]): void {
    const defined = new Set(this.services.loaded.find(namespace)?.vars.map(({ name }) => name));
    const isReplaced = (old: TestResult): boolean =>
      old.namespace === namespace &&
      (old.name === null || !defined.has(old.name) || (names?.includes(old.name) ?? true));
    batch(() => {
      this.results.value = [...this.results.value, ...tests];
      this.known.value = [...this.known.value.filter((old) => !isReplaced(old)), ...tests];
    });
  }
}
