/** What the analysis has yet to hear of a buffer. Sending all of a long one at each key would hold up the typing. */
import type { BufferNews } from '../../main/protocol/analysis';
import type { TextModel } from '../editor/monaco/monaco';

/** Past so many edits, the whole text is the shorter news. */
const MAX_EDITS = 200;

export class UnsentEdits {
  /** Null while the whole text must be sent. */
  private edits: NonNullable<BufferNews['edits']> | null = null;

  constructor(private readonly model: Pick<TextModel, 'onDidChangeContent' | 'getValue' | 'getValueLength'>) {
    // The model drops its listeners when it is disposed.
    model.onDidChangeContent(({ changes, isFlush, isEolChange }) => {
      if (isFlush || isEolChange || (this.edits?.length ?? 0) + changes.length > MAX_EDITS) this.edits = null;
      // Monaco lists the changes of one event from the last in the text to the first, so each offset stays right.
      for (const { rangeOffset, rangeLength, text } of changes)
        this.edits?.push({ start: rangeOffset, end: rangeOffset + rangeLength, text });
    });
  }

  /** The news since the last call. If it may not have arrived, call `forget`. */
  take(): Omit<BufferNews, 'file'> {
    const { edits, model } = this;
    this.edits = [];
    return edits ? { edits, length: model.getValueLength() } : { text: model.getValue() };
  }

  forget(): void {
    this.edits = null;
  }
}
