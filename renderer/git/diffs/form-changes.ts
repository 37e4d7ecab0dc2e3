/** Compares two versions of a Lisp file by their top-level forms, so that layout and order make no difference. */
import { groupBy } from '../../../interpreter/base/group-by';
import { tokensOf, type Dialect } from '../../../interpreter/syntax/dialect';
import type { Token } from '../../../interpreter/syntax/lexer';
import { LineIndex } from '../../../interpreter/syntax/lines';
import { closerOf, formsOf, headOf, parse, withoutMeta, type Node, type Tree } from '../../../interpreter/syntax/tree';
import { hunksBetween, type Hunk } from './hunks';

const MAX_NAME_LENGTH = 60;

export interface Form {
  /** What the form defines, or else how it begins. */
  readonly name: string;
  /** The symbol at the head of a definition, such as `defn`. */
  readonly definer?: string;
  readonly line: number;
  readonly text: string;
  /** The tokens, without white space and comments. They count from the start of `text`. */
  readonly tokens: readonly Token[];
  readonly words: readonly string[];
}

export interface FormChange {
  readonly kind: 'added' | 'removed' | 'changed' | 'renamed';
  readonly before?: Form;
  readonly after?: Form;
}

export type FormComparison =
  | { readonly status: 'compared'; readonly changes: readonly FormChange[]; readonly commentsDiffer: boolean }
  | { readonly status: 'unbalanced' };

function formOf(node: Node, { text: whole, dialect }: Tree, lines: LineIndex, platform: string): Form {
  const spelled = (part: Node): string => whole.slice(part.start, part.end).replace(/[\s,]+/g, ' ');
  const list = withoutMeta(node);
  const head = headOf(list)?.text;
  const [first, second] =
    head !== undefined && list.kind === 'collection' ? formsOf(list).slice(1).map(withoutMeta) : [];
  const isDefinition = first && head !== undefined && dialect.definers.test(dialect.plainName(head));
  const subject = first && first.kind !== 'collection' ? ` ${spelled(first)}` : '';
  const dispatch = isDefinition && head.endsWith('defmethod') && second ? ` ${spelled(second)}` : '';
  const outline = list.kind === 'collection' ? `${list.opener}…${closerOf(list.opener)}` : spelled(node);
  const otherName = head === undefined ? outline : `(${head}${subject} …)`;
  const name = isDefinition ? (headOf(first)?.text ?? spelled(first)) + dispatch : otherName.slice(0, MAX_NAME_LENGTH);
  const text = whole.slice(node.start, node.end);
  const tokens = [...tokensOf(dialect, text)].filter(({ kind }) => kind !== 'space' && kind !== 'comment');
  return {
    name: name + platform,
    definer: isDefinition ? head : undefined,
    line: lines.positionAt(node.start).line,
    text,
    tokens,
    words: tokens.map(({ start, end }) => text.slice(start, end).replaceAll('\r\n', '\n')),
  };
}

/** Each branch of a reader conditional at the top is a form of its own. */
function topLevelForms(tree: Tree): Form[] {
  const lines = new LineIndex(tree.text);
  return formsOf(tree).flatMap((node) => {
    const branches = node.kind === 'prefix' && node.marker === '#?' ? node.children.at(-1) : undefined;
    if (branches?.kind !== 'collection') return formOf(node, tree, lines, '');
    return formsOf(branches).flatMap((form, index, all) =>
      index % 2 === 0 ? [] : formOf(form, tree, lines, ` ${tree.text.slice(all[index - 1].start, all[index - 1].end)}`),
    );
  });
}

/** A form that `#_` discards counts as a comment. */
function commentsOf({ text, comments, children }: Tree): string {
  return [...comments, ...children.filter(({ kind }) => kind === 'discard')]
    .map(({ start, end }) => text.slice(start, end).replace(/\s+/g, ' ').trim())
    .sort()
    .join('\n');
}

/** The changes are in the order of the new text, and the removed forms come last. */
export function compareForms(oldText: string, newText: string, dialect: Dialect): FormComparison {
  const [oldTree, newTree] = [parse(oldText, dialect), parse(newText, dialect)];
  if (oldTree.problems.length + newTree.problems.length > 0) return { status: 'unbalanced' };
  const [unpaired, forms] = [new Set(topLevelForms(oldTree)), topLevelForms(newTree)];
  const pairs = new Map<Form, FormChange | undefined>();

  function pairBy(kind: FormChange['kind'] | undefined, keyOf: (form: Form) => string | undefined): void {
    const candidates = groupBy([...unpaired].reverse(), keyOf);
    for (const after of forms) {
      const key = pairs.has(after) ? undefined : keyOf(after);
      const before = key === undefined ? undefined : candidates.get(key)?.pop();
      if (!before) continue;
      unpaired.delete(before);
      pairs.set(after, kind && { kind, before, after });
    }
  }
  pairBy(undefined, ({ name, words }) => [name, ...words].join('\0'));
  pairBy('changed', ({ name, definer }) => `${definer} ${name}`);
  pairBy('changed', ({ name }) => name);
  pairBy('renamed', ({ name, definer, words }) => definer && words.filter((word) => word !== name).join('\0'));

  const changes = [
    ...forms.flatMap((after): FormChange | [] =>
      pairs.has(after) ? (pairs.get(after) ?? []) : { kind: 'added', after },
    ),
    ...[...unpaired].map((before): FormChange => ({ kind: 'removed', before })),
  ];
  return { status: 'compared', changes, commentsDiffer: commentsOf(oldTree) !== commentsOf(newTree) };
}

export interface Piece {
  readonly kind: 'same' | 'added' | 'removed';
  readonly text: string;
}

/** A list that comes or goes before another is first found as `a) (`. Moving the hunk back makes it `(a)`. */
function tokenHunks(before: Form, after: Form): Hunk[] {
  let floor = 0;
  return hunksBetween(before.words, after.words).map(({ oldStart, oldEnd, newStart, newEnd }) => {
    const [{ words, tokens }, start, end] =
      oldStart === oldEnd ? [after, newStart, newEnd] : [before, oldStart, oldEnd];
    const room = oldStart === oldEnd || newStart === newEnd ? newStart - floor : 0;
    let by = 0;
    while (by < room && tokens[end - by - 1].kind === 'open' && words[end - by - 1] === words[start - by - 1]) by++;
    floor = newEnd - by;
    return { oldStart: oldStart - by, oldEnd: oldEnd - by, newStart: newStart - by, newEnd: newEnd - by };
  });
}

/** Gives the form in its new layout, with the tokens that it lost where they stood. */
export function piecesOf({ before, after }: FormChange): Piece[] {
  if (!before || !after) return [{ kind: after ? 'added' : 'removed', text: (after ?? before)?.text ?? '' }];
  const pieces: Piece[] = [];
  let at = 0;
  for (const { oldStart, oldEnd, newStart, newEnd } of tokenHunks(before, after)) {
    const start = after.tokens.at(newStart)?.start ?? after.text.length;
    pieces.push({ kind: 'same', text: after.text.slice(at, start) });
    at = newEnd > newStart ? after.tokens[newEnd - 1].end : start;
    const removed =
      oldEnd > oldStart ? before.text.slice(before.tokens[oldStart].start, before.tokens[oldEnd - 1].end) : '';
    pieces.push({ kind: 'removed', text: removed }, { kind: 'added', text: after.text.slice(start, at) });
  }
  return [...pieces, { kind: 'same', text: after.text.slice(at) } as const].filter(({ text }) => text !== '');
}
