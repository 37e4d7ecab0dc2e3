/** The special forms that choose what runs next. */
import {
  cast,
  first,
  forEachEntry,
  illegalArgument,
  type ISeq,
  isSeq,
  isSymbol,
  NarrowInt,
  runtimeError,
  Sym,
  textOf,
  Throwable,
  toArray,
  UnboundedInt,
  type Value,
} from '../../values';
import { widened } from '../inline/fast-paths';
import { type Catch, commonRepresentation, Local, type Node } from '../nodes';
import { resolveClass } from './resolve';
import { body, helperCall, operand, type Scope, siteOf, tail, withLocal } from './scope';

export function checkCount(name: string, args: readonly Value[], least: number, most: number): void {
  if (args.length < least) throw runtimeError(`Too few arguments to ${name}`);
  if (args.length > most) throw runtimeError(`Too many arguments to ${name}`);
}

export function analyzeIf(args: Value[], scope: Scope): Node {
  checkCount('if', args, 2, 3);
  const [test, yes, no] = [operand(args[0], scope), tail(args[1], scope), tail(args[2] ?? null, scope)];
  return { kind: 'if', test, yes, no, held: commonRepresentation([yes, no]) };
}

/** `case` matches an integer of any class. */
export function caseKey(value: Value): Value {
  return typeof value === 'number' ? value : boxedCaseKey(value);
}

function boxedCaseKey(value: Value): Value {
  if (value instanceof NarrowInt) return value.value;
  return value instanceof UnboundedInt && typeof value.compact === 'number' ? value.compact : value;
}

/**
 * Code walkers expect the JVM's shape, `(case* subject shift mask default {key [constant branch]} ...)`. The shift, the
 * mask and the keys serve its hashing, and are ignored here.
 */
export function analyzeCase(args: Value[], scope: Scope): Node {
  checkCount('case*', args, 7, 8);
  const subject = widened(operand(args[0], scope));
  // Constants that share one branch share its code too.
  const testsByBranch = new Map<Value, Value[]>();
  forEachEntry(args[4], (_, clause) => {
    const [test, branch] = toArray(clause);
    testsByBranch.set(branch, [...(testsByBranch.get(branch) ?? []), caseKey(test)]);
  });
  const branches = [...testsByBranch.keys()].map((branch) => tail(branch, scope));
  const [tests, otherwise] = [[...testsByBranch.values()], tail(args[3], scope)];
  return { kind: 'case', subject, tests, branches, otherwise, held: commonRepresentation([...branches, otherwise]) };
}

function raise(value: Value): never {
  throw cast(value, Throwable);
}

export function analyzeThrow(args: Value[], scope: Scope, form: ISeq): Node {
  if (args.length !== 1) {
    throw runtimeError(
      `Too ${args.length < 1 ? 'few' : 'many'} arguments to throw, throw expects a single Throwable instance`,
    );
  }
  return helperCall(siteOf(form, scope), raise, [operand(args[0], scope)], 'never');
}

function analyzeCatch(clause: Value, scope: Scope): Catch {
  const [, className = null, name = null, ...forms] = toArray(clause);
  const type = resolveClass(className);
  if (!(name instanceof Sym)) throw illegalArgument(`Bad binding form, expected symbol, got: ${textOf(name)}`);
  if (name.namespace !== null) throw runtimeError(`Can't bind qualified name:${name.fullName}`);
  const local = new Local(name, 'value');
  return { type, local, body: body(forms, withLocal(scope, local)) };
}

export function analyzeTry(args: Value[], outer: Scope): Node {
  const isClause = (form: Value, name: string): boolean => isSeq(form) && isSymbol(first(form), name);
  const start = args.findIndex((form) => isClause(form, 'catch') || isClause(form, 'finally'));
  const scope: Scope = { ...outer, recur: outer.recur === 'not-tail' ? 'not-tail' : 'across-try' };
  if (start < 0) return body(args, scope);
  const clauses = args.slice(start);
  const last = isClause(clauses[clauses.length - 1], 'finally') ? clauses.pop() : undefined;
  if (clauses.some((form) => isClause(form, 'finally')))
    throw runtimeError('finally clause must be last in try expression');
  if (!clauses.every((form) => isClause(form, 'catch'))) {
    throw runtimeError('Only catch or finally clause can follow catch in try expression');
  }
  return {
    kind: 'try',
    body: body(args.slice(0, start), scope),
    catches: clauses.map((clause) => analyzeCatch(clause, scope)),
    cleanup:
      last === undefined ? null : body(toArray(last).slice(1), { ...scope, recur: 'not-tail', isStatement: true }),
    held: 'value',
  };
}
