import type { CodeEditor, TextModel } from './monaco';

/** In characters. The browser's edit context takes a tenth of a second over a selection of this length. */
const MAX_EDIT_CONTEXT_LENGTH = 4 * 1024 * 1024;

/** A model that has once been so long may be again, after one Undo. */
const longModels = new WeakSet<TextModel>();

/** Monaco copies all that is selected into the edit context, so a long text takes its keys through a text area. */
export function chooseTextEntry(editor: CodeEditor): void {
  const update = (): void => {
    const model = editor.getModel();
    if (!model) return;
    if (model.getValueLength() > MAX_EDIT_CONTEXT_LENGTH) longModels.add(model);
    const editContext = !longModels.has(model);
    if (editContext !== (editor.getRawOptions().editContext ?? true)) editor.updateOptions({ editContext });
  };
  editor.onDidChangeModel(update);
  editor.onDidChangeModelContent(update);
}
