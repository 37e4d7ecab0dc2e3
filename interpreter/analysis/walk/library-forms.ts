/** The macros of well-known libraries. */
import { headName, type Form } from '../forms';
import { checkPredicate } from '../lint/conditions';
import { after, type Call, type Context } from '../state/context';
import { walkKeyword } from './data';
import { define } from './define';
import { definedName } from './definition-forms';
import { walkClassName } from './interop';
import { expandKeyword } from '../state/names';
import { bindPattern } from './patterns';
import type { Handler, HandlerTable, Walker } from './walker';

function inNamespace(namespace: string, names: string): string {
  return names.replace(/\S+/g, (name) => `${namespace}/${name}`);
}

/** `is` has heads of its own, such as `thrown?`, and a project can add more. */
function walkAssertion(walker: Walker, form: Form, outer: Context): void {
  const context = { ...outer, inAssertion: true };
  const head = headName(form);
  if (head === 'thrown?' || head === 'thrown-with-msg?') {
    if (form.items[1]) walkClassName(walker, form.items[1], context);
    walker.walkAll(form.items.slice(2), context);
    return;
  }
  const { scope } = walker;
  if (head === undefined || !['unresolved', 'missing-var'].includes(scope.resolve(head).kind))
    return void walker.walk(form, context);
  const required = scope.requirements.map(({ namespace }) => scope.factsOf(namespace));
  if (head.endsWith('?') || required.some((facts) => facts?.possibleNames?.has(head)))
    walker.walkOpaque([form], context);
  else walker.walk(form, { ...context, isInDoubt: required.includes(undefined) });
}

const runsArguments: Handler = (walker, { args, context }) => void walker.walkAll(args, context);

const testDefinition: Handler = (walker, call) => {
  const name = definedName(walker, call);
  if (!name) return;
  define(walker, call, name, { kind: 'test' });
  // A string at the start is meant as documentation.
  walker.walkBody(
    call.args.slice(call.args[1]?.kind === 'string' ? 2 : 1),
    { ...call.context, inFunction: false, recurCount: 0 },
    'tail',
  );
};

function defineSpec(walker: Walker, { form: { start, end }, context }: Call, keyword: Form): void {
  const name = expandKeyword(walker, keyword.text);
  walkKeyword(walker, keyword, context, 'definition');
  walker.ledger.definitions.push({ start, end, name, nameSpan: keyword, kind: 'value', namespace: walker.scope.name });
}

function like(name: string): Handler {
  return (walker, call) => walker.handlerOf(name)?.(walker, call);
}

export const LIBRARY_FORMS: HandlerTable = {
  [inNamespace('clojure.test', 'deftest deftest-')]: testDefinition,
  // A number of trials or a map of options may come before the property.
  'clojure.test.check.clojure-test/defspec'(walker, call) {
    const name = definedName(walker, call);
    if (!name) return;
    define(walker, call, name, { kind: 'test' });
    walker.walkAll(call.args.slice(1), call.context);
  },
  'clojure.test/testing': (walker, { args: [name, ...body], context }) => {
    if (name) walker.walk(name, context);
    walker.walkBody(body, context, 'value');
  },

  'clojure.test/is'(walker, { args: [form, ...message], context }) {
    if (form) walkAssertion(walker, form, context);
    walker.walkAll(message, context);
  },

  // The rows are put into the template as they stand, so they need not be code.
  'clojure.test/are'(walker, { args: [names, template, ...rows], context }) {
    if (!template) return;
    const inner = bindPattern(walker, names, context, { scope: after(names, template), role: 'required' });
    walker.walkOpaque([template], inner);
    walker.walkOpaque(rows, inner);
  },

  [inNamespace('clojure.spec.alpha', 'and or conformer')](walker, call) {
    const shapes = walker.walkAll(call.args, call.context);
    if (call.facts?.name !== 'conformer')
      for (const [at, arg] of call.args.entries()) checkPredicate(walker, call, arg, shapes[at]);
  },
  [inNamespace(
    'clojure.spec.alpha',
    'cat alt * + ? & nilable coll-of map-of every tuple merge spec fspec int-in assert',
  )]: runsArguments,
  // The name may be that of a var which is defined later.
  [inNamespace('clojure.spec.alpha', 'def fdef')](walker, call) {
    const { args, context } = call;
    if (args[0]?.kind === 'keyword') defineSpec(walker, call, args[0]);
    else walker.walkOpaque(args.slice(0, 1), context);
    walker.walkAll(args.slice(1), context);
  },

  [inNamespace('clojure.core.async', 'go thread')]: like('future'),
  'clojure.core.async/go-loop': like('loop'),
  [inNamespace(
    'clojure.tools.logging',
    'trace debug info warn error fatal tracef debugf infof warnf errorf fatalf spy',
  )]: runsArguments,
};
