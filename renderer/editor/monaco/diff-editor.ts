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

/** The models stay with their owners. */
export function disposeDiffEditor(editor: DiffEditor): void {
  editor.setModel(null);
  editor.dispose();
  // Monaco makes tooltips with the services of the newest editor, and those of a diff editor are disposed with it.
  monaco.editor.create(document.createElement('div'), { model: null }).dispose();
}
