/** Formatting, for Clojure as cljfmt does it. Only white space changes, unless the style sorts the `ns` form. */
import { clojure } from '../dialects/clojure';
import { applyEdits, type TextEdit } from '../editing/edits';
import { parse, type Problem, type Tree } from '../tree';
import { columnEdits } from './columns';
import { DEFAULT_STYLE } from './format-style';
import { withStyle } from './indent-rules';
import { indentEdits } from './indentation';
import { withMacros } from './macro-indentation';
import { referenceOrderEdits } from './reference-order';
import { pairSplittingEdits, spacingEdits } from './spacing';

/** Each round of aligning settles one more level of maps within maps. */
const MAX_ALIGNING_ROUNDS = 20;

export type Formatting =
  /** Each round of edits applies to the text that the round before it left. */
  | { readonly status: 'formatted'; readonly text: string; readonly rounds: readonly (readonly TextEdit[])[] }
  /** Indenting by brackets that do not balance would only spread the damage. */
  | { readonly status: 'unbalanced'; readonly problem: Problem };

/** The style applies to Clojure only. */
export function format(text: string, dialect = clojure, style = DEFAULT_STYLE): Formatting {
  if (dialect.foreignText?.test(text)) return { status: 'formatted', text, rounds: [] };
  const readText = (): string => text;
  const first = parse(text, withStyle(withMacros(dialect, readText), style, readText));
  if (first.problems.length > 0) return { status: 'unbalanced', problem: first.problems[0] };
  const { switches } = first.dialect.indentRules?.style ?? DEFAULT_STYLE;
  const rounds: TextEdit[][] = [];
  let [latest, tree] = [text, first];

  /** Tells whether anything changed. */
  function apply(editsOf: (tree: Tree) => TextEdit[]): boolean {
    if (tree.text !== latest) tree = parse(latest, tree.dialect);
    const edits = editsOf(tree);
    if (edits.length > 0) latest = applyEdits(latest, edits);
    rounds.push(edits);
    return edits.length > 0;
  }
  const comments = dialect.id !== 'clojure' || (switches['indent-line-comments?'] && 'within-forms');
  // cljfmt leaves the first line of code where it is.
  const indent = (now: Tree): TextEdit[] => {
    const start = dialect.id === 'clojure' ? now.text.search(/\S|$/) + 1 : 0;
    return switches['indentation?'] ? indentEdits(now, [{ start, end: now.end }], { comments, cursors: [] }) : [];
  };

  if (switches['sort-ns-references?']) apply(referenceOrderEdits);
  if (switches['split-keypairs-over-multiple-lines?']) apply(pairSplittingEdits);
  apply(spacingEdits);
  apply(indent);
  const aligns = switches['align-map-columns?'] || switches['align-form-columns?'];
  for (let round = 0; aligns && round < MAX_ALIGNING_ROUNDS && apply(columnEdits); round++) apply(indent);
  return { status: 'formatted', text: latest, rounds };
}

export function describeProblem(text: string, problem: Problem): string {
  const token = text.slice(problem.start, problem.end);
  switch (problem.kind) {
    case 'unclosed':
      return `This ${token} is never closed.`;
    case 'unterminated-string':
      return `This ${token.startsWith('#|') ? 'comment' : /^[^|"]*["<]/.test(token) ? 'string' : '|'} is never closed.`;
    case 'missing-form':
      return `This ${token} needs a form after it.`;
    case 'stray':
      return token === '#' ? 'This # starts nothing.' : `This ${token} closes nothing.`;
  }
}
