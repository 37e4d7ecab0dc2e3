/** Runs tests for CIDER and Calva, and reports them as cider-nrepl does. */
import { basename } from 'node:path';
import * as v from 'valibot';
import { hasPassed, loadingFailed } from '../../../interpreter/display/test-summary';
import { insightAnswers, type TestResult, type TestSelectors } from '../../../interpreter/protocol/insight';
import type { Dictionary } from '../../runtimes/nrepl/bencode';
import type { Environment } from '../../runtimes/runtime';
import type { Supervisor } from '../../runtimes/supervisor';
import { findSuites } from '../../testing/suites';
import type { Evaluations, Job } from './evaluations';
import { causesOf } from './failures';
import { refusal, type Asker, type Operation } from './request';

/** Every test of the namespace is meant if there are no names. */
interface Choice {
  readonly namespace: string;
  readonly names?: string[];
}

/** cider-nrepl files what went wrong outside every test under this name. */
const nameOf = ({ name }: TestResult): string => name ?? 'cider.nrepl.middleware.test/unknown';

function assertionsOf(result: TestResult): Dictionary[] {
  const common = { ns: result.namespace, var: nameOf(result) };
  if (hasPassed(result)) return [{ ...common, type: 'pass', index: 0, message: '' }];
  return result.assertionFailures.map(
    ({ kind, contexts, message, expected, actual, compared, failure, location }, index) => ({
      ...common,
      index,
      type: kind,
      context: contexts.join(' ') || undefined,
      message: message ?? '',
      expected: expected && `${compared?.[0] ?? expected}\n`,
      actual: actual && `${compared?.[1] ?? actual}\n`,
      error: failure && `${failure.className}: ${failure.original || failure.message}`,
      file: location && basename(location.file),
      line: location?.line,
    }),
  );
}

function timeOf(results: readonly TestResult[]): Dictionary {
  const ms = Math.round(results.reduce((sum, { milliseconds }) => sum + milliseconds, 0));
  return { ms, humanized: `Completed in ${ms} ms` };
}

function reportOf(results: readonly TestResult[]): Dictionary {
  const namespaces = [...new Set(results.map(({ namespace }) => namespace))];
  const [pass, fail, error] = (['passes', 'failures', 'errors'] as const).map((field) =>
    results.reduce((sum, result) => sum + result[field], 0),
  );
  const byNamespace = (describe: (own: TestResult[]) => Dictionary): Dictionary =>
    Object.fromEntries(
      namespaces.map((name) => [name, describe(results.filter(({ namespace }) => namespace === name))]),
    );
  return {
    summary: { ns: namespaces.length, var: results.length, test: pass + fail + error, pass, fail, error },
    results: byNamespace((own) => Object.fromEntries(own.map((result) => [nameOf(result), assertionsOf(result)]))),
    'elapsed-time': timeOf(results),
    'ns-elapsed-time': byNamespace(timeOf),
  };
}

function selectorsOf(include: string[] = [], exclude: string[] = []): TestSelectors | undefined {
  const keys = (written: string[]): string[] => written.map((key) => key.replace(/^:/, ''));
  return include.length + exclude.length > 0 ? { include: keys(include), exclude: keys(exclude) } : undefined;
}

export class Testing {
  private latest: TestResult[] = [];

  readonly operations: Record<string, Operation> = {
    test: async ({ ns, tests, include, exclude }, asker) => {
      const choice = { namespace: ns ?? asker.session.namespace, names: tests.length > 0 ? tests : undefined };
      return this.run(asker, async () => [choice], selectorsOf(include, exclude));
    },
    'test-all': async ({ 'load?': loads, include, exclude }, asker) =>
      this.run(asker, () => this.allNamespaces(loads !== undefined), selectorsOf(include, exclude)),
    'test-var-query': async ({ 'var-query': query }, asker) => {
      if (!query) return refusal('no-query');
      const { 'ns-query': namespaces, exactly, search } = query;
      const choose = async (): Promise<Choice[]> => {
        if (exactly.length > 0) return choicesOf(exactly.map((name) => name.split(/\/(.*)/s)));
        const chosen = namespaces.exactly.map((namespace) => ({ namespace }));
        const all = chosen.length > 0 ? chosen : await this.allNamespaces(namespaces['load-project-ns?'] !== undefined);
        return search === undefined ? all : Promise.all(all.map((choice) => this.matching(choice, new RegExp(search))));
      };
      return this.run(asker, choose, selectorsOf(query['include-meta-key'], query['exclude-meta-key']));
    },
    retest: async (_, asker) => {
      const failed = this.latest.filter((result) => !hasPassed(result));
      return this.run(asker, async () =>
        choicesOf(failed.map(({ namespace, name }) => (name ? [namespace, name] : [namespace]))),
      );
    },
    'test-stacktrace': async ({ ns, var: name, index }, { respond }) => {
      const result = this.latest.find((each) => each.namespace === ns && nameOf(each) === name);
      const failure = result?.assertionFailures.at(index)?.failure;
      for (const cause of failure ? causesOf(failure) : []) await respond(cause);
      return failure ? {} : { status: ['no-error', 'done'] };
    },
  };

  constructor(
    private readonly supervisor: Supervisor,
    private readonly evaluations: Evaluations,
    private readonly environment: Environment,
  ) {}

  private async allNamespaces(includesUnloaded: boolean): Promise<Choice[]> {
    const { folder, classpath } = this.environment;
    const loaded = (await this.supervisor.query({ kind: 'namespaces' })).filter(({ origin }) => origin === 'project');
    const suites = includesUnloaded && folder !== null ? await findSuites(folder, classpath) : [];
    const names = new Set([...loaded.map(({ name }) => name), ...suites.map(({ namespace }) => namespace)]);
    return [...names].sort().map((namespace) => ({ namespace }));
  }

  private async matching({ namespace }: Choice, pattern: RegExp): Promise<Choice> {
    const vars = await this.supervisor.query({ kind: 'vars', namespace });
    return { namespace, names: vars.map(({ name }) => name).filter((name) => pattern.test(name)) };
  }

  private async resultsOf({ namespace, names }: Choice, job: Job, selectors?: TestSelectors): Promise<TestResult[]> {
    const name = `(clojure.core/symbol ${JSON.stringify(namespace)})`;
    const code = `(when-not (find-ns ${name}) (require ${name}))`;
    const outcome = await this.supervisor.evaluate(
      { code, mode: 'editor', namespace: 'clojure.core' },
      () => undefined,
    );
    if (outcome.status === 'failed') return [loadingFailed(namespace, outcome.failure)];
    job.isInterrupted ||= outcome.status === 'interrupted';
    if (job.isInterrupted) return [];
    const answer = await this.supervisor.insight({ kind: 'run-tests', namespace, names, selectors });
    return v.parse(insightAnswers['run-tests'], answer).tests;
  }

  private run(asker: Asker, choose: () => Promise<Choice[]>, selectors?: TestSelectors): Promise<undefined> {
    return this.evaluations.run(asker, async (job) => {
      const results: TestResult[] = [];
      for (const choice of await choose())
        if (!job.isInterrupted) results.push(...(await this.resultsOf(choice, job, selectors)));
      this.latest = results;
      return reportOf(results);
    });
  }
}

/** Groups pairs of a namespace and a test. A namespace that stands alone is run whole. */
function choicesOf(pairs: string[][]): Choice[] {
  return [...new Set(pairs.map(([namespace]) => namespace))].map((namespace) => {
    const own = pairs.filter((pair) => pair[0] === namespace);
    return { namespace, names: own.every((pair) => pair.length > 1) ? own.map(([, name]) => name) : undefined };
  });
}
