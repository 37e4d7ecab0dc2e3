/** Takes apart the expressions in which a task may pause, so that each pausing call is a statement of its own. */
import type {
  AnyNode,
  AssignmentExpression,
  CallExpression,
  ChainExpression,
  LogicalExpression,
  MemberExpression,
} from 'acorn';
import type { Locals, Surroundings } from './locals';
import { markOfCall } from './printer';
import { CALLEE, isRegister, type ResumableCode, SCRATCH } from './resumable-code';
import { childrenOf, holds, isFunction } from './syntax-tree';

/** A call's arguments are written twice, so a longer one goes in a register first. In characters. */
const MAX_REPEATED = 40;

const isCall = ({ type }: AnyNode): boolean => type === 'CallExpression' || type === 'NewExpression';

/** Whether it is a link of an optional chain that may have been cut short by here. */
function isOptional(node: AnyNode): boolean {
  if (node.type === 'MemberExpression') return node.optional || isOptional(node.object);
  return node.type === 'CallExpression' && (node.optional || isOptional(node.callee));
}

/** When the right side of `&&`, `||` or `??` is evaluated. */
function needsRight(operator: string, left: string): string {
  if (operator.startsWith('??')) return `${left}==null`;
  return operator.startsWith('&&') ? left : `!${left}`;
}

/** What a node evaluates, in order, before it does its own work. */
function operandsOf(node: AnyNode): AnyNode[] {
  return childrenOf(node).flatMap((child) => {
    if (child.type === 'TemplateElement') return [];
    if (child.type === 'Property') return child.computed ? [child.key, child.value] : [child.value];
    if (node.type === 'ObjectExpression' && child.type === 'SpreadElement') return [child.argument];
    return node.type === 'TaggedTemplateExpression' && child === node.quasi ? node.quasi.expressions : [child];
  });
}

export class Expressions {
  private readonly pausing = new Map<AnyNode, boolean>();
  /** Where the optional chain that is being written goes when it is cut short. */
  private chainLabel = '';

  constructor(
    private readonly code: ResumableCode,
    private readonly locals: Locals,
    private readonly surroundings: Surroundings,
  ) {}

  readonly mayPause = (node: AnyNode): boolean => {
    let known = this.pausing.get(node);
    if (known === undefined) {
      known = this.isPausingCall(node) || (!isFunction(node) && childrenOf(node).some(this.mayPause));
      this.pausing.set(node, known);
    }
    return known;
  };

  isPausingCall(node: AnyNode): boolean {
    return node.type === 'CallExpression' && this.surroundings.isPausing(node);
  }

  /** Adds the statements that the node needs. The result is its remaining code, which must run before any other. */
  value(node: AnyNode): string {
    const { print } = this.locals.printer;
    if (node.type === 'SpreadElement') return `...${this.value(node.argument)}`;
    if (!this.mayPause(node) && !isOptional(node)) {
      const isAtom = ['Identifier', 'ThisExpression', 'MemberExpression', 'Super'].includes(node.type);
      return isAtom ? print(node) : `(${print(node)})`;
    }
    switch (node.type) {
      case 'CallExpression':
        return this.isPausingCall(node) ? this.inRegister(node) : this.call(node);
      case 'ChainExpression':
      case 'ConditionalExpression':
      case 'LogicalExpression':
        return this.inRegister(node);
      case 'MemberExpression':
        return this.member(node, false).join('');
      case 'SequenceExpression':
        for (const effect of node.expressions.slice(0, -1)) this.effect(effect);
        return this.value(node.expressions[node.expressions.length - 1]);
      case 'AssignmentExpression':
        return this.assignment(node);
      default:
        return this.operation(node);
    }
  }

  /** `target` is a register that the node does not read. */
  assign(target: string, node: AnyNode): void {
    const { code } = this;
    if (!this.mayPause(node)) return code.add(`${target}=${this.value(node)};`);
    code.scoped(() => {
      if (node.type === 'CallExpression' && this.isPausingCall(node))
        code.pausingCall(target, this.call(node), markOfCall(node, this.surroundings));
      else if (node.type === 'ConditionalExpression') {
        const [yes, no] = [node.consequent, node.alternate].map((branch) => () => this.assign(target, branch));
        code.branch(this.value(node.test), yes, no);
      } else if (node.type === 'LogicalExpression') this.logical(target, node);
      else if (node.type === 'ChainExpression') this.chain(target, node);
      else code.add(`${target}=${this.value(node)};`);
    });
  }

  effect(node: AnyNode): void {
    const code = this.value(node);
    if (!isRegister(code)) this.code.add(`${code};`);
  }

  private inRegister(node: AnyNode): string {
    const register = this.code.register();
    this.assign(register, node);
    return register;
  }

  private saved(code: string): string {
    const register = this.code.register();
    this.code.add(`${register}=${code};`);
    return register;
  }

  /** Code for the node's value that later statements cannot change, and that may be evaluated more than once. */
  private stable(node: AnyNode): string {
    const { scopes } = this.surroundings;
    if (node.type === 'SpreadElement') return `...${this.saved(`[${this.value(node)}]`)}`;
    const variable = scopes.variableOf(node);
    const isConstant =
      node.type === 'Identifier'
        ? !variable || !scopes.isAssigned(variable)
        : node.type === 'ThisExpression' || node.type === 'Super' || (node.type === 'Literal' && !node.regex);
    return isConstant ? this.value(node) : this.inRegister(node);
  }

  /** Every operand up to the last for which `needsStatements` holds is evaluated now, to keep their order. */
  private operands(nodes: readonly AnyNode[], needsStatements = this.mayPause): string[] {
    const last = nodes.findLastIndex(needsStatements);
    return nodes.map((node, at) => (at <= last ? this.stable(node) : this.value(node)));
  }

  private operation(node: AnyNode): string {
    const { printer } = this.locals;
    const operands = operandsOf(node);
    // One operand may be a place, as that of `++` or `delete` is.
    const codes = operands.length === 1 ? [this.value(operands[0])] : this.operands(operands);
    const print = (part: AnyNode): string => codes[operands.indexOf(part)] ?? printer.parts(part, print);
    return `(${printer.parts(node, print)})`;
  }

  private logical(target: string, { left, operator, right }: LogicalExpression): void {
    this.assign(target, left);
    this.code.branch(needsRight(operator, target), () => this.assign(target, right));
  }

  private chain(target: string, { expression }: ChainExpression): void {
    const outer = this.chainLabel;
    this.chainLabel = this.code.label();
    this.code.add(`${target}=void 0;`);
    this.code.labelled(this.chainLabel, () => this.assign(target, expression));
    this.chainLabel = outer;
  }

  private leaveChainIfNil(code: string): void {
    this.code.add(`if(${code}==null)break ${this.chainLabel};`);
  }

  /** The object and what follows it. If `isKept`, they may be evaluated later and more than once. */
  private member({ object, property, computed, optional }: MemberExpression, isKept: boolean): [string, string] {
    const target = isKept || optional || this.mayPause(property) ? this.stable(object) : this.value(object);
    if (optional) this.leaveChainIfNil(target);
    if (!computed) return [target, `.${this.locals.printer.print(property)}`];
    return [target, `[${isKept ? this.stable(property) : this.value(property)}]`];
  }

  private assignment({ left, operator, right }: AssignmentExpression): string {
    const place = left.type === 'MemberExpression' ? this.member(left, true).join('') : this.locals.printer.print(left);
    if (operator === '=') return `(${place}=${this.value(right)})`;
    const before = this.saved(place);
    if (!['&&=', '||=', '??='].includes(operator))
      return `(${place}=${before}${operator.slice(0, -1)}${this.value(right)})`;
    this.code.branch(needsRight(operator, before), () => this.code.add(`${before}=${place}=${this.value(right)};`));
    return before;
  }

  /** Evaluates the operands of the call. The code that is left makes it, and gives `PAUSED` if the task pauses. */
  call(node: CallExpression): string {
    const { callee, optional } = node;
    const mark = markOfCall(node, this.surroundings);
    const [object, access] = callee.type === 'MemberExpression' ? this.member(callee, true) : ['', ''];
    const isSuper = callee.type === 'MemberExpression' && callee.object.type === 'Super';
    // A method is looked up before the arguments are evaluated, and those might replace it.
    const isReadFirst = object !== '' && (isSuper || node.arguments.some(this.mayPause));
    let target = object === '' ? this.stable(callee) : object + access;
    if (isReadFirst) target = this.saved(target);
    if (optional) this.leaveChainIfNil(target);
    const self = isSuper ? this.locals.self : object || 'void 0';
    // No other call may come between the handshake and the call that it is meant for.
    const needsStatements = (arg: AnyNode): boolean =>
      !isFunction(arg) && (isCall(arg) || holds(arg, isCall, isFunction) || arg.end - arg.start > MAX_REPEATED);
    const args = this.operands(node.arguments, needsStatements);
    const withSelf = [self, ...args].join(',');
    const plain = isReadFirst
      ? `${target}${mark}.call(${withSelf})`
      : `${object && object + mark}${object ? access : mark + target}${mark}(${args.join(',')})`;
    if (!this.isPausingCall(node)) return plain;
    const known = this.surroundings.knownCopy(node);
    if (known) return `${mark}${known}(${withSelf})`;
    // Written out at each call, the look-up meets few kinds of function, and so V8 makes it fast.
    const copy = `(${SCRATCH}=(${CALLEE}=${target}).pausableCopy)`;
    return `${copy}?${mark}${SCRATCH}(${withSelf}):($$handshake.callee=${CALLEE},${plain})`;
  }
}
