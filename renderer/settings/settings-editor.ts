/** Checks and completes the settings file in the editor, and keeps a warning up while the saved file has problems. */
import { computed, effect, untracked, type ReadonlySignal } from '@preact/signals';
import { counted } from '../../interpreter/base/wording';
import { lineOf, type Span } from '../../main/protocol/settings-file';
import type { SavedSettings } from '../../main/protocol/settings';
import { monaco, type TextModel } from '../editor/monaco/monaco';
import type { Workbench } from '../workbench/workbench';
import { completeSettings } from './completions';
import { checkSettings } from './findings';

/** A notice has room for only a few problems. The editor marks them all. */
const MAX_PROBLEMS_IN_NOTICE = 3;
const SEVERITIES = {
  error: monaco.MarkerSeverity.Error,
  warning: monaco.MarkerSeverity.Warning,
  info: monaco.MarkerSeverity.Info,
};

function rangeOf(model: TextModel, { offset, length }: Span): monaco.Range {
  return monaco.Range.fromPositions(model.getPositionAt(offset), model.getPositionAt(offset + length));
}

function markFindings({ documents, commands }: Workbench, path: string): void {
  const open = computed(() => {
    const document = documents.find(path);
    return document && { model: document.model, revision: document.revision.value };
  });
  effect(() => {
    if (!open.value) return;
    const { model } = open.value;
    const markers = checkSettings(model.getValue(), commands).map((finding) => ({
      ...rangeOf(model, finding).toJSON(),
      severity: SEVERITIES[finding.severity],
      message: finding.message,
    }));
    monaco.editor.setModelMarkers(model, 'settings', markers);
  });
}

function offerCompletions({ documents, commands }: Workbench, path: string): void {
  const literally = (text: string): string => text.replace(/[$}\\]/g, '\\$&');
  monaco.languages.registerCompletionItemProvider('javascript', {
    triggerCharacters: ['"', '.', '+'],
    provideCompletionItems(model, position) {
      if (documents.find(path)?.model !== model) return undefined;
      const { replaces, commaAt, items } = completeSettings(model.getValue(), model.getOffsetAt(position), commands);
      const suggestions = items.map(({ label, detail, before, after, continues }, index) => ({
        label: { label, description: detail },
        kind: monaco.languages.CompletionItemKind.Property,
        range: rangeOf(model, replaces),
        // A command is found by its title too.
        filterText: `"${label}" ${commands.find(label)?.title ?? ''}`,
        sortText: String(index).padStart(4, '0'),
        insertText: `${literally(before)}$0${literally(after)}`,
        insertTextRules: monaco.languages.CompletionItemInsertTextRule.InsertAsSnippet,
        additionalTextEdits:
          commaAt === undefined ? [] : [{ range: rangeOf(model, { offset: commaAt, length: 0 }), text: ',' }],
        command: continues ? { id: 'editor.action.triggerSuggest', title: 'Complete' } : undefined,
      }));
      return { suggestions };
    },
  });
}

function reportFindings({ commands, notices, editors }: Workbench, saved: ReadonlySignal<SavedSettings>): void {
  const findings = computed(() => checkSettings(saved.value.text, commands));
  const problems = computed(() =>
    findings.value
      .filter(({ severity }) => severity !== 'info')
      .map((finding) => ({ line: lineOf(saved.value.text, finding), message: finding.message })),
  );
  const warning = computed(() => {
    const lines = problems.value.map(({ line, message }) => `settings.json, line ${line}: ${message}`);
    const rest = lines.splice(MAX_PROBLEMS_IN_NOTICE).length;
    return [...lines, ...(rest > 0 ? [`The editor marks ${counted(rest, 'other problem')}.`] : [])].join('\n');
  });
  function showFirst(): Promise<void> {
    const [{ line }] = problems.value;
    return editors.openLocation({ file: saved.value.path, line, column: 1, endLine: line, endColumn: 1 });
  }
  effect(() => {
    const message = warning.value;
    if (message === '') return undefined;
    return untracked(() => notices.show('warning', message, [{ title: 'Show in Settings', run: showFirst }]));
  });

  // Taking a command's key is no mistake, so it is mentioned when it is saved, and not at each start.
  let known: string[] | undefined;
  findings.subscribe((now) => {
    const remarks = now.filter(({ severity }) => severity === 'info').map(({ message }) => message);
    const fresh = remarks.filter((remark) => known?.includes(remark) === false);
    known = remarks;
    if (fresh.length > 0) notices.show('info', fresh.join('\n'));
  });
}

/** Call it once every command is registered. */
export function installSettingsEditor(workbench: Workbench, saved: ReadonlySignal<SavedSettings>): void {
  markFindings(workbench, saved.peek().path);
  offerCompletions(workbench, saved.peek().path);
  reportFindings(workbench, saved);
}
