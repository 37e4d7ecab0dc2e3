import { signal } from '@preact/signals';
import type { Disposable } from '../base/emitter';
import type { CodeEditor } from '../editor/monaco/monaco';
import type { Command } from '../workbench/commands/commands';
import type { KeyDispatcher } from '../workbench/commands/key-dispatcher';
import type { Workbench } from '../workbench/workbench';

/** Whether a command's keys work only in a pane of its own, where a keymap leaves them alone. */
export function isPaneCommand({ id, when }: Command): boolean {
  return when !== undefined && /^(files|repl|terminal)\./.test(id);
}

/** Holds what a keymap has added to the window, and takes it all away when another is chosen. */
export class KeymapSession {
  /** What the status bar says of the keymap, such as its mode. */
  readonly status = signal('');
  private readonly additions = new Set<Disposable>();

  constructor(
    readonly workbench: Workbench,
    readonly keys: KeyDispatcher,
  ) {}

  keep(...additions: Disposable[]): void {
    for (const addition of additions) this.additions.add(addition);
  }

  /** Makes a part for each editor, now and later. The result gives the part of the active editor. */
  forEachEditor<Part extends Disposable>(make: (editor: CodeEditor) => Part): () => Part | undefined {
    const { editors } = this.workbench;
    const parts = new Map<unknown, Part>();
    const attach = (editor: CodeEditor): void => {
      const part = make(editor);
      parts.set(editor, part);
      this.keep(part);
      editor.onDidDispose(() => parts.delete(editor) && this.additions.delete(part));
    };
    this.keep(editors.onEditor(attach));
    return () => parts.get(editors.active.value);
  }

  dispose(): void {
    for (const addition of this.additions) addition.dispose();
    this.additions.clear();
  }
}
