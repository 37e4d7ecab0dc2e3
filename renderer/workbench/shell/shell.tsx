import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { IconButton } from '../widgets/icon';
import type { Dock, Layout } from './layout';
import { MIN_DOCK_PIXELS } from './layout-arrangement';
import { Splitter } from '../widgets/splitter';
import './shell.css';

const MIDDLE_BUTTON = 1;
/** A folded dock shows only its header, whose height is `--bar-height`. */
const FOLDED_PIXELS = 34;

interface DockProps {
  layout: Layout;
  dock: Dock;
}

/** The height of the right dock while it lies under the left one. */
function stackedHeight({ stacking, room }: Layout): number {
  const share = typeof stacking.value === 'number' ? stacking.value : { left: 0, both: 0.55, right: 1 }[stacking.value];
  const { height } = room.value;
  return Math.max(FOLDED_PIXELS, Math.min(height - FOLDED_PIXELS, Math.round(share * height)));
}

function DockSplitter({ layout, dock }: DockProps): JSX.Element | null {
  const { docks, isNarrow } = layout.arrangement.value;
  const { height } = layout.room.value;
  const extent = docks[dock];
  const label = `Resize ${layout.frontPane(dock)?.title}`;
  if (!extent) return null;
  return dock === 'right' && isNarrow ? (
    <Splitter
      label={label}
      side="bottom"
      size={stackedHeight(layout)}
      min={FOLDED_PIXELS}
      max={height - FOLDED_PIXELS}
      onResize={(pixels) => (layout.stacking.value = pixels / height)}
    />
  ) : (
    <Splitter
      label={label}
      side={dock === 'tools' ? 'right' : dock}
      size={extent.size}
      min={MIN_DOCK_PIXELS}
      max={extent.max}
      onResize={(pixels) => layout.resize(dock, pixels)}
    />
  );
}

function DockView({ layout, dock }: DockProps): JSX.Element {
  const panes = layout.panesOf(dock);
  const front = layout.frontPane(dock);
  const { docks, isNarrow } = layout.arrangement.value;
  const size = `${docks[dock]?.size ?? 0}px`;
  const height = dock === 'right' && isNarrow ? `${stackedHeight(layout)}px` : undefined;
  return (
    <div
      class={`dock ${dock}`}
      hidden={!docks[dock]}
      style={dock === 'bottom' ? { height: size } : { width: size, height }}
    >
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
          <div class="pane-content" hidden={layout.isFolded(dock)}>
            {pane.content}
          </div>
        </section>
      ))}
      <DockSplitter layout={layout} dock={dock} />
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

/** Lays out the editor, a dock on three of its sides, and the tools beside it when there are any. */
export function Shell({ layout, top, editor, bottom }: ShellProps): JSX.Element {
  const { room } = layout;
  const body = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(
      ([{ contentRect }]) => (room.value = { width: contentRect.width, height: contentRect.height }),
    );
    if (body.current) observer.observe(body.current);
    return () => observer.disconnect();
  }, [room]);
  return (
    <div class="shell" onMouseUp={preventStrayPaste}>
      {top}
      <main ref={body} class={layout.arrangement.value.isNarrow ? 'shell-body narrow' : 'shell-body'}>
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
