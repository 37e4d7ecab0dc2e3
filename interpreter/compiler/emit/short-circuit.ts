/** Finds what `and` and `or` expand to. As a test it needs no variable, and V8 then branches on each comparison itself. */
import { holds, isReadOf } from '../node-contents';
import type { Node } from '../nodes';

interface ShortCircuit {
  readonly operator: '&&' | '||';
  readonly left: Node;
  readonly right: Node;
}

export function shortCircuitOf(node: Node): ShortCircuit | null {
  if (node.kind !== 'let' || node.bindings.length !== 1 || node.body.kind !== 'if') return null;
  const [{ local, init: left }] = node.bindings;
  const { test, yes, no } = node.body;
  const isLocal = (part: Node): boolean => isReadOf(local, part);
  if (!isLocal(test) || isLocal(yes) === isLocal(no)) return null;
  const right = isLocal(yes) ? no : yes;
  if (holds(left, isLocal) || holds(right, isLocal)) return null;
  return { operator: isLocal(yes) ? '||' : '&&', left, right };
}
