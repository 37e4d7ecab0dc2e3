import type { ComponentChildren, JSX } from 'preact';
import { Icon } from './icon';

/** A warning across the top of what it concerns, with the buttons that settle it. */
export function Banner({ text, children }: { text: string; children?: ComponentChildren }): JSX.Element {
  return (
    <div class="banner" role="alert">
      <Icon name="warning" />
      <span class="banner-text">{text}</span>
      {children}
    </div>
  );
}
