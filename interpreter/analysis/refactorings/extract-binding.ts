/** Gives an expression a name in a `let`, as far out as the order of evaluation allows. */
import { formsOf, withoutMeta, type Node } from '../../syntax/tree';
import { isCallOf } from './code/callees';
import type { Code } from './code/code';
import { effectOf, isUnique, pathTo, whyNotAt } from './code/effects';
import { expressionSlot, isExpression, slotOf, type Slot } from './code/expressions';
import { hiddenUseIn } from './code/hidden-uses';
import { checkSymbol, freshName, namesIn } from './code/new-names';
import { callItems, holds, isCollection, itemsOf, platformOf, symbolsIn, withDescendants, wordOf } from './code/nodes';
import { slotsToExtract } from './extraction';
import { NotApplicable, type Refactoring } from './refactoring';
import { block, BREAK, breakUnder, copy, CURSOR, cut, insert, swap, type Layout, type Swap } from './rewriting/layout';
import { outcomeInFile } from './rewriting/rewrite';

/** Where the binding goes: into an existing `let`, in which `from` is where it is made, or around `form`. */
interface Home {
  readonly form: Node;
  readonly from: number;
  /** Gives the swaps that make the binding, given those that use it. */
  readonly bind: (pair: Layout, uses: readonly Swap[]) => Swap[];
}

function canMove(code: Code, value: Node, form: Node, from: number): boolean {
  const path = pathTo(code, value, form, from);
  const isBoundOnTheWay = (symbol: Node): boolean => {
    const local = code.localOf(symbol);
    return local !== undefined && !holds(value, local.form) && from <= local.form.start && local.form.start < form.end;
  };
  const isHiddenOnTheWay = [...code.localsAt(value).values()].some(
    (local) => from <= local.form.start && hiddenUseIn(code, value, local.name),
  );
  return (
    path.timing === 'once' &&
    !isHiddenOnTheWay &&
    !symbolsIn(value).some(isBoundOnTheWay) &&
    whyNotAt(code, effectOf(code, value), [path]) === undefined
  );
}

function inLet(code: Code, { owner, role, pattern }: Slot): Home | undefined {
  if (!owner || !isCallOf(code, owner, 'let')) return undefined;
  const bindings = itemsOf(callItems(owner).at(1), '[');
  const [first, last] = [bindings.at(0), bindings.at(-1)];
  if (role === 'binding' && pattern) {
    const bind: Home['bind'] = (pair, uses) => [insert(pattern.start, pair, breakUnder(bindings[0])), ...uses];
    return { form: owner, from: pattern.start, bind };
  }
  if (!first || !last) return undefined;
  // A comment after the last value stays with it.
  const end = code.notesIn({ start: last.end, end: last.parent.end }).at(-1)?.end ?? last.end;
  return { form: owner, from: end, bind: (pair, uses) => [insert(end, breakUnder(first), pair), ...uses] };
}

function around(code: Code, form: Node): Home {
  const bind: Home['bind'] = (pair, uses) => [
    cut(form, block(2, `(${code.coreName('let', form)} [`, pair, ']', BREAK, copy(code, form, uses), ')')),
  ];
  return { form, from: form.start, bind };
}

function homeFor(code: Code, start: Slot): Home {
  const { node: value } = start;
  let slot = start;
  for (;;) {
    const home = inLet(code, slot);
    if (home && canMove(code, value, home.form, home.from)) return home;
    const { owner, role } = slot;
    if (!owner || role === 'statement' || !canMove(code, value, owner, owner.start)) return around(code, slot.node);
    slot = expressionSlot(code, owner);
  }
}

/** The other expressions in the binding's scope that are sure to have the same value. */
function twinsOf(code: Code, value: Node, { form, from }: Home): Node[] {
  const effect = effectOf(code, value);
  if (effect === 'acts' || isUnique(code, value)) return [];
  const spelling = (node: Node): string =>
    withDescendants(node)
      .map((each) =>
        'text' in each
          ? `${each.text}@${code.localOf(each)?.form.end}`
          : `${code.text.slice(each.start, each.start + 2).trim()}${each.children.length}`,
      )
      .join(' ');
  const [own, ownPath] = [spelling(value), pathTo(code, value, form, from)];
  return withDescendants(form).filter((node) => {
    if (node === value || node.kind !== value.kind || node.start < from || spelling(node) !== own) return false;
    const slot = slotOf(code, node);
    if (
      slot?.node !== node ||
      !isExpression(slot) ||
      platformOf(node) !== platformOf(value) ||
      code.notesIn(node).length > 0
    )
      return false;
    return whyNotAt(code, effect, [ownPath, pathTo(code, node, form, from)]) === undefined;
  });
}

function suggestedName(value: Node): string {
  const bare = withoutMeta(value);
  const key = isCollection(bare, '(')
    ? formsOf(bare)
        .slice(0, 3)
        .map(wordOf)
        .find((word) => word?.startsWith(':'))
    : undefined;
  return /[a-z][\w?-]*$/i.exec(key ?? '')?.[0] ?? 'value';
}

export const extractBinding: Refactoring = (code, selection) => {
  const [slot, ...more] = slotsToExtract(code, selection);
  if (more.length > 0) throw new NotApplicable('Select one expression to bind.');
  const { node: value } = slot;
  const home = homeFor(code, slot);
  const taken = namesIn([home.form]);
  const isTaken = (name: string): boolean => taken.has(name) || hiddenUseIn(code, home.form, name) !== undefined;
  return {
    question: { title: `Name for ${code.show(value)}`, suggestion: freshName(suggestedName(value), isTaken) },
    plan(name) {
      checkSymbol(name);
      if (isTaken(name)) throw new Error(`${name} is already used in ${code.show(home.form)}.`);
      const uses = [cut(value, name), ...twinsOf(code, value, home).map((twin) => swap(twin, name))];
      return outcomeInFile(`Extract ${name}`, code, home.bind([CURSOR, `${name} `, copy(code, value)], uses));
    },
  };
};
