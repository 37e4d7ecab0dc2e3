/** `*warn-on-reflection*`. We infer fewer classes than the JVM, so we warn only where it is sure to. */
import { coreVar, ERR, FILE, isTruthy, textOf, OBJECT, overloadsTaking, writeTo } from '../../values';
import type { Node, Site } from '../nodes';
import { isUntyped, staticTypeOf } from './static-types';

const warned = new WeakSet<object>();

export function warnOfReflection([object, ...args]: readonly Node[], name: string, site: Site): void {
  const { span } = site;
  const isWanted = isTruthy(coreVar('*warn-on-reflection*').deref());
  const type = isWanted && !(span && warned.has(span)) ? staticTypeOf(object) : null;
  if (!isUntyped(type) || (type === 'item' && overloadsTaking(OBJECT, 'methods', name, args.length).length > 0)) return;
  // The body of a loop may be analysed twice.
  if (span) warned.add(span);
  const place = `${textOf(FILE.deref())}:${span?.line ?? 0}:${span?.column ?? 0}`;
  const [owner, reason] =
    type === 'item' ? [' on java.lang.Object', 'no such method'] : ['', 'target class is unknown'];
  const problem =
    args.length === 0
      ? `reference to field ${name}${owner} can't be resolved`
      : `call to method ${name}${owner} can't be resolved (${reason})`;
  writeTo(ERR.deref(), `Reflection warning, ${place} - ${problem}.\n`);
}
