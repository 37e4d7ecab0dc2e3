import { computed, signal, type Signal } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import * as v from 'valibot';
import { focusInto } from './focus';
import { arrange, type Dock } from './layout-arrangement';
import type { StoredState } from '../../base/stored-state';

export type { Dock };

/** Something that lives beside the editor. Its content stays mounted while it is hidden. */
export interface Pane {
  readonly id: string;
  /** The title is also the pane's accessible name. */
  readonly title: string;
  readonly dock: Dock;
  readonly content: ComponentChildren;
  /** These buttons stand at the right of the pane's header. */
  readonly toolbar?: ComponentChildren;
  /** By default the focus goes to the first field, tree or button of the content. */
  readonly focus?: () => void;
  /** This is called when a tool's tab has been closed. */
  readonly onClose?: () => void;
}

const DockState = v.object({ size: v.number(), isOpen: v.boolean(), pane: v.optional(v.string()) });
type DockState = v.InferOutput<typeof DockState>;

/**
 * How the side docks share their column in a narrow window. The one that was asked for last has all but the other's
 * header, until the user drags the edge between them. Then it is the lower one's share of the height.
 */
const Stacking = v.union([v.picklist(['both', 'left', 'right']), v.number()]);
type Stacking = v.InferOutput<typeof Stacking>;

/** Which pane each dock shows, and how large it is. */
export class Layout {
  readonly panes = signal<readonly Pane[]>([]);
  /** These items are drawn at the right of the status bar, and are usually a `StatusButton`. */
  readonly statusItems = signal<readonly ComponentChildren[]>([]);
  readonly docks: Record<Dock, Signal<DockState>>;
  /** What the docks and the editor have of the window, between the menu bar and the status bar. */
  readonly room = signal({ width: innerWidth, height: innerHeight });
  readonly stacking: Signal<Stacking>;
  readonly arrangement = computed(() =>
    arrange(this.room.value, (dock) =>
      this.docks[dock].value.isOpen && this.panesOf(dock).length > 0 ? this.docks[dock].value.size : undefined,
    ),
  );
  private readonly openTools: Signal<readonly string[]>;

  constructor(state: StoredState) {
    const dock = (name: Dock, size: number): Signal<DockState> =>
      state.part(`${name}-dock`, DockState, { size, isOpen: true });
    this.docks = {
      left: dock('left', 240),
      right: dock('right', 300),
      bottom: dock('bottom', 230),
      tools: dock('tools', 460),
    };
    this.stacking = state.part<Stacking>('stacking', Stacking, 'both');
    this.openTools = state.part<readonly string[]>('open-tools', v.array(v.string()), []);
  }

  add(pane: Pane): void {
    this.panes.value = [...this.panes.value, pane];
  }

  addStatusItem(item: ComponentChildren): void {
    this.statusItems.value = [...this.statusItems.value, item];
  }

  panesOf(dock: Dock): Pane[] {
    if (dock === 'tools') return this.openTools.value.flatMap((id) => this.find(id) ?? []);
    return this.panes.value.filter((pane) => pane.dock === dock);
  }

  isShown(dock: Dock): boolean {
    return this.arrangement.value.docks[dock] !== undefined;
  }

  /** Whether only the dock's header is shown. */
  isFolded(dock: Dock): boolean {
    if (!this.arrangement.value.isNarrow || !this.isShown('right')) return false;
    return (dock === 'left' && this.stacking.value === 'right') || (dock === 'right' && this.stacking.value === 'left');
  }

  /** Whether the pane has a tab. */
  isOpen(id: string): boolean {
    return this.find(id)?.dock !== 'tools' || this.openTools.value.includes(id);
  }

  frontPane(dock: Dock): Pane | undefined {
    const panes = this.panesOf(dock);
    return panes.find((pane) => pane.id === this.docks[dock].value.pane) ?? panes.at(0);
  }

  change(dock: Dock, change: Partial<DockState>): void {
    this.docks[dock].value = { ...this.docks[dock].value, ...change };
    if (!change.isOpen) return;
    // What the user asks for is shown, whatever else has to give way or come along.
    if (dock === 'right' && this.arrangement.value.isNarrow) this.change('left', { isOpen: true });
    if (!this.isShown(dock) && this.panesOf(dock).length > 0) this.change('tools', { isOpen: false });
  }

  resize(dock: Dock, pixels: number): void {
    this.change(dock, { size: pixels / (this.arrangement.value.docks[dock]?.scale ?? 1) });
  }

  /** Brings a pane to the front, and leaves the focus where it is. */
  show(id: string): void {
    const pane = this.find(id);
    if (!this.isOpen(id)) this.openTools.value = [...this.openTools.value, id];
    if (!pane) return;
    const { dock } = pane;
    this.change(dock, { isOpen: true, pane: id });
    const isStacked = this.arrangement.value.isNarrow && (dock === 'left' || dock === 'right');
    if (isStacked && typeof this.stacking.value !== 'number') this.stacking.value = dock;
  }

  /** Closes a tool's tab. The tool area goes with its last one. */
  close(id: string): void {
    if (!this.openTools.value.includes(id)) return;
    this.openTools.value = this.openTools.value.filter((other) => other !== id);
    this.find(id)?.onClose?.();
  }

  focus(id: string): void {
    this.show(id);
    afterRender(this.find(id)?.focus ?? (() => focusInto(paneElement(id))));
  }

  hasFocus(id: string): boolean {
    return paneElement(id)?.contains(document.activeElement) ?? false;
  }

  private find(id: string): Pane | undefined {
    return this.panes.value.find((pane) => pane.id === id);
  }
}

function paneElement(id: string): HTMLElement | null {
  return document.getElementById(`pane-${id}`);
}

/** Preact draws in a microtask that the change of state has queued already; this one runs after it. */
export function afterRender(action: () => void): void {
  queueMicrotask(() => queueMicrotask(action));
}
