/** Gathers the edits that the analysis has not seen. Sending all of a long buffer at each key would slow the typing. */
import type { BufferUpdate } from '../../main/protocol/analysis';
import type { TextModel } from '../editor/monaco/monaco';

/** Past this many edits, it is cheaper to send the whole text. */
const MAX_EDITS = 200;

export class UnsentEdits {
  /** This is null while the whole text must be sent. */
  private edits: NonNullable<BufferUpdate['edits']> | null = null;

  constructor(private readonly model: Pick<TextModel, 'onDidChangeContent' | 'getValue' | 'getValueLength'>) {
    // The model drops its listeners when it is disposed.
    model.onDidChangeContent(({ changes, isFlush, isEolChange }) => {
      if (isFlush || isEolChange || (this.edits?.length ?? 0) + changes.length > MAX_EDITS) this.edits = null;
      // Monaco lists the changes of one event from the last in the text to the first, so each offset stays right.
      for (const { rangeOffset, rangeLength, text } of changes)
        this.edits?.push({ start: rangeOffset, end: rangeOffset + rangeLength, text });
    });
  }

  /** Gives the update since the last call. If that may not have arrived, call `forget`. */
  take(): Omit<BufferUpdate, 'file'> {
    const { edits, model } = this;
    this.edits = [];
    return edits ? { edits, length: model.getValueLength() } : { text: model.getValue() };
  }

  forget(): void {
    this.edits = null;
  }
}
