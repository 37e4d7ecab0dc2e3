import { batch, useSignal, type Signal } from '@preact/signals';
import type { ComponentChildren, HTMLAttributes, JSX } from 'preact';
import { useId, useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { Icon } from './icon';
import { extendedTo, only, withToggled, type TreeSelection } from './tree-selection';
import './virtual-tree.css';

export { toggled } from './tree-selection';

export interface TreeRow {
  readonly key: string;
  /** The accessible name, and what typing a few letters finds. */
  readonly name: string;
  readonly depth: number;
  /** This is undefined for a leaf. */
  readonly isExpanded?: boolean;
  readonly height?: number;
}

interface TreeProps<Row extends TreeRow> {
  label: string;
  /** The visible rows, flattened. */
  rows: readonly Row[];
  /** The key of the selected row. The tree scrolls to it whenever it changes. */
  selected: Signal<string | undefined>;
  /** Lets Ctrl and Shift select several rows. It counts only while its current row is the `selected` one. */
  several?: Signal<TreeSelection | undefined>;
  /** A tree that must keep its scroll position when it is drawn anew holds that here. */
  scrollTop?: Signal<number>;
  /** A single click leaves the focus in the tree, where there are keys that act on the row. */
  keepsFocus?: boolean;
  draw: (row: Row) => ComponentChildren;
  attributesOf?: (row: Row) => HTMLAttributes<HTMLDivElement>;
  onToggle?: (row: Row) => void;
  /** Space opens a row and leaves the focus in the tree. Enter and a click also move the focus. */
  onOpen: (row: Row, options: { focus: boolean }) => void;
  /** There is no row for a click below the last one. */
  onMenu?: (row: Row | undefined, place: { x: number; y: number }) => void;
}

export const ROW_PIXELS = 24;
const INDENT_PIXELS = 12;
/** Rows are drawn this far beyond each edge, so that fast scrolling shows no gap. */
const OVERSCAN_PIXELS = 240;
const TYPE_AHEAD_MILLISECONDS = 700;

function topsOf(rows: readonly TreeRow[]): number[] {
  const tops = [0];
  for (const row of rows) tops.push(tops[tops.length - 1] + (row.height ?? ROW_PIXELS));
  return tops;
}

/** A tree that draws only the rows in view, and follows the ARIA pattern for its keys. */
export function VirtualTree<Row extends TreeRow>(props: TreeProps<Row>): JSX.Element {
  const { label, rows, selected, several, keepsFocus, draw, attributesOf, onToggle, onOpen, onMenu } = props;
  const id = useId();
  const element = useRef<HTMLDivElement>(null);
  const typed = useRef({ text: '', at: 0 });
  const clicked = useRef<string | undefined>(undefined);
  const ownScrollTop = useSignal(0);
  const scrollTop = props.scrollTop ?? ownScrollTop;
  const height = useSignal(innerHeight);
  const tops = useMemo(() => topsOf(rows), [rows]);
  const current = useMemo(() => rows.findIndex((row) => row.key === selected.value), [rows, selected.value]);
  const selection = several?.value?.current === selected.value ? several?.value : undefined;
  const isSelected = (row: Row): boolean => selection?.keys.has(row.key) ?? row.key === selected.value;
  const isHidden = height.value === 0;
  const scrolledTo = useRef(props.scrollTop && selected.value);

  useLayoutEffect(() => {
    const tree = element.current;
    const observer = new ResizeObserver(() => (height.value = tree?.clientHeight ?? 0));
    if (tree) observer.observe(tree);
    return () => observer.disconnect();
  }, [height]);
  // A hidden element cannot be scrolled, so both of these wait until the tree is shown.
  useLayoutEffect(() => {
    const tree = element.current;
    if (!tree?.clientHeight) return;
    tree.scrollTop = scrollTop.peek();
    scrollTop.value = tree.scrollTop;
  }, [isHidden, scrollTop]);
  useLayoutEffect(() => {
    const tree = element.current;
    if (scrolledTo.current !== selected.value) scrolledTo.current = undefined;
    if (!tree?.clientHeight || current < 0 || scrolledTo.current !== undefined) return;
    scrolledTo.current = selected.value;
    tree.scrollTop = Math.min(tops[current], Math.max(tree.scrollTop, tops[current + 1] - tree.clientHeight));
  }, [selected.value, current < 0, isHidden]);

  function choose(key: string | undefined, manner: 'alone' | 'toggle' | 'extend' = 'alone'): void {
    batch(() => {
      if (several) several.value = key === undefined ? undefined : selectionWith(key, manner);
      selected.value = key;
    });
  }

  function selectionWith(key: string, manner: 'alone' | 'toggle' | 'extend'): TreeSelection {
    if (manner === 'alone' || current < 0) return only(key);
    const before = selection ?? only(rows[current].key);
    const order = rows.map((row) => row.key);
    return manner === 'toggle' ? withToggled(before, key) : extendedTo(before, key, order);
  }

  function select(index: number, manner?: 'extend'): void {
    choose(rows[Math.max(0, Math.min(rows.length - 1, index))]?.key, manner);
  }

  function activate(row: Row, focus: boolean): void {
    choose(row.key);
    if (row.isExpanded === undefined) onOpen(row, { focus });
    else onToggle?.(row);
  }

  function onClick(event: MouseEvent, row: Row): void {
    const isRepeat = event.detail > 1;
    // The first click of a double click may have put another row under the pointer.
    if (isRepeat && row.key !== clicked.current) return;
    clicked.current = row.key;
    if (several && event.shiftKey) choose(row.key, 'extend');
    else if (several && (event.ctrlKey || event.metaKey)) choose(row.key, 'toggle');
    else activate(row, isRepeat || !keepsFocus);
  }

  function typeAhead(event: KeyboardEvent): void {
    const before = event.timeStamp - typed.current.at < TYPE_AHEAD_MILLISECONDS ? typed.current.text : '';
    const text = before + event.key.toLowerCase();
    typed.current = { text, at: event.timeStamp };
    const matches = (row: Row): boolean => row.name.toLowerCase().startsWith(text);
    const from = before === '' ? current + 1 : current;
    choose((rows.find((row, index) => index >= from && matches(row)) ?? rows.find(matches))?.key ?? selected.value);
  }

  function keyAction(event: KeyboardEvent, row: Row | undefined): (() => void) | undefined {
    const page = Math.floor(height.value / ROW_PIXELS);
    const steps: Record<string, number> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      Home: -Infinity,
      End: Infinity,
    };
    if (event.ctrlKey || event.metaKey || event.altKey) return undefined;
    if (event.key in steps) return () => select(current + steps[event.key], event.shiftKey ? 'extend' : undefined);
    if (event.key.length === 1 && event.key !== ' ') return () => typeAhead(event);
    if (!row) return undefined;
    if (event.key === 'Enter' || event.key === ' ') return () => activate(row, event.key === 'Enter');
    if (event.key === 'ArrowRight') return () => (row.isExpanded === false ? onToggle?.(row) : select(current + 1));
    if (event.key !== 'ArrowLeft') return undefined;
    const parent = rows.findLastIndex((other, index) => index < current && other.depth < row.depth);
    return () => (row.isExpanded ? onToggle?.(row) : select(parent < 0 ? current : parent));
  }

  function openMenu(event: MouseEvent, pointedAt: Row | undefined): void {
    if (!onMenu) return;
    event.preventDefault();
    event.stopPropagation();
    // The menu key, unlike the right button, means the selected row.
    const byKey = event.button !== 2 && !event.ctrlKey;
    const box = byKey ? document.getElementById(`${id}-${current}`)?.getBoundingClientRect() : undefined;
    const row = byKey ? rows[current] : pointedAt;
    if (!row || !isSelected(row)) choose(row?.key);
    onMenu(row, box ? { x: box.left + ROW_PIXELS, y: box.bottom } : { x: event.clientX, y: event.clientY });
  }

  const first = Math.max(
    0,
    tops.findLastIndex((top) => top <= scrollTop.value - OVERSCAN_PIXELS),
  );
  const last = tops.findLastIndex((top) => top < scrollTop.value + height.value + OVERSCAN_PIXELS);
  return (
    <div
      ref={element}
      class="tree"
      role="tree"
      tabIndex={0}
      aria-label={label}
      aria-multiselectable={several && true}
      aria-activedescendant={current >= first && current <= last ? `${id}-${current}` : undefined}
      onScroll={(event) => (scrollTop.value = event.currentTarget.scrollTop)}
      onFocus={(event) => current < 0 && event.currentTarget.matches(':focus-visible') && select(0)}
      onContextMenu={(event) => openMenu(event, undefined)}
      onKeyDown={(event) => {
        const action = keyAction(event, rows[current]);
        if (action) event.preventDefault();
        action?.();
      }}
    >
      <div class="tree-rows" style={{ height: `${tops[rows.length]}px` }}>
        {rows.slice(first, last + 1).map((row, offset) => (
          <div
            key={row.key}
            id={`${id}-${first + offset}`}
            {...attributesOf?.(row)}
            class={first + offset === current ? 'tree-row current' : 'tree-row'}
            role="treeitem"
            aria-label={row.name}
            aria-level={row.depth + 1}
            aria-expanded={row.isExpanded}
            aria-selected={isSelected(row)}
            style={{
              top: `${tops[first + offset]}px`,
              height: `${row.height ?? ROW_PIXELS}px`,
              paddingLeft: `${row.depth * INDENT_PIXELS + 4}px`,
            }}
            onClick={(event) => onClick(event, row)}
            onContextMenu={(event) => openMenu(event, row)}
          >
            {row.isExpanded !== undefined && <Icon name={row.isExpanded ? 'chevron-down' : 'chevron-right'} />}
            {draw(row)}
          </div>
        ))}
      </div>
    </div>
  );
}
