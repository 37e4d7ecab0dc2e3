import type { JSX } from 'preact';
import type { Editors } from './editors';

export function EditorArea({ editors }: { editors: Editors }): JSX.Element {
  const { element } = editors.activeGroup.value;
  element.style.flex = '1';
  return (
    <section aria-label="Editor" style="flex: 1; min-height: 0; display: flex" ref={(host) => host?.append(element)} />
  );
}
