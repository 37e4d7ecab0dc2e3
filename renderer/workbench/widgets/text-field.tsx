import type { Signal } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { Icon } from './icon';

interface TextFieldProps {
  label: string;
  value: Signal<string>;
  icon?: string;
  onEnter?: () => void;
  /** These buttons stand inside the field's right end. */
  children?: ComponentChildren;
}

/** A field above a pane's tree. Down moves on to the tree, and Escape empties the field. */
export function TextField({ label, value, icon, onEnter, children }: TextFieldProps): JSX.Element {
  return (
    <div class="field">
      {icon && <Icon name={icon} />}
      <input
        aria-label={label}
        placeholder={label}
        spellcheck={false}
        value={value.value}
        onInput={(event) => (value.value = event.currentTarget.value)}
        onKeyDown={(event) => {
          if (event.isComposing) return;
          if (event.key === 'Enter') onEnter?.();
          else if (event.key === 'Escape' && value.value !== '') value.value = '';
          else if (event.key === 'ArrowDown')
            event.currentTarget.closest('.pane')?.querySelector<HTMLElement>('.tree')?.focus();
          else return;
          event.preventDefault();
        }}
      />
      {children}
    </div>
  );
}
