import { namespaceAt, namespaceOfFile } from '../../interpreter/syntax/outline/namespace-form';
import { testsIn } from '../../interpreter/syntax/outline/namespace-outline';
import { sourceAtCursor } from '../evaluation/form-at-cursor';
import type { Command } from '../workbench/commands/commands';
import type { Workbench } from '../workbench/workbench';
import { coverageCommands } from './coverage';
import { goToTestCommand } from './go-to-test';
import { keepResults } from './kept-results';
import { showTestMarks } from './test-marks';
import { TestRunner, TESTS, type TestServices } from './test-runner';
import { testsOnSave } from './tests-on-save';
import { TestsPane } from './tests-pane';

export function installTests(workbench: Workbench, services: TestServices): TestRunner {
  const { layout, commands, editors, notices } = workbench;
  const runner = new TestRunner(workbench, services);
  keepResults(workbench, runner);
  showTestMarks(workbench, runner);

  function runAtCursor(scope: 'test' | 'namespace'): unknown {
    const source = sourceAtCursor(editors, (_tree, _selection, cursor) => ({ start: cursor, end: cursor }));
    if (!source) return undefined;
    const { tree, span, document } = source;
    const namespace = namespaceAt(tree, span.start)?.name ?? namespaceOfFile(tree)?.name ?? 'user';
    if (scope === 'namespace') return runner.runNamespace(namespace, document.id);
    const test = testsIn(tree).find(({ start, end }) => start <= span.start && span.start <= end);
    return test
      ? runner.run([{ namespace, file: document.id, names: [test.name] }])
      : notices.mention('The cursor is not in a test.');
  }

  const command = (id: string, title: string, key: string, isPossible: () => boolean, run: () => unknown): Command => ({
    id: `test.${id}`,
    title,
    category: 'Tools',
    menu: 'tests',
    keys: [`Alt+T ${key}`],
    macKeys: [`Ctrl+Alt+T ${key}`],
    needs: 'test',
    enabled: isPossible,
    run,
  });
  layout.add({
    id: TESTS,
    title: 'Tests',
    dock: 'tools',
    content: <TestsPane workbench={workbench} runner={runner} />,
  });
  commands.register([
    goToTestCommand(workbench, services.sources),
    command('atCursor', 'Run Test at Cursor', 'T', editors.isClojureActive, () => runAtCursor('test')),
    command('namespace', 'Run Tests of Namespace', 'N', editors.isClojureActive, () => runAtCursor('namespace')),
    command(
      'project',
      'Run All Tests',
      'P',
      () => workbench.project.value !== null,
      () => runner.runProject(),
    ),
    command(
      'failed',
      'Run Failed Tests',
      'F',
      () => runner.failed.value.length > 0,
      () => runner.run(runner.failedSuites()),
    ),
    command(
      'again',
      'Run Last Tests Again',
      'L',
      () => runner.lastSuites.value !== undefined,
      () => runner.run(runner.lastSuites.value ?? []),
    ),
    testsOnSave(workbench, runner),
    ...coverageCommands(workbench, runner, services.sources),
  ]);
  return runner;
}
