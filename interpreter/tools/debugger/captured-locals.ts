import { contentsOf } from '../../compiler/node-contents';
import { Local, type Method, type NodeOf } from '../../compiler/nodes';
import { forEachEntry } from '../../values';

/** The JavaScript variable behind a local. For a field of a type, that is the object. */
export const variableOf = ({ code }: Local): string => code.split('.')[0];

/** The locals that a method uses and does not bind: those that it closes over, and the fields of its object. */
export function capturedLocals(fn: NodeOf<'fn'>, method: Method): Local[] {
  const used = new Set<Local>();
  const bound = new Set(method.parameters.map(variableOf));
  for (const pending = [method.body]; pending.length > 0;) {
    for (const node of pending.splice(0)) {
      if (node.kind === 'local') used.add(node.local);
      for (const part of contentsOf(node)) {
        if (part instanceof Local) bound.add(part.code);
        else if (part) pending.push(part);
      }
    }
  }
  // `set!` names its field in the code that it emits, where no node shows it.
  forEachEntry(fn.site.locals, (_, local) => local instanceof Local && local.isAssignable && used.add(local));
  return [...used].filter((local) => local !== method.self && !bound.has(variableOf(local)));
}
