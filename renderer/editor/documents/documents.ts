import { batch, computed, signal } from '@preact/signals';
import type { MainApi, TextFile } from '../../../main/protocol/services';
import { Emitter, type Disposable } from '../../base/emitter';
import { isWithin } from '../../base/paths';
import { isScratchName, TextDocument } from './document';
import type { monaco } from '../monaco/monaco';

/** A file or a folder has a new path. */
export interface Move {
  readonly from: string;
  readonly to: string;
}

export function pathAfter({ from, to }: Move, path: string): string {
  return isWithin(from, path) ? to + path.slice(from.length) : path;
}

/** The documents in memory. A document needs no tab, but gets one as soon as it has unsaved changes. */
export class Documents {
  readonly all = signal<readonly TextDocument[]>([]);
  readonly dirty = computed(() => this.all.value.filter((document) => document.isDirty.value));
  /** Fires when the window has moved a file or a folder, open or not. The documents have their new ids by then. */
  readonly moved = new Emitter<Move>();

  constructor(private readonly main: MainApi) {}

  find(id: string): TextDocument | undefined {
    return this.all.value.find((document) => document.id === id);
  }

  /** Calls the listener whenever a document is opened, closed or edited. */
  onChange(listener: () => void): Disposable {
    return { dispose: computed(() => this.all.value.map((document) => document.revision.value)).subscribe(listener) };
  }

  ofUri(uri: monaco.Uri): TextDocument | undefined {
    return this.all.value.find((document) => document.model.uri.toString() === uri.toString());
  }

  /** The text that the user would see: the buffer's if there is one, else the file's. */
  async textOf(id: string): Promise<string> {
    return this.find(id)?.model.getValue() ?? (await this.main.readFile(id)).text;
  }

  /** Loads a file without showing it. */
  async open(id: string): Promise<TextDocument> {
    const known = this.find(id);
    if (known) return known;
    if (isScratchName(id)) throw new Error(`The buffer ${id} has been closed.`);
    const file = await this.main.readFile(id);
    return this.find(id) ?? this.add(id, file);
  }

  /** Reads the document's file anew, in the encoding that the user chose for it. */
  readFileOf({ id, chosenEncoding }: TextDocument): Promise<TextFile> {
    return chosenEncoding ? this.main.readFileAs(id, chosenEncoding) : this.main.readFile(id);
  }

  add(id: string, file?: TextFile): TextDocument {
    const document = new TextDocument(id, file);
    this.all.value = [...this.all.value, document];
    return document;
  }

  addScratch(): TextDocument {
    let number = 1;
    while (this.find(`scratch-${number}`)) number++;
    return this.add(`scratch-${number}`);
  }

  /** Tells the window that a file or a folder has been moved on disk. */
  follow(move: Move): void {
    batch(() => {
      for (const document of this.all.value)
        if (isWithin(move.from, document.id)) document.moveTo(pathAfter(move, document.id));
      this.moved.emit(move);
    });
  }

  /** Forgets the document, and whatever in it is unsaved. */
  discard(document: TextDocument): void {
    this.all.value = this.all.value.filter((other) => other !== document);
    document.model.dispose();
  }
}
