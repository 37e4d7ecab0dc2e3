import { signal } from '@preact/signals';
import type { Evaluation, Failure, Outcome } from '../../interpreter/protocol';
import { bufferNamespace } from '../../interpreter/syntax/buffer-namespace';
import { dialectOfFile } from '../../interpreter/syntax/dialects';
import { failureText } from '../../interpreter/syntax/failure-text';
import { parse, type Span, type Tree } from '../../interpreter/syntax/tree';
import type { TextDocument } from '../editor/document';
import { baseName, relativePath } from '../workbench/paths';
import type { Workbench } from '../workbench/workbench';
import { blamedSpan } from './blame';
import type { InlineResults, Mark, Result } from './inline-results';
import { isDefinedButNotLoaded } from './not-loaded';
import { asComment, failureSummary, fenced, oneLine } from './result-text';
import { hasRuntimeFor } from './runtime-offer';

/** A quicker evaluation shows its result with no flicker before it. */
const RUNNING_DELAY_MILLISECONDS = 150;

/** Some of a document, as it was when the user asked. */
export interface Source {
  readonly document: TextDocument;
  readonly tree: Tree;
  readonly span: Span;
}

interface Answer {
  readonly outcome: Outcome;
  /** The last form's. */
  readonly value?: string;
}

export function loading(file: string, code: string, folder: string | undefined): Evaluation {
  const { name } = bufferNamespace(parse('', dialectOfFile(file)), 0, relativePath(folder, file));
  return { code, mode: 'load', namespace: name, origin: { file, line: 1, column: 1 } };
}

export function evaluating({ document, tree, span }: Source, folder: string | undefined): Evaluation {
  const excerpt = ({ start, end }: Span): { code: string; line: number; column: number } => {
    const { lineNumber: line, column } = document.model.getPositionAt(start);
    return { code: tree.text.slice(start, end), line, column };
  };
  const { code, line, column } = excerpt(span);
  const namespace = bufferNamespace(tree, span.start - 1, relativePath(folder, document.id));
  return {
    code,
    mode: 'editor',
    namespace: namespace.name,
    namespaceForm: namespace.form && excerpt(namespace.form),
    origin: { file: document.id, line, column },
  };
}

/** Sends the editor's code to the runtime, and puts the answers beside it. */
export class Evaluator {
  readonly lastValue = signal<string | undefined>(undefined);

  constructor(
    private readonly workbench: Workbench,
    private readonly results: InlineResults,
  ) {}

  private get folder(): string | undefined {
    return this.workbench.project.value?.folder;
  }

  /** Nothing if the user turns down the runtime that it needs. */
  async evaluate(source: Source, debug?: Evaluation['debug']): Promise<Outcome | undefined> {
    if (!(await hasRuntimeFor(this.workbench, source.document))) return undefined;
    const { outcome, value } = await this.run(source, source.span, { ...evaluating(source, this.folder), debug });
    // The end of a long line may be out of sight, and a screen reader does not read it.
    const { notices } = this.workbench;
    if (outcome.status === 'failed') notices.mention(oneLine(failureSummary(outcome.failure)));
    else if (outcome.status === 'done' && value !== undefined) notices.mention(`=> ${oneLine(value)}`);
    return outcome;
  }

  async evaluateToComment(source: Source): Promise<void> {
    const { document } = source;
    if (!(await hasRuntimeFor(this.workbench, document))) return;
    const { mark, outcome, value } = await this.run(source, source.span, evaluating(source, this.folder));
    const { range } = mark.form;
    if (outcome.status !== 'done' || value === undefined || !range) return;
    const { model } = document;
    // Code that follows on the line must not become part of the comment.
    const rest = model.getLineContent(range.endLineNumber).slice(range.endColumn - 1);
    const isLast = /^\s*(;|$)/.test(rest);
    const column = isLast ? model.getLineMaxColumn(range.endLineNumber) : range.endColumn;
    const indent = range.startColumn - 1;
    const text = asComment(value, indent) + (isLast ? '' : `\n${' '.repeat(indent)}`);
    const editor = this.workbench.editors.active.value;
    const selections = editor?.getModel() === model ? editor.getSelections() : null;
    const end = range.collapseToEnd().setEndPosition(range.endLineNumber, column).collapseToEnd();
    document.edit([{ range: end, text }]);
    if (selections?.every((selection) => selection.endLineNumber <= range.endLineNumber))
      editor?.setSelections(selections);
    this.results.clear(document, (other) => other === mark);
  }

  /** Whether it loaded to the end. */
  async load(document: TextDocument): Promise<boolean> {
    if (!(await hasRuntimeFor(this.workbench, document))) return false;
    const tree = parse(document.model.getValue(), document.dialect);
    this.results.clear(document);
    const source = { document, tree, span: tree };
    const { outcome } = await this.run(
      source,
      tree.children.at(-1) ?? tree,
      loading(document.id, tree.text, this.folder),
    );
    return this.announce(document.name, outcome);
  }

  /** A file that is not open gets a tab only if there is an error to show in it. */
  async loadFile(file: string, text: string): Promise<boolean> {
    const { documents, editors, runtime } = this.workbench;
    const known = documents.find(file);
    const outcome = known ? undefined : await runtime.evaluate(loading(file, text, this.folder));
    const isLoaded = known ? await this.load(known) : outcome?.status === 'done';
    if (isLoaded || outcome?.status === 'interrupted') return isLoaded;
    const document = await documents.open(file);
    editors.show(document);
    if (outcome?.status === 'failed') {
      const tree = parse(document.model.getValue(), document.dialect);
      const mark = this.results.add(document, document.rangeOf(tree.children.at(-1) ?? tree));
      this.showFailure({ document, tree, span: tree }, mark, outcome.failure, 'load');
      this.announce(baseName(file), outcome);
    }
    return false;
  }

  private announce(name: string, outcome: Outcome): boolean {
    const { notices } = this.workbench;
    if (outcome.status === 'failed') notices.mention(`Cannot load ${name}: ${failureSummary(outcome.failure)}`);
    else notices.mention(outcome.status === 'done' ? `Loaded ${name}.` : `Stopped loading ${name}.`);
    return outcome.status === 'done';
  }

  private async run(source: Source, place: Span, evaluation: Evaluation): Promise<Answer & { mark: Mark }> {
    const { document } = source;
    const mark = this.results.add(document, document.rangeOf(place));
    const show = (result: Result): void => this.results.show(document, mark, result);
    const timer = setTimeout(() => show({ kind: 'running', text: 'Running…' }), RUNNING_DELAY_MILLISECONDS);
    let value: string | undefined;
    const outcome = await this.workbench.runtime
      .evaluate(evaluation, (text) => (value = text))
      .catch((error: unknown) => {
        this.results.clear(document, (other) => other === mark);
        throw error;
      })
      .finally(() => clearTimeout(timer));
    if (outcome.status === 'failed') this.showFailure(source, mark, outcome.failure, evaluation.mode);
    else if (outcome.status === 'interrupted') show({ kind: 'stopped', text: 'Stopped' });
    else if (value === undefined) this.results.clear(document, (other) => other === mark);
    else {
      this.lastValue.value = value;
      show({ kind: 'value', text: value, hover: fenced(value, source.tree.dialect.id) });
    }
    return { mark, outcome, value };
  }

  private showFailure(source: Source, mark: Mark, failure: Failure, mode: Evaluation['mode']): void {
    const { document, tree, span } = source;
    if (document.model.isDisposed()) return;
    const { project, editors } = this.workbench;
    const advice = mode === 'editor' ? this.adviceFor(failure, tree) : undefined;
    const details = failureText(
      { ...failure, hint: advice ?? failure.hint },
      { columns: 90, fileName: (file) => relativePath(project.value?.folder, file) },
    );
    const text = advice ? `${failureSummary(failure).replace(/\.$/, '')}. ${advice}` : failureSummary(failure);
    const result: Result = { kind: 'error', text, hover: fenced(details, 'text') };
    if (document.model.getValue() !== tree.text) {
      // The places in the failure are those of the text as it was sent.
      return this.results.show(document, mark, result, mark.form.range);
    }
    const blamed = blamedSpan(failure, document.id, tree, span);
    const range = blamed ? document.rangeOf(blamed) : mark.form.range;
    if (mode !== 'load' || !blamed || !range) return this.results.show(document, mark, result, range);
    this.results.clear(document, (other) => other === mark);
    const form = tree.children.find(({ start, end }) => start <= blamed.start && end >= blamed.end) ?? blamed;
    this.results.show(document, this.results.add(document, document.rangeOf(form)), result, range);
    if (editors.activeDocument.value === document) editors.active.value?.revealRangeInCenterIfOutsideViewport(range);
  }

  /** The commonest surprise of a first day: a definition is in the file, but nothing has run it. */
  private adviceFor({ message, original = message }: Failure, tree: Tree): string | undefined {
    if (!isDefinedButNotLoaded(original, tree)) return undefined;
    const key = this.workbench.commands.keyLabel('evaluate.load');
    return `Load the file first${key ? ` (${key})` : ''}.`;
  }
}
