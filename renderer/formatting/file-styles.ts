/** Gives each open document the style that its project's configuration files ask for. */
import { effect } from '@preact/signals';
import { DEFAULT_STYLE } from '../../interpreter/syntax/indentation/format-style';
import { STYLE_FILES, type FileStyle } from '../../main/protocol/formatting';
import { baseName, joinPath } from '../base/paths';
import type { TextDocument } from '../editor/documents/document';
import type { TextModel } from '../editor/monaco/monaco';
import type { Workbench } from '../workbench/workbench';

const UNCONFIGURED: FileStyle = { style: DEFAULT_STYLE, conventions: {}, problems: [] };
const styles = new WeakMap<TextModel, FileStyle>();

export function styleOf(model: TextModel): FileStyle {
  return styles.get(model) ?? UNCONFIGURED;
}

/** A Lisp is aligned by columns, so it keeps its spaces whatever the conventions say. */
function applyIndentation({ model, dialect }: TextDocument, { conventions }: FileStyle): void {
  const { usesTabs, indentSize, tabWidth } = conventions;
  if (dialect) return;
  if (usesTabs !== undefined) model.updateOptions({ insertSpaces: !usesTabs });
  if (tabWidth !== undefined) model.updateOptions({ tabSize: tabWidth, indentSize: indentSize ?? tabWidth });
}

/** A scratch buffer has the style of the folder, and a library's file has none. */
async function loadStyle({ main, project }: Workbench, document: TextDocument): Promise<void> {
  const folder = project.peek()?.folder;
  const path = document.isScratch ? folder && joinPath(folder, `${document.id}.clj`) : document.id;
  if (path === undefined || document.isReadOnly.peek()) return;
  // The call fails only with the connection, and then the style that was known stays.
  const style = await main.fileStyle(path).catch(() => undefined);
  if (!style || document.model.isDisposed()) return;
  styles.set(document.model, style);
  applyIndentation(document, style);
}

/** A mistake in a configuration is told once, and the notice goes when it is mended. */
export function followStyles(workbench: Workbench): void {
  const { documents, filesChanged, notices } = workbench;
  const loadedAt = new WeakMap<TextDocument, string>();
  const withdrawals = new Map<string, () => void>();

  function reportProblems(): void {
    const problems = new Set(
      documents.all.peek().flatMap(({ model, dialect }) => (dialect ? styleOf(model).problems : [])),
    );
    for (const [problem, withdraw] of withdrawals)
      if (!problems.has(problem) && withdrawals.delete(problem)) withdraw();
    for (const problem of problems)
      if (!withdrawals.has(problem))
        withdrawals.set(problem, notices.show('warning', `${problem} Until it is mended, it is not followed.`));
  }

  function load(wanted: readonly TextDocument[]): void {
    for (const document of wanted) loadedAt.set(document, document.id);
    void Promise.all(wanted.map((document) => loadStyle(workbench, document))).then(reportProblems);
  }
  const loadAll = (): void => load(documents.all.peek());

  effect(() => load(documents.all.value.filter((document) => loadedAt.get(document) !== document.id)));
  filesChanged.on((changes) => changes.some(({ path }) => STYLE_FILES.includes(baseName(path))) && loadAll());
  // No watcher sees the files above the opened folder.
  addEventListener('focus', loadAll);
}
