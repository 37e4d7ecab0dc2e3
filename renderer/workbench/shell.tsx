import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { IconButton } from './icon';
import type { Dock, Layout } from './layout';
import { SMALLEST_DOCK_PIXELS } from './layout-arrangement';
import { Splitter } from './splitter';
import './shell.css';

const MIDDLE_BUTTON = 1;
const SMALLEST_STACKED_PIXELS = 70;

function DockView({ layout, dock }: { layout: Layout; dock: Dock }): JSX.Element {
  const panes = layout.panesOf(dock);
  const front = layout.frontPane(dock);
  const { docks, isStacked } = layout.arrangement.value;
  const extent = docks[dock];
  const isUnderLeft = dock === 'right' && isStacked;
  const { height } = layout.room.value;
  const stackedHeight = Math.round(layout.stackedShare.value * height);
  const style =
    dock === 'bottom'
      ? { height: `${extent?.size}px` }
      : { width: `${extent?.size}px`, height: isUnderLeft ? `${stackedHeight}px` : undefined };
  const label = `Resize ${front?.title}`;
  return (
    <div class={`dock ${dock}`} hidden={!extent} style={style}>
      {panes.map((pane) => (
        <section
          key={pane.id}
          id={`pane-${pane.id}`}
          class="pane"
          tabIndex={-1}
          aria-label={pane.title}
          hidden={pane !== front}
        >
          <header class="pane-header">
            {panes.map((other) => (
              <button
                type="button"
                class="pane-title"
                aria-current={other === pane}
                onClick={() => layout.focus(other.id)}
              >
                {other.title}
              </button>
            ))}
            <div class="toolbar">
              {pane.toolbar}
              {dock === 'tools' && (
                <IconButton icon="close" label={`Close ${pane.title}`} onClick={() => layout.close(pane.id)} />
              )}
            </div>
          </header>
          <div class="pane-content">{pane.content}</div>
        </section>
      ))}
      {isUnderLeft ? (
        <Splitter
          label={label}
          side="bottom"
          size={stackedHeight}
          min={SMALLEST_STACKED_PIXELS}
          max={height - 2 * SMALLEST_STACKED_PIXELS}
          onResize={(pixels) => (layout.stackedShare.value = pixels / height)}
        />
      ) : (
        extent && (
          <Splitter
            label={label}
            side={dock === 'tools' ? 'right' : dock}
            size={extent.size}
            min={SMALLEST_DOCK_PIXELS}
            max={extent.max}
            onResize={(pixels) => layout.resize(dock, pixels)}
          />
        )
      )}
    </div>
  );
}

/** On Linux the middle button pastes into whatever has the caret, even when it is released over a tab or a button. */
function preventStrayPaste(event: MouseEvent): void {
  const isOverText = event.target instanceof Element && event.target.closest('input, .monaco-editor, .xterm') !== null;
  if (event.button === MIDDLE_BUTTON && !isOverText) event.preventDefault();
}

interface ShellProps {
  layout: Layout;
  top: ComponentChildren;
  editor: ComponentChildren;
  bottom: ComponentChildren;
}

/** The window: the editor, with a dock on three of its sides, and the tools beside it when there are any. */
export function Shell({ layout, top, editor, bottom }: ShellProps): JSX.Element {
  const { room } = layout;
  useLayoutEffect(() => {
    const measure = (): void => void (room.value = { width: innerWidth, height: innerHeight });
    addEventListener('resize', measure);
    return () => removeEventListener('resize', measure);
  }, [room]);
  return (
    <div class="shell" onMouseUp={preventStrayPaste}>
      {top}
      <main class={layout.arrangement.value.isStacked ? 'shell-body stacked' : 'shell-body'}>
        <DockView layout={layout} dock="left" />
        <div class="shell-centre">
          {editor}
          <DockView layout={layout} dock="bottom" />
        </div>
        <DockView layout={layout} dock="tools" />
        <DockView layout={layout} dock="right" />
      </main>
      {bottom}
    </div>
  );
}
