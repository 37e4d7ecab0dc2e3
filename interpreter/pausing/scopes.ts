/** Which variable each name stands for, and which variables a copy must keep in boxes. */
import { type AnyNode, type Identifier, parse, type Program } from 'acorn';
import { analyze, type Reference, type Scope, type ScopeManager, type Variable } from 'eslint-scope';
import type * as ESTree from 'estree';
import { type FunctionNode, nodesIn } from './syntax-tree';

export type { Variable };

/** The two libraries have types of their own for the same nodes. */
const asAcorn = (node: unknown): AnyNode => node as AnyNode;
const asESTree = (node: AnyNode): ESTree.Program => node as ESTree.Program;

const isIdentifier = (node: AnyNode): node is Identifier => node.type === 'Identifier';

export const isTopLevel = (variable: Variable): boolean => variable.scope.type === 'module';

export function isDeclaredIn(variable: Variable, node: AnyNode): boolean {
  const { start, end } = asAcorn(variable.scope.block);
  return start >= node.start && end <= node.end;
}

/** Whether the closure that holds the reference may be made before the variable has its value. */
function isCapturedEarly({ defs: [definition], scope }: Variable, { from }: Reference): boolean {
  if (definition?.type === 'FunctionName') return scope.type !== 'function-expression-name';
  if (definition?.type === 'ClassName') return true;
  if (definition?.type !== 'Variable') return false;
  let closure: Scope = from.variableScope;
  while (closure.upper && closure.upper.variableScope !== scope.variableScope) closure = closure.upper.variableScope;
  const { type, start } = asAcorn(closure.block);
  return definition.parent.kind === 'var' || type === 'FunctionDeclaration' || start < asAcorn(definition.node).end;
}

export class Scopes {
  readonly program: Program;
  /** The names that the text uses and does not declare. */
  readonly undeclared = new Map<AnyNode, string>();
  private readonly manager: ScopeManager;
  private readonly variables = new Map<AnyNode, Variable>();
  private readonly assigned = new Set<Variable>();
  private readonly boxed = new Set<Variable>();

  constructor(readonly text: string) {
    this.program = parse(text, { ecmaVersion: 'latest', sourceType: 'module', ranges: true });
    this.manager = analyze(asESTree(this.program), { ecmaVersion: 2022, sourceType: 'module' });
    for (const scope of this.manager.scopes) for (const variable of scope.variables) this.note(variable);
    for (const { identifier } of this.manager.globalScope?.through ?? [])
      this.undeclared.set(asAcorn(identifier), identifier.name);
  }

  private note(variable: Variable): void {
    const { identifiers, references, scope, defs } = variable;
    for (const identifier of identifiers) this.variables.set(asAcorn(identifier), variable);
    for (const { identifier } of references) this.variables.set(asAcorn(identifier), variable);
    const isAssigned = defs.length > 1 || references.some((reference) => reference.isWrite() && !reference.init);
    if (isAssigned) this.assigned.add(variable);
    const needsBox = (reference: Reference): boolean =>
      reference.from.variableScope !== scope.variableScope && (isAssigned || isCapturedEarly(variable, reference));
    if (isTopLevel(variable) ? isAssigned : references.some(needsBox)) this.boxed.add(variable);
  }

  variableOf(node: AnyNode): Variable | undefined {
    return this.variables.get(node);
  }

  isAssigned(variable: Variable): boolean {
    return this.assigned.has(variable);
  }

  /** A copy's locals move when it resumes, so closures take theirs by value. One that may still change needs a box. */
  isBoxed(variable: Variable): boolean {
    return this.boxed.has(variable);
  }

  /** For a variable that code outside the text assigns. */
  box(variable: Variable): void {
    this.assigned.add(variable);
    this.boxed.add(variable);
  }

  /** Makes the name that a top-level class has inside itself stand for the variable that holds the class. */
  alias(classNode: AnyNode, outer: Variable): void {
    for (const { references } of this.declaredBy(classNode))
      for (const { identifier } of references) this.variables.set(asAcorn(identifier), outer);
  }

  /** The variables of the scope that the node opens, if it opens one. */
  declaredBy(node: AnyNode): Variable[] {
    const variables = this.manager.acquire(asESTree(node), true)?.variables ?? [];
    return variables.filter(({ defs, references }) => defs.length > 0 || references.length > 0);
  }

  /** The function's own `arguments`, if it uses them. */
  argumentsOf(fn: FunctionNode): Variable | undefined {
    return this.declaredBy(fn).find(({ name }) => name === 'arguments');
  }

  /** What the name means at the start of the function's body. */
  lookUp(name: string, fn: FunctionNode): Variable | undefined {
    let scope: Scope | null = this.manager.acquire(asESTree(fn), true);
    while (scope && !scope.set.has(name)) scope = scope.upper;
    return scope?.set.get(name);
  }

  topLevel(name: string): Variable | undefined {
    return this.manager.acquire(asESTree(this.program), true)?.set.get(name);
  }

  /** The variables that the function names and does not declare, other than top-level ones. Its own name counts. */
  capturedBy(fn: FunctionNode): Variable[] {
    const named = nodesIn(fn, isIdentifier).flatMap((node) => (node === fn.id ? [] : (this.variableOf(node) ?? [])));
    const isOwnName = ({ scope }: Variable): boolean =>
      scope.type === 'function-expression-name' && asAcorn(scope.block) === fn;
    return [...new Set(named)].filter((each) => !isTopLevel(each) && (!isDeclaredIn(each, fn) || isOwnName(each)));
  }
}
