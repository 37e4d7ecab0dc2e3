/** Arguments whose type is plainly wrong. */
import { counted } from '../../base/wording';
import { accepts } from '../facts';
import { replacing, wrapping, type Complaint } from '../findings';
import { headName, type Form } from '../forms';
import { typeName, type Shape, type ValueType } from '../shapes';
import type { Call, Context } from '../state/context';
import type { WalkState } from '../state/walk-state';
import { describeArities } from './arity';
import { NEEDS, satisfies, tableName, type Need, type Signature } from './signatures';

type Advice = Omit<Complaint, 'message'>;

/** `x is a string`, or `this is nil` where the text would only be repeated. */
export function saying(state: WalkState, form: Form, type: ValueType): string {
  return `${type === 'nil' && form.kind === 'nil' ? 'this' : state.show(form)} is ${typeName(type)}`;
}

function adviceFor(state: WalkState, call: Call, arg: Form, type: ValueType, need: Need): Advice {
  const isWritten = arg.kind !== 'opaque' && arg.start > call.form.start;
  const fixes = (before: string, after: string, title: string): Advice['fixes'] =>
    isWritten ? [wrapping(arg, before, after, title)] : [];
  if (type === 'atom') return { hint: 'Read its value with @.', fixes: fixes('@', '', 'Insert @') };
  if (need === 'fn' && arg.kind === 'list') {
    const hint =
      'This call runs once, before the function that it is given to. Make a function of it with #(…), in which % is the argument.';
    return { hint, fixes: call.context.inShorthandFn ? [] : fixes('#', '', 'Wrap in #(…)') };
  }
  if (need === 'regex' && arg.kind === 'string') {
    const pattern = arg.text.replace(/[.*+?^$|()[\]{}]/g, '\\$&');
    return { hint: `Write #${pattern}.`, fixes: [replacing(arg, `#${pattern}`)] };
  }
  if (need === 'number' && type === 'string') {
    return {
      hint:
        tableName(call.facts) === '+'
          ? 'Join strings with str, or read a number with parse-long.'
          : 'Read a number from it with parse-long or parse-double.',
    };
  }
  if (type === 'fn' && arg.kind === 'symbol') return { hint: `To call it, write (${state.show(arg)} …).` };
  if (tableName(call.facts) === 'contains?')
    return { hint: 'contains? looks for a key. To look for an item, use (some #{item} coll).' };
  if (need === 'associative' && (type === 'lazy' || type === 'seq' || type === 'list'))
    return { hint: 'Make a vector of it first, with vec.' };
  return {};
}

function swapAdvice(
  state: WalkState,
  { form, args }: Call,
  shapes: readonly (Shape | undefined)[],
  { needs }: Signature,
): Advice | undefined {
  const fits = (shape: Shape | undefined, need: Need | undefined): boolean =>
    !shape?.type || !need || satisfies(shape.type, need);
  // Where one type is unknown, only a function in the wrong place is evidence enough.
  const isKnown = shapes.every((shape) => shape?.type) || shapes[1]?.type === 'fn';
  if (args.length !== 2 || needs[0] === needs[1] || !isKnown) return undefined;
  if (!fits(shapes[0], needs[1]) || !fits(shapes[1], needs[0])) return undefined;
  const hint = 'The two arguments look swapped.';
  if (state.threaded.has(form)) return { hint: `${hint} -> threads a value in first, and ->> last.` };
  const edits = args.map(({ start, end }, at) => ({
    start,
    end,
    text: state.text.slice(args[1 - at].start, args[1 - at].end),
  }));
  return { hint, fixes: [{ title: 'Swap the arguments', edits }] };
}

/** How many arguments a function that is passed to one of these is called with. */
function callbackCount({ facts, args }: Call): number | undefined {
  const name = tableName(facts);
  if (['map', 'mapv', 'mapcat'].includes(name)) return args.length > 1 ? args.length - 1 : undefined;
  if (['reduce', 'map-indexed', 'keep-indexed'].includes(name)) return 2;
  if (name === 'swap!') return args.length - 1;
  if (name === 'update' || name === 'update-in') return args.length - 2;
  if (name === 'repeatedly') return 0;
  return name === 'apply' || name === 'partial' ? undefined : 1;
}

function checkCallback(state: WalkState, call: Call, arg: Form, { arities }: Shape): void {
  const count = callbackCount(call);
  if (!arities?.length || count === undefined || accepts(arities, count)) return;
  state.report(call.context, arg, 'invalid-arity', {
    message: `${call.head.text} calls this function with ${counted(count, 'argument')}, and it takes ${describeArities(arities)}.`,
    hint:
      arg.kind === 'shorthand-fn'
        ? 'A #(…) takes as many arguments as the highest %, %2, … in it. Use fn to ignore one.'
        : undefined,
  });
}

export function checkArguments(
  state: WalkState,
  call: Call,
  shapes: readonly (Shape | undefined)[],
  signature: Signature,
): void {
  if (state.isForeign) return;
  for (const [at, need] of signature.needs.entries()) {
    const [arg, shape] = [call.args[at], shapes[at]];
    if (!need || !shape?.type) continue;
    if (need === 'fn') checkCallback(state, call, arg, shape);
    if (satisfies(shape.type, need)) continue;
    return state.report(call.context, arg, 'type-mismatch', {
      message: `${call.head.text} needs ${NEEDS[need][0]} here, and ${saying(state, arg, shape.type)}.`,
      ...(swapAdvice(state, call, shapes, signature) ?? adviceFor(state, call, arg, shape.type, need)),
    });
  }
}

export function checkSeqable(state: WalkState, call: Call, value: Form, shape: Shape | undefined): void {
  if (!shape?.type || satisfies(shape.type, 'items')) return;
  state.report(call.context, value, 'type-mismatch', {
    message: `${call.head.text} goes through a collection, and ${saying(state, value, shape.type)}.`,
    ...(shape.type === 'number'
      ? { hint: 'To count up to a number, use range.', fixes: [wrapping(value, '(range ', ')', 'Wrap in range')] }
      : adviceFor(state, call, value, shape.type, 'items')),
  });
}

export function checkDereferenced(state: WalkState, form: Form, shape: Shape | undefined, context: Context): undefined {
  if (!shape?.type || shape.type === 'atom' || state.isForeign) return;
  const [target] = form.items;
  const isLoose = target.start > form.start + 1 && headName(target) === undefined;
  state.report(context, form, 'type-mismatch', {
    message: `@ reads an atom or the like, and ${saying(state, target, shape.type)}.`,
    hint: isLoose ? 'The character @ is written \\@.' : undefined,
    fixes: isLoose ? [] : [replacing({ start: form.start, end: form.start + 1 }, '', 'Remove @')],
  });
}
