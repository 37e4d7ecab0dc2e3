/** Runs `clojure.test` tests, and gathers their reports as data. */
import { definitionOf } from '../../compiler/analyze/def';
import { stackFramesOf } from '../../compiler/positions';
import { BUNDLED, isInJar } from '../../core/namespaces/loading';
import { requireNamespace } from '../../core/namespaces/requiring';
import type {
  InsightAnswer,
  InsightRequest,
  AssertionFailure,
  TestResult,
  TestSelectors,
} from '../../protocol/insight';
import type { Location } from '../../protocol/channel';
import { locationOf } from '../../reader/spans';
import {
  contains,
  ensureNamespace,
  equiv,
  Exit,
  first,
  get,
  Interrupt,
  isSeq,
  keyword,
  lambda,
  listOf,
  metaOf,
  type Namespace,
  NS,
  printBounded,
  runtimeError,
  second,
  Sym,
  textOf,
  Throwable,
  toArray,
  isTruthy,
  toThrowable,
  type Value,
  Var,
  withBindings,
} from '../../values';
import { failureOf } from '../failure';
import { CallWatch } from './call-watch';
import { loadedVar } from './details';

/** An assertion in a loop may fail any number of times. */
const MAX_ASSERTION_FAILURES = 50;
const MAX_VALUE_LENGTH = 200_000;

const testVar = (name: string): Var => loadedVar('clojure.test', name);

function printed(value: Value): string {
  try {
    const options = { readably: true, length: 10_000, level: 100, meta: false, namespaceMaps: false };
    return printBounded(value, MAX_VALUE_LENGTH, options);
  } catch (caught) {
    return `#unprintable ${printed(toThrowable(caught).toString())}`;
  }
}

/** A failed `(= a b)` is reported as `(not (= a b))`, with the values in place. */
function comparedIn(actual: Value): AssertionFailure['compared'] {
  const isCall = (form: Value, name: string): boolean => {
    const head = isSeq(form) ? first(form) : null;
    return head instanceof Sym && head.name === name;
  };
  if (!isCall(actual, 'not') || !isCall(second(actual), '=')) return undefined;
  const [, expected = null, ...others] = toArray(second(actual));
  const differing = others.length === 1 ? others[0] : others.find((other) => !equiv(expected, other));
  return differing === undefined ? undefined : [printed(expected), printed(differing)];
}

function placesOf(error: Throwable): Location[] {
  const places = stackFramesOf(error).map(({ location }) => location);
  return places.filter(({ file }) => !file.startsWith(BUNDLED) && !isInJar(file));
}

function assertionFailureOf(
  kind: AssertionFailure['kind'],
  event: Value,
  test: Location | undefined,
): AssertionFailure {
  const [message, expected, actual] = ['message', 'expected', 'actual'].map((key) => get(event, keyword(key)));
  const error = kind === 'error' && actual instanceof Throwable ? actual : undefined;
  // With nothing expected, the exception came from outside every assertion.
  const isUncaught = error !== undefined && expected === null;
  const location = isUncaught
    ? placesOf(error).find(({ file }) => file === test?.file)
    : placesOf(runtimeError('')).at(0);
  return {
    kind,
    contexts: toArray(testVar('*testing-contexts*').deref()).map(textOf).reverse(),
    message: message === null ? undefined : textOf(message).slice(0, MAX_VALUE_LENGTH),
    expected: isUncaught || !contains(event, keyword('expected')) ? undefined : printed(expected),
    actual: error || !contains(event, keyword('actual')) ? undefined : printed(actual),
    compared: kind === 'fail' ? comparedIn(actual) : undefined,
    failure: error && failureOf(error),
    location: location ?? test,
  };
}

class Report {
  private readonly results = new Map<Var | null, TestResult>();
  /** A test that another one calls counts as part of that one. */
  private readonly running: { test: Var; startedAt: number }[] = [];

  constructor(
    private readonly namespace: Namespace,
    private readonly watch: CallWatch | undefined,
  ) {}

  /** The results are in the order of the file. A test that Stop cut short has none, unless it has failed already. */
  get tests(): TestResult[] {
    const unfinished = this.running.at(0)?.test;
    return [...this.results]
      .flatMap(([test, result]) => (test === unfinished && result.assertionFailures.length === 0 ? [] : result))
      .sort((a, b) => (a.location?.line ?? 0) - (b.location?.line ?? 0));
  }

  take(event: Value): void {
    const type = get(event, keyword('type'));
    const test = get(event, keyword('var'));
    if (type === keyword('pass')) this.current().passes++;
    else if (type === keyword('fail')) this.add(assertionFailureOf('fail', event, this.current().location));
    else if (type === keyword('error')) this.add(assertionFailureOf('error', event, this.current().location));
    else if (type === keyword('begin-test-var') && test instanceof Var) {
      if (this.running.length === 0) this.watch?.beginTest();
      this.running.push({ test, startedAt: performance.now() });
      this.current();
    } else if (type === keyword('end-test-var')) {
      if (this.running.length === 1) {
        this.current().milliseconds += performance.now() - this.running[0].startedAt;
        this.watch?.endTest(this.running[0].test.name);
      }
      this.running.pop();
    }
  }

  add(assertionFailure: AssertionFailure): void {
    const result = this.current();
    result[assertionFailure.kind === 'fail' ? 'failures' : 'errors']++;
    if (result.assertionFailures.length < MAX_ASSERTION_FAILURES) result.assertionFailures.push(assertionFailure);
  }

  private current(): TestResult {
    const test = this.running.at(0)?.test ?? null;
    const span = test && definitionOf(test)?.name;
    const result = this.results.get(test) ?? {
      namespace: this.namespace.name,
      name: test?.name ?? null,
      location: span ? locationOf(span) : undefined,
      passes: 0,
      failures: 0,
      errors: 0,
      assertionFailures: [],
      milliseconds: 0,
    };
    this.results.set(test, result);
    return result;
  }
}

/** A test has the metadata of its namespace, unless its own says otherwise. */
function isSelected(test: Var, namespace: Namespace, { include, exclude }: TestSelectors): boolean {
  const has = (key: string): boolean => isTruthy(get(metaOf(test), keyword(key), get(metaOf(namespace), keyword(key))));
  return (
    isTruthy(get(metaOf(test), keyword('test'))) && (include.length === 0 || include.some(has)) && !exclude.some(has)
  );
}

function chosenTests(namespace: Namespace, names?: readonly string[], selectors?: TestSelectors): Var[] {
  const vars = names?.flatMap((name) => namespace.findVar(name) ?? []) ?? namespace.ownVars();
  return selectors ? vars.filter((test) => isSelected(test, namespace, selectors)) : vars;
}

export function runTests(
  namespace: Namespace,
  { names, selectors, watch: watched }: Extract<InsightRequest, { kind: 'run-tests' }>,
): InsightAnswer<'run-tests'> {
  requireNamespace('clojure.test');
  const watch = watched && new CallWatch(watched);
  const report = new Report(namespace, watch);
  const take = lambda('clojure.test/report', (event) => (report.take(event), null));
  const bindings = new Map<Var, Value>().set(testVar('report'), take).set(NS, ensureNamespace('user'));
  try {
    withBindings(bindings, () =>
      (names ?? selectors)
        ? testVar('test-vars').invoke(listOf(chosenTests(namespace, names, selectors)))
        : testVar('test-ns').invoke(namespace),
    );
  } catch (caught) {
    if (caught instanceof Interrupt && !(caught instanceof Exit)) return { tests: report.tests, isStopped: true };
    const failure = failureOf(toThrowable(caught));
    report.add({ kind: 'error', contexts: [], message: 'A fixture failed.', failure, location: failure.location });
  } finally {
    watch?.stop();
  }
  return { tests: report.tests, isStopped: false, calls: watch?.calls };
}
