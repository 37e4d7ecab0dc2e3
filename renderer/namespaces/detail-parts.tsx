/** The components that the details of a var and of a namespace share. */
import type { ComponentChildren, JSX } from 'preact';
import { Icon } from '../workbench/widgets/icon';
import { toggled } from '../workbench/widgets/virtual-tree';
import type { Browser } from './browser';

/** Docstrings are wrapped for source files. Here the pane's width decides, and paragraphs stay. */
export function Doc({ text }: { text: string | undefined }): JSX.Element | null {
  return text ? (
    <p>
      {text
        .trim()
        .replace(/\n[ \t]*/g, '\n')
        .replace(/(?<!\n)\n(?![\n\-*(:])/g, ' ')}
    </p>
  ) : null;
}

interface SectionProps {
  browser: Browser;
  title: string;
  /** A section whose count is zero is left out. */
  count?: number;
  children: ComponentChildren;
}

/** A section's content is made only while it is unfolded. */
export function Section({ browser: { openSections }, title, count, children }: SectionProps): JSX.Element | null {
  const isOpen = openSections.value.has(title);
  if (count === 0) return null;
  return (
    <div class="detail-section" role="group" aria-label={title}>
      <button
        type="button"
        aria-expanded={isOpen}
        onClick={() => (openSections.value = toggled(openSections.value, title))}
      >
        <Icon name={isOpen ? 'chevron-down' : 'chevron-right'} />
        {title}
        <span class="row-count">{count}</span>
      </button>
      {isOpen && <div>{children}</div>}
    </div>
  );
}
