/** Calls of Java's methods and constructors. Members are never checked: the JVM has more than Lambent does. */
import { makeForm, type Form } from '../forms';
import { checkDroppedMethod } from '../lint/dropped-values';
import { classOfShape, type Shape } from '../shapes';
import { findLocal, type Call, type Context } from '../state/context';
import { noteMeaning, noteMember } from '../state/names';
import type { HandlerTable, Walker } from './walker';

export function isInteropHead(text: string): boolean {
  return text.length > 1 && text !== '..' && (text.startsWith('.') || text.endsWith('.'));
}

/** Gives the class's full name. */
export function walkClassName(walker: Walker, symbol: Form, context: Context): string | undefined {
  if (symbol.kind !== 'symbol') return walker.walkOpaque([symbol], context);
  const meaning = walker.scope.resolveClass(symbol.text);
  if (meaning) noteMeaning(walker, symbol, meaning);
  else walker.refer(symbol, context);
  return meaning?.name;
}

function construct(walker: Walker, type: Form, args: readonly Form[], context: Context): Shape {
  const className = findLocal(context, type.text)
    ? void walker.walk(type, context)
    : walkClassName(walker, type, context);
  walker.walkAll(args, context);
  return { type: undefined, className };
}

/** The methods by which Java code gives a namespace more names. */
const MAPPING_METHODS = /^(importClass|addAlias|refer|intern)$/;

/** A function that is only defined adds nothing until it is called. */
function noteNewNames({ scope }: Walker, context: Context): void {
  scope.isOpen ||= !context.inComment && !(context.inFunction && context.inDefinition);
}

/** `(Class/method …)`. `Var/intern` takes what `intern` takes. */
export function walkStaticCall(walker: Walker, call: Call, member: string): undefined {
  if (member === 'clojure.lang.RT/var' && call.args.length > 2) noteNewNames(walker, call.context);
  const intern = member === 'clojure.lang.Var/intern' ? walker.handlerOf('intern') : undefined;
  if (intern) intern(walker, call);
  else walker.walkAll(call.args, call.context);
}

/** `(.method object …)` or `(Class. …)`. */
export function walkInterop(walker: Walker, call: Call): Shape | undefined {
  const { form, head, args, context } = call;
  if (!head.text.startsWith('.')) {
    const type = makeForm('symbol', { start: head.start, end: head.end - 1 }, head.text.slice(0, -1));
    return construct(walker, type, args, context);
  }
  const [receiver] = walker.walkAll(args, context);
  if (args.length > 1 && MAPPING_METHODS.test(head.text.slice(1))) noteNewNames(walker, context);
  noteMember(walker, head, classOfShape(receiver));
  checkDroppedMethod(walker, call, receiver);
  if (args.length > 0) return head.text === '.charAt' ? { type: 'character' } : undefined;
  return walker.report(context, form, 'malformed-form', {
    message: `${head.text} needs an object to be called on.`,
    hint: `Write (${head.text} object).`,
  });
}

/** A member is `name` or `(name arguments…)`. */
function walkMember(walker: Walker, member: Form, owner: string | undefined, context: Context): void {
  const [name, ...args] = member.kind === 'list' ? member.items : [member];
  if (name?.kind === 'symbol') noteMember(walker, name, owner);
  walker.walkAll(args, context);
}

function walkTarget(walker: Walker, target: Form, context: Context): string | undefined {
  const shape = walker.walk(target, context);
  return classOfShape(shape) ?? (target.kind === 'symbol' ? walker.scope.resolveClass(target.text)?.name : undefined);
}

export const INTEROP_FORMS: HandlerTable = {
  new(walker, call) {
    const [type, ...args] = call.args;
    if (type) return construct(walker, type, args, call.context);
    return walker.malformed(call, call.form, { message: 'new needs the name of a class.' });
  },

  '.'(walker, call) {
    const [target, member, ...args] = call.args;
    if (!member) return walker.malformed(call, call.form, { message: '. needs an object or a class, then a member.' });
    walkMember(walker, member, walkTarget(walker, target, call.context), call.context);
    if (args.length > 0 && MAPPING_METHODS.test(member.text)) noteNewNames(walker, call.context);
    return void walker.walkAll(args, call.context);
  },

  '..'(walker, { args: [target, ...members], context }) {
    const owner = target && walkTarget(walker, target, context);
    for (const [at, member] of members.entries()) walkMember(walker, member, at === 0 ? owner : undefined, context);
  },

  memfn(walker, { args: [method], context }) {
    if (!method) return undefined;
    noteMember(walker, method, walker.walkMeta(method, context));
    return { type: 'fn' };
  },

  'proxy-super'(walker, { args: [, ...args], context }) {
    const self = findLocal(context, 'this');
    if (self) walker.ledger.used.add(self.form.start);
    walker.walkAll(args, context);
  },
};
