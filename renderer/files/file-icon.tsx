import type { JSX } from 'preact';
import { Icon } from '../workbench/widgets/icon';

const ICONS: readonly [RegExp, string][] = [
  [/\.(clj[cs]?|bb|li?sp|cl|asd|el|rktl?|scm|ss)$|^scratch-\d+$/i, 'symbol-namespace'],
  [/\.(edn|jsonc?|ya?ml|toml)$/i, 'settings'],
  [/\.(md|markdown)$/i, 'markdown'],
  [/\.(png|jpe?g|gif|svg|ico|webp)$/i, 'file-media'],
  [/\.(jar|zip|gz)$/i, 'file-zip'],
  [/\.(java|js|ts|html|css|xml|sql|sh)$/i, 'code'],
];

export function iconOfFile(name: string): string {
  return ICONS.find(([pattern]) => pattern.test(name))?.[1] ?? 'file';
}

/** Lisp source gets a lambda in the accent colour, so that it stands out in a list. */
export function FileIcon({ name }: { name: string }): JSX.Element {
  const icon = iconOfFile(name);
  if (icon !== ICONS[0][1]) return <Icon name={icon} />;
  return (
    <svg class="icon" width="16" height="16" viewBox="0 0 16 16" aria-hidden="true">
      <path
        d="M4.5 2.5c2 0 2.5 1 3.2 3l2.3 6c.5 1.5 1 2 2.2 2M7.9 6.2 4 13.5"
        fill="none"
        stroke="var(--accent)"
        stroke-width="1.4"
        stroke-linecap="round"
      />
    </svg>
  );
}
