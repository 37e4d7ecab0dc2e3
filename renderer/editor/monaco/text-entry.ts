import type { CodeEditor, TextModel } from './monaco';

/** The browser's edit context takes a tenth of a second over a selection of this many characters. */
const MAX_EDIT_CONTEXT_LENGTH = 4 * 1024 * 1024;

/** A model that was once too long for the edit context stays marked, since one Undo can make it so again. */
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
