import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';

interface SplitterProps {
  label: string;
  /** The side of the splitter that the sized part is on. */
  side: 'left' | 'right' | 'bottom';
  size: number;
  min: number;
  max: number;
  onResize: (size: number) => void;
}

const KEY_STEP_PIXELS = 16;
const KEY_DIRECTIONS: Record<string, number> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

export function Splitter({ label, side, size, min, max, onResize }: SplitterProps): JSX.Element {
  const start = useRef({ position: 0, size });
  const positionOf = (event: PointerEvent): number => (side === 'bottom' ? event.clientY : event.clientX);
  const resize = (from: number, moved: number): void =>
    onResize(Math.round(Math.max(min, Math.min(max, from + (side === 'left' ? moved : -moved)))));
  return (
    <div
      class={`splitter ${side}`}
      role="separator"
      tabIndex={0}
      aria-label={label}
      aria-orientation={side === 'bottom' ? 'horizontal' : 'vertical'}
      aria-valuenow={size}
      aria-valuemin={min}
      aria-valuemax={max}
      onPointerDown={(event) => {
        event.preventDefault();
        event.currentTarget.setPointerCapture(event.pointerId);
        start.current = { position: positionOf(event), size };
      }}
      onPointerMove={(event) => {
        if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
        resize(start.current.size, positionOf(event) - start.current.position);
      }}
      onKeyDown={(event) => {
        if (event.key in KEY_DIRECTIONS) resize(size, KEY_DIRECTIONS[event.key] * KEY_STEP_PIXELS);
      }}
    />
  );
}
