import type { CodeEditor } from '../editor/monaco/monaco';

/** Shows a line at the foot of an editor, for Vim's `:` or Emacs's search. The result takes it away. */
export function showCommandLine(editor: CodeEditor, ...content: Node[]): () => void {
  const line = document.createElement('div');
  line.className = 'command-line';
  line.append(...content);
  editor.getContainerDomNode().append(line);
  return () => {
    if (line.contains(document.activeElement)) editor.focus();
    line.remove();
  };
}
