/** Keeps the text of each file that has anchors up to date: from its document if it is open, and else from the disk. */
import { batch, untracked } from '@preact/signals';
import type { TextEdit } from '../../interpreter/syntax/editing/edits';
import type { FileChange, MainApi } from '../../main/protocol/services';
import type { TextDocument } from '../editor/documents/document';
import { pathAfter, type Documents, type Move } from '../editor/documents/documents';
import type { monaco } from '../editor/monaco/monaco';
import type { Emitter } from '../base/emitter';
import { isInAny, isWithin } from '../base/paths';
import type { Anchor } from './anchor';
import { AnchoredFile } from './anchored-file';

/** Gives undefined for an event that is not one ordered set of edits, such as a change of line ends. */
function editsOf({ changes, isEolChange, isFlush }: monaco.editor.IModelContentChangedEvent): TextEdit[] | undefined {
  const edits = changes
    .map(({ rangeOffset: start, rangeLength, text }) => ({ start, end: start + rangeLength, text }))
    .reverse();
  const isOrdered = edits.every(({ start }, at) => at === 0 || edits[at - 1].end <= start);
  return isOrdered && !isEolChange && !isFlush ? edits : undefined;
}

export class AnchoredFiles {
  private readonly byPath = new Map<string, AnchoredFile>();
  /** The latest read of each closed file. An earlier one that ends later is ignored. */
  private readonly reads = new WeakMap<AnchoredFile, Promise<void>>();
  /** The version of each document's model at its last edit, by which an event that comes late is known. */
  private readonly modelVersions = new Map<TextDocument, number>();
  /** The anchors that were cut last, which a paste into another file may bring there. */
  private lastCut: { readonly file: AnchoredFile; readonly anchors: readonly Anchor[] } | undefined;

  constructor(
    private readonly main: Pick<MainApi, 'readFile'>,
    private readonly documents: Documents,
    filesChanged: Emitter<readonly FileChange[]>,
  ) {
    documents.all.subscribe((open) => this.followDocuments(open));
    documents.moved.on((move) => this.followMove(move));
    filesChanged.on((changes) => this.followDisk(changes));
  }

  /** Gives the document's file, brought up to date with the document's text. */
  ofDocument(document: TextDocument): AnchoredFile {
    const file = this.byPath.get(document.id) ?? this.add(document.id);
    if (!file.version || this.modelVersions.get(document) !== document.model.getVersionId()) this.take(document, file);
    return file;
  }

  get paths(): Iterable<string> {
    return this.byPath.keys();
  }

  knownTextOf(path: string): string | undefined {
    return this.byPath.get(path)?.version?.text;
  }

  /** Runs a task that may put anchors in the files, once their present text is known. */
  async withFiles(paths: readonly string[], task: (files: AnchoredFile[]) => Promise<void> | void): Promise<void> {
    const files = untracked(() => paths.map((path) => this.ofPath(path)));
    for (const file of files) file.expected++;
    try {
      await Promise.all(files.map(async (file) => this.reads.get(file)));
      await task(files);
    } finally {
      for (const file of files) file.expected--;
    }
  }

  followMove(move: Move): void {
    for (const file of [...this.byPath.values()].filter(({ path }) => isWithin(move.from, path))) {
      this.byPath.delete(file.path);
      file.moveTo(pathAfter(move, file.path));
      this.byPath.set(file.path, file);
      const document = this.documents.find(file.path);
      if (document) this.take(document, file);
      else this.read(file);
    }
  }

  private ofPath(path: string): AnchoredFile {
    const document = this.documents.find(path);
    if (document) return this.ofDocument(document);
    const file = this.byPath.get(path) ?? this.add(path);
    if (!file.version && file.expected === 0) this.read(file);
    return file;
  }

  private add(path: string): AnchoredFile {
    const file = new AnchoredFile(path);
    this.byPath.set(path, file);
    return file;
  }

  /** A file whose anchors have all been let go is dropped, so that a change to it costs nothing. */
  private needed(path: string): AnchoredFile | undefined {
    if (this.byPath.get(path)?.isNeeded === false) this.byPath.delete(path);
    return this.byPath.get(path);
  }

  private read(file: AnchoredFile): void {
    const reading: Promise<void> = this.main
      .readFile(file.path)
      .catch(() => undefined)
      .then((found) => {
        if (this.reads.get(file) === reading && !this.documents.find(file.path)) file.revise(found?.text);
      });
    this.reads.set(file, reading);
  }

  private take(document: TextDocument, file: AnchoredFile, edits?: readonly TextEdit[]): void {
    this.modelVersions.set(document, document.model.getVersionId());
    batch(() => {
      const { revision, cut } = file.revise(document.model.getValue(), edits);
      const { lastCut } = this;
      if (lastCut && lastCut.file !== file) file.takePasted(lastCut.file, lastCut.anchors, revision);
      if (cut.length > 0) this.lastCut = { file, anchors: cut };
    });
  }

  private followEdit(document: TextDocument, event: monaco.editor.IModelContentChangedEvent): void {
    const [seen, now] = [this.modelVersions.get(document), document.model.getVersionId()];
    if (seen === now) return;
    const known = this.needed(document.id);
    const edits = event.versionId === now ? editsOf(event) : undefined;
    if (known) return this.take(document, known, edits);
    this.modelVersions.set(document, now);
    // The edit may be the paste of a form that was cut from another file.
    if (this.lastCut?.anchors.some((anchor) => anchor.isGone.peek())) this.take(document, this.add(document.id), edits);
  }

  private followDocuments(open: readonly TextDocument[]): void {
    const stillOpen = new Set(open);
    for (const document of this.modelVersions.keys()) {
      if (stillOpen.has(document)) continue;
      this.modelVersions.delete(document);
      const file = this.needed(document.id);
      // A closed document's unsaved text is gone, so its anchors go back to the text on disk, if there is any.
      if (file && document.isScratch) file.revise(undefined);
      else if (file) this.read(file);
    }
    for (const document of open) {
      if (this.modelVersions.has(document)) continue;
      this.modelVersions.set(document, document.model.getVersionId());
      document.model.onDidChangeContent((event) => untracked(() => this.followEdit(document, event)));
      const file = this.needed(document.id);
      if (file) this.take(document, file);
    }
  }

  private followDisk(changes: readonly FileChange[]): void {
    const changed = new Set(changes.map(({ path }) => path));
    const open = new Set(this.documents.all.value.map(({ id }) => id));
    for (const path of this.byPath.keys()) {
      const file = !open.has(path) && isInAny(changed, path) ? this.needed(path) : undefined;
      if (file) this.read(file);
    }
  }
}
