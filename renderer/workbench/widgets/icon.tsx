import type { JSX } from 'preact';
import type { Commands } from '../commands/commands';

/** `name` is the name of a codicon. */
export function Icon({ name, spin }: { name: string; spin?: boolean }): JSX.Element {
  return <span class={`codicon codicon-${name} icon ${spin ? 'spin' : ''}`} aria-hidden="true" />;
}

interface IconButtonProps {
  icon: string;
  label: string;
  shortcut?: string;
  disabled?: boolean;
  pressed?: boolean;
  onClick: () => void;
}

export function IconButton({ icon, label, shortcut, disabled, pressed, onClick }: IconButtonProps): JSX.Element {
  return (
    <button
      type="button"
      class="icon-button"
      aria-label={label}
      aria-pressed={pressed}
      title={shortcut ? `${label} (${shortcut})` : label}
      disabled={disabled}
      // The caret stays in the text that the button acts on.
      onMouseDown={(event) => event.preventDefault()}
      onClick={onClick}
    >
      <Icon name={icon} />
    </button>
  );
}

/** A command as a button with its title on it. */
export function CommandTextButton(props: { commands: Commands; id: string; primary?: boolean }): JSX.Element {
  const { commands, id, primary } = props;
  return (
    <button type="button" class={primary ? 'button primary' : 'button'} onClick={() => commands.run(id)}>
      {commands.find(id)?.title}
    </button>
  );
}

export function CommandButton({ commands, id, icon }: { commands: Commands; id: string; icon: string }): JSX.Element {
  return (
    <IconButton
      icon={icon}
      label={commands.find(id)?.title ?? id}
      shortcut={commands.keyLabel(id)}
      disabled={!commands.isEnabled(id)}
      onClick={() => commands.run(id)}
    />
  );
}
