import type { TextModel } from '../../editor/monaco/monaco';

/** The versions that each model has passed through in the middle of a command. */
const passingVersions = new WeakMap<TextModel, Set<number>>();

/** Monaco ends an undo step at each word and bracket. Vim's `u` takes back a whole command, with all that it inserted. */
export class UndoHistory {
  private readonly passing: Set<number>;
  /** The version that the command under way has come to. */
  private latest: number | undefined;

  constructor(private readonly model: TextModel) {
    this.passing = passingVersions.get(model) ?? new Set();
    passingVersions.set(model, this.passing);
  }

  noteEdit(): void {
    if (this.latest !== undefined) this.passing.add(this.latest);
    this.latest = this.model.getAlternativeVersionId();
  }

  endCommand(): void {
    this.latest = undefined;
    this.model.pushStackElement();
  }

  step(direction: 'undo' | 'redo'): void {
    const { model } = this;
    let before;
    do {
      before = model.getAlternativeVersionId();
      void model[direction]();
    } while (model.getAlternativeVersionId() !== before && this.passing.has(model.getAlternativeVersionId()));
  }
}
