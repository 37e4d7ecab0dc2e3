/** Walking the analysed tree. */
import { Local, type Method, type Node, type Site } from './nodes';

const parametersOf = ({ self, parameters }: Method): Local[] => (self ? [self, ...parameters] : [...parameters]);

/** Lists the nodes directly inside a node in the order of evaluation, and the locals that it binds. */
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

/** Lists the parts of a node whose value may be the node's own. */
export function tailsOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'if':
      return [node.yes, node.no];
    case 'do':
      return [node.result];
    case 'let':
    case 'loop':
      return [node.body];
    case 'case':
      return [...node.branches, node.otherwise];
    case 'try':
      return [node.body, ...node.catches.map(({ body }) => body)];
    default:
      return [];
  }
}

/** Tells whether the node, or any node inside it, is one that is wanted. */
export function holds(node: Node, isWanted: (node: Node) => boolean): boolean {
  return isWanted(node) || contentsOf(node).some((part) => part && !(part instanceof Local) && holds(part, isWanted));
}

/** Gives the JavaScript variable behind a local. For a field of a type, that is the object. */
export const variableOf = ({ code }: Local): string => code.split('.')[0];

/** Lists the locals that a node uses and does not bind. */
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

export const isReadOf = (local: Local, node: Node): boolean => node.kind === 'local' && node.local === local;

/** Finds the site of a `recur` that ends a loop's body. */
export function recurSiteIn(body: Node): Site | undefined {
  return body.kind === 'recur' ? body.site : tailsOf(body).map(recurSiteIn).find(Boolean);
}
