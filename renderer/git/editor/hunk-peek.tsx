/** Shows beneath a changed line what stood there before, with the buttons that stage and discard the change. */
import { render } from 'preact';
import { counted } from '../../../interpreter/base/wording';
import type { Disposable } from '../../base/emitter';
import { monaco } from '../../editor/monaco/monaco';
import { ActionButtons, type Action } from '../../workbench/widgets/actions';
import { Coloured } from '../../workbench/widgets/coloured';
import { revertHunks, stageHunks, type HunkView } from '../diffs/hunk-actions';
import { linesOf, type Hunk } from '../diffs/hunks';
import type { GitRunner } from '../git-runner';

const HEADER_PIXELS = 30;
const MAX_VISIBLE_LINES = 12;
/** The diff shows the rest of a longer hunk. */
const MAX_DRAWN_LENGTH = 50_000;

/** The peek closes itself on Escape, and when its text changes or goes. */
export function peekAtHunk(runner: GitRunner, view: HunkView, hunk: Hunk): Disposable {
  const { editor, comparison, document: shown } = view;
  const { workbench } = runner;
  const old = linesOf(comparison.before.text).slice(hunk.oldStart, hunk.oldEnd);
  const text = old.join('\n').slice(0, MAX_DRAWN_LENGTH);
  const { fontSize, lineHeight } = editor.getOption(monaco.editor.EditorOption.fontInfo);
  const height = HEADER_PIXELS + Math.min(old.length, MAX_VISIBLE_LINES) * lineHeight;
  const element = document.createElement('div');
  // A view zone makes the room, but takes no clicks and is hidden from screen readers. So a widget lies over it.
  const widget = { getId: () => 'git.peek', getDomNode: () => element, getPosition: () => null };
  let zone = '';

  function close(): void {
    for (const listener of listeners.splice(0)) listener.dispose();
    render(null, element);
    editor.removeOverlayWidget(widget);
    editor.changeViewZones((zones) => zones.removeZone(zone));
  }

  const action = (title: string, icon: string, run?: () => unknown): Action => ({
    title,
    icon,
    run: () => {
      close();
      editor.focus();
      return run?.();
    },
  });
  const actions = [
    action('Stage This Change', 'add', () => stageHunks(runner, view, [hunk])),
    action('Discard This Change', 'discard', () => revertHunks(runner, view, [hunk])),
    action('Show the File’s Diff', 'diff', () => workbench.commands.run('git.diff')),
    action('Close', 'close'),
  ];
  const summary = `${counted(old.length, 'line')} removed, ${(hunk.newEnd - hunk.newStart).toLocaleString('en')} added`;
  render(
    <section class="git-peek" aria-label="Change" style={{ height: `${height}px` }}>
      <div class="tool-bar">
        <span class="muted">{summary}</span>
        <ActionButtons workbench={workbench} actions={actions} />
      </div>
      <pre
        style={{ fontSize: `${fontSize}px`, lineHeight: `${lineHeight}px` }}
        onWheel={(event) => old.length > MAX_VISIBLE_LINES && event.stopPropagation()}
      >
        {shown?.isClojure ? <Coloured text={text} /> : text}
      </pre>
    </section>,
    element,
  );
  const place = (): void => {
    const { contentLeft, verticalScrollbarWidth } = editor.getLayoutInfo();
    Object.assign(element.style, { left: `${contentLeft}px`, right: `${verticalScrollbarWidth}px` });
  };
  const listeners = [
    editor.onDidLayoutChange(place),
    editor.onDidChangeModel(close),
    editor.onDidChangeModelContent(close),
    editor.onKeyDown(({ keyCode }) => keyCode === monaco.KeyCode.Escape && close()),
  ];
  editor.addOverlayWidget(widget);
  place();
  editor.changeViewZones((zones) => {
    zone = zones.addZone({
      afterLineNumber: hunk.newEnd,
      heightInPx: height,
      domNode: document.createElement('div'),
      onDomNodeTop: (top) => (element.style.top = `${top}px`),
    });
  });
  return { dispose: () => listeners.length > 0 && close() };
}
