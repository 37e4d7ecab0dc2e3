import { computed } from '@preact/signals';
import type { Command } from '../workbench/commands/commands';
import type { Workbench } from '../workbench/workbench';
import { Evaluator } from './evaluator';
import { enclosing, isCodeActive, selectedOrCurrent, sourceAtCursor, topLevel, type Choose } from './form-at-cursor';
import { InlineResults } from './inline-results';
import { keepResults } from './kept-results';
import { LastResult } from './last-result';
import { Reloader } from './reloader';
import { upToCursor } from './up-to-cursor';

/** While one of these widgets is open, Escape closes it and does nothing else. */
const OPEN_WIDGETS = '.suggest-widget.visible, .parameter-hints-widget.visible, .find-widget.visible, .zone-widget';

function formCommands({ editors, notices }: Workbench, evaluator: Evaluator): Command[] {
  const command = (
    id: string,
    title: string,
    key: string,
    choose: Choose,
    how: 'evaluate' | 'evaluateToComment' = 'evaluate',
  ): Command => ({
    id: `evaluate.${id}`,
    title,
    category: 'Evaluate',
    menu: 'forms',
    textMenu: 'evaluate',
    keys: [key],
    when: () => editors.hasTextFocus() && isCodeActive(editors),
    enabled: () => isCodeActive(editors),
    run: () => {
      const source = sourceAtCursor(editors, choose);
      return source ? evaluator[how](source) : notices.mention('There is no form here to evaluate.');
    },
  });
  return [
    command('form', 'Evaluate Form or Selection', 'Ctrl+Enter', selectedOrCurrent),
    command('topLevel', 'Evaluate Top-Level Form', 'Alt+Enter', topLevel),
    command('enclosing', 'Evaluate Enclosing Form', 'Ctrl+Shift+Enter', enclosing),
    command('toCursor', 'Evaluate up to Cursor', 'Ctrl+Alt+Shift+Enter', (tree, _, cursor) => upToCursor(tree, cursor)),
    command('toComment', 'Evaluate to Comment', 'Alt+Shift+Enter', selectedOrCurrent, 'evaluateToComment'),
  ];
}

function resultCommands(workbench: Workbench, results: InlineResults): Command[] {
  const { editors } = workbench;
  const lastResult = new LastResult(workbench);
  const hasResults = (): boolean => results.has(editors.activeDocument.value);
  const isEscapeFree = (): boolean => {
    const editor = editors.active.value;
    const selections = editor?.getSelections() ?? [];
    return (
      selections.length === 1 && selections[0].isEmpty() && !editor?.getContainerDomNode().querySelector(OPEN_WIDGETS)
    );
  };
  return [
    {
      id: 'evaluate.clear',
      title: 'Clear Inline Results',
      category: 'Evaluate',
      menu: 'results',
      keys: ['Escape'],
      when: () => editors.hasTextFocus() && hasResults() && isEscapeFree(),
      enabled: hasResults,
      run: () => editors.activeDocument.value && results.clear(editors.activeDocument.value),
    },
    {
      id: 'evaluate.copyResult',
      title: 'Copy Last Result',
      category: 'Evaluate',
      menu: 'results',
      enabled: () => lastResult.exists.value,
      run: () => lastResult.copy(),
    },
  ];
}

function runtimeCommands(workbench: Workbench, evaluator: Evaluator, reloader: Reloader): Command[] {
  const { editors, runtime } = workbench;
  return [
    {
      id: 'evaluate.load',
      title: 'Load File',
      category: 'Evaluate',
      menu: 'files',
      textMenu: 'evaluate',
      keys: ['F5', 'Ctrl+Alt+Enter'],
      enabled: editors.isLispActive,
      run: () => editors.activeDocument.value && evaluator.load(editors.activeDocument.value),
    },
    {
      id: 'evaluate.reload',
      title: 'Reload Changed Namespaces',
      category: 'Evaluate',
      menu: 'files',
      keys: ['Ctrl+F5'],
      // Cmd+F5 would start VoiceOver.
      macKeys: ['Alt+F5'],
      needs: 'namespaces',
      run: () => reloader.reload(),
    },
    {
      id: 'evaluate.stop',
      title: 'Stop',
      category: 'Evaluate',
      menu: 'runtime',
      keys: ['Shift+F5'],
      // Stop is enabled even when no evaluation runs, since a future may be running.
      needs: 'interrupt',
      run: () => runtime.interrupt(),
    },
    {
      id: 'evaluate.restart',
      title: 'Restart Interpreter',
      category: 'Evaluate',
      menu: 'runtime',
      keys: ['Mod+Shift+F5'],
      run: () => runtime.restart(),
    },
  ];
}

export function installEvaluation(workbench: Workbench): {
  evaluator: Evaluator;
  reloader: Reloader;
  results: InlineResults;
} {
  const { commands, runtime, notices } = workbench;
  const results = new InlineResults(workbench.documents);
  const evaluator = new Evaluator(workbench, results);
  const reloader = new Reloader(workbench, evaluator, results);
  commands.register([
    ...formCommands(workbench, evaluator),
    ...runtimeCommands(workbench, evaluator, reloader),
    ...resultCommands(workbench, results),
  ]);
  computed(() => runtime.status.value.generation).subscribe(() => results.outdateAll());
  keepResults(workbench, results);
  runtime.events.on((event) => {
    if (event.type !== 'exited') return;
    notices.show(
      'warning',
      `The interpreter ended. ${event.reason}\nA fresh one has started, with no definitions. Your text is untouched.`,
    );
  });
  return { evaluator, reloader, results };
}
