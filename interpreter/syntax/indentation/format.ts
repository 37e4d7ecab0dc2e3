/** Formatting, for Clojure by cljfmt's defaults. Only spaces, tabs and line breaks change. */
import { clojure } from '../dialects/clojure';
import { applyEdits, insertion, type TextEdit } from '../editing/edits';
import { indentEdits } from './indentation';
import type { Token } from '../lexer';
import { withMacros } from './macro-indentation';
import { descendants, parse, type Problem, type Tree } from '../tree';

function tidySpace(space: string, before: Token | undefined, after: Token | undefined): string {
  const isJustInside = (before?.kind === 'open' && after?.kind !== 'comment') || after?.kind === 'close';
  if (isJustInside && before?.kind !== 'comment') return space.replace(/[ \t\r\n]/g, '');
  // The look-behind keeps a long run of blanks from being scanned once for each of them.
  const trimmed = space.replace(after ? /(?<![ \t])[ \t]+(?=[\r\n])/g : /(?<![ \t])[ \t]+(?=[\r\n]|$)/g, '');
  return after ? trimmed.replace(/((?:\r?\n){2})(?:\r?\n)+/g, '$1') : trimmed;
}

function spacingEdits(tree: Tree): TextEdit[] {
  const { text, dialect } = tree;
  const edits: TextEdit[] = [];
  let before: Token | undefined;
  for (let token = text ? dialect.tokenAt(text, 0) : undefined; token;) {
    const after: Token | undefined = token.end < text.length ? dialect.tokenAt(text, token.end) : undefined;
    if (token.kind === 'space') {
      const space = text.slice(token.start, token.end);
      const tidy = tidySpace(space, before, after);
      if (tidy !== space) edits.push({ start: token.start, end: token.end, text: tidy });
    }
    before = token;
    token = after;
  }
  for (const parent of [tree, ...descendants(tree)]) {
    if (!('children' in parent)) continue;
    for (const [index, child] of parent.children.entries()) {
      // In the other Lisps, a word that touches a form may be a reader macro of the program's own.
      const maySpace = dialect === clojure || child.kind === 'collection';
      if (maySpace && parent.children[index + 1]?.start === child.end) edits.push(insertion(child.end, ' '));
    }
  }
  return edits.sort((a, b) => a.start - b.start);
}

export type Formatting =
  /** Each round of edits applies to the text that the round before it left. */
  | { readonly status: 'formatted'; readonly text: string; readonly rounds: readonly (readonly TextEdit[])[] }
  /** Indenting by brackets that do not balance would only spread the damage. */
  | { readonly status: 'unbalanced'; readonly problem: Problem };

export function format(text: string, dialect = clojure): Formatting {
  if (dialect.foreignText?.test(text)) return { status: 'formatted', text, rounds: [] };
  const tree = parse(
    text,
    withMacros(dialect, () => text),
  );
  if (tree.problems.length > 0) return { status: 'unbalanced', problem: tree.problems[0] };
  const spacing = spacingEdits(tree);
  const spaced = spacing.length > 0 ? parse(applyEdits(text, spacing), tree.dialect) : tree;
  const indenting = indentEdits(spaced, [spaced], { comments: dialect !== clojure, cursors: [] });
  return { status: 'formatted', text: applyEdits(spaced.text, indenting), rounds: [spacing, indenting] };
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
