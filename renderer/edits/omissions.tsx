import type { JSX } from 'preact';
import type { Omission } from '../../main/protocol/edits';
import { relativePath } from '../base/paths';
import './edits.css';

/** Names each file that was passed over, with the reason. */
export function Omissions({ folder, leftOut }: { folder?: string; leftOut: readonly Omission[] }): JSX.Element | null {
  if (leftOut.length === 0) return null;
  return (
    <ul class="omissions" aria-label="Left out" tabIndex={0}>
      {leftOut.map(({ file, reason }) => (
        <li>
          <span class="omission-label">Left out</span> {relativePath(folder, file)}:{' '}
          <span class="muted">{reason}.</span>
        </li>
      ))}
    </ul>
  );
}
