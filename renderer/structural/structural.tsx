/** Makes each editor a Clojure editor: the language, the editing modes and the Structure menu. */
import { computed } from '@preact/signals';
import { reindent } from '../../interpreter/syntax/form-edits';
import { toggleComment } from '../../interpreter/syntax/line-comments';
import { monaco, type CodeEditor } from '../editor/monaco';
import type { Command } from '../workbench/commands';
import type { Workbench } from '../workbench/workbench';
import { CHOOSE_MODE, chooseEditingMode, ModeStatus } from './editing-mode';
import { registerClojureLanguage, WORD_SEPARATORS } from './language';
import { ParinferFollower } from './parinfer-follower';
import { StructuralEditor } from './structural-editor';
import { altKey, STRUCTURE_TABLE } from './structure-table';
import { hookTyping, type EditingMode } from './typing-hooks';

function editorOptions(isClojure: boolean, mode: EditingMode): monaco.editor.IEditorOptions {
  return {
    wordSeparators: isClojure ? WORD_SEPARATORS : monaco.editor.EditorOptions.wordSeparators.defaultValue,
    autoClosingBrackets: isClojure && mode === 'parinfer' ? 'never' : 'languageDefined',
    // A name that is typed in full must not swallow the Enter after it.
    acceptSuggestionOnEnter: 'smart',
    // Clojure's indentation is seldom a multiple of the tab size, so Backspace takes one space.
    useTabStops: !isClojure || mode === 'parinfer',
  };
}

/** Monaco has keys of its own for these. */
const FOLDING = { fold: 'Fold', unfold: 'Unfold', foldAll: 'Fold All', unfoldAll: 'Unfold All' };

export function installStructuralEditing(workbench: Workbench): void {
  const { commands, documents, editors, layout, settings } = workbench;
  const mode = computed(() => settings.value.editingMode);
  const attached = new Map<unknown, { target: StructuralEditor; parinfer: ParinferFollower }>();
  const active = (): StructuralEditor | undefined => attached.get(editors.active.value)?.target;

  function attach(editor: CodeEditor): void {
    const target = new StructuralEditor(editor);
    const parinfer = new ParinferFollower(target, {
      isOn: () => mode.peek() === 'parinfer',
      hasUnsavedText: () => documents.dirty.peek().some(({ model }) => model === target.model),
    });
    const configure = (): void => editor.updateOptions(editorOptions(target.model !== undefined, mode.peek()));
    const unsubscribe = mode.subscribe(() => {
      configure();
      parinfer.restart();
    });
    editor.onDidChangeModel(configure);
    editor.onDidDispose(() => {
      unsubscribe();
      attached.delete(editor);
    });
    attached.set(editor, { target, parinfer });
  }

  const command = (record: Omit<Command, 'category' | 'run'>, run: (target: StructuralEditor) => unknown): Command => ({
    category: 'Structure',
    when: editors.hasClojureFocus,
    enabled: editors.isClojureActive,
    ...record,
    run: () => {
      const target = active();
      target?.editor.focus();
      return target && run(target);
    },
  });
  const isMode = (wanted: EditingMode): boolean => mode.value === wanted;

  registerClojureLanguage();
  editors.onEditor(attach);
  hookTyping(
    (editor) => attached.get(editor)?.target,
    () => mode.peek(),
  );
  commands.register([
    command(
      { id: 'structure.expandSelection', title: 'Expand Selection', menu: 'select', ...altKey('Shift+Right') },
      (target) => target.expandSelection(),
    ),
    command(
      { id: 'structure.shrinkSelection', title: 'Shrink Selection', menu: 'select', ...altKey('Shift+Left') },
      (target) => target.shrinkSelection(),
    ),
    ...STRUCTURE_TABLE.map(({ command: edit, ...record }) => command(record, (target) => target.run(edit))),
    command({ id: 'structure.toggleComment', title: 'Toggle Line Comment', menu: 'forms', keys: ['Mod+/'] }, (target) =>
      target.run(toggleComment(target.model?.getEOL() ?? '\n')),
    ),
    command(
      {
        id: 'structure.indent',
        title: 'Indent Form',
        menu: 'format',
        keys: ['Tab'],
        when: () => editors.hasClojureFocus() && !isMode('parinfer') && !active()?.isTabTaken,
      },
      (target) => target.run(reindent),
    ),
    command({ id: 'structure.format', title: 'Format File', menu: 'format', ...altKey('Shift+F') }, (target) =>
      target.format(),
    ),
    command(
      {
        id: 'structure.forceDelete',
        title: 'Delete Backward, Even a Bracket',
        keys: ['Shift+Backspace'],
        when: () => editors.hasClojureFocus() && isMode('strict'),
      },
      ({ editor }) => editor.trigger('keyboard', 'deleteLeft', null),
    ),
    {
      id: CHOOSE_MODE,
      title: 'Choose Editing Mode…',
      category: 'Structure',
      menu: 'mode',
      run: () => chooseEditingMode(workbench),
    },
    ...Object.entries(FOLDING).map(([action, title]) =>
      command({ id: `structure.${action}`, title }, ({ editor }) =>
        editor.trigger('command', `editor.${action}`, null),
      ),
    ),
  ]);
  layout.addStatusItem(
    <ModeStatus workbench={workbench} pause={() => attached.get(editors.active.value)?.parinfer.pause.value} />,
  );
}
