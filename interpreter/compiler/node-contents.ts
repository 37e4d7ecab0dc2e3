/** Walking the analysed tree. */
import { forEachEntry } from '../values';
import { Local, type Method, type Node, type NodeOf } from './nodes';

const parametersOf = ({ self, parameters }: Method): Local[] => (self ? [self, ...parameters] : [...parameters]);

/** The nodes directly inside a node, and the locals that it binds. */
export function contentsOf(node: Node): (Node | Local | null)[] {
  switch (node.kind) {
    case 'constant':
    case 'local':
    case 'var':
      return [];
    case 'if':
      return [node.test, node.yes, node.no];
    case 'do':
      return [...node.effects, node.result];
    case 'let':
    case 'loop':
      return [...node.bindings.flatMap(({ local, init }) => [local, init]), node.body];
    case 'case':
      return [node.subject, ...node.branches, node.otherwise];
    case 'try':
      return [node.body, ...node.catches.flatMap(({ local, body }) => [local, body]), node.cleanup];
    case 'fn':
      return [node.self, ...node.methods.flatMap((method) => [...parametersOf(method), method.body])];
    case 'invoke':
      return [node.callee, ...node.args];
    case 'operation':
      return [...node.operands];
    case 'recur':
      return [...node.args];
  }
}

/** Whether the node, or any node inside it, is one that is wanted. */
export function holds(node: Node, isWanted: (node: Node) => boolean): boolean {
  return isWanted(node) || contentsOf(node).some((part) => part && !(part instanceof Local) && holds(part, isWanted));
}

/** The JavaScript variable behind a local. For a field of a type, that is the object. */
export const variableOf = ({ code }: Local): string => code.split('.')[0];

/** The locals that a node uses and does not bind. */
export function freeLocals(whole: Node): Local[] {
  const used = new Set<Local>();
  const bound = new Set<string>();
  for (const pending = [whole]; pending.length > 0;) {
    for (const node of pending.splice(0)) {
      if (node.kind === 'local') used.add(node.local);
      for (const part of contentsOf(node)) {
        if (part instanceof Local) bound.add(part.code);
        else if (part) pending.push(part);
      }
    }
  }
  return [...used].filter((local) => !bound.has(variableOf(local)));
}

/** Lists the locals that a method uses and does not bind: those that it closes over, and the fields of its object. */
export function capturedLocals(fn: NodeOf<'fn'>, method: Method): Local[] {
  const used = new Set(freeLocals(method.body));
  // `set!` names its field in the code that it emits, where no node shows it.
  forEachEntry(fn.site.locals, (_, local) => local instanceof Local && local.isAssignable && used.add(local));
  return [...used].filter((local) => local !== method.self && !method.parameters.includes(local));
}

export const isReadOf = (local: Local, node: Node): boolean => node.kind === 'local' && node.local === local;

/** The most times that one evaluation of the node can read the local. */
export function mostReads(local: Local, node: Node): number {
  const readsIn = (part: Node | Local | null): number =>
    part === null || part instanceof Local ? 0 : mostReads(local, part);
  const total = (parts: (Node | Local | null)[]): number => parts.reduce((sum, part) => sum + readsIn(part), 0);
  const repeated = (reads: number): number => (reads === 0 ? 0 : Infinity);
  switch (node.kind) {
    case 'local':
      return node.local === local ? 1 : 0;
    case 'if':
      return readsIn(node.test) + Math.max(readsIn(node.yes), readsIn(node.no));
    case 'loop':
      return total(node.bindings.map(({ init }) => init)) + repeated(readsIn(node.body));
    case 'fn':
      return repeated(total(contentsOf(node)));
    default:
      return total(contentsOf(node));
  }
}
