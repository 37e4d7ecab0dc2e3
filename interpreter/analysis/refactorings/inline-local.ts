/** Replaces every use of a `let` binding with its value, and removes the binding. */
import { formsOf, withoutMeta, type Node } from '../../syntax/tree';
import type { Local } from '../model';
import { isCallOf } from './code/callees';
import type { Code } from './code/code';
import { pathTo } from './code/effects';
import { expressionSlot, isInUnknownMacro } from './code/expressions';
import { checkNoHiddenUse } from './code/hidden-uses';
import { callItems, isCollection, spanning, withMeta } from './code/nodes';
import { binderOf, valueOf } from './code/static-types';
import { NotApplicable, type Prepared } from './refactoring';
import { BREAK, copy, CURSOR, insert, swap, type Layout, type Swap } from './rewriting/layout';
import { outcomeInFile } from './rewriting/rewrite';
import { substitution } from './substitution';

/** What takes the place of a `let` that has no binding left. */
function unwrapped(code: Code, form: Node, swaps: readonly Swap[]): Layout {
  const [list, body] = [withoutMeta(form), callItems(form).slice(2)];
  const contents = body.length > 0 ? copy(code, spanning(body), swaps) : 'nil';
  if (isCollection(list, '#('))
    return body.length === 1 && isCollection(body[0], '(') ? ['#', contents] : ['#(do ', contents, ')'];
  const { role, owner } = expressionSlot(code, form);
  // At the start of a function's body, a map would become its conditions.
  const standsAlone =
    (body.length <= 1 || (role === 'statement' && owner !== undefined)) &&
    !(role === 'statement' && body.length > 1 && 'children' in body[0] && code.text[body[0].start] === '{');
  return standsAlone && list === form ? contents : ['(do ', contents, ')'];
}

export function inlineLocal(code: Code, local: Local): Prepared {
  const [symbol, value] = [binderOf(code, local), valueOf(code, local)];
  if (symbol && !value && isInUnknownMacro(code, symbol)) expressionSlot(code, symbol);
  const { owner } = value ? expressionSlot(code, value) : {};
  if (!symbol || !value || !owner || !isCallOf(code, owner, 'let'))
    throw new NotApplicable(`${local.name} is not a plain name that let gives a value.`);
  const binder = withMeta(symbol);
  const bindings = formsOf(value.parent);
  const [previous, next] = [bindings[bindings.indexOf(binder) - 1], bindings.at(bindings.indexOf(value) + 1)];
  checkNoHiddenUse(
    code,
    [...bindings, ...callItems(owner).slice(2)].filter(({ start }) => start >= value.end),
    local.name,
  );
  const uses = code.usesOf(local);
  const paths = uses.map((use) => pathTo(code, use, owner, value.end));
  const swaps = substitution(code, binder, uses, { code, node: value, layout: copy(code, value) }, paths);
  const moved = uses.length > 0 ? [value] : [];
  const pair = { start: next ? binder.start : (previous?.end ?? binder.start), end: next?.start ?? value.end };
  // The comments above the last binding go above the body, which now has its value.
  const body = callItems(owner).at(2);
  const notes =
    !next && body
      ? code
          .notesIn({ start: pair.start, end: binder.start })
          .filter((note) => code.isMultiline({ start: pair.start, end: note.start }))
      : [];
  const kept = body ? notes.map((note) => insert(body.start, copy(code, note), BREAK)) : [];
  const all =
    bindings.length > 2
      ? [{ ...swap(pair, CURSOR), moved: [...moved, ...notes] }, ...kept, ...swaps]
      : [{ ...swap(withoutMeta(owner), CURSOR, unwrapped(code, owner, swaps)), moved }];
  return { plan: () => outcomeInFile(`Inline ${local.name}`, code, all) };
}
