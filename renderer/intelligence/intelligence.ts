/** Code intelligence: what the editor knows of Clojure code without running it. */
import { CLOJURE } from '../editor/monaco/monaco';
import type { WorkspaceEdits } from '../edits/workspace-edits';
import type { Command } from '../workbench/commands/commands';
import type { Workbench } from '../workbench/workbench';
import type { AnalysisClient } from './analysis-client';
import { goToDefinition, provideDefinitions } from './definitions';
import { provideHints } from './hints';
import { goToLispDefinition, provideForOtherLisps } from './other-lisps';
import { installReferencesPane, type References } from './references-pane';
import { rename } from './rename';
import { askForSuggestions, followSuggestionChoice, isSuggesting } from './suggestion-choice';
import { provideSuggestions } from './suggestions';
import { installOutlinePane, pickInFile, pickInFolder } from './symbols';

export type Behaviour = Pick<Command, 'when' | 'enabled' | 'run'>;

/** Gives the behaviour of a command that runs one of Monaco's own actions. */
export function editorAction({ editors }: Workbench, action: string): Behaviour {
  return {
    when: editors.hasLispFocus,
    enabled: editors.isLispActive,
    run: () => {
      editors.active.value?.focus();
      editors.active.value?.trigger('command', action, null);
    },
  };
}

export function installIntelligence(workbench: Workbench, analysis: AnalysisClient, edits: WorkspaceEdits): References {
  const { commands, editors, layout, notices } = workbench;
  provideSuggestions(workbench, analysis);
  provideHints(workbench, analysis);
  provideDefinitions(workbench, analysis);
  provideForOtherLisps(workbench);
  installOutlinePane(workbench, analysis);
  const references = installReferencesPane(workbench, analysis);
  editors.onEditor((editor) => {
    // Where the analysis offers nothing, as for a name that is being made up, the words of the file are no help.
    const configure = (): void =>
      editor.updateOptions({ suggest: { showWords: editor.getModel()?.getLanguageId() !== CLOJURE } });
    editor.onDidChangeModel(configure);
    editor.onDidChangeModelLanguage(configure);
    followSuggestionChoice(editor);
  });

  const atCursor = (run: (file: string, offset: number) => Promise<void>): Behaviour => ({
    when: editors.hasClojureFocus,
    enabled: () => analysis.shown.value.some((document) => document === editors.activeDocument.value),
    run: () => {
      const document = editors.activeDocument.value;
      return document && run(document.id, document.model.getOffsetAt(editors.cursor.value));
    },
  });

  async function findDefinition(file: string, offset: number): Promise<void> {
    const document = editors.activeDocument.value;
    if (document && !document.isClojure) return goToLispDefinition(workbench, document, offset);
    return goToDefinition(workbench, await analysis.ask((main) => main.subjectAt(file, offset)));
  }

  async function findReferences(file: string, offset: number): Promise<void> {
    const found = await analysis.ask((main) => main.referencesAt(file, offset));
    if (found) references.show(found);
    else notices.mention('There is no name at the cursor that is known.');
  }

  const [go, edit] = [
    { category: 'Go', menu: 'code' },
    { category: 'Edit', menu: 'code' },
  ] as const;
  commands.register([
    {
      id: 'code.definition',
      title: 'Go to Definition',
      ...go,
      textMenu: 'code',
      keys: ['F12'],
      ...atCursor(findDefinition),
      when: editors.hasLispFocus,
      enabled: editors.isLispActive,
    },
    {
      id: 'code.references',
      title: 'Find References',
      ...go,
      textMenu: 'code',
      keys: ['Shift+F12'],
      ...atCursor(findReferences),
    },
    {
      id: 'code.symbolInFile',
      title: 'Go to Symbol in File…',
      ...go,
      keys: ['Mod+Shift+O'],
      ...atCursor((file) => pickInFile(workbench, analysis, file)),
      when: undefined,
    },
    {
      id: 'code.symbolInFolder',
      title: 'Go to Symbol in Folder…',
      ...go,
      keys: ['Mod+T'],
      browserKeys: ['Alt+Shift+T'],
      run: () => pickInFolder(workbench, analysis),
    },
    {
      id: 'code.rename',
      title: 'Rename Symbol…',
      ...edit,
      textMenu: 'code',
      keys: ['F2'],
      ...atCursor((file, offset) => rename(workbench, analysis, edits, file, offset)),
    },
    {
      id: 'code.complete',
      title: 'Complete',
      ...edit,
      keys: ['Ctrl+Space'],
      when: () => editors.hasTextFocus() && !isSuggesting(),
      enabled: () => editors.active.value !== undefined,
      run: () => editors.active.value && askForSuggestions(editors.active.value),
    },
    {
      id: 'code.documentation',
      title: 'Show Documentation',
      ...edit,
      keys: ['Mod+I'],
      ...editorAction(workbench, 'editor.action.showHover'),
    },
    {
      id: 'code.parameters',
      title: 'Show Parameters',
      ...edit,
      keys: ['Mod+Shift+Space'],
      ...editorAction(workbench, 'editor.action.triggerParameterHints'),
    },
    { id: 'view.outline', title: 'Show Outline', category: 'View', menu: 'panes', run: () => layout.focus('outline') },
  ]);
  return references;
}
