/** The threading macros. Each step is walked as the call that it becomes. */
import { wrapping } from '../findings';
import { headName, makeForm, pairsOf, type Form } from '../forms';
import { checkDotoTarget } from '../lint/dropped-values';
import { after, type Call, type Context } from '../state/context';
import { bindPattern } from './patterns';
import type { Handler, HandlerTable, Walker } from './walker';

type Place = 'first' | 'last';

function threadInto(walker: Walker, step: Form, value: Form, place: Place, context: Context): Form {
  if (step.kind === 'shorthand-fn' || (headName(step) === 'fn' && place === 'first' && value.kind !== 'symbol')) {
    walker.report(context, step, 'malformed-form', {
      message: 'A threading macro puts the value into this form as it is written, and does not call the function.',
      hint: 'Wrap the function in one more pair of parentheses.',
      fixes: [wrapping(step, '(', ')', 'Wrap in (…)')],
    });
  }
  const isCall =
    step.kind === 'list' &&
    step.items.length > 0 &&
    !(headName(step) === 'fn' && value.kind !== 'symbol' && place === 'first');
  const [head, ...args] = isCall ? step.items : [{ ...step, meta: [] }];
  const items = place === 'first' ? [head, value, ...args] : [head, ...args, value];
  const call = { ...makeForm('list', step, '', items), meta: step.meta };
  walker.threaded.set(call, place);
  return call;
}

function nested(place: Place): Handler {
  return (walker, call) => {
    const { form, head, context, position } = call;
    const [initial, ...steps] = call.args;
    if (!initial) return walker.malformed(call, form, { message: `${head.text} needs a value to begin with.` });
    const expansion = steps.reduce((value, step) => threadInto(walker, step, value, place, context), initial);
    return walker.walk(expansion, context, position);
  };
}

/** Walks a step that may be skipped. The last one is in tail position if the whole form is. */
function walkStep(walker: Walker, { args, context, position }: Call, step: Form, place: Place): void {
  const threaded = threadInto(walker, step, walker.standIn(args[0], undefined), place, context);
  walker.walk(threaded, context, step === args.at(-1) && position === 'tail' ? 'tail' : 'value');
}

function unlessNil(place: Place): Handler {
  return (walker, call) => {
    const [initial, ...steps] = call.args;
    if (!initial) return;
    walker.walk(initial, call.context);
    for (const step of steps) walkStep(walker, call, step, place);
  };
}

function conditional(place: Place): Handler {
  return (walker, call) => {
    const { head, context } = call;
    const [initial, ...clauses] = call.args;
    if (!initial) return;
    walker.walk(initial, context);
    for (const [test, step] of pairsOf(clauses)) {
      if (test.kind !== 'keyword') walker.walk(test, context);
      if (step) walkStep(walker, call, step, place);
      else
        walker.report(context, test, 'malformed-form', {
          message: `${head.text} takes pairs of a test and a step, and this one is left over.`,
        });
    }
  };
}

export const THREADING_FORMS: HandlerTable = {
  '->': nested('first'),
  '->>': nested('last'),
  'some->': unlessNil('first'),
  'some->>': unlessNil('last'),
  'cond->': conditional('first'),
  'cond->>': conditional('last'),

  'as->'(walker, call) {
    const [initial, name, ...steps] = call.args;
    if (!name) return walker.malformed(call, call.form, { message: 'as-> needs a value and a name for it.' });
    walker.walk(initial, call.context);
    const context = bindPattern(walker, name, call.context, { scope: after(name, call.form), role: 'required' });
    for (const step of steps)
      walker.walk(step, context, step === steps.at(-1) && call.position === 'tail' ? 'tail' : 'value');
    return undefined;
  },

  doto(walker, call) {
    const { context } = call;
    const [target, ...steps] = call.args;
    if (!target) return walker.malformed(call, call.form, { message: 'doto needs an object.' });
    const shape = walker.walk(target, context);
    const isFutile = checkDotoTarget(walker, call, shape);
    for (const step of steps) {
      walker.walk(
        threadInto(walker, step, walker.standIn(target, shape), 'first', context),
        context,
        isFutile ? 'value' : 'statement',
      );
    }
    return shape;
  },
};
