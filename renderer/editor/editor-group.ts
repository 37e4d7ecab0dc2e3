import { batch, computed, signal } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import { afterRender } from '../workbench/layout';
import { TextDocument } from './document';
import { monaco, type CodeEditor } from './monaco';

/** A tab that holds something other than text. Opening an `id` that is open already brings that tab forward. */
export interface Page {
  readonly id: string;
  readonly name: string;
  readonly icon: string;
  readonly content: ComponentChildren;
  /** The document that it is about, which Save then acts on. */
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
  /** Holds the editor. The view puts it into the page. */
  readonly element = document.createElement('div');
  readonly editor: CodeEditor;
  private readonly viewStates = new WeakMap<Tab, monaco.editor.ICodeEditorViewState | null>();
  /** The tab shown last comes last. */
  private history: Tab[] = [];

  constructor(options: monaco.editor.IStandaloneEditorConstructionOptions) {
    this.element.className = 'code-editor';
    this.editor = monaco.editor.create(this.element, { ...options, model: null });
  }

  /** Adds a tab behind the active one. */
  add(tab: Tab): void {
    if (!this.tabs.value.includes(tab)) this.tabs.value = [...this.tabs.value, tab];
    if (!this.activeTab.value) this.show(tab);
  }

  show(tab: Tab | undefined): void {
    const previous = this.activeTab.value;
    if (tab === previous) return;
    if (previous) this.viewStates.set(previous, this.editor.saveViewState());
    this.editor.setModel(tab instanceof TextDocument ? tab.model : null);
    batch(() => {
      this.activeTab.value = tab;
      if (!tab) return;
      this.add(tab);
      this.history = [...this.history.filter((other) => other !== tab), tab];
      this.editor.restoreViewState(this.viewStates.get(tab) ?? null);
    });
  }

  remove(tab: Tab): void {
    batch(() => {
      this.tabs.value = this.tabs.value.filter((other) => other !== tab);
      this.history = this.history.filter((other) => other !== tab);
      if (this.activeTab.value === tab) this.show(this.history.at(-1) ?? this.tabs.value.at(0));
    });
  }

  /** Puts `next` in the place of `tab`, with its cursor and scroll position. */
  replace(tab: Tab, next: Tab): void {
    if (!this.tabs.value.includes(tab)) return;
    const isActive = this.activeTab.value === tab;
    this.viewStates.set(next, isActive ? this.editor.saveViewState() : (this.viewStates.get(tab) ?? null));
    batch(() => {
      this.move(next, this.tabs.value.indexOf(tab));
      if (isActive) this.show(next);
      this.remove(tab);
    });
  }

  cursorOf(tab: Tab): monaco.IPosition | undefined {
    if (tab === this.activeTab.peek()) return this.editor.getPosition() ?? undefined;
    return this.viewStates.get(tab)?.cursorState[0]?.position;
  }

  move(tab: Tab, index: number): void {
    this.tabs.value = this.tabs.value.filter((other) => other !== tab).toSpliced(index, 0, tab);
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
