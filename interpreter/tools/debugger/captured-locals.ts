import { freeLocals } from '../../compiler/node-contents';
import { Local, type Method, type NodeOf } from '../../compiler/nodes';
import { forEachEntry } from '../../values';

/** The locals that a method uses and does not bind: those that it closes over, and the fields of its object. */
export function capturedLocals(fn: NodeOf<'fn'>, method: Method): Local[] {
  const used = new Set(freeLocals(method.body));
  // `set!` names its field in the code that it emits, where no node shows it.
  forEachEntry(fn.site.locals, (_, local) => local instanceof Local && local.isAssignable && used.add(local));
  return [...used].filter((local) => local !== method.self && !method.parameters.includes(local));
}
