import type { ComponentChildren, JSX } from 'preact';
import type { Workbench } from '../workbench';
import './status-bar.css';

export function StatusBar({ workbench, children }: { workbench: Workbench; children: ComponentChildren }): JSX.Element {
  return (
    <footer class="status-bar" aria-label="Status">
      {children}
      <span class="status-remark truncated" role="status">
        {workbench.notices.remark.value}
      </span>
      {workbench.layout.statusItems.value}
    </footer>
  );
}
