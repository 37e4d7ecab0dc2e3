/** The checks on a call of a function, once its arguments have been walked. */
import { replacing, type Complaint } from '../findings';
import { isCallable, itemShape, SEQUENTIAL, shapeOf, typeName, type Shape, type ValueType } from '../shapes';
import type { Call } from '../state/context';
import { classNameIn } from '../state/names';
import type { WalkState } from '../state/walk-state';
import { checkArity, checkFormat } from './arity';
import { checkTestingCall } from './conditions';
import { checkDropped } from './dropped-values';
import { checkCharacterKeys, checkContains, checkLookup } from './lookups';
import { signatureOf, tableName } from './signatures';
import { checkArguments } from './types';

type Shapes = readonly (Shape | undefined)[];

const ONE = { required: 1, isVariadic: false };
const ONE_OR_TWO = [ONE, { required: 2, isVariadic: false }];
/** How many characters around a call are read for what becomes of its result. */
const NEARBY = 60;
const OPERATOR = /^([-+*/=<>]|[<>]=|not=)$/;
/** The functions that call their first argument with each item of their second. */
export const OVER_ITEMS = new Set([
  'take-while',
  'drop-while',
  'map',
  'mapv',
  'mapcat',
  'keep',
  'filter',
  'filterv',
  'remove',
  'some',
  'every?',
]);

function adviceOnCalling(state: WalkState, { form, head, args }: Call): Omit<Complaint, 'message'> {
  const textOf = (at: number): string => state.text.slice(form.items[at].start, form.items[at].end);
  if (state.threaded.has(form)) return { hint: 'Each step of a threading macro is called with the value so far.' };
  if (form.text === '#')
    return { hint: 'The inside of #(…) is a call. For a function that returns a value, write (fn [] value).' };
  if (args.length === 2 && OPERATOR.test(args[0].text)) {
    const prefix = `(${textOf(1)} ${textOf(0)} ${textOf(2)})`;
    return { hint: 'The operator comes first.', fixes: [replacing(form, prefix)] };
  }
  if (head.kind === 'symbol' && state.scope.factsOf('clojure.core')?.vars.has(head.text)) {
    return { hint: `This ${head.text} hides the function of that name in clojure.core.` };
  }
  if (args.length === 0)
    return { hint: 'Parentheses always mean a call.', fixes: [replacing(form, textOf(0), 'Remove the parentheses')] };
  const inside = { start: form.start + 1, end: form.start + 1 };
  if (head.kind === 'list')
    return {
      hint: 'Parentheses call, and do not group. To do several things, use do.',
      fixes: [replacing(inside, 'do ', 'Insert do')],
    };
  const vector = `[${state.text.slice(form.start + 1, form.end - 1)}]`;
  return {
    hint: 'Parentheses mean a call. For data, write a vector.',
    fixes: [replacing(form, vector, 'Change to a vector')],
  };
}

function checkCallee(state: WalkState, call: Call, callee: Shape | undefined): void {
  const { head, context, facts } = call;
  const type = callee?.type;
  if (type && !isCallable(type)) {
    return state.report(context, head, 'not-a-function', {
      message: `${state.show(head)} is ${type === 'nil' ? 'no function' : typeName(type)}, and cannot be called.`,
      ...adviceOnCalling(state, call),
    });
  }
  if (call.form.text === '#' && call.args.length === 0 && ['vector', 'map', 'set'].includes(head.kind)) {
    return state.report(context, head, 'invalid-arity', {
      message: `This ${head.kind} is called as a function, with no argument.`,
      ...adviceOnCalling(state, call),
    });
  }
  const builtIn =
    type === 'vector' ? [ONE] : type === 'keyword' || type === 'map' || type === 'set' ? ONE_OR_TWO : undefined;
  const arities = builtIn ?? callee?.arities ?? (facts?.isDynamic ? undefined : facts?.arities);
  if (arities) checkArity(state, call, arities);
}

function checkSplitStrings(state: WalkState, { form, head, context }: Call, [mapper]: Shapes): void {
  const isRejoined = (text: string): boolean => /\bapply\s+str\b|\bjoin\b/.test(text);
  if (mapper?.returns !== 'string' || isRejoined(state.text.slice(Math.max(0, form.start - NEARBY), form.end + NEARBY)))
    return;
  state.report(context, head, 'split-string', {
    message: 'mapcat joins the results as sequences, which breaks these strings into characters.',
    hint: 'Use map to keep each string whole.',
    fixes: [replacing(head, 'map')],
  });
}

/** The functions that combine their arguments, with how many come before those. Given only one, they return it. */
const COMBINING: ReadonlyMap<string, number> = new Map([
  ...['merge', 'max', 'min', 'clojure.set/union', 'clojure.set/intersection'].map((name) => [name, 0] as const),
  ...['merge-with', 'max-key', 'min-key'].map((name) => [name, 1] as const),
]);

function checkMissingApply(state: WalkState, { form, head, args, context, facts }: Call, shapes: Shapes): void {
  const type = shapes.at(-1)?.type;
  if (COMBINING.get(tableName(facts)) !== args.length - 1 || !type || !SEQUENTIAL.includes(type)) return;
  const insert = replacing({ start: head.start, end: head.start }, 'apply ', 'Insert apply');
  state.report(context, form, 'missing-apply', {
    message: `${head.text} combines its arguments, and gives this one back as it is: ${typeName(type)}.`,
    hint: `To combine the items, write (apply ${head.text} …).`,
    fixes: state.threaded.has(form) ? [] : [insert],
  });
}

function resultOf(state: WalkState, call: Call, callee: Shape | undefined, shapes: Shapes): Shape | undefined {
  const { head, args, facts } = call;
  const name = tableName(facts);
  const first = shapes[0]?.type;
  if (head.kind === 'keyword' && args.length > 0) return checkLookup(state, call, head, args[0], shapes[0]);
  if (callee?.type === 'map' && args.length > 0) return checkLookup(state, call, args[0], head, callee);
  if (name === 'get' && args.length > 1) return checkLookup(state, call, args[1], args[0], shapes[0]);
  if (['first', 'second', 'last', 'nth'].includes(name) && itemShape(shapes[0]) && args.length < 3)
    return { type: 'character', mayBeNil: true };
  if (facts?.madeFor) return { type: undefined, className: classNameIn(facts.namespace, facts.madeFor) };
  const signature = signatureOf(facts, args.length);
  if (signature) checkArguments(state, call, shapes, signature);
  const result: ValueType | 'same' | undefined = signature?.result ?? callee?.returns;
  if (result === 'same') return shapeOf(first === 'vector' || first === 'map' || first === 'set' ? first : undefined);
  // A function that only returns nil is usually a stub, so its result counts as unknown.
  return result === 'nil' && !signature ? undefined : shapeOf(result);
}

/** Gives the shape of the result. */
export function checkCall(state: WalkState, call: Call, callee: Shape | undefined, shapes: Shapes): Shape | undefined {
  const { head, args, context } = call;
  const name = tableName(call.facts);
  checkCallee(state, call, callee);
  const result = resultOf(state, call, callee, shapes);
  checkTestingCall(state, call, shapes);
  checkDropped(state, call, result);
  if (OVER_ITEMS.has(name) && args.length === 2) checkCharacterKeys(state, call, shapes);
  if (name === 'contains?') checkContains(state, call, shapes);
  if (name === 'format' || name === 'printf') checkFormat(state, call);
  if (COMBINING.has(name)) checkMissingApply(state, call, shapes);
  if (name === 'mapcat') checkSplitStrings(state, call, shapes);
  if (head.text.endsWith('?') || ['alter-var-root', 'type', 'class'].includes(name))
    for (const arg of args) state.forgetShape(arg, context);
  return result;
}
