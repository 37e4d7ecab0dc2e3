/** The forms that have a vector of bindings. */
import { wrapping } from '../findings';
import { headName, pairsOf, type Form } from '../forms';
import { checkDroppedLazy } from '../lint/dropped-values';
import { checkSeqable } from '../lint/types';
import { commonShape, itemShape, shapeOf, type Shape } from '../shapes';
import { markAltered } from './altered-vars';
import { after, type Call, type Context } from '../state/context';
import { bindPattern } from './patterns';
import type { Handler, HandlerTable, Walker } from './walker';

type Pair = readonly [Form, Form];

function pairsIn(vector: Form): Pair[] {
  return pairsOf(vector.items).flatMap(([pattern, value]): Pair[] => (value ? [[pattern, value]] : []));
}

/** Wraps a handler so that it is called only with bindings that are well formed. */
function withBindings(
  handle: (walker: Walker, call: Call, pairs: Pair[], body: readonly Form[]) => Shape | undefined | void,
  only?: 'one',
): Handler {
  return (walker, call) => {
    const { form, head, args } = call;
    const [vector, ...body] = args;
    if (vector?.kind !== 'vector') {
      const canWrap = vector?.kind === 'symbol' && body.length > 0;
      return walker.malformed(call, vector ?? form, {
        message: `${head.text} needs its bindings in a vector.`,
        hint: `Write (${head.text} [name value] …).`,
        fixes: canWrap ? [wrapping({ start: vector.start, end: body[0].end }, '[', ']', 'Wrap in […]')] : [],
      });
    }
    const last = vector.items.at(-1);
    if (last && vector.items.length % 2 === 1) {
      walker.report(call.context, vector, 'malformed-form', {
        message: `The bindings of ${head.text} come in pairs of a name and a value, and ${walker.show(last)} is left over.`,
      });
      // While the pair is being typed the other names are still wanted, for completion.
      const context = { ...call.context, isOpaque: true };
      if (last.kind === 'map') bindPattern(walker, last, context, { scope: last, role: 'required' });
      else walker.walk(last, context);
      return handle(walker, { ...call, context }, pairsIn(vector), body);
    }
    if (only && vector.items.length !== 2) {
      return walker.malformed(call, vector, { message: `${head.text} takes just one name and one value.` });
    }
    return handle(walker, call, pairsIn(vector), body);
  };
}

export function checkBody(walker: Walker, { form, head, context }: Call, body: readonly Form[], hint?: string): void {
  if (body.length > 0) return;
  walker.report(context, { start: form.start, end: head.end }, 'missing-body', {
    message: `This ${head.text} has no body, so it gives nil.`,
    hint: hint ?? 'A closing bracket may have come too early.',
  });
}

function bindInTurn(walker: Walker, call: Call, pairs: readonly Pair[], outer: Context, keepsShapes = true): Context {
  let context = outer;
  for (const [pattern, value] of pairs) {
    const shape = walker.walk(value, context);
    // `with-open` uses each of its names, to close it.
    const role = call.head.text === 'with-open' ? 'required' : 'binding';
    context = bindPattern(walker, pattern, context, {
      scope: after(value, call.form),
      role,
      shape: keepsShapes ? shape : undefined,
    });
  }
  return context;
}

/** The bindings of `for` and `doseq`. */
function bindSequences(walker: Walker, call: Call, pairs: readonly Pair[]): Context {
  let { context } = call;
  for (const [pattern, value] of pairs) {
    if (pattern.text === ':let' && value.kind === 'vector') context = bindInTurn(walker, call, pairsIn(value), context);
    else if (pattern.text === ':when' || pattern.text === ':while') walker.walkTest(value, context);
    else if (pattern.kind === 'keyword') {
      walker.report(context, pattern, 'malformed-form', {
        message: `${call.head.text} knows :let […], :when and :while, and not this ${pattern.text}.`,
      });
      walker.walkOpaque([value], context);
    } else {
      const shape = walker.walk(value, context);
      checkSeqable(walker, call, value, shape);
      const item = itemShape(shape);
      context = bindPattern(walker, pattern, context, { scope: after(value, call.form), role: 'binding', shape: item });
    }
  }
  return context;
}

function checkLoopResult(walker: Walker, { context, position }: Call, body: readonly Form[]): void {
  const [only] = body;
  const isOneArmed = body.length === 1 && headName(only) === 'if' && only.items.length === 3;
  if (!isOneArmed || headName(only.items[2]) !== 'recur' || position === 'statement') return;
  walker.report(context, only, 'loop-without-result', {
    message: 'This if has no else branch, so the loop ends with nil and what it built is lost.',
    hint: 'Put the result after the recur.',
  });
}

function checkDynamic(walker: Walker, name: Form, context: Context): void {
  const meaning = walker.scope.resolve(name.text);
  if (meaning.kind !== 'var' || meaning.facts?.isDynamic !== false || walker.declared.has(meaning.facts)) return;
  const { site } = meaning.facts;
  const edits = site?.file === walker.file ? [{ start: site.start, end: site.start, text: '^:dynamic ' }] : [];
  walker.report(context, name, 'not-dynamic', {
    message: `binding works only on dynamic vars, and ${name.text} is not one.`,
    hint: 'Define it with ^:dynamic, or use let for a local name.',
    fixes: edits.map((edit) => ({ title: `Make ${name.text} dynamic`, edits: [edit] })),
  });
}

export const BINDING_FORMS: HandlerTable = {
  'let let* with-open': withBindings((walker, call, pairs, body) => {
    // Opening and closing may be all that `with-open` is there for.
    if (call.head.text !== 'with-open')
      checkBody(
        walker,
        call,
        body,
        'Its names are in force only up to its closing bracket, so the code that uses them goes inside.',
      );
    return walker.walkBody(
      body,
      bindInTurn(walker, call, pairs, call.context),
      call.position === 'top' ? 'value' : call.position,
    );
  }),

  'with-local-vars': withBindings((walker, call, pairs, body) => {
    walker.walkBody(body, bindInTurn(walker, call, pairs, call.context, false), 'value');
  }),

  'loop loop*': withBindings((walker, call, pairs, body) => {
    checkBody(walker, call, body);
    checkLoopResult(walker, call, body);
    const context = bindInTurn(walker, call, pairs, call.context, false);
    walker.walkBody(body, { ...context, recurCount: pairs.length }, 'tail');
  }),

  'when-let when-some when-first': withBindings((walker, call, pairs, body) => {
    checkBody(walker, call, body);
    let { context } = call;
    for (const [pattern, value] of pairs) {
      const shape = call.head.text === 'when-let' ? walker.walkTest(value, context) : void walker.walk(value, context);
      context = bindPattern(walker, pattern, context, { scope: after(value, call.form), role: 'binding', shape });
    }
    walker.walkBody(body, context, call.position);
  }, 'one'),

  'if-let if-some': withBindings((walker, call, pairs, [then, ...others]) => {
    const { form, head, context, position } = call;
    if (!then || others.length > 1) {
      walker.report(context, others.at(1) ?? form, 'malformed-form', {
        message: `${head.text} takes bindings, one branch for a value, and at most one more.`,
      });
    }
    let inner = context;
    for (const [pattern, value] of pairs) {
      const shape = head.text === 'if-let' ? walker.walkTest(value, context) : walker.walk(value, context);
      const scope = { start: value.end, end: others[0]?.start ?? form.end };
      inner = bindPattern(walker, pattern, context, { scope, role: 'binding', shape });
    }
    const shapes = [
      then && walker.walk(then, inner, position),
      ...others.map((other) => walker.walk(other, context, position)),
    ];
    return others.length === 1 ? commonShape(shapes) : undefined;
  }, 'one'),

  dotimes: withBindings((walker, call, pairs, body) => {
    checkBody(walker, call, body);
    let { context } = call;
    for (const [name, count] of pairs) {
      walker.walk(count, context);
      context = bindPattern(walker, name, context, {
        scope: after(count, call.form),
        role: 'required',
        shape: shapeOf('number'),
      });
    }
    for (const form of body) walker.walk(form, context, 'value');
    return shapeOf('nil');
  }, 'one'),

  doseq: withBindings((walker, call, pairs, body) => {
    checkBody(walker, call, body);
    const context = bindSequences(walker, call, pairs);
    for (const form of body) walker.walk(form, context, 'statement');
    return shapeOf('nil');
  }),

  for: withBindings((walker, call, pairs, body) => {
    const { form } = call;
    if (body.length !== 1) {
      walker.report(call.context, body.at(1) ?? form, 'malformed-form', {
        message: `for takes one form as its body, and has ${body.length === 0 ? 'none' : body.length}.`,
        hint: body.length > 1 ? 'Wrap them in do, or use doseq if they are there for their effects.' : undefined,
      });
    }
    walker.walkAll(body, bindSequences(walker, call, pairs));
    checkDroppedLazy(walker, call);
    return shapeOf('lazy');
  }),

  'binding with-redefs': withBindings((walker, call, pairs, body) => {
    const { context } = call;
    checkBody(walker, call, body);
    for (const [name, value] of pairs) {
      walker.walk(value, context);
      if (name.kind !== 'symbol') continue;
      walker.refer(name, { ...context, seesPrivate: true });
      walker.forgetShape(name, {});
      if (call.facts?.name === 'binding') checkDynamic(walker, name, context);
      else markAltered(walker, name);
    }
    const isRedefining = call.facts?.name !== 'binding';
    walker.walkBody(
      body,
      isRedefining ? { ...context, isGuarded: true } : context,
      call.position === 'statement' ? 'statement' : 'value',
    );
  }),

  // The index and the result are the second and third arguments.
  'amap areduce'(walker, { form, args, context: outer }) {
    let context = outer;
    for (const [at, arg] of args.entries()) {
      if (at === 1 || at === 2)
        context = bindPattern(walker, arg, context, { scope: after(arg, form), role: 'required' });
      else walker.walk(arg, context);
    }
  },
};
