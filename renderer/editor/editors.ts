import { batch, computed, effect, signal, untracked, type ReadonlySignal, type Signal } from '@preact/signals';
import type { Location } from '../../interpreter/protocol';
import type { Settings } from '../../main/protocol';
import { Emitter, type Disposable } from '../workbench/emitter';
import { afterRender } from '../workbench/layout';
import { TextDocument } from './document';
import type { Documents } from './documents';
import { EditorGroup, type Page, type Tab } from './editor-group';
import { EDITOR_OPTIONS, fontOptions } from './editor-options';
import { monaco, type CodeEditor } from './monaco';

export function rangeOf({ line, column, endLine, endColumn }: Location): monaco.Range {
  return new monaco.Range(line, column, endLine, endColumn);
}

/** The editor area: one group of tabs, or two side by side. */
export class Editors {
  readonly groups: Signal<readonly EditorGroup[]> = signal([]);
  readonly activeGroup: Signal<EditorGroup>;
  readonly activeDocument = computed(() => this.activeGroup.value.document.value);
  /** The editor that commands act on. There is none while the active tab is not text. */
  readonly active = computed(() => (this.activeDocument.value ? this.activeGroup.value.editor : undefined));
  /** Fires just before `openLocation` moves the cursor. */
  readonly willJump = new Emitter<void>();
  /** Where the cursor of the active editor is. */
  readonly cursor = signal<monaco.IPosition>({ lineNumber: 1, column: 1 });
  private readonly created = new Emitter<CodeEditor>();

  constructor(
    private readonly documents: Documents,
    private readonly settings: ReadonlySignal<Settings>,
  ) {
    this.activeGroup = signal(this.addGroup());
    effect(() => {
      for (const { editor, document } of this.groups.value) {
        editor.updateOptions({
          ...fontOptions(settings.value),
          readOnly: document.value?.isReadOnly.value ?? false,
          ariaLabel: document.value?.name ?? 'Text',
        });
      }
    });
    effect(() => {
      const { value: dirty } = documents.dirty;
      untracked(() => dirty.filter((each) => !this.isShown(each)).forEach((each) => this.activeGroup.value.add(each)));
    });
  }

  /** Calls the hook for each editor there is, and for each one made later. */
  onEditor(hook: (editor: CodeEditor) => void): Disposable {
    for (const group of this.groups.value) hook(group.editor);
    return this.created.on(hook);
  }

  /** Whether the caret is in an editor's text, rather than in its find box or elsewhere. */
  readonly hasTextFocus = (): boolean => this.active.value?.hasTextFocus() ?? false;
  readonly isClojureActive = (): boolean => this.activeDocument.value?.isClojure ?? false;
  readonly isLispActive = (): boolean => this.activeDocument.value?.dialect !== undefined;
  readonly hasLispFocus = (): boolean => this.hasTextFocus() && this.isLispActive();
  readonly hasClojureFocus = (): boolean => this.hasTextFocus() && this.isClojureActive();

  focus(): void {
    this.activeGroup.value.focus();
  }

  show(tab: Tab, { group = this.activeGroup.value, focus = true } = {}): void {
    batch(() => {
      group.show(tab);
      this.activeGroup.value = group;
    });
    if (focus) group.focus();
  }

  openPage(page: Page): void {
    this.show(this.activeGroup.value.tabs.value.find((tab) => tab.id === page.id) ?? page);
  }

  async openFile(path: string, { focus = true } = {}): Promise<void> {
    this.show(await this.documents.open(path), { focus });
  }

  /** Puts the cursor at the location's start or, with `select`, selects all of it. Rejects if the file is not there. */
  async openLocation(location: Location, { focus = true, select = false } = {}): Promise<void> {
    const document = await this.documents.open(location.file);
    this.willJump.emit();
    this.show(document, { focus });
    const { editor } = this.activeGroup.value;
    const range = select ? rangeOf(location) : rangeOf(location).collapseToStart();
    editor.setSelection(range);
    afterRender(() => {
      editor.layout();
      editor.revealRangeInCenterIfOutsideViewport(range, monaco.editor.ScrollType.Immediate);
    });
  }

  /** The group beside the active one, which is made if need be. */
  otherGroup(): EditorGroup {
    return this.groups.value.find((group) => group !== this.activeGroup.value) ?? this.addGroup();
  }

  isShown(tab: Tab): boolean {
    return this.groups.value.some((group) => group.tabs.value.includes(tab));
  }

  /** Asks no question. A document goes with its last tab, and a second group with its last tab too. */
  close(tab: Tab, groups = this.groups.value): void {
    batch(() => {
      for (const group of groups) group.remove(tab);
      if (tab instanceof TextDocument && !this.isShown(tab) && !tab.model.isDisposed()) this.documents.discard(tab);
      this.dropEmptyGroup();
    });
  }

  /** Asks no question, and forgets the documents that have no tab too. */
  closeAll(): void {
    batch(() => {
      for (const tab of this.groups.value.flatMap((group) => group.tabs.value)) this.close(tab);
      for (const document of this.documents.all.value) this.documents.discard(document);
    });
  }

  /** Moves a tab to a place in the same group, or in the other. */
  move(tab: Tab, from: EditorGroup, to: EditorGroup, index = to.tabs.value.length): void {
    batch(() => {
      to.move(tab, index);
      this.show(tab, { group: to });
      if (from !== to) this.close(tab, [from]);
    });
  }

  dropEmptyGroup(): void {
    const empty = this.groups.value.findLast((group) => group.tabs.value.length === 0);
    if (!empty || this.groups.value.length === 1) return;
    batch(() => {
      this.groups.value = this.groups.value.filter((group) => group !== empty);
      this.activeGroup.value = this.groups.value[0];
    });
    empty.editor.dispose();
  }

  /** Shows `next` wherever `document` was, and discards that. */
  replace(document: TextDocument, next: TextDocument): void {
    batch(() => {
      for (const group of this.groups.value) group.replace(document, next);
      this.documents.discard(document);
    });
  }

  private addGroup(): EditorGroup {
    const group = new EditorGroup({ ...EDITOR_OPTIONS, ...fontOptions(this.settings.value) });
    const { editor } = group;
    const followCursor = (): void => void (this.cursor.value = editor.getPosition() ?? this.cursor.peek());
    editor.onDidChangeCursorPosition(() => group === this.activeGroup.peek() && followCursor());
    editor.onDidChangeModel(followCursor);
    editor.onDidFocusEditorWidget(() => {
      this.activeGroup.value = group;
      followCursor();
    });
    this.groups.value = [...this.groups.value, group];
    this.created.emit(group.editor);
    return group;
  }
}
