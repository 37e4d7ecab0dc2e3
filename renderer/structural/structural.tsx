/** Makes each editor a Lisp editor: the languages, the editing modes and the Structure menu. */
import { computed } from '@preact/signals';
import { reindent } from '../../interpreter/syntax/editing/form-edits';
import { toggleComment } from '../../interpreter/syntax/editing/line-comments';
import { monaco, type CodeEditor } from '../editor/monaco/monaco';
import type { Command } from '../workbench/commands/commands';
import { isFocusInPane } from '../workbench/shell/focus';
import type { Workbench } from '../workbench/workbench';
import { pauseBracketColoursOnLongLines } from './bracket-colours';
import { followComposition } from './composition';
import { CHOOSE_MODE, chooseEditingMode, ModeStatus } from './editing-mode';
import { registerLanguages, WORD_SEPARATORS } from './language';
import { isTooLong } from './model-rows';
import { ParinferFollower } from './parinfer-follower';
import { StructuralEditor } from './structural-editor';
import { altKey, STRUCTURE_TABLE, type StructureEntry } from './structure-table';
import type { EditingMode } from './text-input';
import { hookTyping } from './typing-hooks';

function editorOptions(isLisp: boolean, mode: EditingMode): monaco.editor.IEditorOptions {
  return {
    wordSeparators: isLisp ? WORD_SEPARATORS : monaco.editor.EditorOptions.wordSeparators.defaultValue,
    // Strict mode wraps whole forms, where Monaco would wrap just what is selected.
    autoSurround: isLisp && mode === 'strict' ? 'never' : 'languageDefined',
    // Lisp's indentation is seldom a multiple of the tab size, so Backspace takes one space.
    useTabStops: !isLisp || mode === 'parinfer',
  };
}

/** These commands have no keys here, since Monaco has its own for them. */
const FOLDING = { fold: 'Fold', unfold: 'Unfold', foldAll: 'Fold All', unfoldAll: 'Unfold All' };

export function installStructuralEditing(workbench: Workbench): void {
  const { commands, documents, editors, layout, notices, settings } = workbench;
  const mode = computed(() => settings.value.editingMode);
  const attached = new Map<unknown, { target: StructuralEditor; parinfer: ParinferFollower }>();
  const active = (): StructuralEditor | undefined => attached.get(editors.active.value)?.target;
  const isActiveTooLong = (): boolean => {
    const model = active()?.model;
    return model !== undefined && isTooLong(model);
  };

  function attach(editor: CodeEditor): void {
    const target = new StructuralEditor(editor);
    const parinfer = new ParinferFollower(target, {
      isOn: () => mode.peek() === 'parinfer',
      hasUnsavedText: () => documents.dirty.peek().some(({ model }) => model === target.model),
    });
    pauseBracketColoursOnLongLines(editor);
    followComposition(target, () => mode.peek());
    const configure = (): void => editor.updateOptions(editorOptions(target.model !== undefined, mode.peek()));
    const unsubscribe = mode.subscribe(() => {
      configure();
      parinfer.restart();
    });
    editor.onDidChangeModel(configure);
    editor.onDidChangeModelLanguage(configure);
    editor.onDidDispose(() => {
      unsubscribe();
      attached.delete(editor);
    });
    attached.set(editor, { target, parinfer });
  }

  const command = (record: Omit<Command, 'category' | 'run'>, run: (target: StructuralEditor) => unknown): Command => ({
    category: 'Structure',
    when: editors.hasLispFocus,
    // From the REPL or Files, a menu item must not change text at a cursor that the user has left.
    enabled: () => editors.isLispActive() && !isFocusInPane(),
    ...record,
    run: () => {
      const target = active();
      target?.editor.focus();
      if (isActiveTooLong()) throw new Error('This file is too long for structural editing.');
      return target && run(target);
    },
  });
  const isSuited = (suits: StructureEntry['suits']): boolean => {
    const dialect = editors.activeDocument.value?.dialect;
    return dialect !== undefined && (suits?.(dialect) ?? true);
  };
  const isMode = (wanted: EditingMode): boolean => mode.value === wanted;

  registerLanguages();
  editors.onEditor(attach);
  hookTyping(
    (editor) => attached.get(editor)?.target,
    () => mode.peek(),
    () => notices.show('warning', 'That text would unbalance the brackets or quotes. Paste it in plain mode.'),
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
    ...STRUCTURE_TABLE.map(({ command: edit, suits, ...record }) =>
      command({ ...record, enabled: () => isSuited(suits) && !isFocusInPane() }, (target) => target.run(edit)),
    ),
    command({ id: 'structure.toggleComment', title: 'Toggle Line Comment', menu: 'forms', keys: ['Mod+/'] }, (target) =>
      target.run(toggleComment(target.model?.getEOL() ?? '\n')),
    ),
    command(
      {
        id: 'structure.indent',
        title: 'Indent Form',
        menu: 'format',
        keys: ['Tab'],
        when: () => editors.hasLispFocus() && !isMode('parinfer') && !active()?.isTabTaken && !isActiveTooLong(),
      },
      (target) => target.run(reindent),
    ),
    command(
      {
        id: 'structure.format',
        title: 'Format File',
        menu: 'format',
        enabled: editors.isLispActive,
        ...altKey('Shift+F'),
      },
      (target) => target.format(),
    ),
    command(
      {
        id: 'structure.forceDelete',
        title: 'Delete Backward, Even a Bracket',
        keys: ['Shift+Backspace'],
        when: () => editors.hasLispFocus() && isMode('strict'),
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
    {
      id: 'structure.formatOnSave',
      title: 'Toggle Format on Save',
      category: 'Structure',
      menu: 'format',
      run: async () => {
        const isOn = !settings.value.formatOnSave;
        await workbench.main.changeSetting('formatOnSave', isOn);
        notices.mention(`Format on save is ${isOn ? 'on' : 'off'}.`);
      },
    },
    ...Object.entries(FOLDING).map(([action, title]) =>
      command({ id: `structure.${action}`, title, enabled: editors.isLispActive }, ({ editor }) =>
        editor.trigger('command', `editor.${action}`, null),
      ),
    ),
  ]);
  layout.addStatusItem(
    <ModeStatus workbench={workbench} pause={() => attached.get(editors.active.value)?.parinfer.pause.value} />,
  );
}
