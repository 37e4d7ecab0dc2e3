import { batch, computed, effect, signal, untracked, type ReadonlySignal, type Signal } from '@preact/signals';
import type { Location } from '../../interpreter/protocol/channel';
import type { Settings } from '../../main/protocol/services';
import type { Places } from '../places/places';
import { Emitter, type Disposable } from '../base/emitter';
import { afterRender } from '../workbench/shell/layout';
import { TextDocument } from './documents/document';
import type { Documents } from './documents/documents';
import { EditorGroup, type Page, type Tab } from './tabs/editor-group';
import { EDITOR_OPTIONS, fontOptions } from './monaco/editor-options';
import { monaco, type CodeEditor } from './monaco/monaco';

function rangeOf({ line, column, endLine, endColumn }: Location): monaco.Range {
  return new monaco.Range(line, column, endLine, endColumn);
}

/** The editor area: groups of tabs, side by side. */
export class Editors {
  readonly groups: Signal<readonly EditorGroup[]> = signal([]);
  readonly activeGroup: Signal<EditorGroup>;
  readonly activeDocument = computed(() => this.activeGroup.value.document.value);
  /** The editor that commands act on. There is none while the active tab is not text. */
  readonly active = computed(() => (this.activeDocument.value ? this.activeGroup.value.editor : undefined));
  /** Fires just before `openLocation` moves the cursor. */
  readonly willJump = new Emitter<void>();
  /** Fires just before a tab is closed, but not when it only moves. */
  readonly willClose = new Emitter<{ readonly tab: Tab; readonly group: EditorGroup }>();
  /** True from the time that a folder is left until the next one's tabs are back. No change of tabs is then the user's. */
  readonly isRestoring = signal(true);
  readonly cursor = signal<monaco.IPosition>({ lineNumber: 1, column: 1 });
  private readonly restorablePages = new Map<string, Page>();
  private readonly created = new Emitter<CodeEditor>();

  constructor(
    private readonly documents: Documents,
    private readonly places: Places,
    private readonly settings: ReadonlySignal<Settings>,
  ) {
    this.activeGroup = signal(this.addGroup(0));
    this.activeGroup.subscribe(() => this.followCursor());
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

  /** Declares a page that needs no state to be shown, so that its tab can come back after a restart or be reopened. */
  addRestorablePage(page: Page): void {
    this.restorablePages.set(page.id, page);
  }

  /** Whether `loadTab` could give the tab again once it has been closed. */
  canLoad(tab: Tab): boolean {
    return tab instanceof TextDocument ? !tab.isScratch : this.restorablePages.has(tab.id);
  }

  /** Loads the tab that a stored id stands for, if that still exists, without showing it. */
  async loadTab(id: string): Promise<Tab | undefined> {
    return this.restorablePages.get(id) ?? (await this.documents.open(id).catch(() => undefined));
  }

  async openFile(path: string, { focus = true } = {}): Promise<void> {
    this.show(await this.documents.open(path), { focus });
  }

  /** Puts the cursor at the location's start or, with `select`, selects all of it. Rejects if its file or form is gone. */
  async openLocation(place: Location, { focus = true, select = false } = {}): Promise<void> {
    const location = await this.places.locate(place);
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
    const groups = this.groups.value;
    const index = groups.indexOf(this.activeGroup.value);
    return groups.length === 1 ? this.addGroup(1) : groups[index + 1 < groups.length ? index + 1 : index - 1];
  }

  isShown(tab: Tab): boolean {
    return this.groups.value.some((group) => group.tabs.value.includes(tab));
  }

  /** Closes a tab without asking. A document goes with its last tab, and so does a group, unless it is the only one. */
  close(tab: Tab, groups = this.groups.value): void {
    batch(() => {
      for (const group of groups.filter(({ tabs }) => tabs.value.includes(tab))) {
        this.willClose.emit({ tab, group });
        group.remove(tab);
      }
      if (tab instanceof TextDocument && !this.isShown(tab) && !tab.model.isDisposed()) this.documents.discard(tab);
      this.dropEmptyGroups();
    });
  }

  /** Closes every tab without asking, and also discards the documents that have no tab. */
  closeAll(): void {
    batch(() => {
      for (const tab of this.groups.value.flatMap((group) => group.tabs.value)) this.close(tab);
      for (const document of this.documents.all.value) this.documents.discard(document);
    });
  }

  /** Moves a tab within its group or to another, with its cursor and folds. With `keep`, both groups have it. */
  move(tab: Tab, from: EditorGroup, to: EditorGroup, { index = to.tabs.value.length, keep = false } = {}): void {
    batch(() => {
      to.place(tab, index, from.viewOf(tab));
      this.show(tab, { group: to });
      if (from !== to && !keep) from.remove(tab);
      this.dropEmptyGroups();
    });
  }

  dropEmptyGroups(): void {
    const groups = this.groups.value;
    const filled = groups.filter((group) => group.tabs.value.length > 0);
    const kept = filled.length > 0 ? filled : groups.slice(0, 1);
    if (kept.length === groups.length) return;
    const active = groups.indexOf(this.activeGroup.value);
    batch(() => {
      this.groups.value = kept;
      this.activeGroup.value = kept.findLast((group) => groups.indexOf(group) <= active) ?? kept[0];
    });
    for (const group of groups) if (!kept.includes(group)) group.editor.dispose();
  }

  /** Shows `next` wherever `document` was, and discards that. */
  replace(document: TextDocument, next: TextDocument): void {
    batch(() => {
      for (const group of this.groups.value) group.replace(document, next);
      this.documents.discard(document);
    });
  }

  /** The caller gives it a tab at once, since an empty group is dropped. */
  addGroup(index: number): EditorGroup {
    const group = new EditorGroup({ ...EDITOR_OPTIONS, ...fontOptions(this.settings.value) });
    const { editor } = group;
    editor.onDidChangeCursorPosition(() => this.followCursor());
    editor.onDidChangeModel(() => this.followCursor());
    editor.onDidFocusEditorWidget(() => (this.activeGroup.value = group));
    this.groups.value = this.groups.value.toSpliced(index, 0, group);
    this.created.emit(group.editor);
    return group;
  }

  private followCursor(): void {
    const position = this.activeGroup.peek().editor.getPosition();
    if (position) this.cursor.value = position;
  }
}
