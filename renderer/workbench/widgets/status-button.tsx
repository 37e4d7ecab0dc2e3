import type { ComponentChildren, JSX } from 'preact';
import type { Commands } from '../commands/commands';

interface StatusButtonProps {
  commands: Commands;
  /** The command that a click runs. */
  id: string;
  children: ComponentChildren;
}

export function StatusButton({ commands, id, children }: StatusButtonProps): JSX.Element {
  const [title, shortcut] = [commands.find(id)?.title, commands.keyLabel(id)];
  return (
    <button
      type="button"
      class="status-item"
      title={shortcut ? `${title} (${shortcut})` : title}
      onMouseDown={(event) => event.preventDefault()}
      onClick={() => commands.run(id)}
    >
      {children}
    </button>
  );
}
