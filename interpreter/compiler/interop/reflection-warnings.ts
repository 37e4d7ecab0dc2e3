/** `*warn-on-reflection*`. We infer fewer classes than the JVM, so we warn only where it is sure to. */
import { coreVar, ERR, FILE, isTruthy, textOf, type Value, writeTo } from '../../values';
import type { Node, Site } from '../nodes';
import { staticTypeOf } from './static-types';

const warned = new WeakSet<object>();

export function warnOfReflection(target: Value, [object, ...args]: readonly Node[], name: string, site: Site): void {
  const { span } = site;
  const isWanted = isTruthy(coreVar('*warn-on-reflection*').deref());
  if (!isWanted || staticTypeOf(target, object) !== 'untyped' || (span && warned.has(span))) return;
  // The body of a loop may be analysed twice.
  if (span) warned.add(span);
  const place = `${textOf(FILE.deref())}:${span?.line ?? 0}:${span?.column ?? 0}`;
  const problem =
    args.length === 0
      ? `reference to field ${name} can't be resolved`
      : `call to method ${name} can't be resolved (target class is unknown)`;
  writeTo(ERR.deref(), `Reflection warning, ${place} - ${problem}.\n`);
}
