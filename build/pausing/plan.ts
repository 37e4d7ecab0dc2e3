/** Decides which functions of a module or chunk get pausable copies, and how each is reached. */
import type { AnyNode, CallExpression, Class, MethodDefinition } from 'acorn';
import { canBeCopied } from '../../interpreter/pausing/derive-copy';
import type { Scopes, Variable } from '../../interpreter/pausing/scopes';
import {
  childrenOf,
  type FunctionNode,
  holds,
  isFunction,
  nodesIn,
  usesThis,
} from '../../interpreter/pausing/syntax-tree';

/** The first three are made once, and so can carry their copies. A closure gets an entry check. */
export type Route =
  | { readonly kind: 'declared'; readonly variable: Variable }
  | { readonly kind: 'method'; readonly definition: MethodDefinition }
  | { readonly kind: 'expression' }
  | { readonly kind: 'closure' };

export interface Copied {
  readonly fn: FunctionNode;
  readonly index: number;
  readonly route: Route;
}

/** Methods of JavaScript's strings and arrays that are called often, and that call nothing back. */
const NATIVE_METHODS = new Set('charCodeAt codePointAt startsWith endsWith includes push slice splice'.split(' '));

/** The functions of JavaScript's global objects that have stand-ins in `values/running/native-callbacks.ts`. */
const CALLING_BACK = new Set(['Array.from', 'Reflect.apply']);

const isCall = (node: AnyNode): node is CallExpression => node.type === 'CallExpression';
const isSuper = (node: AnyNode): node is AnyNode => node.type === 'Super';
const isClass = (node: AnyNode): node is AnyNode & Class => /^Class(Declaration|Expression)$/.test(node.type);
const isRepeated = (node: AnyNode): boolean =>
  isFunction(node) || node.type === 'PropertyDefinition' || /^(For|While|DoWhile)/.test(node.type);

export class Plan {
  /** The functions that get copies, with the index of each. */
  readonly copied = new Map<AnyNode, Copied>();
  /** For each `super` that a copy can stand in for, its class. */
  readonly supers = new Map<AnyNode, { readonly variable: Variable; readonly isStatic: boolean }>();
  private readonly declared = new Map<Variable, FunctionNode>();
  private readonly routes = new Map<FunctionNode, Route>();
  private readonly pausing = new Set<FunctionNode>();
  /** The calls that make an exception for a `throw`. They stay plain, so that a mere check needs no copy. */
  private readonly failing = new Set<AnyNode>();

  constructor(
    readonly scopes: Scopes,
    isIncluded: (statement: AnyNode) => boolean,
  ) {
    for (const statement of scopes.program.body) {
      this.noteDeclarations(statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement);
      if (isIncluded(statement)) this.findRoutes(statement, true);
    }
    this.findPausing();
    for (const [fn, route] of this.routes)
      if (this.pausing.has(fn)) this.copied.set(fn, { fn, index: this.copied.size, route });
  }

  isPausing(call: CallExpression): boolean {
    const { callee } = call;
    if (callee.type === 'MemberExpression' && isSuper(callee.object)) return true;
    if (this.failing.has(call) || this.isGlobal(callee)) return false;
    if (callee.type !== 'MemberExpression') {
      const declared = this.declaredCallee(call);
      return !declared || this.pausing.has(declared);
    }
    const { text } = this.scopes;
    if (this.isGlobal(callee.object)) return CALLING_BACK.has(text.slice(callee.start, callee.end));
    return callee.computed || !NATIVE_METHODS.has(text.slice(callee.property.start, callee.property.end));
  }

  /** The top-level function that the call names. */
  declaredCallee({ callee }: CallExpression): FunctionNode | undefined {
    const variable = this.scopes.variableOf(callee);
    return variable && this.declared.get(variable);
  }

  private isGlobal(node: AnyNode): boolean {
    return (this.scopes.undeclared.get(node) ?? '') in globalThis;
  }

  private noteDeclarations(statement: AnyNode | null | undefined): void {
    if (statement?.type === 'VariableDeclaration')
      for (const { id, init } of statement.declarations) this.noteDeclaration(id, init);
    else if (statement?.type === 'FunctionDeclaration' || statement?.type === 'ClassDeclaration')
      this.noteDeclaration(statement.id, statement);
  }

  private noteDeclaration(id: AnyNode | null, value: AnyNode | null | undefined): void {
    const variable = id?.type === 'Identifier' ? this.scopes.topLevel(id.name) : undefined;
    if (!variable || !value || this.scopes.isAssigned(variable)) return;
    if (isFunction(value)) this.declared.set(variable, value);
    if (!isClass(value)) return;
    this.scopes.alias(value, variable);
    for (const member of value.body.body) {
      if (member.type !== 'MethodDefinition') continue;
      for (const { callee } of nodesIn(member, isCall, ({ type }) => /^(Class|ObjectExpression)/.test(type)))
        if (callee.type === 'MemberExpression' && isSuper(callee.object))
          this.supers.set(callee.object, { variable, isStatic: member.static });
    }
  }

  private findRoutes(node: AnyNode, isOnce: boolean, parent?: AnyNode): void {
    if (node.type === 'ThrowStatement') this.noteFailing(node.argument);
    const route = isFunction(node) && this.routeTo(node, isOnce, parent);
    if (route) this.routes.set(node, route);
    for (const child of childrenOf(node)) this.findRoutes(child, isOnce && !isRepeated(node), node);
  }

  /** The arguments of these calls may still pause, as the printing of a value for a message does. */
  private noteFailing(node: AnyNode): void {
    if (!isCall(node)) return;
    this.failing.add(node);
    if (node.callee.type === 'MemberExpression') this.noteFailing(node.callee.object);
  }

  private routeTo(fn: FunctionNode, isOnce: boolean, parent?: AnyNode): Route | undefined {
    if (!canBeCopied(fn) || holds(fn, (node) => isSuper(node) && !this.supers.has(node))) return undefined;
    if (parent?.type === 'Property' && parent.kind !== 'init') return undefined;
    const isSelfContained =
      isOnce &&
      this.scopes.capturedBy(fn).length === 0 &&
      !(fn.type === 'ArrowFunctionExpression' && usesThis(fn)) &&
      !this.scopes.argumentsOf(fn);
    // A method has no name for itself, so it can have no entry check.
    if (parent?.type === 'MethodDefinition')
      return isSelfContained && parent.kind === 'method' && parent.key.type === 'Identifier' && !parent.computed
        ? { kind: 'method', definition: parent }
        : undefined;
    if (!isSelfContained) return { kind: 'closure' };
    const variable = [...this.declared].find(([, declared]) => declared === fn)?.[0];
    if (variable) return { kind: 'declared', variable };
    return { kind: fn.type === 'FunctionDeclaration' ? 'closure' : 'expression' };
  }

  /** A function needs no copy if it calls only JavaScript's own functions, and top-level ones that need none. */
  private findPausing(): void {
    const calls = [...this.routes.keys()].map((fn) => [fn, nodesIn(fn, isCall, isFunction)] as const);
    for (let known = -1; known !== this.pausing.size;) {
      known = this.pausing.size;
      for (const [fn, own] of calls)
        if (!this.pausing.has(fn) && own.some((call) => this.isPausing(call))) this.pausing.add(fn);
    }
  }
}
