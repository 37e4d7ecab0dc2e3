import type { Suggestion } from '../../main/protocol/analysis';
import { CLOJURE, monaco, type CodeEditor } from '../editor/monaco/monaco';
import type { Workbench } from '../workbench/workbench';
import { toMonacoRange, type AnalysisClient } from './analysis-client';
import { documentationOf } from './documentation';
import { liveCompletions } from './live-facts';

const { CompletionItemKind } = monaco.languages;

export const KINDS: Record<Suggestion['kind'], monaco.languages.CompletionItemKind> = {
  function: CompletionItemKind.Function,
  macro: CompletionItemKind.Keyword,
  'special-form': CompletionItemKind.Keyword,
  value: CompletionItemKind.Constant,
  local: CompletionItemKind.Variable,
  namespace: CompletionItemKind.Module,
  keyword: CompletionItemKind.EnumMember,
  class: CompletionItemKind.Class,
  member: CompletionItemKind.Method,
};

interface Item extends monaco.languages.CompletionItem {
  /** The suggestion's position in the answer of the analysis. One from the running program has none. */
  readonly index?: number;
}

/** Ranks equal matches: what was typed in full, then locals, then the shorter name. Members are in order already. */
function rankOf({ text, kind }: Suggestion, prefix: string, index: number): string {
  const order = String(kind === 'member' ? index : text.length).padStart(6, '0');
  return `${text === prefix ? 0 : kind === 'local' ? 1 : 2}${order}${text}`;
}

/** After `str/` or `clojure.` other names fit. Within a word, Monaco would only narrow down the list that it has. */
function askAgainAfterQualifiers(editor: CodeEditor): void {
  editor.onDidChangeModelContent(({ changes, isUndoing, isRedoing }) => {
    if (isUndoing || isRedoing || !changes.every(({ text }) => text === '/' || text === '.')) return;
    // The cursor moves after the text has changed.
    queueMicrotask(() => {
      const [model, position] = [editor.getModel(), editor.getPosition()];
      if (model?.getLanguageId() !== CLOJURE || !position || !editor.hasTextFocus()) return;
      if (model.getWordUntilPosition(position).word.length < 2) return;
      editor.trigger('keyboard', 'hideSuggestWidget', null);
      editor.trigger('keyboard', 'editor.action.triggerSuggest', { auto: true });
    });
  });
}

export function provideSuggestions({ runtime, main, editors }: Workbench, analysis: AnalysisClient): void {
  editors.onEditor(askAgainAfterQualifiers);
  monaco.languages.registerCompletionItemProvider(CLOJURE, {
    async provideCompletionItems(model, position) {
      const line = model.getLineContent(position.lineNumber);
      const offset = model.getOffsetAt(position);
      const found = await analysis.askAt(model, position, (api, file, at) => api.suggestionsAt(file, at));
      if (!found) return undefined;
      const startColumn = position.column - (offset - found.start);
      const prefix = line.slice(startColumn - 1, position.column - 1);
      const known = new Set(found.suggestions.map(({ text }) => text));
      const live = found.isInCode ? await liveCompletions(runtime, found.namespace, prefix) : [];
      const all: Suggestion[] = [
        ...found.suggestions,
        ...live.filter(({ text }) => !known.has(text) && !known.has(`${text}/`)),
      ];
      const range = new monaco.Range(position.lineNumber, startColumn, position.lineNumber, position.column);
      const suggestions = all.map(({ text, kind, detail, edit }, index): Item => ({
        label: { label: text, description: detail },
        kind: KINDS[kind],
        insertText: text,
        range,
        sortText: rankOf({ text, kind }, prefix, index),
        additionalTextEdits: edit && [{ range: toMonacoRange(edit.range), text: edit.text }],
        command:
          text.endsWith('/') && text !== '/' ? { id: 'editor.action.triggerSuggest', title: 'Suggest' } : undefined,
        index: index < found.suggestions.length ? index : undefined,
      }));
      return { suggestions };
    },

    async resolveCompletionItem(item: Item) {
      const description = item.index === undefined ? null : await main.describeSuggestion(item.index).catch(() => null);
      return description ? { ...item, documentation: { value: documentationOf(description) } } : item;
    },
  });
}
