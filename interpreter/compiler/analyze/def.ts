/** The special forms that name vars and classes. */
import type { Span } from '../../reader/spans';
import {
  asMap,
  asString,
  findClass,
  conjEntries,
  currentNamespace,
  EMPTY_MAP,
  ERR,
  FILE,
  get,
  type IPersistentMap,
  type ISeq,
  isTruthy,
  keyword,
  keywordMap,
  list,
  metaOf,
  program,
  runtimeError,
  Sym,
  symbol,
  type Value,
  Var,
  writeTo,
} from '../../values';
import { absentVarFor } from '../interop/absent-vars';
import { checkCount } from './control';
import { notingLaziness } from '../clearing/walked-seqs';
import type { Node } from '../nodes';
import { classCalled, classNotFound, findMapping } from './resolve';
import { constant, helperCall, operand, type Scope, siteOf } from './scope';

const TAG = keyword('tag');

export interface Definition {
  readonly name: Span;
  readonly form: Span;
}

const definitions = new WeakMap<Var, Definition>();

/** Tells where the var was last defined. */
export function definitionOf(target: Var): Definition | undefined {
  return definitions.get(target);
}

function varToDefine(name: Value): Var {
  if (!(name instanceof Sym)) throw runtimeError('First argument to def must be a Symbol');
  const here = currentNamespace();
  if (name.namespace !== null && here.resolveNamespace(name.namespace) !== here) {
    throw runtimeError(
      findMapping(name) ? "Can't create defs outside of current ns" : "Can't refer to qualified var that doesn't exist",
    );
  }
  const old = here.lookup(name.name);
  if (old !== null && !(old instanceof Var))
    throw runtimeError(`Expecting var, but ${name.name} is mapped to ${old.toString()}`);
  return here.intern(name.name);
}

/** A hint may name a class that only the JVM has. It does no harm, so it stays a symbol. */
function withHarmlessTag(meta: IPersistentMap): IPersistentMap {
  const tag = meta.valAt(TAG);
  return tag instanceof Sym && !findMapping(tag) ? meta.assoc(TAG, list(symbol('quote'), tag)) : meta;
}

export function analyzeDef(args: Value[], scope: Scope, form: ISeq): Node {
  const doc = args.length === 3 && typeof args[1] === 'string' ? args.splice(1, 1)[0] : undefined;
  checkCount('def', args, 1, 2);
  const target = varToDefine(args[0]);
  const written = (args[0] instanceof Sym && args[0].meta()) || EMPTY_MAP;
  const isDynamic = isTruthy(get(written, keyword('dynamic')));
  if (isDynamic) target.setDynamic();
  else if (/^\*.+\*$/.test(target.name)) {
    const advice = `Please either indicate ^:dynamic ${target.name} or change the name.`;
    const fact = `${target.name} not declared dynamic and thus is not dynamically rebindable, but its name suggests otherwise.`;
    writeTo(ERR.deref(), `Warning: ${fact} ${advice}\n`);
  }
  const site = siteOf(form, scope);
  // A program that generates code may give a form a position of its own choosing.
  const position = (key: 'line' | 'column'): Value =>
    get(metaOf(form), keyword(key)) ?? get(metaOf(scope.written ?? null), keyword(key)) ?? site.span?.[key] ?? 1;
  const place = keywordMap({ line: position('line'), column: position('column'), file: FILE.deref(), doc });
  const analyzeInit = (): Node => scope.analyze(args[1], { ...scope, recur: 'not-tail', defining: target });
  const init = args.length === 2 ? [notingLaziness(target, analyzeInit)] : [];
  const meta = operand(conjEntries(withHarmlessTag(written), place), scope);
  const span = siteOf(args[0], scope).span;
  const isDefonce = isTruthy(get(metaOf(form), keyword('defonce')));
  const describe = (described: Value): null => {
    target.resetMeta(conjEntries(asMap(described), keywordMap({ name: symbol(target.name), ns: target.namespace })));
    return null;
  };
  const define = (value: Value | undefined, described: Value): Var => {
    target.setDynamic(isDynamic);
    if (value !== undefined) target.bindRoot(value);
    if (described !== null) describe(described);
    if (span && site.span) definitions.set(target, { name: span, form: site.span });
    if (isDefonce) program.observer?.definingOnce(target);
    return target;
  };
  if (init.length === 0) return helperCall(site, (described: Value) => define(undefined, described), [meta]);
  if (scope.owner.isTopLevelDef) return helperCall(site, define, [...init, meta]);
  // Inside another form, the JVM gives the var its metadata before it computes the value, which may read it.
  return helperCall(site, (_: Value, value: Value) => define(value, null), [
    helperCall(site, describe, [meta]),
    ...init,
  ]);
}

/** Everywhere but in `var`, a name with a dot in it means a class. */
const dottedVar = (name: Sym): Var | null =>
  name.namespace === null && name.name.includes('.') ? currentNamespace().findVar(name.name) : null;

export function analyzeVar([name = null]: Value[]): Node {
  const found = name instanceof Sym ? (dottedVar(name) ?? findMapping(name) ?? absentVarFor(name)) : name;
  if (found instanceof Var) return constant(found);
  throw runtimeError(`Unable to resolve var: ${name instanceof Sym ? name.fullName : 'null'} in this context`);
}

function importClass(name: Value): Value {
  const type = classCalled(asString(name)) ?? findClass(asString(name));
  if (!type) throw classNotFound(asString(name));
  return currentNamespace().importClass(type);
}

export function analyzeImport([name = null]: Value[], scope: Scope, form: ISeq): Node {
  return helperCall(siteOf(form, scope), importClass, [constant(name)]);
}
