/** Two texts in Monaco's diff editor. The new one is a fixed text, or a document that can be edited there. */
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { TextDocument } from '../../editor/documents/document';
import { createDiffEditor, disposeDiffEditor, showDiff, type DiffEditor } from '../../editor/monaco/diff-editor';
import { monaco, type TextModel } from '../../editor/monaco/monaco';
import type { Workbench } from '../../workbench/workbench';
import type { Hunk } from './hunks';

/** In a narrower editor a side would show under 60 columns, so the old lines stand above the new ones. */
const SIDE_BY_SIDE_FROM_PIXELS = 1150;

interface TextDiffProps {
  workbench: Workbench;
  /** The file's path, which tells its language. */
  path: string;
  before: string;
  after: string | TextDocument;
  labels: readonly [before: string, after: string];
  isAlwaysSideBySide?: boolean;
  /** This is called with each new diff, and with no hunks while the one that is shown is out of date. */
  onDiff: (editor: DiffEditor, hunks: readonly Hunk[] | undefined) => void;
}

let modelsMade = 0;

function createModel(path: string): TextModel {
  return monaco.editor.createModel(
    '',
    undefined,
    monaco.Uri.file(path).with({ scheme: 'git', query: String(++modelsMade) }),
  );
}

/** Monaco gives an empty stretch as the line before it, with an end of 0. */
function hunkOf(change: monaco.editor.ILineChange): Hunk {
  const stretch = (start: number, end: number): number[] => (end === 0 ? [start, start] : [start - 1, end]);
  const [oldStart, oldEnd] = stretch(change.originalStartLineNumber, change.originalEndLineNumber);
  const [newStart, newEnd] = stretch(change.modifiedStartLineNumber, change.modifiedEndLineNumber);
  return { oldStart, oldEnd, newStart, newEnd };
}

export function TextDiff(props: TextDiffProps): JSX.Element {
  const { workbench, path, before, after, labels, isAlwaysSideBySide } = props;
  const host = useRef<HTMLDivElement>(null);
  const editor = useRef<DiffEditor | undefined>(undefined);
  const latest = useRef(props);
  latest.current = props;
  const document = typeof after === 'string' ? undefined : after;

  useLayoutEffect(() => {
    if (!host.current) return undefined;
    const created = createDiffEditor(host.current, workbench.settings.peek(), {
      readOnly: document?.isReadOnly.peek() ?? true,
      useInlineViewWhenSpaceIsLimited: !isAlwaysSideBySide,
      renderSideBySideInlineBreakpoint: SIDE_BY_SIDE_FROM_PIXELS,
      // Monaco's own buttons would discard a change without asking.
      renderMarginRevertIcon: false,
      renderGutterMenu: false,
      // Its plus signs would be taken for the buttons that stage.
      renderIndicators: false,
      scrollBeyondLastLine: false,
    });
    const [original, fixed] = [createModel(path), createModel(path)];
    const modified = document?.model ?? fixed;
    original.setValue(latest.current.before);
    if (typeof latest.current.after === 'string') fixed.setValue(latest.current.after);
    const hide = showDiff(created, { original, modified });
    editor.current = created;
    const outdate = (): void => latest.current.onDiff(created, undefined);
    // Monaco drops the names that it was created with whenever its options change.
    const nameSides = (): void =>
      [created.getOriginalEditor(), created.getModifiedEditor()].forEach((side, index) =>
        side.updateOptions({ ariaLabel: labels[index] }),
      );
    const listeners = [
      created.onDidUpdateDiff(() => latest.current.onDiff(created, created.getLineChanges()?.map(hunkOf))),
      original.onDidChangeContent(outdate),
      modified.onDidChangeContent(outdate),
      created.onDidUpdateDiff(nameSides),
    ];
    return () => {
      for (const listener of listeners) listener.dispose();
      outdate();
      hide();
      disposeDiffEditor(created);
      original.dispose();
      fixed.dispose();
    };
  }, [workbench, path, document]);

  useLayoutEffect(() => {
    const models = editor.current?.getModel();
    const view = editor.current?.saveViewState() ?? null;
    const update = (model: TextModel | undefined, text: string): void => {
      if (model && model.getValue() !== text.replace(/\r\n|\r|\n/g, model.getEOL())) model.setValue(text);
    };
    update(models?.original, before);
    if (typeof after === 'string') update(models?.modified, after);
    editor.current?.restoreViewState(view);
  }, [before, after]);

  return <div ref={host} class="comparison-texts" />;
}
