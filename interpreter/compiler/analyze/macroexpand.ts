import { spanOf } from '../../reader/spans';
import { isSpecial } from '../../reader/special-forms';
import {
  applyTo,
  classNamed,
  cons,
  contains,
  count,
  first,
  type Fn,
  illegalArgument,
  type IPersistentMap,
  type ISeq,
  isInstance,
  isSeq,
  JavaClass,
  keywordMap,
  list,
  metaOf,
  next,
  runtimeError,
  Sym,
  symbol,
  type Throwable,
  toThrowable,
  toArray,
  type Value,
  Var,
  withBindings,
  withMeta,
  wrongArity,
} from '../../values';
import { compileError } from '../errors';
import { findMapping, qualifyingClass, resolveMapping } from './resolve';
import { argumentTagsOf, taggedCall } from '../interop/param-tags';

function macroAt(head: Value, locals: IPersistentMap | null): Var | null {
  if (head instanceof Var) return head.isMacro ? head : null;
  if (!(head instanceof Sym) || contains(locals, head)) return null;
  const found = findMapping(head);
  if (found instanceof JavaClass && !head.fullName.includes('.')) {
    throw runtimeError(`Expecting var, but ${head.name} is mapped to ${found.toString()}`);
  }
  return found instanceof Var && found.isMacro && resolveMapping(head) ? found : null;
}

/** The JVM takes these to mean that the macro was misused, and the rest that the macro is broken. */
function isComplaint(error: Throwable): boolean {
  const kinds = ['IllegalArgumentException', 'IllegalStateException', 'ExceptionInfo'];
  return error.javaClass.name === 'java.lang.Exception' || kinds.some((kind) => isInstance(classNamed(kind), error));
}

/** Once spec is loaded, `check` takes a macro's var and arguments, and throws if they do not fit its `fdef`. */
export const macroSpecs: { check: Fn | null } = { check: null };

/** While a macro runs, `Compiler/LOCAL_ENV` holds its `&env`. A code walker binds it to tell `macroexpand` of locals. */
export const LOCAL_ENV = new Var(null, 'local-env').bindRoot(null).setDynamic();

export const localsInScope = (): IPersistentMap | null => LOCAL_ENV.deref() as IPersistentMap | null;

function callMacro(macro: Var, form: ISeq, locals: IPersistentMap | null): Value {
  try {
    macroSpecs.check?.(macro, form.next());
    const env = count(locals) === 0 ? null : locals;
    return withBindings([[LOCAL_ENV, env]], () => applyTo(macro.deref(), cons(form, cons(env, form.next()))));
  } catch (caught) {
    const error = toThrowable(caught);
    const { fault } = error;
    // `&form` and `&env` are not the caller's arguments.
    if (fault?.kind === 'arity' && fault.callee === macro.deref()) throw wrongArity(fault.callee, fault.given - 2);
    const subject = { form, span: spanOf(form), locals, head: symbol(macro.fullName) };
    throw compileError(isComplaint(error) ? 'macro-syntax-check' : 'macroexpansion', error, subject);
  }
}

/** Rewrites `(.method x)`, `(Class. x)` and `(Class/method x)` to the special forms that they stand for. */
function expandInterop(head: Sym, form: ISeq, locals: IPersistentMap | null): Value {
  const args = form.next();
  const rewritten = (...start: Value[]): Value =>
    withMeta(
      start.reduceRight((rest, item) => cons(item, rest)),
      metaOf(form),
    );
  const owner = qualifyingClass(head);
  const tags = owner && argumentTagsOf(head);
  if (tags) return withMeta(taggedCall(head, tags, toArray(args)), metaOf(form));
  if (head.name.startsWith('.') && head.name !== '..' && (head.namespace === null || owner)) {
    if (args === null) throw illegalArgument('Malformed member expression, expecting (.member target ...)');
    const target = first(args);
    const isClass = target instanceof Sym && !contains(locals, target) && findMapping(target) instanceof JavaClass;
    const object = isClass ? list(symbol('clojure.core/identity'), target) : target;
    // A method that names its class, as in `String/.length`, keeps the class as a hint.
    const method = withMeta(symbol(head.name.slice(1)), owner && keywordMap({ tag: owner }));
    return rewritten(symbol('.'), object, method, next(args));
  }
  if (owner && head.name === 'new') return rewritten(symbol('new'), symbol(owner.name), args);
  if (owner) return rewritten(symbol('.'), symbol(head.namespace ?? owner.name), symbol(head.name), args);
  // As on the JVM, any namespace before a constructor's name is ignored.
  if (/[^.]\.$/.test(head.name)) return rewritten(symbol('new'), symbol(head.name.slice(0, -1)), args);
  return form;
}

export function macroexpandOnce(form: Value, locals: IPersistentMap | null = null): Value {
  if (!isSeq(form)) return form;
  const head = form.first();
  if (isSpecial(head)) return form;
  const macro = macroAt(head, locals);
  if (macro) return callMacro(macro, form, locals);
  return head instanceof Sym ? expandInterop(head, form, locals) : form;
}

export function macroexpand(form: Value, locals: IPersistentMap | null = null): Value {
  const expanded = macroexpandOnce(form, locals);
  return expanded === form ? form : macroexpand(expanded, locals);
}
