/** Tests and comparisons that always come out the same way. */
import type { Span } from '../../syntax/tree';
import { replacing, wrapping } from '../findings';
import { headName, type Form } from '../forms';
import { isAlwaysTrue, SEQUENTIAL, typeName, type Shape, type ValueType } from '../shapes';
import type { Call, Context } from '../state/context';
import type { WalkState } from '../state/walk-state';
import { satisfies, tableName } from './signatures';
import { saying } from './types';

function adviceOnTruth(type: ValueType): string {
  if (type === 'fn') return 'To call it, put it in parentheses with its arguments.';
  if (type === 'atom') return 'Read its value with @.';
  if (type === 'number') return 'Only nil and false count as false, and 0 does not.';
  if (type === 'string') return 'Only nil and false count as false, and "" and "false" do not.';
  return 'Only nil and false count as false. To test for items, use seq.';
}

export function checkCondition(state: WalkState, test: Form, shape: Shape | undefined, context: Context): void {
  const type = shape?.type;
  const last = headName(test) === 'or' ? test.items.at(-1) : undefined;
  if (last && ['number', 'string', 'keyword', 'character'].includes(last.kind)) {
    const message = `This is always true, since ${state.show(last)} is.`;
    return state.report(context, test, 'constant-condition', {
      message,
      hint: 'To compare one value with several, use a set: (#{1 2} x).',
    });
  }
  // A var may be a setting that is edited by hand, and a keyword is the usual way to say "always".
  if (
    !isAlwaysTrue(type) ||
    shape?.mayBeNil ||
    type === 'keyword' ||
    (shape?.isShared && type !== 'fn' && type !== 'atom')
  )
    return;
  const fixes = type === 'atom' ? [wrapping(test, '@', '', 'Insert @')] : [];
  if (type !== 'string' && satisfies(type, 'collection')) fixes.push(wrapping(test, '(seq ', ')', 'Wrap in seq'));
  state.report(context, test, 'constant-condition', {
    message: `This is always true: ${saying(state, test, type)}.`,
    hint: adviceOnTruth(type),
    fixes,
  });
}

export function checkPredicate(
  state: WalkState,
  { head, context }: Call,
  predicate: Form,
  shape: Shape | undefined,
): void {
  const result = shape?.returns;
  if (!isAlwaysTrue(result)) return;
  state.report(context, predicate, 'constant-condition', {
    message: `This predicate passes everything for ${head.text}, since it always returns ${typeName(result)}.`,
    hint: result === 'fn' ? 'It returns a function and does not call it.' : adviceOnTruth(result),
  });
}

function familyOf(type: ValueType): ValueType {
  return SEQUENTIAL.includes(type) ? 'seq' : type;
}

function asCharacter({ text }: Form): string | undefined {
  if (text === '" "') return '\\space';
  if (text === '"\\n"') return '\\newline';
  return text.length === 3 ? `\\${text[1]}` : undefined;
}

/** `forms` are the compared forms that are written at the place to mark. */
export function checkComparison(
  state: WalkState,
  context: Context,
  forms: readonly Form[],
  shapes: readonly (Shape | undefined)[],
  place: Span = forms[0],
): void {
  const [first, ...others] = shapes.flatMap((shape) => (shape?.type && shape.type !== 'nil' ? [shape.type] : []));
  const other = others.find((type) => familyOf(type) !== familyOf(first));
  if (!other || state.isForeign) return;
  const types = [first, other];
  const isCharacterAndString = types.includes('character') && types.includes('string');
  const string = isCharacterAndString ? forms.find(({ kind }) => kind === 'string') : undefined;
  const character = string && asCharacter(string);
  let hint: string | undefined;
  if (isCharacterAndString) hint = 'The items of a string are characters, which are written like \\a.';
  else if (types.includes('atom')) hint = 'Read the value of the atom with @.';
  else if (types.includes('fn')) hint = 'To call the function, put it in parentheses.';
  const subject = typeName(first).replace(/^a/, 'A');
  state.report(context, place, 'never-equal', {
    message: `${subject} is never equal to ${typeName(other)}.`,
    hint,
    fixes: string && character ? [replacing(string, character)] : [],
  });
}

const PREDICATES = new Set([
  'filter',
  'filterv',
  'remove',
  'take-while',
  'drop-while',
  'every?',
  'not-any?',
  'not-every?',
]);
const NEVER_LAZY: Readonly<Record<string, string | undefined>> = {
  'vector?': 'vec',
  'map?': 'into {}',
  'set?': 'set',
  'string?': 'apply str',
};

/** The calls of `clojure.core` that test something. */
export function checkTestingCall(state: WalkState, call: Call, shapes: readonly (Shape | undefined)[]): void {
  const { form, args, context } = call;
  const name = tableName(call.facts);
  const type = shapes[0]?.type;
  if (name === '=' || name === 'not=') {
    checkComparison(state, context, args, shapes, form);
    if (args.length === 1)
      state.report(context, form, 'constant-condition', {
        message: `${name} has only one argument, so it compares nothing.`,
      });
  } else if (PREDICATES.has(name) && args.length > 0) checkPredicate(state, call, args[0], shapes[0]);
  else if (args[0]?.kind !== 'list' || (type !== 'lazy' && type !== 'seq')) return;
  else if (name === 'nil?' || name === 'not') {
    state.report(context, form, 'constant-condition', {
      message: `This is always false: ${saying(state, args[0], type)}, even when it is empty.`,
      hint: 'Use empty?.',
      fixes: [replacing(call.head, 'empty?')],
    });
  } else if (Object.hasOwn(NEVER_LAZY, name)) {
    state.report(context, form, 'constant-condition', {
      message: `This is always false: ${saying(state, args[0], type)}, whatever it is made from.`,
      hint: `Convert it with (${NEVER_LAZY[name]} …).`,
    });
  }
}
