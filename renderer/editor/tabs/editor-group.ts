import { batch, computed, signal } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import { afterRender } from '../../workbench/shell/layout';
import { TextDocument } from '../documents/document';
import { monaco, type CodeEditor } from '../monaco/monaco';
import type { ViewState } from './tab-format';
import { chooseTextEntry } from '../monaco/text-entry';

/** A tab that holds something other than text. Opening an `id` that is open already brings that tab forward. */
export interface Page {
  readonly id: string;
  readonly name: string;
  readonly icon: string;
  readonly content: ComponentChildren;
  /** The document that the page is about, which Save then acts on. */
  readonly subject?: TextDocument;
}

export type Tab = TextDocument | Page;

/** A row of tabs over one Monaco editor. */
export class EditorGroup {
  readonly tabs = signal<readonly Tab[]>([]);
  readonly activeTab = signal<Tab | undefined>(undefined);
  readonly document = computed(() => (this.activeTab.value instanceof TextDocument ? this.activeTab.value : undefined));
  /** The active document, or the one that the active page is about. */
  readonly subject = computed(() => {
    const tab = this.activeTab.value;
    return tab instanceof TextDocument ? tab : tab?.subject;
  });
  /** This element holds the editor, and the view puts it into the page. */
  readonly element = document.createElement('div');
  readonly editor: CodeEditor;
  /** The tabs in the order in which they were last shown, with the latest at the end. */
  readonly history = signal<readonly Tab[]>([]);
  private readonly hiddenViews = new WeakMap<Tab, ViewState | undefined>();
  private readonly shownView = signal<ViewState | undefined>(undefined);

  constructor(options: monaco.editor.IStandaloneEditorConstructionOptions) {
    this.element.className = 'code-editor';
    this.editor = monaco.editor.create(this.element, { ...options, model: null });
    chooseTextEntry(this.editor);
    const noteChange = (): void => void (this.shownView.value = this.editor.saveViewState() ?? undefined);
    this.editor.onDidChangeModel(noteChange);
    this.editor.onDidChangeModelContent(noteChange);
    this.editor.onDidChangeCursorSelection(noteChange);
    this.editor.onDidScrollChange(noteChange);
    this.editor.onDidChangeHiddenAreas(noteChange);
  }

  /** Adds a tab behind the active one. */
  add(tab: Tab): void {
    if (!this.tabs.value.includes(tab)) this.tabs.value = [...this.tabs.value, tab];
    if (!this.activeTab.value) this.show(tab);
  }

  /** Puts a tab, new or not, at a place in the row. It is not brought to the front. */
  place(tab: Tab, index: number, view?: ViewState): void {
    if (view && tab === this.activeTab.value) this.editor.restoreViewState(view);
    else if (view) this.hiddenViews.set(tab, view);
    this.tabs.value = this.tabs.value.filter((other) => other !== tab).toSpliced(index, 0, tab);
  }

  show(tab: Tab | undefined): void {
    const previous = this.activeTab.value;
    if (tab === previous) return;
    batch(() => {
      if (previous) this.hiddenViews.set(previous, this.editor.saveViewState() ?? undefined);
      this.editor.setModel(tab instanceof TextDocument ? tab.model : null);
      this.activeTab.value = tab;
      if (!tab) return;
      this.add(tab);
      this.history.value = [...this.history.value.filter((other) => other !== tab), tab];
      this.editor.restoreViewState(this.hiddenViews.get(tab) ?? null);
    });
  }

  remove(tab: Tab): void {
    batch(() => {
      this.tabs.value = this.tabs.value.filter((other) => other !== tab);
      this.history.value = this.history.value.filter((other) => other !== tab);
      if (this.activeTab.value === tab) this.show(this.history.value.at(-1) ?? this.tabs.value.at(0));
    });
  }

  /** Puts `next` in the place of `tab`, with its cursor and scroll position. */
  replace(tab: Tab, next: Tab): void {
    if (!this.tabs.value.includes(tab)) return;
    batch(() => {
      this.place(next, this.tabs.value.indexOf(tab), this.viewOf(tab));
      if (this.activeTab.value === tab) this.show(next);
      this.remove(tab);
    });
  }

  /** An effect that reads this runs again when the selection, the scroll position or a fold changes. */
  viewOf(tab: Tab): ViewState | undefined {
    return tab === this.activeTab.value ? this.shownView.value : this.hiddenViews.get(tab);
  }

  focus(): void {
    afterRender(() => {
      if (this.document.value) {
        this.editor.layout();
        this.editor.focus();
      } else {
        const page = this.element.closest('.editor-group')?.querySelector<HTMLElement>('.editor-page');
        (page?.querySelector<HTMLElement>('input') ?? page)?.focus();
      }
    });
  }
}
