/** The transformation: from one plain function to its pausable copy. */
import type { AnyNode } from 'acorn';
import { Expressions } from './expressions';
import { Locals, type Surroundings } from './locals';
import { ResumableCode } from './resumable-code';
import { isDeclaredIn, type Variable } from './scopes';
import { Statements } from './statements';
import { type FunctionNode, holds, isFunction } from './syntax-tree';

/** These mean nothing outside their own class or module. */
const TIED_TO_THEIR_PLACE = new Set(['PrivateIdentifier', 'MetaProperty', 'ImportExpression']);
const NEVER_COPIED = new Set(['ClassDeclaration', 'ClassExpression', 'ForInStatement', 'DebuggerStatement']);

/** A function with no copy runs as plain code in every task. `super` is for the caller to judge. */
export function canBeCopied(fn: FunctionNode): boolean {
  const isNeverCopied = (node: AnyNode): boolean =>
    NEVER_COPIED.has(node.type) || (node.type === 'Property' && node.kind !== 'init');
  return (
    !fn.async &&
    !fn.generator &&
    !holds(fn, ({ type }) => TIED_TO_THEIR_PLACE.has(type)) &&
    !holds(fn, isNeverCopied, isFunction)
  );
}

export interface CopyRequest {
  readonly name: string;
  readonly fn: FunctionNode;
  /** What the function's entry check passes. A function that has none gives its copy its own arguments. */
  readonly passed?: readonly Variable[];
  /** Whether the last of those is passed as `ALL_ARGUMENTS`. */
  readonly spreadsArguments?: boolean;
  /** The statements to copy, if not the whole body. */
  readonly body?: readonly AnyNode[];
}

/** The declarations of the copy, and of the functions that make its closures. */
export function deriveCopy(
  { name, fn, passed, spreadsArguments, body }: CopyRequest,
  surroundings: Surroundings,
): string {
  const { scopes } = surroundings;
  const code = new ResumableCode();
  const locals = new Locals(name, code, surroundings);
  const statements = new Statements(code, locals, new Expressions(code, locals, surroundings), surroundings);
  const registers = (passed ?? fn.params).map(() => code.register());

  const receive = (variable: Variable, register: string): void => {
    locals.bind(variable, register);
    if (scopes.isBoxed(variable) && isDeclaredIn(variable, fn)) code.add(`${register}={v:${register}};`);
  };
  const receiveArguments = (): void => {
    const patterns = fn.params.map((parameter) => (parameter.type === 'RestElement' ? parameter.argument : parameter));
    const variables = patterns.map((each) => scopes.variableOf(each.type === 'AssignmentPattern' ? each.left : each));
    variables.forEach((variable, at) => variable && locals.bind(variable, registers[at]));
    locals.enterScope(fn);
    const { print } = locals.printer;
    patterns.forEach((pattern, at) => {
      const [variable, register] = [variables[at], registers[at]];
      const hasDefault = pattern.type === 'AssignmentPattern';
      if (hasDefault) code.add(`if(${register}===void 0)${register}=(${print(pattern.right)});`);
      if (variable) receive(variable, register);
      else code.add(`(${print(hasDefault ? pattern.left : pattern)}=${register},${register}=void 0);`);
    });
  };

  const block = code.block(() => {
    if (passed) {
      passed.forEach((variable, at) => receive(variable, registers[at]));
      locals.enterScope(fn);
    } else receiveArguments();
    if (fn.body.type === 'BlockStatement') statements.list(body ?? fn.body.body);
    else statements.return(fn.body);
  });
  const hasRest = passed ? spreadsArguments : fn.params.at(-1)?.type === 'RestElement';
  const parameters = registers.map((register, at) =>
    hasRest && at === registers.length - 1 ? `...${register}` : register,
  );
  return [code.declaration(name, [locals.self, ...parameters], block), ...locals.factories].join('\n');
}
