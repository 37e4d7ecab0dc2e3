/** The window's view of static analysis. It sends what has changed before each question. */
import { computed } from '@preact/signals';
import { TaskQueue } from '../../interpreter/base/task-queue';
import type { Range } from '../../main/protocol/analysis';
import type { MainApi } from '../../main/protocol/services';
import { TextDocument } from '../editor/documents/document';
import { monaco, type TextModel } from '../editor/monaco/monaco';
import type { Workbench } from '../workbench/workbench';
import { UnsentEdits } from './unsent-edits';

/** Past this many characters a file is generated data, and analysing it at each pause would hold up the typing. */
const MAX_ANALYSED_LENGTH = 4 * 1024 * 1024;

export function toMonacoRange({ line, column, endLine, endColumn }: Range): monaco.Range {
  return new monaco.Range(line, column, endLine, endColumn);
}

function isAnalysed(document: TextDocument): boolean {
  return !document.model.isDisposed() && document.isClojure && document.model.getValueLength() <= MAX_ANALYSED_LENGTH;
}

export class AnalysisClient {
  /** The Clojure documents that have a tab. A document with no tab is the same as its file, so it need not be sent. */
  readonly shown = computed(() => {
    const tabs = new Set(this.workbench.editors.groups.value.flatMap((group) => group.tabs.value));
    return [...tabs].filter((tab) => tab instanceof TextDocument).filter(isAnalysed);
  });
  private readonly unsent = new WeakMap<TextDocument, { file: string; edits: UnsentEdits }>();
  private readonly queue = new TaskQueue();

  constructor(private readonly workbench: Workbench) {}

  async ask<Answer>(question: (main: MainApi) => Promise<Answer>): Promise<Answer> {
    await this.queue.run(() => this.sync());
    return question(this.workbench.main);
  }

  /**
   * Serves the requests that Monaco makes by itself. A failure gives nothing, since a lost connection is reported
   * elsewhere.
   */
  async askAt<Answer>(
    model: TextModel,
    position: monaco.IPosition,
    question: (main: MainApi, file: string, offset: number) => Promise<Answer | null>,
  ): Promise<Answer | undefined> {
    const document = this.shown.peek().find((each) => each.model === model);
    if (!document) return undefined;
    const offset = model.getOffsetAt(position);
    return (await this.ask((main) => question(main, document.id, offset)).catch(() => undefined)) ?? undefined;
  }

  private async sync(): Promise<void> {
    if ((await this.send()).length > 0) await this.send();
  }

  /** Sends the changes, and gives the files whose whole text the analysis still needs. */
  private async send(): Promise<string[]> {
    const buffers = this.shown
      .peek()
      .filter(isAnalysed)
      .map((document) => ({ file: document.id, unsent: this.unsentOf(document) }));
    let missing = buffers.map(({ file }) => file);
    try {
      return (missing = await this.workbench.main.syncBuffers(
        buffers.map(({ file, unsent }) => ({ file, ...unsent.take() })),
      ));
    } finally {
      for (const { file, unsent } of buffers) if (missing.includes(file)) unsent.forget();
    }
  }

  private unsentOf(document: TextDocument): UnsentEdits {
    const { id: file, model } = document;
    const known = this.unsent.get(document);
    const edits = known?.edits ?? new UnsentEdits(model);
    // Under the new name of a file that has moved, the analysis may hold the text of another.
    if (known?.file !== file) edits.forget();
    this.unsent.set(document, { file, edits });
    return edits;
  }
}
