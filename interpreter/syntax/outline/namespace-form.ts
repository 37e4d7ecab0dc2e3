/** Which namespace a place in a file belongs to, without evaluating. */
import { formsOf, isCoreCall, unmarked, withoutMeta, type Node, type Tree } from '../tree';

export interface NamespaceForm {
  readonly name: string;
  /** The `(ns …)` form that makes the namespace. There is none when the file only enters it with `in-ns`. */
  readonly form: Node | undefined;
}

function declaredBy(node: Node): NamespaceForm | undefined {
  const call = withoutMeta(node);
  const isDefinition = isCoreCall(call, 'ns');
  if (call.kind !== 'collection' || !(isDefinition || isCoreCall(call, 'in-ns'))) return undefined;
  const argument: Node | undefined = formsOf(call)[1];
  if (!argument || (!isDefinition && argument.kind !== 'prefix')) return undefined;
  const name = unmarked(argument);
  return name.kind === 'symbol' ? { name: name.text, form: isDefinition ? node : undefined } : undefined;
}

/** The namespace of the last top-level `ns` or `in-ns` that starts at or before `offset`. */
export function namespaceAt(tree: Tree, offset: number): NamespaceForm | undefined {
  const definitions = new Map<string, NamespaceForm>();
  let current: NamespaceForm | undefined;
  for (const node of tree.children) {
    if (node.start > offset) break;
    const declared = declaredBy(node);
    if (!declared) continue;
    if (declared.form) definitions.set(declared.name, declared);
    current = definitions.get(declared.name) ?? declared;
  }
  return current;
}

/** The first namespace that a file declares. */
export function namespaceOfFile(tree: Tree): NamespaceForm | undefined {
  for (const node of tree.children) {
    const declared = declaredBy(node);
    if (declared) return declared;
  }
  return undefined;
}
