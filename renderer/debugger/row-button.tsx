import type { JSX } from 'preact';
import { Icon } from '../workbench/widgets/icon';

/** A shortcut for the pointer at the end of a tree's row. The row's menu has the same action for the keyboard. */
export function RowButton({ icon, title, onClick }: { icon: string; title: string; onClick: () => void }): JSX.Element {
  return (
    <span
      class="row-button"
      title={title}
      aria-hidden="true"
      onClick={(event) => {
        event.stopPropagation();
        onClick();
      }}
    >
      <Icon name={icon} />
    </span>
  );
}
