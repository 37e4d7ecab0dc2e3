/** The special forms that bind locals: `let*`, `loop*`, `letfn*`, `fn*` and `recur`. */
import {
  castError,
  currentNamespace,
  get,
  illegalArgument,
  type ISeq,
  isSeq,
  isSymbol,
  isTruthy,
  isVector,
  keyword,
  metaOf,
  munge,
  nextId,
  runtimeError,
  Sym,
  textOf,
  toArray,
  toLong,
  unsupported,
  type Value,
  Var,
  vectorOf,
  withBindings,
} from '../../values';
import { bareElementOf } from '../inline/array-access';
import { type Binding, Local, type Method, type Node, readOf, type Representation } from '../nodes';
import { noteLocal } from '../interop/static-types';
import {
  asPrimitive,
  body,
  findLocal,
  helperCall,
  operand,
  operands,
  type Owner,
  prefixOf,
  type RecurTarget,
  type Scope,
  siteOf,
  tagOf,
  withLocal,
} from './scope';
import { asDouble, intAsLong, widened } from '../inline/fast-paths';
import { adapterFor } from '../interop/type-hints';
import { isPrimitiveLong } from '../inline/long-formula';
import { freeLocals } from '../node-contents';
import { isStepAlongSeq, noteWalked } from '../clearing/walked-seqs';
import { signaturesOf } from './primitive-signatures';

function hintOf(form: Value): string {
  return textOf(tagOf(form));
}

function localName(form: Value, verb: string): Sym {
  if (!(form instanceof Sym)) throw illegalArgument(`Bad binding form, expected symbol, got: ${textOf(form)}`);
  if (form.namespace !== null) throw runtimeError(`Can't ${verb}: ${form.fullName}`);
  return form;
}

function pairsOf(bindings: Value): [Sym, Value][] {
  if (!isVector(bindings)) throw illegalArgument('Bad binding form, expected vector');
  if (bindings.count() % 2 !== 0) throw illegalArgument('Bad binding form, expected matched symbol, value pairs');
  return Array.from({ length: bindings.count() / 2 }, (_, at) => [
    localName(bindings.nth(2 * at), 'let qualified name'),
    bindings.nth(2 * at + 1),
  ]);
}

function bindInTurn(
  pairs: [Sym, Value][],
  outer: Scope,
  representationOf: (init: Node, at: number) => Representation,
): [Binding[], Scope] {
  let scope = outer;
  const bindings = pairs.map(([name, form], at) => {
    const [given, adapt] = [operand(form, scope), adapterFor(name)];
    const init = adapt ? helperCall(siteOf(form, scope), adapt, [given]) : given;
    const local = new Local(name, representationOf(init, at));
    if (isPrimitiveLong(init)) local.isClearable = false;
    if (hintOf(name) === '') local.bareElement = bareElementOf(form, init);
    noteLocal(local, init);
    scope = withLocal(scope, local);
    return { local, init };
  });
  return [bindings, scope];
}

/** A macro learns from `Compiler/LOOP_LOCALS` what a `recur` would rebind. */
export const LOOP_LOCALS = new Var(null, 'loop-locals').setDynamic();

function recurBody(forms: Value[], scope: Scope, recur: RecurTarget): Node {
  return withBindings([[LOOP_LOCALS, vectorOf([...recur.locals])]], () => body(forms, { ...scope, recur }));
}

export function analyzeLet([pairs = null, ...forms]: Value[], scope: Scope): Node {
  const [bindings, inner] = bindInTurn(pairsOf(pairs), scope, ({ held }) => (held === 'never' ? 'value' : held));
  for (const { local, init } of bindings) local.init = init;
  const result = body(forms, inner);
  return { kind: 'let', bindings, body: result, held: result.held };
}

/** A local that starts as a double stays unboxed, unless a `recur` gives it something else. Then the loop is analysed again. */
export function analyzeLoop([pairs = null, ...forms]: Value[], scope: Scope): Node {
  for (const boxed = new Set<number>(); ;) {
    const representationOf = ({ held }: Node, at: number): Representation =>
      held === 'double' && !boxed.has(at) ? held : 'value';
    const [found, inner] = bindInTurn(pairsOf(pairs), scope, representationOf);
    const bindings = found.map(({ local, init }) => ({ local, init: intAsLong(init) }));
    const target: RecurTarget = { locals: bindings.map(({ local }) => local), isUsed: false, misfits: new Set() };
    const result = recurBody(forms, inner, target);
    if (target.misfits.size === 0) {
      for (const { local, init } of bindings) if (local.isWalked) noteWalked(init);
      return { kind: target.isUsed ? 'loop' : 'let', bindings, body: result, held: result.held };
    }
    for (const local of target.misfits) boxed.add(target.locals.indexOf(local));
  }
}

const permanentLocal = (name: Sym): Local => Object.assign(new Local(name, 'value'), { isClearable: false });

export function analyzeLetfn([pairs = null, ...forms]: Value[], scope: Scope): Node {
  const named = pairsOf(pairs).map(([name, form]) => ({ local: permanentLocal(name), form }));
  const inner = named.reduce((outer, { local }) => withLocal(outer, local), scope);
  const bindings = named.map(({ local, form }) => ({ local, init: operand(form, inner) }));
  for (const { local, init } of bindings) local.init = init;
  const result = body(forms, inner);
  return { kind: 'let', bindings, body: result, held: result.held };
}

export function analyzeRecur(forms: Value[], scope: Scope): Node {
  const target = scope.recur;
  if (target === 'not-tail') throw unsupported('Can only recur from tail position');
  if (target === 'across-try') throw unsupported('Cannot recur across try');
  const args = operands(forms, scope).map(intAsLong);
  if (args.length !== target.locals.length) {
    throw illegalArgument(
      `Mismatched argument count to recur, expected: ${target.locals.length} args, got: ${args.length}`,
    );
  }
  target.isUsed = true;
  for (const [at, local] of target.locals.entries()) {
    if (local.held === 'double' && args[at].held !== 'double') target.misfits.add(local);
    if (isStepAlongSeq(args[at])) local.isWalked = true;
  }
  return { kind: 'recur', targets: target.locals, args, site: siteOf(null, scope), held: 'never' };
}

/** Applies a `^long` or `^double` hint, which converts as well as informs. */
function hinted(node: Node, hint: string, scope: Scope): Node {
  const site = siteOf(null, scope);
  if (hint === 'long') return asPrimitive(hint, helperCall(site, toLong, [widened(node)]));
  return hint === 'double' ? asDouble(node, site) : node;
}

/** Analyses one arity. For a method of a type, `fields` gives the locals that its object brings into scope. */
export function analyzeMethod(
  [signature = null, ...forms]: Value[],
  outer: Scope,
  fields?: (self: Local) => Local[],
): Method {
  if (!isVector(signature)) throw castError(signature, 'IPersistentVector');
  const names = toArray(signature).map((name) => {
    if (!(name instanceof Sym)) throw illegalArgument('fn params must be Symbols');
    return fields ? name : localName(name, 'use qualified name as parameter');
  });
  const ampersand = fields ? -1 : names.findIndex((name) => isSymbol(name, '&'));
  if (ampersand >= 0 && ampersand !== names.length - 2) {
    throw runtimeError(ampersand > names.length - 2 ? 'Invalid parameter list' : 'Unexpected parameter');
  }
  if (!fields && (ampersand < 0 ? names.length : ampersand) > 20)
    throw runtimeError("Can't specify more than 20 params");
  const all = names.filter((_, at) => at !== ampersand).map((name) => new Local(name, 'value'));
  const self = fields ? all[0] : null;
  if (self === undefined) throw illegalArgument("Must supply at least one argument for 'this'");
  if (self) self.isClearable = false;
  if (!self && names.some((name) => /^(int|float|short|byte|char|boolean)$/.test(hintOf(name))))
    throw illegalArgument('Only long and double primitives are supported');
  if (!self) for (const parameter of ampersand < 0 ? all : all.slice(0, -1)) noteLocal(parameter);
  const parameters = self ? all.slice(1) : all;
  const target: RecurTarget = { locals: parameters, isUsed: false, misfits: new Set() };
  const visible = [...(self && fields ? fields(self) : []), ...all];
  const mutableFields = visible.filter(({ isAssignable }) => isAssignable);
  let scope = visible.reduce<Scope>(withLocal, { ...outer, defining: undefined, mutableFields });
  const bindings = parameters
    .filter(({ sym }) => ['long', 'double'].includes(hintOf(sym)))
    .map((parameter) => {
      const init = hinted({ kind: 'local', local: parameter, held: 'value' }, hintOf(parameter.sym), scope);
      const local = new Local(parameter.sym, init.held);
      local.isClearable = false;
      scope = withLocal(scope, local);
      return { local, init };
    });
  const plain = recurBody(forms, scope, target);
  const result = bindings.length === 0 ? plain : ({ kind: 'let', bindings, body: plain, held: plain.held } as const);
  const method = { self, parameters, isVariadic: ampersand >= 0 };
  if (!['long', 'double'].includes(hintOf(signature))) return { ...method, recurs: target.isUsed, body: result };
  // The conversion of the result goes around the loop, so that `recur` stays in tail position.
  const incoming = parameters.map(({ sym }) => new Local(sym, 'value'));
  const carried = parameters.map((local, at): Binding => ({
    local,
    init: { kind: 'local', local: incoming[at], held: 'value' },
  }));
  const loop: Node = { kind: 'loop', bindings: carried, body: result, held: result.held };
  return { ...method, parameters: incoming, recurs: false, body: hinted(loop, hintOf(signature), scope) };
}

function checkArities(methods: readonly Method[]): void {
  const [variadic, another] = methods.filter(({ isVariadic }) => isVariadic);
  const counts = methods.filter(({ isVariadic }) => !isVariadic).map(({ parameters }) => parameters.length);
  if (another) throw runtimeError("Can't have more than 1 variadic overload");
  if (new Set(counts).size < counts.length) throw runtimeError("Can't have 2 overloads with same arity");
  if (variadic && counts.some((count) => count >= variadic.parameters.length)) {
    throw runtimeError("Can't have fixed arity function with more params than variadic function");
  }
}

/** A closure keeps the value that a mutable field had when the closure was made, and cannot assign to the field. */
export function capturingFields(scope: Scope, analyzeClosure: (scope: Scope) => Node): Node {
  const fields = scope.mutableFields?.filter((field) => findLocal(scope, field.sym) === field) ?? [];
  const copies = fields.map((field): Binding => ({ local: permanentLocal(field.sym), init: readOf(field) }));
  const closure = analyzeClosure(copies.map(({ local }) => local).reduce(withLocal, scope));
  const bindings = copies.filter(({ local }) => local.isUsed);
  return bindings.length === 0 ? closure : { kind: 'let', bindings, body: closure, held: closure.held };
}

export function analyzeFn(args: Value[], scope: Scope, form: ISeq): Node {
  const self = args[0] instanceof Sym ? permanentLocal(args[0]) : null;
  const clauses = self ? args.slice(1) : args;
  const name =
    scope.defining === undefined || self
      ? `${prefixOf(scope.owner)}$${munge(self?.sym.name ?? 'fn')}__${nextId()}`
      : `${munge(currentNamespace().name)}$${munge(scope.defining.name)}`;
  const owner: Owner = { name, redirects: get(metaOf(form.first()), keyword('redirects')) };
  const inner = { ...(self ? withLocal(scope, self) : scope), owner };
  const arities = isVector(clauses[0] ?? null) ? [clauses] : clauses.map(clauseOf);
  const methods = arities.map((clause) => analyzeMethod(clause, inner));
  const signatures = signaturesOf(arities.map(([parameters]) => parameters));
  checkArities(methods);
  const fn: Node = {
    kind: 'fn',
    name,
    self,
    methods,
    signatures,
    site: siteOf(form, scope),
    home: scope.defining,
    held: 'value',
  };
  if (!isTruthy(get(metaOf(form.first()), keyword('once')))) return fn;
  const moved = freeLocals(fn).filter(({ isClearable }) => isClearable);
  return moved.length === 0 ? fn : { ...fn, moved: moved.map(readOf) };
}

function clauseOf(form: Value): Value[] {
  if (!isSeq(form)) throw castError(form, 'ISeq');
  return toArray(form);
}
