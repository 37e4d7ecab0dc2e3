/** The commands that take the editor's namespace and forms to the prompt. The focus stays in the editor. */
import { DEFAULT_NAMESPACE } from '../../interpreter/syntax/outline/buffer-namespace';
import { namespaceAt, namespaceOfFile } from '../../interpreter/syntax/outline/namespace-form';
import type { Evaluator, Source } from '../evaluation/evaluator';
import { isCodeActive, selectedOrCurrent, sourceAtCursor, topLevel, type Choose } from '../evaluation/form-at-cursor';
import { hasRuntimeFor } from '../evaluation/runtime-offer';
import { altKey } from '../structural/structure-table';
import type { Command } from '../workbench/commands/commands';
import type { Workbench } from '../workbench/workbench';

/** `enter` has the prompt take some code as if it were typed. */
export function editorCommands(workbench: Workbench, evaluator: Evaluator, enter: (code: string) => void): Command[] {
  const { editors, main, notices, runtime } = workbench;

  /** Entering a namespace that is not loaded would make an empty one, without even the core functions. */
  async function ensureLoaded({ document, tree, span }: Source, name: string): Promise<boolean> {
    if ((await main.namespaces()).some((loaded) => loaded.name === name)) return true;
    if (document.dialect) return evaluator.load(document);
    const form = namespaceAt(tree, span.start)?.form;
    return form !== undefined && (await evaluator.evaluate({ document, tree, span: form }))?.status === 'done';
  }

  /** Gives whether the REPL is in the source's namespace, or is on its way there. */
  async function enterNamespace(source: Source): Promise<boolean> {
    const { document, tree, span } = source;
    if (!(await hasRuntimeFor(workbench, document, tree.dialect))) return false;
    if (runtime.status.value.state === 'waiting-for-input') throw new Error('A program is reading from the REPL.');
    if (tree.dialect.id !== 'clojure') return true;
    const name = (namespaceAt(tree, span.start) ?? namespaceOfFile(tree))?.name ?? DEFAULT_NAMESPACE;
    if (name === runtime.status.value.namespace && span.start < span.end) return true;
    if (name !== DEFAULT_NAMESPACE && !(await ensureLoaded(source, name))) return false;
    enter(`(in-ns '${name})`);
    return true;
  }

  const sending = (id: string, title: string, key: string, choose: Choose): Command => ({
    id: `repl.${id}`,
    title,
    category: 'Evaluate',
    menu: 'repl',
    ...altKey(key),
    enabled: () => isCodeActive(editors),
    run: async () => {
      const source = sourceAtCursor(editors, choose);
      if (!source) notices.mention('There is no form here to send.');
      else if (await enterNamespace(source)) enter(source.tree.text.slice(source.span.start, source.span.end));
    },
  });

  return [
    {
      id: 'repl.enterNamespace',
      title: 'Switch REPL to This Namespace',
      category: 'Evaluate',
      menu: 'repl',
      ...altKey('X N'),
      enabled: editors.isClojureActive,
      run: async () => {
        const source = sourceAtCursor(editors, (_tree, _selection, cursor) => ({ start: cursor, end: cursor }));
        if (source) await enterNamespace(source);
      },
    },
    sending('sendForm', 'Send Form or Selection to REPL', 'X S', selectedOrCurrent),
    sending('sendTopLevel', 'Send Top-Level Form to REPL', 'X T', topLevel),
  ];
}
