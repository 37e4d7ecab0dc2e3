/** Reads from a form's text how a local gets its value. */
import type { PartKey } from '../../interpreter/protocol/recorder';
import {
  type Collection,
  descendants,
  formsOf,
  headOf,
  isList,
  type Node,
  type Span,
  type Tree,
  withoutMeta,
} from '../../interpreter/syntax/tree';
import type { Form, Point } from './timeline';

export interface Binding {
  /** This is the name, or the pattern that holds it. */
  readonly pattern: Span;
  /** The pattern takes the local from this part of its value. The path is undefined after an `&`. */
  readonly path: PartKey[] | undefined;
  /** `for` and `doseq` bind the pattern to each item of the value. */
  readonly takesItems: boolean;
  /** The value is that of `init`, or else an argument of the function that starts at `entry`. */
  readonly init?: Span;
  readonly parameter?: { readonly entry: Point; readonly index: number };
  /** These calls of `recur` give the pattern another value, each with this argument. */
  readonly recurs: readonly { readonly call: Span; readonly argument: Span }[];
}

export const contains = (outer: Span, inner: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;

export const itemsOf = (node: Node | Tree): Node[] => ('children' in node ? formsOf(node).map(withoutMeta) : []);

export const textOf = (node: Node | undefined): string | undefined => (node && 'text' in node ? node.text : undefined);

/** The name of what a list calls, without its namespace. */
export const calleeOf = (node: Node | Tree): string => headOf(node)?.text.replace(/^.+\/(?=.)/, '') ?? '';

const isVector = (node: Node | undefined): node is Collection => node?.kind === 'collection' && node.opener === '[';

const BINDERS = /(^|-)(let|loop|some|first)\*?$|^(for|doseq|dotimes|with-open)$/;

/** The result is undefined if the pattern does not bind the name. */
function placeIn(pattern: Node, name: string): { path: PartKey[] | undefined } | undefined {
  if (pattern.kind !== 'collection') return textOf(pattern) === name ? { path: [] } : undefined;
  const items = itemsOf(pattern);
  const under = (key: PartKey | undefined, inner: Node): ReturnType<typeof placeIn> => {
    const found = placeIn(inner, name);
    return found && { path: found.path && key !== undefined ? [key, ...found.path] : undefined };
  };
  for (const [at, item] of items.entries()) {
    const [before, next] = [textOf(items[at - 1]), items.at(at + 1)];
    let found: ReturnType<typeof placeIn>;
    if (before === ':as') found = placeIn(item, name);
    else if (isVector(pattern)) found = under(before === '&' ? undefined : at, item);
    else if (at % 2 === 0 && next) {
      const [, space = '', kind] = /^:(.+\/)?(keys|strs|syms)$/.exec(textOf(item) ?? '') ?? [];
      const listed = itemsOf(next).map((each) => textOf(each)?.replace(/^:/, ''));
      const key = kind && listed.find((each) => each?.replace(/^.+\//, '') === name);
      if (key) found = { path: [kind === 'strs' ? `"${key}"` : `${kind === 'keys' ? ':' : ''}${space}${key}`] };
      else found = item.kind === 'keyword' ? undefined : under(textOf(next), item);
    }
    if (found) return found;
  }
  return undefined;
}

function recursOf(owner: Collection, index: number, name: string): Binding['recurs'] {
  const isTarget = (node: Node | Tree): boolean =>
    node === owner || node.kind === 'root' || /^(fn|(go-)?loop)\*?$/.test(calleeOf(node));
  return [...descendants(owner)].flatMap((call) => {
    let target = call.parent;
    if (calleeOf(call) !== 'recur') return [];
    while (target.kind !== 'root' && !isTarget(target)) target = target.parent;
    const argument = itemsOf(call).at(index + 1);
    // A local that is only passed on has the origin that it had.
    return target === owner && argument && textOf(argument) !== name ? [{ call, argument }] : [];
  });
}

function parameterIn(list: Collection, name: string, { points }: Form): Binding | undefined {
  const entryAt = ({ start }: Span): Point | undefined =>
    points.find((point) => point.name !== undefined && point.start === start);
  const shorthand = list.opener === '#(' && /^%(\d*)$/.exec(name);
  const own = shorthand && entryAt(list);
  if (own) {
    const parameter = { entry: own, index: Number(shorthand[1] || 1) - 1 };
    return { pattern: list, path: [], takesItems: false, parameter, recurs: [] };
  }
  const vector = itemsOf(list).find((item) => isVector(item) && entryAt(item));
  const entry = vector && entryAt(vector);
  if (!vector || !entry) return undefined;
  const patterns = itemsOf(vector).filter((item) => textOf(item) !== '&');
  for (const [index, pattern] of patterns.entries()) {
    const found = placeIn(pattern, name);
    if (found)
      return { pattern, ...found, takesItems: false, parameter: { entry, index }, recurs: recursOf(list, index, name) };
  }
  return undefined;
}

function pairIn(list: Collection, vector: Node, name: string, use: Span, takesItems: boolean): Binding | undefined {
  const items = itemsOf(vector);
  for (let at = items.length - 2; at >= 0; at -= 2) {
    const [pattern, init] = [items[at], items[at + 1]];
    const inner = textOf(pattern) === ':let' ? pairIn(list, init, name, use, false) : undefined;
    if (inner) return inner;
    const found = init.end <= use.start ? placeIn(pattern, name) : undefined;
    const recurs = found && calleeOf(list).endsWith('loop') ? recursOf(list, at / 2, name) : [];
    if (found) return { pattern, ...found, takesItems, init, recurs };
  }
  return undefined;
}

/** Finds what binds the name at the place. The result is undefined for a var, or a local of some other macro. */
export function bindingOf(form: Form, use: Node, name: string): Binding | undefined {
  for (let list: Node | Tree = use; list.kind !== 'root'; list = list.parent) {
    if (!isList(list)) continue;
    const [callee, vector] = [calleeOf(list), itemsOf(list).at(1)];
    const found =
      BINDERS.test(callee) && isVector(vector)
        ? pairIn(list, vector, name, use, callee === 'for' || callee === 'doseq')
        : parameterIn(list, name, form);
    if (found) return found;
  }
  return undefined;
}
