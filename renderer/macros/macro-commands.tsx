import { containerOf, currentForm } from '../../interpreter/syntax/editing/form-selection';
import { isList, unmarked, type Node, type Tree } from '../../interpreter/syntax/tree';
import { evaluating } from '../evaluation/evaluator';
import { sourceAtCursor, type Choose } from '../evaluation/form-at-cursor';
import { failureSummary } from '../evaluation/result-text';
import type { Workbench } from '../workbench/workbench';
import { MacrosPane } from './macros-pane';
import { Stepper } from './stepper';

const MACROS = 'macros';

/** The selection, or else the nearest list. */
const selectedOrCall: Choose = (tree, selection, cursor) => {
  if (selection.end > selection.start) return selection;
  let node: Node | Tree | undefined = currentForm(tree, cursor);
  while (node && node.kind !== 'root' && !isList(unmarked(node))) node = containerOf(node);
  return node?.kind === 'root' ? undefined : node;
};

export function installMacroStepper(workbench: Workbench): void {
  const { layout, commands, editors, runtime, notices } = workbench;
  const stepper = new Stepper(runtime);

  async function expandAtCursor(isDeep: boolean): Promise<void> {
    const source = sourceAtCursor(editors, selectedOrCall);
    if (!source) return notices.mention('There is no form here to expand.');
    const evaluation = evaluating(source, workbench.project.value?.folder);
    const { code, namespace = runtime.status.value.namespace } = evaluation;
    if (!(await runtime.namespaces()).some(({ name }) => name === namespace)) {
      // Evaluating nothing runs the file's `ns` form, as any first evaluation does.
      const outcome = await runtime.evaluate({ ...evaluation, code: '' });
      if (outcome.status === 'failed') throw new Error(failureSummary(outcome.failure));
    }
    await stepper.begin(namespace, code);
    layout.focus(MACROS);
    await stepper.expand({ isDeep });
  }

  layout.add({
    id: MACROS,
    title: 'Macros',
    dock: 'tools',
    content: <MacrosPane workbench={workbench} stepper={stepper} />,
    focus: () => document.querySelector<HTMLElement>('.expansion')?.focus(),
    onClose: () => stepper.keep(0),
  });
  const common = { category: 'Tools', menu: 'macros', needs: 'macroexpand', enabled: editors.isClojureActive } as const;
  commands.register([
    {
      ...common,
      id: 'macro.expand',
      title: 'Expand Macro',
      textMenu: 'evaluate',
      keys: ['Alt+X M'],
      macKeys: ['Ctrl+Alt+X M'],
      run: () => expandAtCursor(false),
    },
    {
      ...common,
      id: 'macro.expandAll',
      title: 'Expand All Macros',
      keys: ['Alt+X A'],
      macKeys: ['Ctrl+Alt+X A'],
      run: () => expandAtCursor(true),
    },
  ]);
}
