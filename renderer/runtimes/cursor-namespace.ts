import { computed, effect, signal, type ReadonlySignal } from '@preact/signals';
import { bufferNamespace } from '../../interpreter/syntax/outline/buffer-namespace';
import { namespaceAt, namespaceOfFile } from '../../interpreter/syntax/outline/namespace-form';
import { parse, type Tree } from '../../interpreter/syntax/tree';
import { throttled } from '../base/pacing';
import { relativePath } from '../base/paths';
import type { Workbench } from '../workbench/workbench';

/** The namespace is read from the start of a file only, and not at each key, so that typing stays quick. */
const HEAD_CHARACTERS = 20_000;
const REREAD_MILLISECONDS = 400;

/** The namespace that the code at the cursor would run in, if the file says. */
export function cursorNamespace({ editors, project }: Workbench): ReadonlySignal<string | undefined> {
  const head = signal<Tree | undefined>(undefined);
  const dialect = computed(() => editors.activeDocument.value?.dialect);
  const text = signal('');

  function read(): void {
    const document = editors.activeDocument.peek();
    text.value = document?.model.getValueInRange(document.rangeOf({ start: 0, end: HEAD_CHARACTERS })) ?? '';
  }
  editors.activeDocument.subscribe(read);
  computed(() => editors.activeDocument.value?.revision.value).subscribe(throttled(REREAD_MILLISECONDS, read));
  effect(() => void (head.value = dialect.value && parse(text.value, dialect.value)));

  return computed(() => {
    const [document, tree] = [editors.activeDocument.value, head.value];
    if (!document || !tree) return undefined;
    const offset = document.model.getOffsetAt(editors.cursor.value);
    const file = relativePath(project.value?.folder, document.id);
    return (namespaceAt(tree, offset) ?? namespaceOfFile(tree) ?? bufferNamespace(tree, offset, file))?.name;
  });
}
