import { batch, computed, signal, type Signal } from '@preact/signals';
import type { Dialect } from '../../../interpreter/syntax/dialect';
import type { Span } from '../../../interpreter/syntax/tree';
import type { Backup, Encoding, TextFile } from '../../../main/protocol/services';
import { baseName } from '../../base/paths';
import { hasMixedLineEnds, restoreLineEnds } from './line-ends';
import { CLOJURE, dialectOf, monaco, type TextModel } from '../monaco/monaco';

const SCRATCH_NAME = /^scratch-\d+$/;

export function isScratchName(id: string): boolean {
  return SCRATCH_NAME.test(id);
}

/** An edit that removes more characters than this is an undo step of its own. */
const MAX_MERGED_DELETION = 4_000_000;

let modelsMade = 0;

/** A model keeps its URI when its file moves, so each URI is unique. Monaco tells the language by the URI's path. */
function createModel(id: string, text: string): TextModel {
  const isScratch = isScratchName(id);
  const uri = isScratch ? monaco.Uri.from({ scheme: 'scratch', path: `/${id}` }) : monaco.Uri.file(id);
  return monaco.editor.createModel(text, isScratch ? CLOJURE : undefined, uri.with({ query: String(++modelsMade) }));
}

/** Monaco would add an edit of its own, which removes the indentation that Enter last gave to an empty line. */
export function pushExactly(model: TextModel, edits: readonly monaco.editor.IIdentifiedSingleEditOperation[]): void {
  model.updateOptions({ trimAutoWhitespace: false });
  model.pushEditOperations(null, [...edits], () => null);
  model.updateOptions({ trimAutoWhitespace: true });
}

/** What a save writes, and the model's version at that time. */
export interface Snapshot {
  readonly text: string;
  readonly revision: number;
}

/** A file or a scratch buffer in memory, with what is known of its state on disk. */
export class TextDocument {
  readonly model: TextModel;
  readonly isScratch: boolean;
  readonly isReadOnly = signal(false);
  readonly encoding = signal<Encoding>('utf-8');
  /** Whether the file does not tell its encoding, and the user has not chosen one. */
  readonly isEncodingGuessed = signal(false);
  /** How the file has moved away from the version that this text is based on. */
  readonly onDisk = signal<'same' | 'changed' | 'deleted'>('same');
  /** The file as it was last read while `onDisk` is `changed`. Overwriting replaces this version and no later one. */
  readonly changedFile = signal<Pick<TextFile, 'text' | 'version'> | undefined>(undefined);
  /** Changes with each edit, and changes back with undo. */
  readonly revision = signal(0);
  /** The version on disk that this text is based on. */
  version: string | null = null;
  private isEncodingChosen = false;
  private readonly path: Signal<string>;
  private readonly language = signal<Dialect | undefined>(undefined);
  private readonly savedRevision = signal(0);
  /** The text as it was read, while it has line ends that the model cannot hold. */
  private readonly mixedText = signal<string | undefined>(undefined);

  readonly isDirty = computed(() =>
    this.isScratch
      ? this.revision.value > 0 && !this.model.isDisposed() && this.model.getValueLength() > 0
      : this.revision.value !== this.savedRevision.value,
  );
  readonly lineEnds = computed(() => {
    if (this.mixedText.value !== undefined) return 'Mixed';
    return this.revision.value > 0 && this.model.getEOL() === '\n' ? 'LF' : 'CRLF';
  });

  /** `id` is the file's path, or the name of a scratch buffer. Neither a scratch buffer nor a lost file has a `file`. */
  constructor(id: string, file?: TextFile) {
    this.isScratch = isScratchName(id);
    this.path = signal(id);
    this.model = createModel(id, file?.text ?? '');
    this.adoptLanguage();
    this.model.onDidChangeContent(({ changes, isUndoing, isRedoing }) => {
      this.revision.value = this.model.getAlternativeVersionId();
      // Monaco serialises the removed text when an undo step ends. Ending it now keeps that cost out of a slow Undo.
      const isHuge = changes.some(({ rangeLength }) => rangeLength > MAX_MERGED_DELETION);
      if (isHuge && !isUndoing && !isRedoing) this.model.pushStackElement();
    });
    this.revision.value = this.savedRevision.value = this.model.getAlternativeVersionId();
    if (file) this.adopt(file);
  }

  /** The file's path or the scratch buffer's name. `Documents.moved` announces when it changes. */
  get id(): string {
    return this.path.value;
  }

  get name(): string {
    return baseName(this.id);
  }

  /** The Lisp that the document holds, if any. */
  get dialect(): Dialect | undefined {
    return this.language.value;
  }

  get isClojure(): boolean {
    return this.dialect?.id === CLOJURE;
  }

  /** The encoding that the user chose, unless it is UTF-8. Main would guess, and so may read another text from the file. */
  get chosenEncoding(): Encoding | undefined {
    const encoding = this.encoding.peek();
    return this.isEncodingChosen && encoding !== 'utf-8' && encoding !== 'utf-8-bom' ? encoding : undefined;
  }

  chooseEncoding(encoding: Encoding): void {
    this.isEncodingChosen = true;
    batch(() => {
      this.encoding.value = encoding;
      this.isEncodingGuessed.value = false;
    });
  }

  /** Follows the file to a new path. The model stays, and with it the undo history, cursors and marks. */
  moveTo(path: string): void {
    const namesake = createModel(path, '');
    monaco.editor.setModelLanguage(this.model, namesake.getLanguageId());
    namesake.dispose();
    batch(() => {
      this.path.value = path;
      this.adoptLanguage();
    });
  }

  /** Applies the edits as one undo step. */
  edit(edits: readonly monaco.editor.IIdentifiedSingleEditOperation[]): void {
    if (this.isReadOnly.value) throw new Error(`${this.name} is read-only.`);
    this.push(edits);
  }

  rangeOf({ start, end }: Span): monaco.Range {
    return monaco.Range.fromPositions(this.model.getPositionAt(start), this.model.getPositionAt(end));
  }

  snapshot(): Snapshot {
    const text = this.model.getValue(monaco.editor.EndOfLinePreference.TextDefined, true);
    const mixed = this.mixedText.peek();
    return { text: mixed === undefined ? text : restoreLineEnds(mixed, text), revision: this.revision.peek() };
  }

  backup(): Backup {
    return { id: this.id, text: this.snapshot().text, encoding: this.encoding.peek(), baseVersion: this.version };
  }

  markSaved(snapshot: Snapshot, version: string): void {
    batch(() => {
      this.version = version;
      this.savedRevision.value = snapshot.revision;
      this.onDisk.value = 'same';
      this.changedFile.value = undefined;
    });
  }

  /** `file` is undefined if the file can no longer be read as text. */
  markChangedOnDisk(file: Pick<TextFile, 'text' | 'version'> | undefined): void {
    batch(() => {
      this.onDisk.value = 'changed';
      if (file?.version !== this.changedFile.peek()?.version) this.changedFile.value = file;
    });
  }

  /** Remembers a text's line ends if they are mixed, since the model can hold only one kind. */
  adoptLineEnds(text: string): void {
    this.mixedText.value = hasMixedLineEnds(text) ? text : undefined;
  }

  /** Marks a change that no undo takes back, such as another encoding. */
  markDirty(): void {
    this.savedRevision.value = -1;
  }

  /** Takes the file's text as an edit, so that undo brings the old text back. */
  reload(file: TextFile): void {
    batch(() => {
      this.replaceText(file.text);
      this.adopt(file);
    });
  }

  /** Puts unsaved text back on top of the file's own. Text that was saved after all leaves the document clean. */
  restore(backup: Backup): void {
    if (this.version !== null && this.snapshot().text === backup.text && this.encoding.value === backup.encoding)
      return;
    batch(() => {
      if (this.version === null && !this.isScratch) this.onDisk.value = 'deleted';
      if (this.version !== null && this.version !== backup.baseVersion)
        this.markChangedOnDisk({ text: this.snapshot().text, version: this.version });
      this.replaceText(backup.text);
      this.version = backup.baseVersion;
      if (this.encoding.value !== backup.encoding) this.chooseEncoding(backup.encoding);
      this.markDirty();
    });
  }

  setLineEnds(lineEnds: 'LF' | 'CRLF'): void {
    batch(() => {
      if (this.mixedText.value !== undefined) this.markDirty();
      this.mixedText.value = undefined;
      this.model.pushEOL(monaco.editor.EndOfLineSequence[lineEnds]);
    });
  }

  private adoptLanguage(): void {
    const dialect = dialectOf(this.model);
    this.language.value = dialect;
    if (dialect)
      this.model.updateOptions({ tabSize: Math.max(2, dialect.tabWidth), indentSize: 2, insertSpaces: true });
  }

  private adopt(file: TextFile): void {
    this.encoding.value = file.encoding;
    this.isEncodingGuessed.value = file.isGuess;
    this.isReadOnly.value = file.readOnly;
    this.adoptLineEnds(file.text);
    this.markSaved({ text: file.text, revision: this.model.getAlternativeVersionId() }, file.version);
  }

  private push(edits: readonly monaco.editor.IIdentifiedSingleEditOperation[]): void {
    this.model.pushStackElement();
    pushExactly(this.model, edits);
    this.model.pushStackElement();
  }

  /** Replaces only the stretch that differs, so cursors and results elsewhere keep their places. */
  private replaceText(text: string): void {
    const { model } = this;
    this.adoptLineEnds(text);
    if (text.includes('\n')) model.pushEOL(monaco.editor.EndOfLineSequence[text.includes('\r\n') ? 'CRLF' : 'LF']);
    const [before, after] = [model.getLinesContent(), text.split(/\r\n|\r|\n/)];
    const shorter = Math.min(before.length, after.length);
    let head = 0;
    while (head < shorter - 1 && before[head] === after[head]) head++;
    let tail = 0;
    while (tail < shorter - 1 - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
    const lastLine = before.length - tail;
    const range = new monaco.Range(head + 1, 1, lastLine, model.getLineMaxColumn(lastLine));
    const replacement = after.slice(head, after.length - tail).join(model.getEOL());
    if (model.getValueInRange(range) !== replacement) this.push([{ range, text: replacement }]);
  }
}
