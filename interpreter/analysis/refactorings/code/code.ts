/** One file as a refactoring sees it: the syntax tree, which has every character, joined with what each name means. */
import { containerAt } from '../../../syntax/editing/form-selection';
import { hasLineBreak, LineIndex, lineStart } from '../../../syntax/lines';
import { descendants, indexAfter, parse, type Atom, type Node, type Span, type Tree } from '../../../syntax/tree';
import { dialectOf } from '../../analyse';
import type { Codebase } from '../../codebase';
import { CORE_NAME, type VarFacts } from '../../facts';
import { splitName } from '../../forms';
import { localsAt, scopeAt, type Analysis, type Local, type Occurrence, type Target } from '../../model';
import { baseNameOf } from '../../queries/rename-sites';
import type { NamespaceScope } from '../../state/namespace-scope';
import { isDiscarded, isSymbol, quotingOf } from './nodes';

export type VarName = Pick<VarFacts, 'namespace' | 'name'>;

const MAX_SHOWN_LENGTH = 40;

export class Code {
  readonly file: string;
  readonly text: string;
  readonly tree: Tree;
  private allSymbols: Atom[] | undefined;

  constructor(
    readonly codebase: Codebase,
    readonly analysis: Analysis,
  ) {
    ({ file: this.file, text: this.text } = analysis);
    this.tree = parse(this.text);
  }

  get dialect(): ReturnType<typeof dialectOf> {
    return dialectOf(this.file);
  }

  get symbols(): readonly Atom[] {
    return (this.allSymbols ??= [...descendants(this.tree)].filter(isSymbol));
  }

  /** Nothing can be known of a file whose forms do not end where they were meant to. */
  checkBalance(): void {
    const problem = this.tree.problems.at(0);
    if (problem) throw new Error(`Mend the syntax at ${this.placeOf(problem)} first.`);
  }

  textOf({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** A form's text on one line, cut short for a message. */
  show(span: Span): string {
    const text = this.textOf(span).replace(/\s+/g, ' ');
    return text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH - 1)}…` : text;
  }

  /** Gives a text such as `line 3 of a.clj`. */
  placeOf({ start }: Span): string {
    return `line ${new LineIndex(this.text).positionAt(start).line} of ${baseNameOf(this.file)}`;
  }

  columnOf(offset: number): number {
    return offset - lineStart(this.text, offset);
  }

  isMultiline({ start, end }: Span): boolean {
    return hasLineBreak(this.text, start, end);
  }

  /** The comments and discarded forms in a span, in order. */
  notesIn({ start, end }: Span): Span[] {
    const { comments } = this.tree;
    const written = comments.slice(indexAfter(comments, start), indexAfter(comments, end));
    const discarded = this.text.slice(start, end).includes('#_')
      ? [...descendants(containerAt(this.tree, start))].filter(
          (node) => node.kind === 'discard' && start <= node.start && node.end <= end,
        )
      : [];
    const notes = [...written, ...discarded].sort((a, b) => a.start - b.start);
    return notes.filter((note) => !discarded.some((outer) => outer.start < note.start && note.end <= outer.end));
  }

  scopeAt({ start }: Span): NamespaceScope {
    return scopeAt(this.analysis, start);
  }

  localsAt({ start }: Span): Map<string, Local> {
    return localsAt(this.analysis, start);
  }

  occurrencesIn({ start, end }: Span): readonly Occurrence[] {
    const { occurrences } = this.analysis;
    return occurrences.slice(indexAfter(occurrences, start), indexAfter(occurrences, end));
  }

  /** What a symbol names. In a `.cljc` file that may be one thing for each platform. */
  meaningsOf(symbol: Atom): Target[] {
    const targets = this.occurrencesIn(symbol).map(({ target }) => target);
    for (const kind of ['local', 'var', 'class']) {
      const found = targets.filter((target) => target.kind === kind);
      if (found.length > 0) return found;
    }
    // A template may name a var that is defined further down, which the analysis had not come to.
    const scope = this.scopeAt(symbol);
    return scope.vars.has(symbol.text) && quotingOf(symbol) === 'template' && !isDiscarded(symbol)
      ? [{ kind: 'var', namespace: scope.name, name: symbol.text }]
      : [];
  }

  localOf(node: Node): Local | undefined {
    const target = 'text' in node ? this.meaningsOf(node).at(0) : undefined;
    return target?.kind === 'local' ? target.local : undefined;
  }

  varOf(node: Node | undefined): VarName | undefined {
    const target = isSymbol(node) ? this.meaningsOf(node).at(0) : undefined;
    return target?.kind === 'var' ? target : undefined;
  }

  factsOf({ namespace, name }: VarName, near: Span): VarFacts | undefined {
    return this.scopeAt(near).factsOf(namespace)?.vars.get(name);
  }

  /** The symbols that mean a local, other than the one that binds it. */
  usesOf({ name, form }: Local): Atom[] {
    return this.symbols.filter(
      (symbol) => symbol.text === name && symbol.end !== form.end && this.localOf(symbol)?.form.end === form.end,
    );
  }

  /** The symbols that mean a var, also those that define it. */
  mentionsOf({ namespace, name }: VarName): Atom[] {
    const isIt = (target: Target): boolean =>
      target.kind === 'var' && target.namespace === namespace && target.name === name;
    return this.symbols.filter((symbol) => splitName(symbol.text).name === name && this.meaningsOf(symbol).some(isIt));
  }

  /** How a name of `clojure.core` must be written at a place, where the plain name may mean something else. */
  coreName(name: string, place: Span): string {
    const meaning = this.scopeAt(place).resolve(name);
    const isPlain = meaning.kind === 'var' && meaning.namespace === CORE_NAME && !this.localsAt(place).has(name);
    return isPlain ? name : `${CORE_NAME}/${name}`;
  }
}
