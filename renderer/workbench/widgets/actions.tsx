/** What can be done with the selected thing, as buttons and as a menu. Unlike a command, it has no key. */
import type { JSX } from 'preact';
import { IconButton } from './icon';
import type { Workbench } from '../workbench';
import './actions.css';

export interface Action {
  readonly title: string;
  readonly icon: string;
  readonly disabled?: boolean;
  readonly pressed?: boolean;
  /** An error that this throws, or rejects with, is shown to the user. */
  readonly run: () => unknown;
}

export function ActionButtons({ workbench, actions }: { workbench: Workbench; actions: Action[] }): JSX.Element {
  return (
    <div class="toolbar">
      {actions.map(({ title, run, ...look }) => (
        <IconButton {...look} label={title} onClick={() => workbench.notices.attempt(run)} />
      ))}
    </div>
  );
}

export function openActionMenu(
  { menus, notices }: Workbench,
  actions: Action[],
  place: { x: number; y: number },
): void {
  const items = actions.map(({ title, disabled, run }) => ({ title, disabled, run: () => notices.attempt(run) }));
  if (items.length > 0) menus.open({ label: 'Actions', items, ...place });
}
