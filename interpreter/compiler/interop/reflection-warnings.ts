/**
 * `*warn-on-reflection*`. We infer no classes, so we warn only where the JVM is sure to: where the target is a
 * parameter, a var or the result of a program's own function, and nothing hints at its class.
 */
import { coreVar, ERR, FILE, get, isTruthy, keyword, textOf, toArray, type Value, writeTo } from '../../values';
import type { Local, Node, Site } from '../nodes';
import { tagOf } from '../analyze/scope';

const untypedLocals = new WeakSet<Local>();
const warned = new WeakSet<object>();

const isWanted = (): boolean => isTruthy(coreVar('*warn-on-reflection*').deref());
const hasHint = (form: Value): boolean => tagOf(form) !== null;

function isUntyped(node: Node): boolean {
  if (node.kind === 'local') return untypedLocals.has(node.local);
  if (node.kind === 'invoke') return isUntyped(node.callee);
  if (node.kind !== 'var' || node.target.fullName.startsWith('clojure.') || hasHint(node.target)) return false;
  return !toArray(get(node.target.meta(), keyword('arglists'))).some(hasHint);
}

/** For a parameter, or for a local with the form and the tree of its value. */
export function noteLocal(local: Local, form: Value = null, init?: Node): void {
  if (isWanted() && !hasHint(local.sym) && !hasHint(form) && (!init || isUntyped(init))) untypedLocals.add(local);
}

export function warnOfReflection(target: Value, [object, ...args]: readonly Node[], name: string, site: Site): void {
  const { span } = site;
  if (!isWanted() || hasHint(target) || !isUntyped(object) || (span && warned.has(span))) return;
  // The body of a loop may be analysed twice.
  if (span) warned.add(span);
  const place = `${textOf(FILE.deref())}:${span?.line ?? 0}:${span?.column ?? 0}`;
  const problem =
    args.length === 0
      ? `reference to field ${name} can't be resolved`
      : `call to method ${name} can't be resolved (target class is unknown)`;
  writeTo(ERR.deref(), `Reflection warning, ${place} - ${problem}.\n`);
}
