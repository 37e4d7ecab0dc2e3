/** Walking the analysed tree. */
import { Local, type Method, type Node, type Site } from './nodes';

const NOTHING: readonly never[] = [];

const parametersOf = ({ self, parameters }: Method): Local[] => (self ? [self, ...parameters] : [...parameters]);

/** Lists the nodes directly inside a node in the order of evaluation, and the locals that it binds. */
export function contentsOf(node: Node): readonly (Node | Local | null)[] {
  switch (node.kind) {
    case 'constant':
    case 'local':
    case 'var':
      return NOTHING;
    case 'if':
      return [node.test, node.yes, node.no];
    case 'do':
      return [...node.effects, node.result];
    case 'let':
    case 'loop': {
      const parts: (Node | Local)[] = [];
      for (const { local, init } of node.bindings) parts.push(local, init);
      parts.push(node.body);
      return parts;
    }
    case 'case':
      return [node.subject, ...node.branches, node.otherwise];
    case 'try':
      return [node.body, ...node.catches.flatMap(({ local, body }) => [local, body]), node.cleanup];
    case 'fn':
      return [node.self, ...node.methods.flatMap((method) => [...parametersOf(method), method.body])];
    case 'invoke':
      return [node.callee, ...node.args];
    case 'operation':
      return node.operands;
    case 'recur':
      return node.args;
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
  if (isWanted(node)) return true;
  const parts = contentsOf(node);
  for (let at = 0; at < parts.length; at++) {
    const part = parts[at];
    if (part && !(part instanceof Local) && holds(part, isWanted)) return true;
  }
  return false;
}

/** Gives the JavaScript variable behind a local. For a field of a type, that is the object. */
export const variableOf = ({ code }: Local): string => (code.includes('.') ? code.slice(0, code.indexOf('.')) : code);

/** A function inside others would otherwise be searched once for each of them. */
const freeInFunctions = new WeakMap<Node, readonly Local[]>();

/** Lists the locals that a node uses and does not bind. */
export function freeLocals(whole: Node): readonly Local[] {
  const known = freeInFunctions.get(whole);
  if (known) return known;
  const used = new Set<Local>();
  const bound = new Set<string>();
  const pending = [whole];
  for (let next = 0; next < pending.length; next++) {
    const node = pending[next];
    if (node.kind === 'local') used.add(node.local);
    else if (node.kind === 'fn' && node !== whole) for (const local of freeLocals(node)) used.add(local);
    else
      for (const part of contentsOf(node)) {
        if (part instanceof Local) bound.add(part.code);
        else if (part) pending.push(part);
      }
  }
  const free = [...used].filter((local) => !bound.has(variableOf(local)));
  if (whole.kind === 'fn') freeInFunctions.set(whole, free);
  return free;
}

export const isReadOf = (local: Local, node: Node): boolean => node.kind === 'local' && node.local === local;

/** Finds the site of a `recur` that ends a loop's body. */
export function recurSiteIn(body: Node): Site | undefined {
  return body.kind === 'recur' ? body.site : tailsOf(body).map(recurSiteIn).find(Boolean);
}
