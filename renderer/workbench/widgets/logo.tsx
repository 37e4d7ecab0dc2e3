import type { JSX } from 'preact';

/** Draws a flame between parentheses. */
export function Logo({ size }: { size: number }): JSX.Element {
  return (
    <svg width={size} height={size} viewBox="0 0 48 48" aria-hidden="true">
      <path
        d="M11 7C2 17 2 31 11 41M37 7c9 10 9 24 0 34"
        fill="none"
        stroke="var(--text-muted)"
        stroke-width="3.5"
        stroke-linecap="round"
      />
      <path d="M25 8c1 8 8 12 8 20a9 9 0 0 1-18 0c0-4 2-7 4-9 0 2 1 4 2 4 0-6 1-11 4-15z" fill="#eda13b" />
    </svg>
  );
}
