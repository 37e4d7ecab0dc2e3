/** Puts an expression in place of the uses of a local. */
import { withoutMeta, type Atom, type Node } from '../../syntax/tree';
import { calleeOf, isClassName, isDotTarget } from './code/callees';
import type { Code } from './code/code';
import { effectOf, isUnique, whyNotAt, type Path } from './code/effects';
import { expressionSlot, slotOf } from './code/expressions';
import {
  callItems,
  hasShorthand,
  isCollection,
  isSymbol,
  metaOf,
  shorthandAround,
  symbolsIn,
  withMeta,
} from './code/nodes';
import { hintOf, isPrimitiveHint } from './code/static-types';
import { swap, type Layout, type Swap } from './rewriting/layout';

/** An expression, which may be in another file than the local that it is given to. */
export interface Value {
  readonly code: Code;
  readonly node: Node;
  readonly layout: Layout;
}

function isHead(use: Atom): boolean {
  const whole = withMeta(use);
  return whole.parent.kind !== 'root' && callItems(whole.parent)[0] === whole;
}

/** Whether a type hint on the value takes effect. One on a macro's call is lost, and one on a literal is an error. */
function takesHint({ code, node }: Value): boolean {
  const callee = isCollection(withoutMeta(node), '(') ? calleeOf(code, node) : undefined;
  return isSymbol(withoutMeta(node)) || (callee !== undefined && callee.kind !== 'macro');
}

function swapFor(code: Code, use: Atom, binder: Node, value: Value): Swap {
  const bare = withoutMeta(value.node);
  const isStep = slotOf(code, use)?.role === 'step';
  if (!isStep) expressionSlot(code, use);
  const shown = value.code.show(value.node);
  const isCallable = bare.kind === 'keyword' || isSymbol(bare) || 'children' in bare;
  if ((isStep || isHead(use)) && !isCallable) throw new Error(`${shown} would be called, at ${code.placeOf(use)}.`);
  if (isDotTarget(code, use) && isClassName(value.code, bare))
    throw new Error(`${code.show(use.parent)} would ask for a static member of ${shown}.`);
  const isOwnShorthand = value.code === code && shorthandAround(value.node) === shorthandAround(use);
  if (
    shorthandAround(use) &&
    !isOwnShorthand &&
    (hasShorthand(value.node) || symbolsIn(value.node).some(({ text }) => text.startsWith('%')))
  )
    throw new Error(`${shown} would be inside the #(…) at ${code.placeOf(use)}, where % has another meaning.`);
  const hint = hintOf(use) ?? hintOf(binder);
  const needsHint = hint !== undefined && bare.kind !== 'string';
  if (needsHint && (isPrimitiveHint(hint) || !takesHint(value)))
    throw new Error(`The type hint ^${code.show(hint)} of ${use.text} cannot be put on ${shown}.`);
  if (metaOf(withMeta(use)).length > Number(hintOf(use) !== undefined))
    throw new Error(`${use.text} has metadata at ${code.placeOf(use)}.`);
  const layout = [needsHint && !isStep && !isHead(use) ? `^${code.textOf(hint)} ` : '', value.layout];
  return swap(withMeta(use), isStep && 'children' in bare ? ['(', layout, ')'] : layout);
}

/** `paths` lead from where the value is evaluated now to each use. Throws the reason if the meaning could change. */
export function substitution(
  code: Code,
  binder: Node,
  uses: readonly Atom[],
  value: Value,
  paths: readonly Path[],
): Swap[] {
  const shown = value.code.show(value.node);
  const swaps = uses.map((use) => swapFor(code, use, binder, value));
  const obstacle = whyNotAt(code, effectOf(value.code, value.node), paths);
  if (obstacle) throw new Error(`${shown} ${obstacle}.`);
  const isMadeOnce = paths.length <= 1 && paths.every(({ timing }) => timing !== 'apart');
  if (isUnique(value.code, value.node) && !isMadeOnce && !uses.every(isHead))
    throw new Error(`${shown} would be made more than once, and the copies would not be equal.`);
  return swaps;
}
