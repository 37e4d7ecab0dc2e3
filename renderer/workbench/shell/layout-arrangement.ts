/** Works out how the docks share the window with the editor. */

/** A pane of `tools` has no tab, and is not mounted, until `show` or `focus` opens it. The user can close it. */
export type Dock = 'left' | 'right' | 'bottom' | 'tools';

export const MIN_DOCK_PIXELS = 140;
/** In a narrower window, a dock at each side would not leave the editor 80 columns. */
const NARROW_WINDOW_PIXELS = 1280;
/** Rather than leave the editor less than this, the side docks step aside while a tool is shown. */
const MIN_EDITOR_PIXELS = 560;
/** No dock may take more of the window than this, so the editor is never squeezed out. */
const MAX_SHARE = { left: 0.36, right: 0.36, bottom: 0.75, tools: 0.55 };
/** A dock has its stored size in a window of at least this width or height, and shrinks with a smaller one. */
const FULL_SIZE_FROM_PIXELS = { left: 1000, right: 1000, bottom: 740, tools: 1180 };

export interface Extent {
  readonly size: number;
  /** How far the dock's edge can be dragged. */
  readonly max: number;
  /** Pixels on the screen for each pixel of the stored size. */
  readonly scale: number;
}

export interface Arrangement {
  /** In a narrow window the right dock lies under the left one, in one column that comes and goes as a whole. */
  readonly isNarrow: boolean;
  /** A dock that is not shown has no extent. */
  readonly docks: Readonly<Record<Dock, Extent | undefined>>;
}

/** `wanted` gives the stored size of a dock that is open, and undefined for the others. */
export function arrange(
  { width, height }: { width: number; height: number },
  wanted: (dock: Dock) => number | undefined,
): Arrangement {
  function extentOf(dock: Dock, free = Infinity): Extent | undefined {
    const stored = wanted(dock);
    if (stored === undefined) return undefined;
    const room = dock === 'bottom' ? height : width;
    const scale = Math.min(1, room / FULL_SIZE_FROM_PIXELS[dock]);
    const max = Math.round(room * MAX_SHARE[dock]);
    const size = Math.min(Math.round(stored * scale), max);
    return size > free ? undefined : { size, max: Math.min(max, free), scale };
  }

  const isNarrow = width < NARROW_WINDOW_PIXELS;
  const tools = extentOf('tools');
  const free = tools ? width - tools.size - MIN_EDITOR_PIXELS : Infinity;
  const left = extentOf('left', free);
  const underLeft = wanted('right') === undefined ? undefined : left;
  const right = isNarrow ? underLeft : extentOf('right', free - (left?.size ?? 0));
  return { isNarrow, docks: { left, right, tools, bottom: extentOf('bottom') } };
}
