/** Forms to a tree, expanding macros on the way. */
import { spanOf } from '../../reader/spans';
import {
  applyTo,
  ArrayMap,
  asFn,
  asMeta,
  BuiltInCollection,
  coreVar,
  count,
  distinctSetOf,
  EMPTY_LIST,
  EMPTY_MAP,
  EMPTY_SET,
  EMPTY_VECTOR,
  get,
  illegalArgument,
  type IPersistentMap,
  type ISeq,
  isMap,
  isRecord,
  isSeq,
  isSet,
  isTruthy,
  isVector,
  Keyword,
  keyword,
  mapOf,
  metaOf,
  runtimeError,
  seq,
  setOf,
  Sym,
  tick,
  toArray,
  type Value,
  Var,
  vectorOf,
  withMeta,
} from '../../values';
import { analyzeFn, analyzeLet, analyzeLetfn, analyzeLoop, analyzeRecur, capturingFields } from './bindings';
import { analyzeCase, analyzeIf, analyzeThrow, analyzeTry } from './control';
import { embedded } from './embedding';
import { withLazyResultsNoted } from './lazy-results';
import { analyzeDef, analyzeImport, analyzeVar } from './def';
import { analyzeAssignment, analyzeDot, analyzeNew, analyzeQualifiedMember } from '../interop/analyze-interop';
import { typed, withHintOf } from '../interop/static-types';
import { analyzeDeftype, analyzeReify } from '../types/analyze-types';
import { compileError } from '../errors';
import { macroexpandOnce } from './macroexpand';
import { type Helper, type Node, readOf } from '../nodes';

import { qualifyingClass, resolveMapping } from './resolve';
import {
  body,
  constant,
  findLocal,
  helperCall,
  NO_SITE,
  operand,
  operands,
  operation,
  type Scope,
  siteOf,
} from './scope';
import { atKeyword } from '../inline/fast-paths';
import { noteProduct, templateBuiltBy } from '../../reader/templates';
import { factsOf } from '../facts';
import { noteWalked, walkedArguments } from '../clearing/walked-seqs';
import { signatureOfCall } from './primitive-signatures';

type SpecialForm = (args: Value[], scope: Scope, form: ISeq) => Node;

function analyzeQuote(args: Value[], scope: Scope): Node {
  if (args.length !== 1) throw illegalArgument(`Wrong number of args (${args.length}) passed to quote`);
  return embedded(args[0], scope);
}

/** Monitors belong to a layer above the compiler, so their special forms call functions that core defines. */
function monitorForm(functionName: string): SpecialForm {
  return ([target = null], scope, form) =>
    helperCall(siteOf(form, scope), coreVar(functionName).fn, [operand(target, scope)]);
}

function closureForm(analyzeClosure: SpecialForm): SpecialForm {
  return (args, scope, form) =>
    withFormMeta(
      capturingFields(scope, (inner) => analyzeClosure(args, inner, form)),
      form,
      scope,
    );
}

/** The JVM makes a closure of such a form, so there it has copies of a type's mutable fields, and cannot set them. */
function closureWhere(isClosure: (scope: Scope) => boolean, analyzeForm: SpecialForm): SpecialForm {
  return (args, scope, form) =>
    isClosure(scope)
      ? capturingFields(scope, (inner) => analyzeForm(args, inner, form))
      : analyzeForm(args, scope, form);
}

const SPECIAL_FORMS = new Map<string, SpecialForm>([
  ['def', analyzeDef],
  ['if', analyzeIf],
  ['do', body],
  ['let*', analyzeLet],
  ['loop*', closureWhere(({ recur, isStatement }) => recur === 'not-tail' && !isStatement, analyzeLoop)],
  ['letfn*', analyzeLetfn],
  ['fn*', closureForm(analyzeFn)],
  ['recur', analyzeRecur],
  ['quote', analyzeQuote],
  ['var', analyzeVar],
  ['throw', analyzeThrow],
  ['try', closureWhere(({ recur }) => recur === 'not-tail', analyzeTry)],
  ['case*', analyzeCase],
  ['set!', analyzeAssignment],
  ['.', analyzeDot],
  ['new', analyzeNew],
  ['deftype*', analyzeDeftype],
  ['reify*', closureForm(analyzeReify)],
  ['clojure.core/import*', analyzeImport],
  ['monitor-enter', monitorForm('enter-monitor')],
  ['monitor-exit', monitorForm('exit-monitor')],
]);

const POSITION_KEYS = ['line', 'column', 'file'].map(keyword);

/** A new function takes the metadata itself, since a copy would not be the function that its own name refers to. */
function attachMeta(value: Value, meta: Value): Value {
  if (typeof value !== 'function') return withMeta(value, asMeta(meta));
  value.metadata = asMeta(meta);
  return value;
}

/** Metadata on a literal or a function is evaluated and goes onto the value. */
function withFormMeta(node: Node, form: Value, scope: Scope): Node {
  const written = metaOf(form);
  const meta =
    written && isSeq(form) ? POSITION_KEYS.reduce<IPersistentMap>((map, key) => map.without(key), written) : written;
  return count(meta) === 0 ? node : helperCall(siteOf(form, scope), attachMeta, [node, operand(meta, scope)]);
}

function analyzeSymbol(name: Sym, scope: Scope): Node {
  const local = findLocal(scope, name);
  if (local) {
    local.isUsed = true;
    return readOf(local);
  }
  const owner = qualifyingClass(name);
  if (owner) return analyzeQualifiedMember(owner, name, scope);
  const target = resolveMapping(name);
  if (!(target instanceof Var)) return constant(target);
  if (target.isMacro) throw runtimeError(`Can't take value of a macro: ${target.toString()}`);
  const isConstant = target.builtIn === null && target.hasRoot && get(target.meta(), keyword('const')) === true;
  return isConstant ? constant(target.root) : { kind: 'var', target, held: 'value' };
}

/** Finds the function under `:inline` that expands calls with so many arguments. */
function inlinerOf(target: Var, given: number): Value {
  const meta = target.builtIn ? null : target.meta();
  const arities = get(meta, keyword('inline-arities'));
  return arities === null || isTruthy(asFn(arities)(given)) ? get(meta, keyword('inline')) : null;
}

function analyzeCallee(head: Value, scope: Scope): Node {
  // A macro may put a private var itself at the head, since its name would not resolve.
  const callee: Node = head instanceof Var ? { kind: 'var', target: head, held: 'value' } : operand(head, scope);
  const redirected = callee.kind === 'var' ? get(scope.owner.redirects ?? null, callee.target) : null;
  return redirected instanceof Var ? { kind: 'var', target: redirected, held: 'value' } : callee;
}

function analyzeCall(form: ISeq, scope: Scope): Node {
  const head = form.first();
  const callee = analyzeCallee(head, scope);
  // An expansion may call its own var as `((do f) x)`, which must not be expanded again.
  const inliner = callee.kind === 'var' && !isSeq(head) ? inlinerOf(callee.target, count(form) - 1) : null;
  if (inliner !== null) return analyze(applyTo(inliner, form.next()), scope);
  const site = siteOf(form, scope);
  const args = withLazyResultsNoted(callee, operands(toArray(form.next()), scope), site);
  if (head === null) throw illegalArgument("Can't call nil");
  if (head instanceof Keyword && args.length === 1)
    return typed('untyped', operation(site, atKeyword, [args[0], callee]));
  if (head instanceof Keyword && args.length === 2)
    return typed('untyped', helperCall(site, get, [args[0], callee, args[1]]));
  const walked = walkedArguments(callee, args);
  for (const at of walked) noteWalked(args[at]);
  const inlined = walked.length === 0 ? factsOf(callee).inline?.(args, site) : null;
  const signature = callee.kind === 'var' ? signatureOfCall(callee.target, args.length) : undefined;
  return (
    inlined ?? {
      kind: 'invoke',
      callee,
      args,
      site,
      walked: walked.length > 0 ? walked : undefined,
      signature,
      held: 'value',
    }
  );
}

function analyzeSeq(form: ISeq, outer: Scope): Node {
  const expanded = macroexpandOnce(form, outer.locals);
  const span = spanOf(form) ?? outer.span;
  if (expanded !== form) return analyze(expanded, span === outer.span ? outer : { ...outer, span, written: form });
  const head = form.first();
  const special = head instanceof Sym ? SPECIAL_FORMS.get(head.fullName) : undefined;
  const defining = head instanceof Sym && head.name === 'fn*' ? outer.defining : undefined;
  const scope = span === outer.span && defining === outer.defining ? outer : { ...outer, span, defining };
  if (special) return special(toArray(form.next()), scope, form);
  const call = analyzeCall(form, scope);
  const template = templateBuiltBy(form);
  return template ? helperCall(NO_SITE, (built: Value) => noteProduct(built, template), [call]) : call;
}

const arrayMapOfSlots = (slots: Value[]): Value => new ArrayMap(slots);

function analyzeCollection(form: Value, outer: Scope): Node {
  const scope = { ...outer, defining: undefined };
  const items = operands(isMap(form) ? toArray(form).flatMap(toArray) : toArray(form), scope);
  if (items.length === 0)
    return withFormMeta(constant(isMap(form) ? EMPTY_MAP : isSet(form) ? EMPTY_SET : EMPTY_VECTOR), form, scope);
  const values = items.flatMap((item) => (item.kind === 'constant' ? [item.value] : []));
  let build: (items: Value[]) => Value = isMap(form) ? mapOf : isSet(form) ? distinctSetOf : vectorOf;
  if (values.length === items.length) return withFormMeta(constant(build(values)), form, scope);
  const keys = items.flatMap((item, at) => (at % 2 === 0 && item.kind === 'constant' ? [item.value] : []));
  // Keys that are known to differ need no check each time.
  if (isMap(form) && items.length <= 16 && setOf(keys).count() * 2 === items.length) build = arrayMapOfSlots;
  const helper: Helper = build;
  const node = operation(siteOf(form, scope), (codes, refer) => `${refer(helper)}([${codes.join(',')}])`, items);
  return withFormMeta(node, form, scope);
}

function analyzeObject(form: Value, scope: Scope): Node {
  if (form instanceof Sym) return analyzeSymbol(form, scope);
  if (isSeq(form)) return seq(form) ? analyzeSeq(form, scope) : withFormMeta(constant(EMPTY_LIST), form, scope);
  const isLiteral =
    (isVector(form) || isMap(form) || isSet(form)) && form instanceof BuiltInCollection && !isRecord(form);
  return isLiteral ? analyzeCollection(form, scope) : embedded(form, scope);
}

export function analyze(form: Value, scope: Scope): Node {
  if (typeof form !== 'object' || form === null || form instanceof Keyword) return constant(form);
  tick();
  try {
    return withHintOf(form, analyzeObject(form, scope));
  } catch (caught) {
    const head = isSeq(form) ? form.first() : null;
    const subject = { form, span: spanOf(form) ?? scope.span, locals: scope.locals };
    throw compileError('compile-syntax-check', caught, { ...subject, head: head instanceof Sym ? head : undefined });
  }
}
