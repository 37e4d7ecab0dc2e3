/** Tidies the white space between a text's tokens, apart from indentation. */
import { tokensOf } from '../dialect';
import { insertion, type TextEdit } from '../editing/edits';
import { nodeAround } from '../editing/form-selection';
import type { Token } from '../lexer';
import { hasLineBreak, lineBreakOf } from '../lines';
import { descendants, formsOf, type Node, type Tree } from '../tree';
import { headSymbolOf } from './clojure-indentation';
import type { FormArguments, IndentRules } from './format-style';
import { DEFAULT_RULES } from './indent-rules';

/** The markers that cljfmt joins to their form. A tag and a reader conditional may stand apart from theirs. */
const TIGHT_MARKER = /^(?:['`@~^]|~@|#['_^])$/;

/** Whether `forms` names this node: as one of its list's arguments, or as a list all of whose arguments are meant. */
export function isNamedBy(rules: IndentRules, forms: FormArguments, node: Node): boolean {
  const meant = (symbol: string | undefined): FormArguments[string] =>
    symbol === undefined ? [] : rules.argumentsOf(forms, symbol);
  const indexes = meant(headSymbolOf(node.parent));
  if (indexes !== 'all' && indexes.some((index) => formsOf(node.parent)[index + 1] === node)) return true;
  return node.kind === 'collection' && meant(headSymbolOf(node)) === 'all';
}

function mayHoldBlankLines(tree: Tree, rules: IndentRules, space: Token): boolean {
  const around = nodeAround(tree, space.start);
  if (around.kind === 'root' || (around.kind === 'collection' && around.opener === '{')) return true;
  return isNamedBy(rules, rules.style.blankLineForms, around);
}

function tidySpace(tree: Tree, token: Token, before: Token | undefined, after: Token | undefined): string {
  const { text, dialect } = tree;
  const rules = dialect.indentRules ?? DEFAULT_RULES;
  const { switches } = rules.style;
  const isClojure = dialect.id === 'clojure';
  let space = text.slice(token.start, token.end);
  if (switches['remove-surrounding-whitespace?'] && before?.kind !== 'comment') {
    const marker = isClojure && before && before.end - before.start <= 2 ? text.slice(before.start, before.end) : '';
    // `~ @a` would become `~@a`, which means something else.
    const isAfterMarker = TIGHT_MARKER.test(marker) && !(marker === '~' && text[token.end] === '@');
    const isAtStart = (before?.kind === 'open' || isAfterMarker) && after?.kind !== 'comment';
    if (isAtStart || after?.kind === 'close') return isClojure ? '' : space.replace(/[ \t\r\n]/g, '');
  }
  // The look-behind keeps a long run of blanks from being scanned once for each of them.
  if (switches['remove-trailing-whitespace?'])
    space = space.replace(after ? /(?<![ \t])[ \t]+(?=[\r\n])/g : /(?<![ \t])[ \t]+(?=[\r\n]|$)/g, '');
  if (!after) return switches['normalize-newlines-at-file-end?'] ? (before ? lineBreakOf(text) : '') : space;
  if (!before && isClojure) return space;
  if (switches['remove-multiple-non-indenting-spaces?'] && after.kind !== 'comment')
    space = space.replace(/^[^\r\n]+/, (sameLine) => sameLine.replace(/[ \t]+/g, ' '));
  const isBlankBanned =
    switches['remove-blank-lines-in-forms?'] && before?.kind !== 'comment' && !mayHoldBlankLines(tree, rules, token);
  if (isBlankBanned || (isClojure && after.kind === 'close' && switches['remove-surrounding-whitespace?']))
    return space.replace(/(\r?\n)(?:[ \t]*\r?\n)+/g, '$1');
  return switches['remove-consecutive-blank-lines?']
    ? space.replace(/(\r?\n[ \t]*\r?\n)(?:[ \t]*\r?\n)+/g, '$1')
    : space;
}

export function spacingEdits(tree: Tree): TextEdit[] {
  const { text, dialect } = tree;
  const { switches } = (dialect.indentRules ?? DEFAULT_RULES).style;
  const edits: TextEdit[] = [];
  const tokens = [...tokensOf(dialect, text)];
  for (const [index, token] of tokens.entries()) {
    const tidy = token.kind === 'space' ? tidySpace(tree, token, tokens[index - 1], tokens[index + 1]) : undefined;
    if (tidy !== undefined && tidy !== text.slice(token.start, token.end))
      edits.push({ start: token.start, end: token.end, text: tidy });
  }
  if (switches['normalize-newlines-at-file-end?'] && text !== '' && tokens.at(-1)?.kind !== 'space')
    edits.push(insertion(text.length, lineBreakOf(text)));
  for (const parent of switches['insert-missing-whitespace?'] ? [tree, ...descendants(tree)] : []) {
    if (!('children' in parent)) continue;
    for (const [index, child] of parent.children.entries()) {
      // In the other Lisps, a word that touches a form may be a reader macro of the program's own.
      const maySpace = dialect.id === 'clojure' || child.kind === 'collection';
      if (maySpace && parent.children[index + 1]?.start === child.end) edits.push(insertion(child.end, ' '));
    }
  }
  return edits.sort((a, b) => a.start - b.start);
}

/** Starts a line at each key of a map but the first. */
export function pairSplittingEdits(tree: Tree): TextEdit[] {
  const lineBreak = lineBreakOf(tree.text);
  const edits: TextEdit[] = [];
  for (const map of descendants(tree)) {
    if (map.kind !== 'collection' || map.opener !== '{') continue;
    let forms = 0;
    for (const [index, child] of map.children.entries()) {
      const isLaterKey = child.kind !== 'discard' && forms++ % 2 === 0 && forms > 1;
      if (isLaterKey && !hasLineBreak(tree.text, map.children[index - 1].end, child.start))
        edits.push(insertion(child.start, lineBreak));
    }
  }
  return edits.sort((a, b) => a.start - b.start);
}
