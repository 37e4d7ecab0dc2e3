import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { IconButton } from './icon';
import type { Dock, Layout } from './layout';
import { Splitter } from './splitter';
import './shell.css';

const SMALLEST_DOCK_PIXELS = 140;
/** No dock may take more of the window than this, so the editor is never squeezed out. */
const LARGEST_SHARE = { left: 0.36, right: 0.36, bottom: 0.75, tools: 0.55 };

function DockView({ layout, dock, room }: { layout: Layout; dock: Dock; room: number }): JSX.Element {
  const panes = layout.panesOf(dock);
  const front = layout.frontPane(dock);
  const max = Math.round(room * LARGEST_SHARE[dock]);
  const size = Math.min(layout.docks[dock].value.size, max);
  return (
    <div class={`dock ${dock}`} hidden={!layout.isShown(dock)} style={{ flexBasis: `${size}px` }}>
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
      <Splitter
        label={`Resize ${front?.title}`}
        side={dock === 'tools' ? 'right' : dock}
        size={size}
        min={SMALLEST_DOCK_PIXELS}
        max={max}
        onResize={(next) => layout.change(dock, { size: next })}
      />
    </div>
  );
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
    measure();
    addEventListener('resize', measure);
    return () => removeEventListener('resize', measure);
  }, [room]);
  return (
    <div class="shell">
      {top}
      <main class="shell-body">
        <DockView layout={layout} dock="left" room={room.value.width} />
        <div class="shell-centre">
          {editor}
          <DockView layout={layout} dock="bottom" room={room.value.height} />
        </div>
        <DockView layout={layout} dock="tools" room={room.value.width} />
        <DockView layout={layout} dock="right" room={room.value.width} />
      </main>
      {bottom}
    </div>
  );
}
