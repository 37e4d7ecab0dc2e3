/** The body of a function, in place of one call of it. */
import { withoutMeta, type Node } from '../../syntax/tree';
import type { Local } from '../model';
import type { Code } from './code/code';
import { effectOf, exceeds, pathTo, type Path } from './code/effects';
import { expressionSlot, isInUnknownMacro, partsOf } from './code/expressions';
import { checkNoHiddenUse, hiddenUseIn } from './code/hidden-uses';
import { aritiesIn, type Arity } from './code/macro-grammar';
import { freshName, namesIn } from './code/new-names';
import {
  callItems,
  hasFreeRecur,
  hasShorthand,
  holds,
  isCollection,
  isConditional,
  isSymbol,
  itemsOf,
  platformOf,
  shorthandAround,
  spanning,
  symbolsIn,
  withMeta,
  wordOf,
} from './code/nodes';
import {
  dependsOnType,
  hasStaticType,
  hasUncheckedMath,
  hintOf,
  isPrimitiveHint,
  mayBePrimitive,
} from './code/static-types';
import type { VarDefinition } from './code/top-level';
import type { NamespaceEditor } from './namespaces/namespace-editor';
import { respelling } from './namespaces/respelling';
import { block, BREAK, copy, joined, swap, type Swap } from './rewriting/layout';
import { substitution, type Value } from './substitution';

export interface Inlining {
  /** The file that defines the function. */
  readonly home: Code;
  readonly definition: VarDefinition;
  /** The file of the call. */
  readonly caller: NamespaceEditor;
}

function arityFor({ definition }: Inlining, count: number): Arity & { fixed: Node[]; rest?: Node } {
  const all = aritiesIn(callItems(definition.list)).map((arity) => {
    const items = itemsOf(arity.parameters, '[');
    const at = items.findIndex((each) => wordOf(each) === '&');
    return at < 0 ? { ...arity, fixed: items } : { ...arity, fixed: items.slice(0, at), rest: items[at + 1] };
  });
  const found =
    all.find((each) => !('rest' in each) && each.fixed.length === count) ??
    all.find((each) => 'rest' in each && each.fixed.length <= count);
  if (!found) throw new Error(`${definition.name} has no arity for ${count} arguments.`);
  return found;
}

/** Throws the reason if the body would work otherwise at the call than in a function of its own. */
function checkBody(
  { home, definition: { name }, caller: { code } }: Inlining,
  { parameters, conditions, body }: Arity,
  call: Node,
): void {
  if (conditions) throw new Error(`${name} has :pre or :post conditions.`);
  if (body.some(hasFreeRecur)) throw new Error(`${name} uses recur, which goes back to its start.`);
  if (symbolsIn(parameters).some(isPrimitiveHint) || isPrimitiveHint(hintOf(parameters)))
    throw new Error(`${name} converts its arguments or its result to primitives.`);
  if (hasUncheckedMath(home) || hasUncheckedMath(code))
    throw new Error('*unchecked-math* may be set differently at the call.');
  if (
    (shorthandAround(call) || isCollection(call, '#(')) &&
    body.some((form) => hasShorthand(form) || [...namesIn([form])].some((each) => each.startsWith('%')))
  )
    throw new Error(`The body of ${name} has a #(…) or a %, and the call at ${code.placeOf(call)} is inside a #(…).`);
  const isTyped = hintOf(parameters) !== undefined || body.slice(-1).some((last) => hasStaticType(home, last));
  const { pattern } = expressionSlot(code, call);
  if (hintOf(call) || (isTyped && (dependsOnType(code, call) || (pattern && hintOf(pattern)))))
    throw new Error(`The type that the compiler knows for the call at ${code.placeOf(call)} would change.`);
  const captured = [...code.localsAt(call).keys()].find((local) =>
    body.some((form) => hiddenUseIn(home, form, local) && !home.localsAt(form).has(local)),
  );
  if (captured) throw new Error(`The body of ${name} may see the local ${captured}, at ${code.placeOf(call)}.`);
}

/** Gives new names to the function's own locals that would capture a name in the arguments. */
function renamings(home: Code, { parameters, body }: Arity, args: readonly Node[]): Map<Local, string> {
  const [used, span] = [namesIn(args), spanning([parameters, ...body])];
  const taken = new Set([...used, ...namesIn([parameters, ...body])]);
  const locals = [parameters, ...body].flatMap(symbolsIn).flatMap((symbol) => home.localOf(symbol) ?? []);
  const clashing = new Map(
    locals.filter(({ name, form }) => used.has(name) && holds(span, form)).map((local) => [local.form.end, local]),
  );
  return new Map([...clashing.values()].map((local) => [local, freshName(local.name, (name) => taken.has(name))]));
}

function renamingSwaps(home: Code, local: Local, name: string, body: readonly Node[]): Swap[] {
  const uses = home.usesOf(local);
  checkNoHiddenUse(home, body, local.name);
  const isKey = home.occurrencesIn(local.form).some(({ shorthand }) => shorthand);
  if (isKey || local.role === 'implicit' || uses.some((use) => isInUnknownMacro(home, use)))
    throw new Error(
      `The local ${local.name} at ${home.placeOf(local.form)} would capture that name in the arguments. Rename it first.`,
    );
  return [local.form, ...uses].map((each) => swap(each, name));
}

/** The path to a use from the start of the function's body. */
function pathInBody(home: Code, use: Node, body: readonly Node[]): Path {
  const statement = body.find((form) => holds(form, use));
  if (!statement) return { timing: 'apart', passed: [] };
  const { owner } = expressionSlot(home, statement);
  const earlier = (owner ? partsOf(home, owner) : []).filter(
    ({ node }) => body.includes(node) && node.end <= statement.start,
  );
  const { timing, passed } = pathTo(home, use, statement);
  return { timing, passed: [...earlier, ...passed] };
}

/** The swaps that put an argument in place of its parameter, or undefined if it must be bound by a `let`. */
function substituted(home: Code, parameter: Node, value: Value, body: readonly Node[]): Swap[] | undefined {
  const local = home.localOf(withoutMeta(parameter));
  if (!local || body.some((form) => hiddenUseIn(home, form, local.name))) return undefined;
  const uses = home.usesOf(local);
  // A long expression is not repeated, even where that would be safe.
  if (uses.length > 1 && 'children' in withoutMeta(value.node)) return undefined;
  if (hintOf(parameter) && value.code !== home) return undefined;
  try {
    return substitution(
      home,
      parameter,
      uses,
      value,
      uses.map((use) => pathInBody(home, use, body)),
    );
  } catch {
    return undefined;
  }
}

/** `argumentSwaps` are changes within the arguments, as for a call of the same function there. */
export function inlinedCall(inlining: Inlining, call: Node, argumentSwaps: readonly Swap[]): Swap {
  const { home, caller, definition } = inlining;
  const { code } = caller;
  const args = callItems(call).slice(1);
  expressionSlot(code, call);
  if (args.some(isConditional)) throw new Error(`The arguments at ${code.placeOf(call)} depend on the platform.`);
  const arity = arityFor(inlining, args.length);
  const { fixed, rest, body, parameters } = arity;
  checkBody(inlining, arity, call);
  const values = args.map((node): Value => ({ code, node, layout: copy(code, node, argumentSwaps) }));
  for (const [at, parameter] of fixed.entries()) {
    const local = home.localOf(withoutMeta(parameter));
    const decides = hintOf(parameter)
      ? mayBePrimitive(code, args[at])
      : local && home.usesOf(local).some((use) => dependsOnType(home, use));
    if (decides && hasStaticType(code, args[at]))
      throw new Error(
        `The compiler would know the type of ${code.show(args[at])} within ${definition.name}, which may then do something else.`,
      );
  }

  // The last argument that is not a constant may move into the body, and any before it only if all that follow are pure.
  const substitutions = new Map<Node, Swap[]>();
  const effects = args.map((arg) => effectOf(code, arg));
  const takesApart = [...fixed, ...(rest ? [rest] : [])].some((each) => !isSymbol(withoutMeta(each)));
  for (const [at, parameter] of fixed.entries()) {
    const limit = effects[at] === 'acts' ? 'var' : 'throws';
    const passesOthers =
      effects.some(
        (effect, other) => other !== at && exceeds(effect, limit) && (other > at || effects[at] === 'acts'),
      ) ||
      (takesApart && effects[at] === 'acts');
    const swaps = effects[at] !== 'none' && passesOthers ? undefined : substituted(home, parameter, values[at], body);
    if (swaps) substitutions.set(parameter, swaps);
  }

  const isSubstituted = ({ form }: Local): boolean =>
    [...substitutions.keys()].some((parameter) => holds(parameter, form));
  const bound = fixed.flatMap((parameter, at) =>
    substitutions.has(parameter) ? [] : { parameter, value: values[at].layout, at },
  );
  const more = values.slice(fixed.length).map(({ layout }) => layout);
  if (rest)
    bound.push({
      parameter: rest,
      at: args.length,
      value: more.length > 0 ? [`(${code.coreName('seq', call)} [`, joined(more, ' '), '])'] : 'nil',
    });
  // A parameter can capture only what is evaluated after it is bound.
  const canCapture = ({ form, name }: Local): boolean => {
    const own = bound.find(({ parameter }) => holds(parameter, form));
    return (
      !own ||
      namesIn(args.filter((_, at) => at > own.at || (at >= fixed.length && rest) || substitutions.has(fixed[at]))).has(
        name,
      )
    );
  };
  const renamed = [...renamings(home, arity, args)].filter(([local]) => !isSubstituted(local) && canCapture(local));
  const swaps = [
    ...[...substitutions.values()].flat(),
    ...renamed.flatMap(([local, name]) => renamingSwaps(home, local, name, body)),
  ];
  const there = { locals: new Set(code.localsAt(call).keys()), platform: platformOf(call) };
  const kept = [...bound.map(({ parameter }) => parameter), ...body];
  swaps.push(...respelling(home, kept, caller, there).filter((each) => !swaps.some((other) => holds(other, each))));

  const notes = body.length > 0 ? home.notesIn({ start: parameters.end, end: body[0].start }) : [];
  const after = body.length > 0 ? home.notesIn({ start: spanning(body).end, end: parameters.parent.end }) : [];
  const contents = body.length > 0 ? copy(home, spanning(body), swaps) : 'nil';
  const pairs = bound.map(({ parameter, value }) => [copy(home, withMeta(parameter), swaps), ' ', value]);
  const isShorthand = isCollection(call, '#(');
  const form =
    bound.length > 0
      ? block(2, `(${code.coreName('let', call)} [`, block(0, joined(pairs, BREAK)), ']', BREAK, contents, ')')
      : body.length > 1 || (isShorthand && !isCollection(body[0], '('))
        ? ['(do ', contents, ')']
        : contents;
  const above = [...notes, ...after].map((note) => [copy(home, note), BREAK]);
  const isUsed = (_: Node, at: number): boolean => substitutions.get(fixed[at])?.length !== 0;
  return { ...swap(call, block(0, above, isShorthand ? '#' : '', form)), moved: args.filter(isUsed) };
}
