/** Results that nothing uses, of calls that do nothing else. */
import { replacing } from '../findings';
import { containsForm, headName, type Form } from '../forms';
import { typeName, type Shape } from '../shapes';
import type { Call, Context } from '../state/context';
import type { WalkState } from '../state/walk-state';
import { tableName } from './signatures';

const UPDATES = new Set(
  'assoc assoc-in into conj cons dissoc disj merge pop select-keys sort reverse subvec update update-in inc dec'.split(
    ' ',
  ),
);
/** None of these runs a function or goes through a lazy sequence, which could be the point of calling it. */
const PURE = new Set(
  '+ - * / < > <= >= = not= not format get get-in hash-map keyword list max min mod name quot rem str subs vector'.split(
    ' ',
  ),
);
const STRING_METHODS = new Set(['.toUpperCase', '.toLowerCase', '.substring', '.strip']);
const EFFECT = /^(print|println|printf|pr|prn|spit|send|send-off|deliver|alter|ref-set|def)$|!$|\/pprint$/;

function isUpdate(name: string): boolean {
  return UPDATES.has(name) || /^clojure\.(string|set)\//.test(name);
}

/** Whether the form is the name of a function that is plainly there for its effect. */
export function hasEffect(form: Form): boolean {
  return (
    form.kind === 'symbol' && EFFECT.test(form.text) && !/^(assoc|conj|dissoc|disj|pop|persistent)!$/.test(form.text)
  );
}

export function checkDroppedLazy(state: WalkState, { form, head, args, context, position }: Call): void {
  // At the top level, evaluating the form by hand prints it and so runs it. Loading the file does not.
  const isLostEffect = position === 'top' && !state.isScratch && args.some((arg) => containsForm(arg, hasEffect));
  if (position !== 'statement' && !isLostEffect) return;
  const eager = { for: 'doseq', map: args.length === 2 ? 'run!' : undefined }[head.text];
  state.report(context, { start: form.start, end: Math.max(head.end, form.start + 1) }, 'unused-value', {
    message: `${head.text} is lazy and nothing uses its result, so it never runs${isLostEffect ? ' when the file is loaded' : ''}.`,
    hint: `For effects, ${eager ? `use ${eager}` : 'wrap it in dorun'}.`,
    fixes: eager ? [replacing(head, eager)] : [],
  });
}

export function checkDropped(state: WalkState, call: Call, result: Shape | undefined): void {
  const name = tableName(call.facts);
  if (result?.type === 'lazy' && !call.facts?.site) return checkDroppedLazy(state, call);
  if (call.position !== 'statement' || !(isUpdate(name) || PURE.has(name))) return;
  state.report(call.context, call.form, 'unused-value', {
    message: `The result of ${call.head.text} is not used${isUpdate(name) ? ', and it does not change its argument' : ''}.`,
    hint: isUpdate(name)
      ? 'It returns a new value: bind that with let, or pass it on.'
      : 'Only the last form of a body gives its value.',
  });
}

/** A name or a literal by itself does nothing. */
export function checkDroppedAtom(state: WalkState, form: Form, shape: Shape | undefined, context: Context): void {
  if (!['symbol', 'number', 'string', 'keyword', 'character', 'boolean'].includes(form.kind)) return;
  const hint =
    shape?.type === 'fn'
      ? 'To call it, put it in parentheses with its arguments.'
      : 'A body goes on to its last form, and only that one gives its value.';
  state.report(context, form, 'unused-value', { message: `${state.show(form)} is not used here.`, hint });
}

/** `receiver` is the shape of the object. */
export function checkDroppedMethod(
  state: WalkState,
  { form, head, context, position }: Call,
  receiver: Shape | undefined,
): void {
  if (
    position !== 'statement' ||
    !(STRING_METHODS.has(head.text) || (receiver?.type === 'string' && /^\.(replace|concat)/.test(head.text)))
  )
    return;
  state.report(context, form, 'unused-value', {
    message: `The result of ${head.text} is not used, and a string never changes.`,
    hint: 'It returns a new string: bind that with let, or pass it on.',
  });
}

/** Tells whether it reported the form. */
export function checkDotoTarget(
  state: WalkState,
  { form, head, args, context }: Call,
  shape: Shape | undefined,
): boolean {
  const type = shape?.type;
  if (!type || type === 'atom' || type === 'fn' || type === 'symbol') return false;
  const changes = (step: Form): boolean => {
    const name = headName(step) ?? step.text;
    const meaning = state.scope.resolve(name);
    return name.startsWith('.') || (meaning.kind === 'var' && isUpdate(tableName(meaning.facts)));
  };
  if (!args.slice(1).some(changes)) return false;
  state.report(context, form, 'doto-immutable', {
    message: `doto drops the result of each step and gives back its first argument, and ${typeName(type)} never changes.`,
    hint: 'Use -> to pass each result on.',
    fixes: [replacing(head, '->')],
  });
  return true;
}
