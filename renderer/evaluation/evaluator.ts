import { isInFile } from '../../interpreter/protocol/location';
import type { Evaluation, Failure, Outcome } from '../../interpreter/protocol/channel';
import { bufferNamespace } from '../../interpreter/syntax/outline/buffer-namespace';
import { dialectOfFile } from '../../interpreter/syntax/dialects';
import { TextVersion } from '../../interpreter/syntax/places/text-version';
import { formsOf, parse, type Span, type Tree } from '../../interpreter/syntax/tree';
import type { TextDocument } from '../editor/documents/document';
import type { Anchor } from '../places/anchor';
import { spotOf } from '../places/decorations';
import { baseName, relativePath } from '../base/paths';
import type { Workbench } from '../workbench/workbench';
import { blamedSpan, locationsOf, requirementBehind } from './blame';
import type { InlineResults, Result } from './inline-results';
import { loadingAdvice } from './not-loaded';
import { asComment, endsWithCommentForm, failureHover, failureSummary, oneLine, valueHover } from './result-text';
import { hasRuntimeFor } from './runtime-offer';
import type { Unfinished } from './up-to-cursor';

/** "Running" is shown only after this delay, so that a quick evaluation does not flicker. */
const RUNNING_DELAY_MILLISECONDS = 150;

/** A part of a document, as it was when the user asked to evaluate it. */
export interface Source {
  readonly document: TextDocument;
  readonly tree: Tree;
  readonly span: Unfinished;
}

interface Answer {
  readonly outcome: Outcome;
  /** The printed value of the last form. */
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
    code: code + (span.closers ?? ''),
    mode: 'editor',
    namespace: namespace.name,
    namespaceForm: namespace.form && excerpt(namespace.form),
    origin: { file: document.id, line, column, fileText: tree.text },
  };
}

/** Sends the editor's code to the runtime, and puts the answers beside it. */
export class Evaluator {
  constructor(
    private readonly workbench: Workbench,
    private readonly results: InlineResults,
  ) {}

  private get folder(): string | undefined {
    return this.workbench.project.value?.folder;
  }

  /** Evaluates nothing if the user declines to switch to the runtime that the document needs. */
  evaluate(source: Source, debug?: Evaluation['debug']): Promise<Outcome | undefined> {
    return this.evaluateWith(source, { debug });
  }

  profile(source: Source): Promise<Outcome | undefined> {
    return this.evaluateWith(source, { profile: true });
  }

  private async evaluateWith(
    source: Source,
    tools: Pick<Evaluation, 'debug' | 'profile'>,
  ): Promise<Outcome | undefined> {
    if (!(await hasRuntimeFor(this.workbench, source.document, source.tree.dialect))) return undefined;
    const { outcome, value } = await this.run(source, source.span, { ...evaluating(source, this.folder), ...tools });
    // The end of a long line may be out of sight, and a screen reader does not read it.
    const { notices } = this.workbench;
    if (outcome.status === 'failed') notices.mention(oneLine(failureSummary(outcome.failure)));
    else if (outcome.status === 'done' && value !== undefined) notices.mention(`=> ${oneLine(value)}`);
    return outcome;
  }

  async evaluateToComment(source: Source): Promise<void> {
    const { document } = source;
    if (!(await hasRuntimeFor(this.workbench, document, source.tree.dialect))) return;
    const { form, outcome, value } = await this.run(source, source.span, evaluating(source, this.folder));
    const spot = spotOf(this.workbench.documents, form);
    if (outcome.status !== 'done' || value === undefined || spot?.document !== document) return;
    const [{ model }, { range }] = [document, spot];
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
    this.results.drop(form);
  }

  /** Gives whether the document loaded to its end. */
  async load(document: TextDocument): Promise<boolean> {
    if (!(await hasRuntimeFor(this.workbench, document))) return false;
    const tree = parse(document.model.getValue(), document.dialect);
    this.results.clear(document);
    const source = { document, tree, span: tree };
    const evaluation = loading(document.id, tree.text, this.folder);
    const { form, outcome, value } = await this.run(source, formsOf(tree).at(-1) ?? tree, evaluation);
    if (outcome.status === 'done' && endsWithCommentForm(tree)) this.results.drop(form);
    else if (outcome.status === 'done' && outcome.valueAt && value !== undefined && !document.model.isDisposed()) {
      const span = new TextVersion(tree.text).spanOf(outcome.valueAt);
      this.results.move(form, this.workbench.places.anchorIn(document, span, tree.text));
    }
    return this.announce(document.name, outcome);
  }

  /** A file that is not open gets a tab only if there is an error to show in it. */
  async loadFile(file: string, text: string): Promise<boolean> {
    const { documents, editors, runtime } = this.workbench;
    const known = documents.find(file);
    if (known) {
      const isLoaded = await this.load(known);
      if (!isLoaded) editors.show(known);
      return isLoaded;
    }
    const outcome = await runtime.evaluate(loading(file, text, this.folder));
    if (outcome.status === 'failed') await this.showLoadFailure(file, outcome.failure);
    return outcome.status === 'done';
  }

  /** Brings a file forward, with the error that ended its loading beside the form to blame. */
  async showLoadFailure(file: string, failure: Failure): Promise<void> {
    const { documents, editors, places } = this.workbench;
    const document = await documents.open(file);
    editors.show(document);
    const { tree } = places.textOf(document);
    const form = places.anchorIn(document, formsOf(tree).at(-1) ?? tree);
    this.results.add(form);
    await this.showFailure(form, await places.withCurrentLines(failure), 'load');
    this.announce(baseName(file), { status: 'failed', namespace: '', failure });
  }

  private announce(name: string, outcome: Outcome): boolean {
    const { notices } = this.workbench;
    if (outcome.status === 'failed') notices.mention(`Cannot load ${name}: ${failureSummary(outcome.failure)}`);
    else notices.mention(outcome.status === 'done' ? `Loaded ${name}.` : `Stopped loading ${name}.`);
    return outcome.status === 'done';
  }

  private async run(source: Source, span: Span, evaluation: Evaluation): Promise<Answer & { form: Anchor }> {
    const form = this.workbench.places.anchorIn(source.document, span, source.tree.text);
    this.results.add(form);
    const show = (result: Result): void => this.results.show(form, result);
    const timer = setTimeout(() => show({ kind: 'running', text: 'Running…' }), RUNNING_DELAY_MILLISECONDS);
    let value: string | undefined;
    const outcome = await this.workbench.runtime
      .evaluate(evaluation, (text) => (value = text))
      .catch((error: unknown) => {
        this.results.drop(form);
        throw error;
      })
      .finally(() => clearTimeout(timer));
    if (outcome.status === 'failed') await this.showFailure(form, outcome.failure, evaluation.mode);
    else if (outcome.status === 'interrupted') show({ kind: 'stopped', text: 'Stopped' });
    else if (value === undefined) this.results.drop(form);
    else show({ kind: 'value', text: value, hover: valueHover(value, source.tree.dialect) });
    return { form, outcome, value };
  }

  /** `form` is what was evaluated, or the last form of what was loaded. */
  private async showFailure(form: Anchor, failure: Failure, mode: Evaluation['mode']): Promise<void> {
    const { documents, editors, places } = this.workbench;
    const candidates = locationsOf(failure)
      .filter(isInFile)
      .map((location) => places.anchor(location));
    await Promise.all(candidates.map(({ settled }) => settled));
    const file = form.place.value?.file ?? candidates.at(-1)?.place.value?.file;
    const document = file === undefined ? undefined : documents.find(file);
    if (!document) return this.results.drop(form);
    const { tree } = places.textOf(document);
    const result = this.errorResult(failure, tree, mode);
    // Code that has been edited since it was evaluated is not what failed.
    const found = candidates.map(({ place }) => place.value).find((place) => place?.file === file && !place?.isEdited);
    const span = found
      ? blamedSpan(failure, tree, found.span)
      : mode === 'load' && requirementBehind(failure, tree, tree);
    if (!span) return this.results.show(form, { ...result, blamed: form });
    const blamed = places.anchorIn(document, span);
    this.results.show(form, { ...result, blamed });
    if (mode !== 'load') return;
    const topLevel = tree.children.find(({ start, end }) => start <= span.start && end >= span.end);
    this.results.move(form, places.anchorIn(document, topLevel ?? span));
    if (editors.activeDocument.value === document)
      editors.active.value?.revealRangeInCenterIfOutsideViewport(document.rangeOf(span));
  }

  private errorResult(failure: Failure, tree: Tree, mode: Evaluation['mode']): Result {
    const { commands } = this.workbench;
    const advice = mode === 'editor' ? loadingAdvice(failure, tree, commands.keyLabel('evaluate.load')) : undefined;
    const shown = advice ? { ...failure, hint: advice, fixes: undefined } : failure;
    const text = advice ? `${failureSummary(failure).replace(/\.$/, '')}. ${advice}` : failureSummary(failure);
    const hover = failureHover(shown, (file) => relativePath(this.folder, file), commands.keyLabel('problems.fix'));
    return { kind: 'error', text, hover, failure: shown };
  }
}
