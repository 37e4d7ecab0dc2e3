/** Converts between `#(…)` and `fn`. */
import { formsOf, isList, withoutMeta, type Collection, type Node, type Span } from '../../syntax/tree';
import { isCallOf } from './code/callees';
import type { Code } from './code/code';
import { isFunctionLiteral } from './code/effects';
import { expressionSlot, slotOf } from './code/expressions';
import { checkNoHiddenUse } from './code/hidden-uses';
import { aritiesIn, MAX_PARAMETERS } from './code/macro-grammar';
import { freshName, nameForShorthand, namesIn, shorthandPosition } from './code/new-names';
import {
  ancestry,
  collectionAt,
  hasShorthand,
  holds,
  isCollection,
  isShorthandParameter,
  isSymbol,
  itemsOf,
  metaOf,
  quotingOf,
  shorthandAround,
  spanning,
  symbolsIn,
  wordOf,
} from './code/nodes';
import { hintOf, isPrimitiveHint } from './code/static-types';
import { NotApplicable, type Refactoring } from './refactoring';
import { block, BREAK, copy, CURSOR, swap, type Layout, type Swap } from './rewriting/layout';
import { outcomeInFile } from './rewriting/rewrite';

function functionAt(code: Code, selection: Span): Collection | undefined {
  const collection = collectionAt(code.tree, selection);
  return (
    collection &&
    ancestry(collection)
      .filter(isList)
      .find((each) => isFunctionLiteral(code, each))
  );
}

/** The vector of parameters and the body that a `#(…)` has as a `fn`. */
function spelledOut(code: Code, shorthand: Collection): { vector: string; body: Layout } {
  const isInTemplate = quotingOf(shorthand) === 'template';
  if (!isInTemplate) expressionSlot(code, shorthand);
  const uses = symbolsIn(shorthand).filter(isShorthandParameter);
  if (isInTemplate && uses.some((use) => quotingOf(use) !== 'template'))
    throw new Error('A parameter is used outside the template.');
  // An unknown macro in the body may use a local without naming it, so no local is hidden either.
  const taken = new Set(
    [...namesIn([shorthand]), ...code.localsAt(shorthand).keys()].map((name) => name.replace(/#$/, '')),
  );
  const nameOf = (parameter: string): string => nameForShorthand(parameter, taken) + (isInTemplate ? '#' : '');
  const positions = uses.map(({ text }) => shorthandPosition(text));
  if (positions.some((at) => Number.isFinite(at) && at > MAX_PARAMETERS))
    throw new Error(`A function has at most ${MAX_PARAMETERS} parameters.`);
  const unused = isInTemplate ? '_#' : nameForUnused(taken);
  const parameters = Array.from({ length: Math.max(0, ...positions.filter(Number.isFinite)) }, (_, at) =>
    positions.includes(at + 1) ? nameOf(`%${at + 1}`) : unused,
  );
  if (positions.includes(Infinity)) parameters.push('&', nameOf('%&'));
  const body = copy(
    code,
    { start: shorthand.start + 1, end: shorthand.end },
    uses.map((use) => swap(use, nameOf(use.text))),
  );
  return { vector: `[${parameters.join(' ')}]`, body };
}

/** What follows the name in a `defn` that does what this form does, if it is a function with no name of its own. */
export function asDefinition(code: Code, form: Node): Layout | undefined {
  if (!isList(form) || !isFunctionLiteral(code, form)) return undefined;
  if (form.opener === '#(') {
    const { vector, body } = spelledOut(code, form);
    return [' ', vector, BREAK, body];
  }
  const [, first, ...rest] = formsOf(form);
  if (!isCallOf(code, form, 'fn') || !isCollection(first, '[') || rest.length === 0) return undefined;
  const body = spanning(rest);
  if (!code.notesIn(form).every((note) => holds(first, note) || holds(body, note))) return undefined;
  return [' ', copy(code, first), BREAK, copy(code, body)];
}

export const shorthandToFn: Refactoring = (code, selection) => {
  const shorthand = functionAt(code, selection);
  if (shorthand?.opener !== '#(') throw new NotApplicable('There is no #(…) around the cursor.');
  const { vector, body } = spelledOut(code, shorthand);
  const opening = `(${code.coreName('fn', shorthand)} ${vector}`;
  const layout = block(2, CURSOR, opening, code.isMultiline(shorthand) ? BREAK : ' ', body, ')');
  return { plan: () => outcomeInFile('Convert to fn', code, [swap(shorthand, layout)]) };
};

function nameForUnused(taken: ReadonlySet<string>): string {
  return taken.has('_') ? freshName('_arg', (name) => taken.has(name)) : '_';
}

/** Replaces the uses of a parameter. Its type hint moves to each of them. */
function parameterSwaps(code: Code, parameter: Node, spelling: string, body: readonly Node[]): Swap[] {
  const symbol = withoutMeta(parameter);
  const local = code.localOf(symbol);
  if (!isSymbol(symbol) || !local)
    throw new Error(`#(…) cannot take an argument apart, as ${code.show(parameter)} does.`);
  const hint = hintOf(parameter);
  if (isPrimitiveHint(hint) || metaOf(parameter).length > Number(hint !== undefined))
    throw new Error(`#(…) has no place for the metadata of ${code.show(parameter)}.`);
  checkNoHiddenUse(code, body, local.name);
  return code.usesOf(local).map((use) => {
    if (slotOf(code, use)?.role !== 'step') expressionSlot(code, use);
    return swap(use, hint && !hintOf(use) ? `^${code.textOf(hint)} ` : '', spelling);
  });
}

function shorthandBody(code: Code, body: readonly Node[], swaps: readonly Swap[]): Layout {
  const [only] = body;
  if (body.length === 0) return '#(do)';
  if (body.length === 1 && isCollection(only, '(') && only.children.length > 0) return ['#', copy(code, only, swaps)];
  if (body.length === 1 && isCollection(only, '[') && only.children.length > 0 && code.notesIn(only).length === 0)
    return [`#(${code.coreName('vector', only)} `, copy(code, spanning(only.children), swaps), ')'];
  return ['#(do ', copy(code, spanning(body), swaps), ')'];
}

export const fnToShorthand: Refactoring = (code, selection) => {
  const fn = functionAt(code, selection);
  if (!fn || fn.opener === '#(' || !isCallOf(code, fn, 'fn'))
    throw new NotApplicable('There is no fn around the cursor.');
  expressionSlot(code, fn);
  const [, name, ...rest] = formsOf(fn);
  const [arity, ...others] = aritiesIn([name, ...rest].filter(Boolean));
  const self = name && code.localOf(withoutMeta(name));
  if (!arity || others.length > 0) throw new Error('#(…) has just one arity.');
  if (self && code.usesOf(self).length > 0)
    throw new Error(`#(…) has no name, and this function uses its own, ${self.name}.`);
  if (arity.conditions) throw new Error('#(…) has no place for :pre and :post.');
  if (metaOf(arity.parameters).length > 0) throw new Error('#(…) has no place for the metadata of the parameters.');
  if (shorthandAround(fn) || hasShorthand(fn)) throw new Error('One #(…) cannot be inside another.');
  const percent = symbolsIn(fn).find(({ text }) => text.startsWith('%'));
  if (percent) throw new Error(`${percent.text} would become a parameter.`);

  const all = itemsOf(arity.parameters, '[');
  const restAt = all.findIndex((each) => wordOf(each) === '&');
  const [fixed, more] = restAt < 0 ? [all, []] : [all.slice(0, restAt), all.slice(restAt + 1)];
  const ofFixed = fixed.map((each, at) =>
    parameterSwaps(code, each, fixed.length === 1 ? '%' : `%${at + 1}`, arity.body),
  );
  const ofMore = more.map((each) => parameterSwaps(code, each, '%&', arity.body));
  const unused = ofMore.at(0)?.length === 0 ? more[0] : ofFixed.at(-1)?.length === 0 ? fixed.at(-1) : undefined;
  if (unused) throw new Error(`${code.show(unused)} is not used, so #(…) would take fewer arguments.`);
  const layout = shorthandBody(code, arity.body, [...ofFixed, ...ofMore].flat());
  return { plan: () => outcomeInFile('Convert to #(…)', code, [swap(fn, CURSOR, layout)]) };
};
