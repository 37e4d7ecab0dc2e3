/** Each side of a comparison is a fresh process, so that both start from the same state and the REPL keeps its own. */
import { messageOf } from '../../interpreter/base/errors';
import type { Evaluation, Output } from '../../interpreter/protocol/channel';
import type { TestResult } from '../../interpreter/protocol/insight';
import type { PageLink } from '../page-link';
import type { Compared, Comparison, comparisonCalls } from '../protocol/comparison';
import type { RuntimeChoice } from '../protocol/runtimes';
import type { Api } from '../protocol/services';
import { DEFAULT_CHOICE, launcherFor, offersFor } from '../runtimes/catalogue';
import { withFreshRuntime, type FreshRun } from '../runtimes/fresh-runtime';
import type { SpawnInterpreter } from '../runtimes/interpreter-process';
import type { Environment } from '../runtimes/runtime';
import { runSuite } from '../testing/run-suite';
import { findSuites, type Suite } from '../testing/suites';
import { compareForms, compareTests, thrownText, type FormRun } from './differences';

/** Of each stream, this much is kept and compared. */
const MAX_OUTPUT_LENGTH = 100_000;

type Side = Omit<FreshRun, 'output'> & { readonly report: (doing: string) => void };

interface Place {
  readonly environment: Environment;
  /** The runtimes that the user has chosen in this folder, the latest first. */
  readonly chosen: readonly RuntimeChoice[];
}

function jvmFor({ environment, chosen }: Place): RuntimeChoice {
  const jvms = offersFor(environment).filter(({ isJvm }) => isJvm);
  const available = jvms.filter(({ unavailableReason }) => unavailableReason === undefined);
  const choice = [...chosen, ...available].find(({ name }) => available.some((offer) => offer.name === name));
  if (!choice) throw new Error(`There is no JVM to compare with. ${jvms.at(-1)?.unavailableReason}`);
  return { name: choice.name };
}

async function runForm(side: Side, setup: Evaluation, form: Evaluation): Promise<FormRun> {
  const printed = { out: '', err: '', isOutputCut: false };
  let hasBegun = false;
  const output = async ({ stream, text }: Output): Promise<void> => {
    if (!hasBegun) return;
    printed.isOutputCut ||= printed[stream].length + text.length > MAX_OUTPUT_LENGTH;
    printed[stream] += text.slice(0, MAX_OUTPUT_LENGTH - printed[stream].length);
  };
  side.report('loading the file');
  const ending = await withFreshRuntime({ ...side, output }, async (runtime) => {
    const loaded = await runtime.evaluate(setup, () => undefined);
    if (loaded.status === 'failed')
      return { result: `The file did not load: ${thrownText(loaded.failure)}`, isValue: false };
    side.report('running the form');
    hasBegun = true;
    let value = '';
    const outcome = await runtime.evaluate(form, (text) => (value = text));
    if (outcome.status === 'done') return { result: value, isValue: true };
    return {
      result: outcome.status === 'failed' ? `It threw ${thrownText(outcome.failure)}` : 'It was stopped.',
      isValue: false,
    };
  }).catch((error: unknown) => {
    // A program that exits is a result. A runtime that cannot start is not.
    if (!hasBegun || side.signal?.aborted) throw error;
    return { result: messageOf(error), isValue: false };
  });
  return { ...ending, ...printed };
}

function runTests(side: Side, suites: readonly Suite[]): Promise<TestResult[]> {
  return withFreshRuntime({ ...side, output: async () => undefined }, async (runtime) => {
    const results: TestResult[] = [];
    for (const suite of suites) {
      side.report(suite.namespace);
      results.push(...(await runSuite(runtime, suite)));
    }
    return results;
  });
}

export class ComparisonService {
  private cancelling = new AbortController();
  private running: Promise<unknown> = Promise.resolve();

  readonly calls: Api<typeof comparisonCalls> = {
    compare: (compared) => {
      const earlier = this.cancel();
      const { signal } = (this.cancelling = new AbortController());
      const comparison = earlier.then(() => this.compare(compared, signal));
      this.running = comparison.catch(() => undefined);
      return comparison;
    },
    cancelComparison: () => this.cancel(),
  };

  constructor(
    private readonly place: () => Place,
    private readonly spawnInterpreter: SpawnInterpreter,
    private readonly link: PageLink,
  ) {}

  /** Resolves once both sides' processes have ended. */
  async cancel(): Promise<undefined> {
    this.cancelling.abort(new Error('The comparison was cancelled.'));
    await this.running;
  }

  /** The sides run one after the other, since they may want the same file or port. */
  private async compare(compared: Compared, signal: AbortSignal): Promise<Comparison> {
    const place = this.place();
    const { environment } = place;
    const [builtIn, jvm] = [DEFAULT_CHOICE, jvmFor(place)].map((choice): Side => {
      const launcher = launcherFor(choice, this.spawnInterpreter);
      const report = (doing: string): void =>
        this.link.tell((page) => page.comparisonProgress(`${launcher.kind.title}: ${doing}`));
      return { launcher, environment, signal, report };
    });
    const { title } = jvm.launcher.kind;
    if (compared.kind === 'form') {
      const { setup, form } = compared;
      return { jvm: title, ...compareForms(await runForm(builtIn, setup, form), await runForm(jvm, setup, form)) };
    }
    const suites = environment.folder === null ? [] : await findSuites(environment.folder, environment.classpath);
    if (suites.length === 0) throw new Error('There are no tests to compare.');
    return { jvm: title, ...compareTests(await runTests(builtIn, suites), await runTests(jvm, suites)) };
  }
}
