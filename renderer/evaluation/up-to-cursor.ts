/** Cuts a form short at the cursor, so that a pipeline can be tried one step at a time. */
import { containerAt, containerOf, type Container } from '../../interpreter/syntax/editing/form-selection';
import {
  closerOf,
  formsOf,
  headOf,
  type Collection,
  type Node,
  type Span,
  type Tree,
} from '../../interpreter/syntax/tree';

/** A stretch of the text, and what must follow it to make a whole form. */
export interface Unfinished extends Span {
  readonly closers?: string;
}

const THREADING = /^(->>?|some->>?|cond->>?|as->|doto|\.\.)$/;
/** What is around a pipeline in one of these is kept, since the pipeline may use its locals. */
const BINDING = /^(let|letfn|binding|when-let|when-some|with-open|with-redefs)$/;

const nameOf = (node: Node | Tree): string => headOf(node)?.text.replace(/^clojure\.core\//, '') ?? '';

function isBindings(node: Container): node is Collection {
  return node.kind !== 'root' && BINDING.test(nameOf(node.parent)) && formsOf(node.parent)[1] === node;
}

/** The last form to keep: the one at or before the cursor, or a later one that it cannot do without. */
function lastKept(list: Collection, cursor: number): Node | undefined {
  const forms = formsOf(list);
  const reached = forms.findLastIndex(({ start }) => start <= cursor);
  const name = nameOf(list);
  if (isBindings(list)) return forms.at(Math.max(0, reached) | 1);
  if (!THREADING.test(name)) return forms.at(Math.max(0, reached));
  const index = Math.max(reached, name === 'as->' ? 2 : 1);
  return forms.at(name.startsWith('cond') ? index | 1 : index);
}

/** The bindings end with the name that was bound last, which is then the form's value. */
function closingOf(tree: Tree, list: Collection, kept: Node): string {
  const forms = formsOf(list);
  const pattern: Node | undefined = forms[forms.findIndex(({ end }) => end >= kept.end) - 1];
  const result = isBindings(list) && pattern ? ` ${tree.text.slice(pattern.start, pattern.end)}` : '';
  return closerOf(list.opener) + result;
}

/** Whether the list, cut short after this part of it, is still a whole form with that part's value. */
function givesValueOf(list: Container, part: Node): list is Collection {
  if (list.kind === 'root' || part.parent !== list) return false;
  const forms = formsOf(list);
  const index = forms.indexOf(part);
  if (isBindings(list)) return index % 2 === 1 && forms[index - 1].kind === 'symbol';
  if (BINDING.test(nameOf(list))) return true;
  return THREADING.test(nameOf(list)) && index > 1 && lastKept(list, part.start) === part;
}

/** Takes the innermost pipeline or `let` binding around the cursor, or else the innermost list. */
export function upToCursor(tree: Tree, cursor: number): Unfinished | undefined {
  const lists: Collection[] = [];
  for (let list = containerAt(tree, cursor); list.kind !== 'root'; list = containerOf(list)) lists.push(list);
  const isCut = (list: Collection): boolean => {
    const last = lastKept(list, cursor);
    return isBindings(list) ? last !== undefined && givesValueOf(list, last) : THREADING.test(nameOf(list));
  };
  const cut = lists.find(isCut) ?? lists.at(0);
  const kept = cut && lastKept(cut, cursor);
  if (!cut || !kept) return undefined;
  let outermost = cut;
  let closers = closingOf(tree, cut, kept);
  for (const list of lists.slice(lists.indexOf(cut) + 1)) {
    if (!givesValueOf(list, outermost)) break;
    closers += closingOf(tree, list, outermost);
    outermost = list;
  }
  return { start: outermost.start, end: kept.end, closers };
}
