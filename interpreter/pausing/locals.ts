/** Where a copy keeps each variable, and how it makes the closures that capture them. */
import type { AnyNode, CallExpression, Super } from 'acorn';
import { Printer, type Source } from './printer';
import type { ResumableCode } from './resumable-code';
import { isDeclaredIn, type Variable } from './scopes';
import { type FunctionNode, isFunction, usesThis } from './syntax-tree';

export type Naming = (variable: Variable) => string | undefined;

/** All that a copy's code depends on besides its own function. */
export interface Surroundings extends Source {
  /** Whether a call in tail position keeps its caller's frame across a pause, as stack traces need. */
  readonly keepsTailFrames: boolean;
  /** Whether the task may pause in this very call. */
  isPausing(call: CallExpression): boolean;
  /** The name of the copy that the call is sure to reach. */
  knownCopy(call: CallExpression): string | undefined;
  /** The code for a variable that every copy can see. */
  readonly nameOfShared: Naming;
  /** The code for the object in which `super` looks. */
  superOf(node: Super): string;
  /** The plain code of a closure, as an expression, with the variables renamed. */
  printClosure(fn: FunctionNode, naming: Naming): string;
}

export class Locals {
  /** The declarations of the functions that make this copy's closures. */
  readonly factories: string[] = [];
  readonly self: string;
  readonly printer: Printer;
  private readonly registers = new Map<Variable, string>();

  constructor(
    private readonly copyName: string,
    private readonly code: ResumableCode,
    private readonly surroundings: Surroundings,
  ) {
    this.self = code.register();
    this.printer = new Printer(surroundings, (node) => this.replacement(node));
  }

  private readonly naming: Naming = (variable) => {
    const register = this.registers.get(variable);
    if (register === undefined) return this.surroundings.nameOfShared(variable);
    return this.surroundings.scopes.isBoxed(variable) ? `${register}.v` : register;
  };

  private replacement(node: AnyNode): string | undefined {
    if (isFunction(node)) return this.closure(node);
    if (node.type === 'ThisExpression') return this.self;
    if (node.type === 'Super') return this.surroundings.superOf(node);
    const variable = node.type === 'Identifier' ? this.surroundings.scopes.variableOf(node) : undefined;
    return variable && this.naming(variable);
  }

  /** The register holds the variable, or its box if it has one. */
  bind(variable: Variable, register: string): void {
    this.registers.set(variable, register);
  }

  /** Gives registers and empty boxes to the variables of the scope that the node opens. */
  enterScope(node: AnyNode): void {
    const { scopes } = this.surroundings;
    for (const variable of scopes.declaredBy(node)) {
      if (this.registers.has(variable)) continue;
      const register = this.code.register();
      this.bind(variable, register);
      if (scopes.isBoxed(variable)) this.code.add(`${register}={v:void 0};`);
    }
  }

  /** Each turn of a `for` has its own variables, which the closures of that turn keep. */
  renewBoxes(loop: AnyNode): void {
    const { scopes } = this.surroundings;
    for (const variable of scopes.declaredBy(loop))
      if (scopes.isBoxed(variable)) this.code.add(`${this.registers.get(variable)}={v:${this.naming(variable)}};`);
  }

  /** A closure must not capture registers, which are reused. It is made by a function that takes their values. */
  closure(fn: FunctionNode): string {
    const { surroundings } = this;
    const captured = surroundings.scopes.capturedBy(fn).filter((variable) => !isDeclaredIn(variable, fn));
    const parameters = captured.map((variable) => this.registers.get(variable));
    const name = `${this.copyName}_${this.factories.length}`;
    const plain = surroundings.printClosure(fn, (variable) =>
      isDeclaredIn(variable, fn) ? undefined : this.naming(variable),
    );
    this.factories.push(`function ${name}(${parameters.join(',')}){return ${plain}}`);
    const needsThis = fn.type === 'ArrowFunctionExpression' && usesThis(fn);
    return needsThis ? `(${name}.call(${[this.self, ...parameters].join(',')}))` : `(${name}(${parameters.join(',')}))`;
  }
}
