/** Sets Monaco up. Import Monaco from here, so that its features are always registered first. */
import './monaco-features';
import 'monaco-editor/languages/definitions/css/register';
import 'monaco-editor/languages/definitions/html/register';
import 'monaco-editor/languages/definitions/java/register';
import 'monaco-editor/languages/definitions/javascript/register';
import 'monaco-editor/languages/definitions/markdown/register';
import 'monaco-editor/languages/definitions/shell/register';
import 'monaco-editor/languages/definitions/sql/register';
import 'monaco-editor/languages/definitions/xml/register';
import 'monaco-editor/languages/definitions/yaml/register';
import * as monaco from 'monaco-editor/editor';
import type { Dialect } from '../../../interpreter/syntax/dialect';
import { dialectOfLanguage, DIALECTS } from '../../../interpreter/syntax/dialects';

export { monaco };
export type CodeEditor = monaco.editor.IStandaloneCodeEditor;
export type TextModel = monaco.editor.ITextModel;

export const CLOJURE = 'clojure';

/** The Lisp that a model holds, if it holds one. */
export function dialectOf(model: TextModel | null | undefined): Dialect | undefined {
  return dialectOfLanguage(model?.getLanguageId());
}

// Left alone, Monaco starts its worker from a blob, which the content security policy forbids.
globalThis.MonacoEnvironment = {
  getWorker: () => new Worker(new URL('editor-worker.js', document.baseURI), { type: 'module' }),
};

for (const { id, name, extensions } of Object.values(DIALECTS)) {
  monaco.languages.register({ id, aliases: [name], extensions: [...extensions] });
}
// JSON with comments, as in the settings file, is coloured well enough by JavaScript's rules.
monaco.languages.register({ id: 'javascript', extensions: ['.json', '.jsonc'] });

// These keys evaluate. Where they cannot, as in a diff, Monaco would take them to insert a line.
monaco.editor.addKeybindingRules(
  Object.keys(DIALECTS).flatMap((id) =>
    [0, monaco.KeyMod.Shift].map((shift) => ({
      keybinding: monaco.KeyMod.CtrlCmd | shift | monaco.KeyCode.Enter,
      command: null,
      when: `editorLangId == '${id}'`,
    })),
  ),
);
