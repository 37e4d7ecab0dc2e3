/** Parameters and bodies, for `fn` and for everything that is written like it. */
import type { Arity } from '../facts';
import { stringValue, eachForm, makeForm, type Form } from '../forms';
import type { Local } from '../model';
import { commonShape, type Shape } from '../shapes';
import { after, type Call, type Context } from '../state/context';
import { textOf } from './define';
import { bindPattern } from './patterns';
import type { HandlerTable, Walker } from './walker';

export interface Overload {
  /** The parameters are in force to the end of this form. */
  readonly form: Form;
  readonly parameters: Form;
  readonly body: readonly Form[];
}

/** Takes `[x] body` or `([x] body) ([x y] body)`. Gives nothing for anything else. */
export function overloadsIn(form: Form, forms: readonly Form[]): Overload[] | undefined {
  const [first, ...rest] = forms;
  if (first?.kind === 'vector') return [{ form, parameters: first, body: rest }];
  const lists = forms.at(-1)?.kind === 'map' ? forms.slice(0, -1) : forms;
  if (lists.length === 0 || lists.some((list) => list.kind !== 'list' || list.items[0]?.kind !== 'vector'))
    return undefined;
  return lists.map((list) => ({ form: list, parameters: list.items[0], body: list.items.slice(1) }));
}

export function arityOf({ items }: Form): Arity {
  const rest = items.findIndex(({ text }) => text === '&');
  return { required: rest < 0 ? items.length : rest, isVariadic: rest >= 0 };
}

export function signatureOf(walker: Walker, overloads: readonly Overload[]): { arities: Arity[]; arglists: string[] } {
  return {
    arities: overloads.map(({ parameters }) => arityOf(parameters)),
    arglists: overloads.map(({ parameters }) => textOf(walker, parameters)),
  };
}

export function reportNoParameters(walker: Walker, call: Call, found: Form | undefined): undefined {
  const at = found?.start ?? call.form.end - 1;
  return walker.malformed(call, found ?? call.form, {
    message: `${call.head.text} needs a vector of parameters${found ? `, and has ${walker.show(found)} in its place` : ''}.`,
    hint: 'A function with no parameters has [].',
    fixes: [{ title: 'Insert []', edits: [{ start: at, end: at, text: found ? '[] ' : ' []' }] }],
  });
}

export interface FunctionOptions {
  readonly role: Local['role'];
  /** A method of `deftype` or `reify`, whose `recur` leaves out `this`. */
  readonly isMethod?: boolean;
  /** What its first argument will be. */
  readonly first?: Shape;
}

export function walkOverloads(
  walker: Walker,
  overloads: readonly Overload[],
  outer: Context,
  options: FunctionOptions,
): Shape {
  const arities = overloads.map(({ parameters }) => arityOf(parameters));
  const results = overloads.map(({ form, parameters, body }, at) => {
    const { required, isVariadic } = arities[at];
    if (
      arities
        .slice(0, at)
        .some((other) => other.isVariadic === isVariadic && (isVariadic || other.required === required))
    ) {
      const message = isVariadic
        ? 'Only one arity of a function can have &.'
        : 'An earlier arity takes the same number of arguments.';
      walker.report(outer, parameters, 'malformed-form', { message });
    }
    const recurCount = required + Number(isVariadic) - Number(options.isMethod ?? false);
    const context = bindPattern(
      walker,
      parameters,
      { ...outer, inFunction: true, recurCount },
      {
        scope: after(parameters, form),
        role: options.role,
        shape: options.first && { type: 'vector', items: [options.first] },
      },
    );
    return walkFunctionBody(walker, body, context);
  });
  return { type: 'fn', arities, returns: commonShape(results)?.type };
}

function walkFunctionBody(walker: Walker, body: readonly Form[], context: Context): Shape | undefined {
  const [first, ...rest] = body;
  if (rest.length > 0 && first.kind === 'map') {
    walker.walk(first, walker.assume([makeForm('symbol', first, '%')], context));
    return walker.walkBody(rest, context, 'tail');
  }
  // A string here is meant as documentation, and is no dropped value.
  return walker.walkBody(rest.length > 0 && first.kind === 'string' ? rest : body, context, 'tail');
}

export function docstringOf(form: Form | undefined): string | undefined {
  return form?.kind === 'string' ? stringValue(form) : undefined;
}

function arityOfShorthand(items: readonly Form[]): Arity {
  let [required, isVariadic] = [0, false];
  eachForm(items, ({ kind, text }) => {
    if (kind !== 'symbol') return;
    if (/^%\d*$/.test(text)) required = Math.max(required, Number(text.slice(1) || 1));
    isVariadic ||= text === '%&';
  });
  return { required, isVariadic };
}

export const FUNCTION_FORMS: HandlerTable = {
  'fn fn* bound-fn'(walker, call) {
    const { form, args } = call;
    const name = args[0]?.kind === 'symbol' ? args[0] : undefined;
    const rest = args.slice(name ? 1 : 0);
    const overloads = overloadsIn(form, rest);
    if (!overloads) return reportNoParameters(walker, call, rest[0] ?? name);
    const { arities, arglists } = signatureOf(walker, overloads);
    const context = name
      ? walker.bind(name, call.context, {
          scope: after(name, form),
          role: 'required',
          shape: { type: 'fn', arities },
          arglists,
        })
      : call.context;
    // The code that calls such a function decides how many parameters it must have, so unused ones are not reported.
    return walkOverloads(walker, overloads, context, { role: 'required', first: walker.firstArguments.get(form) });
  },

  '#()'(walker, { form, args, context }) {
    const arity = arityOfShorthand(args);
    const recurCount = arity.required + Number(arity.isVariadic);
    const body = makeForm('list', form, '#', args);
    const first = walker.firstArguments.get(form);
    const inner = first ? walker.assume([makeForm('symbol', form, '%')], context, first) : context;
    const result = walker.walk(body, { ...inner, inFunction: true, inShorthandFn: true, recurCount }, 'tail');
    return { type: 'fn', arities: [arity], returns: commonShape([result])?.type };
  },

  'letfn letfn*'(walker, call) {
    const [specs, ...body] = call.args;
    if (
      specs?.kind !== 'vector' ||
      specs.items.some(({ kind, items }) => kind !== 'list' || items[0]?.kind !== 'symbol')
    ) {
      if (call.head.text === 'letfn*') return walker.walkOpaque(call.args, call.context);
      return walker.malformed(call, specs ?? call.form, {
        message: 'letfn needs a vector of functions.',
        hint: 'Write (letfn [(name [parameters] body)] …).',
      });
    }
    const functions = specs.items.map((spec) => ({ spec, overloads: overloadsIn(spec, spec.items.slice(1)) ?? [] }));
    let { context } = call;
    for (const { spec, overloads } of functions) {
      const { arities, arglists } = signatureOf(walker, overloads);
      const shape: Shape | undefined = arities.length > 0 ? { type: 'fn', arities } : undefined;
      context = walker.bind(spec.items[0], context, {
        scope: { start: specs.start, end: call.form.end },
        role: 'binding',
        shape,
        arglists,
      });
    }
    for (const { overloads } of functions) walkOverloads(walker, overloads, context, { role: 'parameter' });
    return walker.walkBody(body, context, call.position);
  },
};
