import type { AssertionFailure, TestResult } from '../../interpreter/protocol/insight';
import { hasPassed } from '../../interpreter/display/test-summary';
import type { TreeRow } from '../workbench/widgets/virtual-tree';

export type TestRow = TreeRow & { readonly label: string; readonly isPassed: boolean } & (
    | { readonly kind: 'namespace'; readonly tests: readonly TestResult[] }
    | { readonly kind: 'test'; readonly test: TestResult }
    | { readonly kind: 'assertionFailure'; readonly assertionFailure: AssertionFailure }
  );

function labelOf({ contexts, message, expected, failure }: AssertionFailure): string {
  const what = expected ?? (failure && (failure.message || failure.className)) ?? message ?? 'failed';
  return [...contexts, what.slice(0, 200)].join(' › ');
}

/** What failed comes first, and starts unfolded. `toggledRows` holds the rows that the user has toggled. */
export function testRows(results: readonly TestResult[], toggledRows: ReadonlySet<string>): TestRow[] {
  const named = (label: string, isPassed: boolean): { name: string; label: string; isPassed: boolean } => ({
    name: `${label}, ${isPassed ? 'passed' : 'failed'}`,
    label,
    isPassed,
  });

  function rowsOf(test: TestResult): TestRow[] {
    const key = `${test.namespace}/${test.name ?? ''}`;
    const assertionFailures = test.assertionFailures.map((assertionFailure, at): TestRow => {
      const depth = test.name === null ? 1 : 2;
      return {
        kind: 'assertionFailure',
        key: `${key} ${at}`,
        depth,
        assertionFailure,
        ...named(labelOf(assertionFailure), false),
      };
    });
    if (test.name === null) return assertionFailures;
    const isExpanded = assertionFailures.length === 0 ? undefined : !toggledRows.has(key);
    return [
      { kind: 'test', key, depth: 1, isExpanded, test, ...named(test.name, hasPassed(test)) },
      ...(isExpanded ? assertionFailures : []),
    ];
  }

  const byNamespace = new Map<string, TestResult[]>();
  for (const test of results.toSorted((a, b) => Number(hasPassed(a)) - Number(hasPassed(b))))
    if (!byNamespace.get(test.namespace)?.push(test)) byNamespace.set(test.namespace, [test]);
  return [...byNamespace].flatMap(([key, tests]): TestRow[] => {
    const isPassed = tests.every(hasPassed);
    const isExpanded = (!isPassed || byNamespace.size === 1) !== toggledRows.has(key);
    return [
      { kind: 'namespace', key, depth: 0, isExpanded, tests, ...named(key, isPassed) },
      ...(isExpanded ? tests.flatMap(rowsOf) : []),
    ];
  });
}
