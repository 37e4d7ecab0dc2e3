/** Where the type that the compiler infers decides what code does: in Java's overloads, and in primitive arithmetic. */
import { headOf, isList, withoutMeta, type Node } from '../../../syntax/tree';
import type { Local } from '../../model';
import { calleeOf, calleeOfHead, isCallOf } from './callees';
import type { Code } from './code';
import { partsOf, slotOf } from './expressions';
import { aritiesIn } from './macro-grammar';
import {
  ancestry,
  atomAt,
  callItems,
  isShorthandParameter,
  isSymbol,
  itemsOf,
  metaOf,
  symbolsIn,
  withMeta,
  wordOf,
} from './nodes';

const PRIMITIVE = /^(long|double|int|float|short|byte|char|boolean)$/;
const ARITHMETIC = /^([-+*/]|inc|dec|quot|rem|min|max|abs|bit-.*|unsigned-bit-shift-right)$/;
const GIVES_PRIMITIVE = /^(count|alength|aget|hash|compare|unchecked-.*|new|\.\.?|\w+-array)$/;
const NEEDS_TYPES = /^(unchecked-.*|aset|new|\.\.?|set!)$/;
const PASSES_TYPE_ON = /^(do|let|loop|if|if-not|when|cond|case|->|->>|doto)$/;

/** The type hint of a node, such as `String` in `^String x`. */
export function hintOf(node: Node): Node | undefined {
  return metaOf(withMeta(node)).find(({ kind }) => kind === 'symbol' || kind === 'string');
}

/** The hint of a local. The first parameter of a method that extends a protocol has that of the type. */
export function hintOfBinder(code: Code, binder: Node): Node | undefined {
  const [, parameters, ...outer] = ancestry(withMeta(binder));
  const at = outer.slice(1, 3).findIndex((each) => isCallOf(code, each, 'extend-protocol', 'extend-type'));
  if (hintOf(binder) || at < 0 || itemsOf(parameters, '[')[0] !== binder) return hintOf(binder);
  const [method, extension] = outer.slice(at);
  const items = callItems(extension);
  const type = isCallOf(code, extension, 'extend-type')
    ? items[1]
    : items.findLast((each) => each.end < method.start && !isList(each));
  return isSymbol(type) && code.meaningsOf(type).at(0)?.kind === 'class' ? type : undefined;
}

export function isPrimitiveHint(hint: Node | undefined): boolean {
  return PRIMITIVE.test(wordOf(hint) ?? '');
}

export function hasUncheckedMath(code: Code): boolean {
  return code.symbols.some(({ text }) => text === '*unchecked-math*');
}

export function binderOf(code: Code, { form, role }: Local): Node | undefined {
  return role === 'implicit' ? undefined : atomAt(code.tree, form.end - 1);
}

/** The expression that a `let` or the like gives a plain name. */
export function valueOf(code: Code, local: Local): Node | undefined {
  const binder = binderOf(code, local);
  const { parent } = binder ? withMeta(binder) : {};
  const next = binder && parent?.children.find((each) => each.start >= binder.end && each.kind !== 'discard');
  return binder && next && slotOf(code, next)?.pattern === withMeta(binder) ? next : undefined;
}

/** Whether the compiler may know a type for the expression, which is lost when it goes through a function. */
export function hasStaticType(code: Code, expression: Node): boolean {
  const node = withoutMeta(expression);
  if (hintOf(node) || node.kind === 'number' || node.kind === 'character') return true;
  const local = isShorthandParameter(node) ? undefined : code.localOf(node);
  if (local) {
    const [binder, value] = [binderOf(code, local), valueOf(code, local)];
    const isCounter =
      binder &&
      ancestry(binder)
        .slice(2, 3)
        .some((outer) => /^(dotimes|amap|areduce)$/.test(headOf(outer)?.text ?? ''));
    return (
      isCounter ||
      (binder !== undefined && hintOfBinder(code, binder) !== undefined) ||
      (value !== undefined && hasStaticType(code, value))
    );
  }
  if (code.occurrencesIn(node).at(-1)?.target.kind === 'member' && node.kind === 'symbol') return true;
  const { kind, name = '', facts } = calleeOf(code, node) ?? {};
  if (
    kind === 'interop' ||
    PRIMITIVE.test(name) ||
    GIVES_PRIMITIVE.test(name) ||
    /\^\w+\s+\[/.test(facts?.source ?? '')
  )
    return true;
  if (!ARITHMETIC.test(name) && !PASSES_TYPE_ON.test(name)) return false;
  return partsOf(code, node).some((part) =>
    part.call
      ? calleeOfHead(code, part.call[0]).kind === 'interop'
      : part.role !== 'pattern' && hasStaticType(code, part.node),
  );
}

/** Whether the compiler may hold the value unboxed, so that a local with a type hint cannot take it. */
export function mayBePrimitive(code: Code, expression: Node): boolean {
  const local = code.localOf(withoutMeta(expression));
  const binder = local && binderOf(code, local);
  const hint = hintOf(expression) ?? (binder && hintOfBinder(code, binder));
  return hint ? isPrimitiveHint(hint) : hasStaticType(code, expression);
}

function isInPrimitiveFunction(node: Node): boolean {
  return ancestry(node).some((outer) =>
    aritiesIn(itemsOf(outer, '(')).some(({ parameters }) => symbolsIn(parameters).some(isPrimitiveHint)),
  );
}

/** Whether the code may do something else when the compiler knows more, or less, of this expression's type. */
export function dependsOnType(code: Code, expression: Node): boolean {
  const slot = slotOf(code, expression);
  if (!slot?.owner) return false;
  const { node, owner, pattern } = slot;
  const bound = pattern && code.localOf(withoutMeta(pattern));
  if (bound) return !hintOf(pattern) && code.usesOf(bound).some((use) => dependsOnType(code, use));
  const [head, ...args] = partsOf(code, owner).find(({ call }) => call?.includes(node))?.call ?? callItems(owner);
  const { kind, name = '' } = head ? calleeOfHead(code, head) : {};
  // A method is found on any receiver, by reflection if need be.
  if (kind === 'interop') return !(wordOf(head)?.startsWith('.') && args[0] === node);
  if (NEEDS_TYPES.test(name)) return true;
  if (name === 'recur') return isInPrimitiveFunction(owner);
  if (ARITHMETIC.test(name)) return hasUncheckedMath(code) || dependsOnType(code, owner);
  return PASSES_TYPE_ON.test(name) && dependsOnType(code, owner);
}
