import type { Settings } from '../../../main/protocol/services';
import { EDITOR_OPTIONS, fontOptions } from './editor-options';
import { monaco } from './monaco';

export type DiffEditor = monaco.editor.IStandaloneDiffEditor;

/** End it with `disposeDiffEditor`. */
export function createDiffEditor(
  host: HTMLElement,
  settings: Settings,
  options: monaco.editor.IStandaloneDiffEditorConstructionOptions,
): DiffEditor {
  return monaco.editor.createDiffEditor(host, {
    ...EDITOR_OPTIONS,
    ...fontOptions(settings),
    useInlineViewWhenSpaceIsLimited: false,
    renderOverviewRuler: false,
    ignoreTrimWhitespace: false,
    ...options,
  });
}

/** Shows the models until the result is called, or `modified` is disposed. Call it before disposing `original`. */
export function showDiff(editor: DiffEditor, models: monaco.editor.IDiffEditorModel): () => void {
  const hide = (): void => {
    editor.setModel(null);
    viewModel.dispose();
  };
  // This must hear of a closed document before the diff editor does, which would take it for a fault.
  const closing = models.modified.onWillDispose(hide);
  // Monaco's own view model is disposed a moment late, and meanwhile fails on a model that has gone.
  const viewModel = editor.createViewModel(models);
  editor.setModel(viewModel);
  return () => {
    closing.dispose();
    hide();
  };
}

/** The models stay with their owners. */
export function disposeDiffEditor(editor: DiffEditor): void {
  editor.setModel(null);
  editor.dispose();
  // Monaco makes tooltips with the services of the newest editor, and those of a diff editor are disposed with it.
  monaco.editor.create(document.createElement('div'), { model: null }).dispose();
}
