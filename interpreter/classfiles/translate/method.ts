/** Translates the bytecode of one method to JavaScript: its blocks, their jumps and their exception handlers. */
import { exception, type Throwable } from '../../values';
import { Access, type ClassFile, type MemberInfo } from '../format/class-file';
import { type Code, type Instruction, isWithin, Op, readCode } from '../format/code';
import { isWide, methodTypeOf } from '../format/descriptors';
import type { Frame } from './calls';
import { joinBlocks, type Jump } from './control-flow';
import { type Block, flowGraphOf, markTightLoops } from './flow-graph';
import { helper, Hole, hole, numberLiteral, safepointCode, type Translation } from './holes';
import { translateInstruction } from './instructions';
import { type Comparison, type Operand, OperandStack, Purity, type Slot } from './operand-stack';

const QUICK_CALLS = /^java\.lang\.(Math\.\w+|String\.(charAt|length))$/;

/** In the order of the opcodes from `ifeq`. */
const COMPARISONS: readonly Comparison[] = ['===', '!==', '<', '>=', '>', '<='];

const endsBlock = (op: Op): boolean => isWithin(op, Op.Ifeq, Op.Return) || op === Op.Ifnull || op === Op.Ifnonnull;

/** How many operands an instruction that ends a block takes. */
function operandCountOf(op: Op): number {
  if (isWithin(op, Op.IfIcmpeq, Op.IfAcmpne)) return 2;
  return isWithin(op, Op.Goto, Op.Ret) || op === Op.Return ? 0 : 1;
}

function conditionOf(op: Op, [a, b]: readonly Operand[]): string {
  if (op >= Op.Ifnull) return `${a.code}${COMPARISONS[op - Op.Ifnull]}null`;
  const comparison = COMPARISONS[(op - Op.Ifeq) % COMPARISONS.length];
  return b ? a.code + comparison + b.code : (a.compared?.(comparison) ?? `${a.code}${comparison}0`);
}

/** The first target is the default. Each block is written once, whatever number of keys lead to it. */
function switchCode(subject: string, keys: readonly number[], [otherwise, ...targets]: Block[], jump: Jump): string {
  const labels = new Map<Block, string>();
  targets.forEach((target, at) => {
    if (target !== otherwise) labels.set(target, `${labels.get(target) ?? ''}case ${keys[at]}:`);
  });
  return `switch(${subject}){${[...labels].map(([target, cases]) => cases + jump(target)).join('')}}${jump(otherwise)}`;
}

class MethodTranslator {
  private readonly frame: Frame;
  private readonly shapes = new Map<Block, readonly Slot[]>();

  constructor(
    file: ClassFile,
    private readonly method: MemberInfo,
    private readonly code: Code,
    private readonly invalid: (problem: string) => Throwable,
  ) {
    const hasThis = (method.flags & Access.Static) === 0;
    this.frame = { file, stack: new OperandStack(invalid), hasThis, unconstructed: new Map(), mark: '' };
  }

  translate(): Translation {
    const { frame, method } = this;
    const parameters = frame.hasThis ? ['l0'] : [];
    let slot = parameters.length;
    for (const type of methodTypeOf(method.descriptor).parameters) {
      parameters.push(`l${slot}`);
      slot += isWide(type) ? 2 : 1;
    }
    const graph = flowGraphOf(this.code, this.invalid);
    markTightLoops(graph, (instruction) => this.mayTakeLong(instruction));
    let body = joinBlocks(graph, (block, jump) => this.writeBlock(block, jump));
    if (method.flags & Access.Synchronized) {
      const monitor = `${frame.stack.variable('monitor')}=${frame.hasThis ? 'l0' : hole(Hole.OwnClass)}`;
      body = `${helper('monitorEnter')}(${monitor});try{${body}}finally{${helper('monitorExit')}(monitor)}`;
    }
    const variables = [...frame.stack.variables].filter((name) => !parameters.includes(name));
    const declaration = variables.length > 0 ? `var ${variables.join(',')};` : '';
    return { parameters: parameters.join(','), body: declaration + (this.mayRecurse() ? safepointCode() : '') + body };
  }

  /**
   * Recursion may run for long with no loop, so Stop must be able to end it. It has to branch for that: calls that make
   * one call each soon return, or fill the stack.
   */
  private mayRecurse(): boolean {
    return this.code.instructions.filter((instruction) => this.mayCallProgram(instruction)).length > 1;
  }

  private mayCallProgram({ op, operand }: Instruction): boolean {
    if (!isWithin(op, Op.Invokevirtual, Op.Invokeinterface)) return false;
    const { owner } = this.frame.file.pool.member(operand, true);
    // A virtual call that names the JDK, such as one of `hashCode`, may lead back to the program.
    if (op === Op.Invokevirtual || op === Op.Invokeinterface) return !owner.startsWith('java.lang.String');
    return !owner.startsWith('java.');
  }

  private mayTakeLong({ op, operand }: Instruction): boolean {
    if (!isWithin(op, Op.Invokevirtual, Op.Invokeinterface)) return isWithin(op, Op.Invokedynamic, Op.Anewarray);
    const { owner, name } = this.frame.file.pool.member(operand, true);
    return !QUICK_CALLS.test(`${owner}.${name}`);
  }

  private writeBlock(block: Block, jump: Jump): string {
    const { frame } = this;
    const { stack } = frame;
    const last = block.instructions[block.instructions.length - 1];
    stack.startBlock(this.shapes.get(block) ?? []);
    frame.mark = hole(Hole.Line, block.line);
    // The poll is inside the block's `try`, so that Stop runs its `finally`.
    const start = block.isLoopHeader && !block.isTightLoop ? frame.mark + safepointCode() : '';
    for (const instruction of block.instructions) {
      const line = this.code.lines.get(instruction.offset);
      if (line !== undefined) frame.mark = hole(Hole.Line, line);
      stack.startInstruction();
      if (!endsBlock(instruction.op)) translateInstruction(frame, instruction);
    }
    if (last.op === Op.Jsr) stack.push(numberLiteral(last.offset), Purity.Atom);
    const count = endsBlock(last.op) ? operandCountOf(last.op) : 0;
    const { statements, taken, shape } = stack.endBlock(count, block.handlers.length > 0);
    const onward = (target: Block): string => {
      this.arrive(target, shape);
      return jump(target);
    };
    return this.withHandlers(start + statements, block, jump) + this.exitCode(block, last, taken, onward);
  }

  private arrive(target: Block, shape: readonly Slot[]): void {
    const known = this.shapes.get(target) ?? (target.rank === 0 ? [] : shape);
    if (known.length !== shape.length) throw this.invalid('two paths leave operand stacks of different depths');
    this.shapes.set(target, known);
  }

  /** A handler has a label, so none of its code is inside the `catch`. */
  private withHandlers(statements: string, { handlers }: Block, jump: Jump): string {
    if (handlers.length === 0) return statements;
    const thrown = this.frame.stack.variable('s0');
    const clauses = handlers.map(({ caught, block }) => {
      this.arrive(block, [{ isWide: false }]);
      return caught ? `if(${helper('catches')}(s0,${hole(Hole.TestedClass, caught)})){${jump(block)}}` : jump(block);
    });
    return `try{${statements}}catch(e){${thrown}=${helper('caught')}(e);${clauses.join('')}throw s0}`;
  }

  /** A long has no identity here, but the box that `Long.valueOf` has just made is new unless it is one of the small ones. */
  private comparesNewBox({ instructions }: Block): boolean {
    const [before, last] = instructions.slice(-2);
    if (!last || before.op !== Op.Invokestatic || !isWithin(last.op, Op.IfAcmpeq, Op.IfAcmpne)) return false;
    const { owner, name } = this.frame.file.pool.member(before.operand, true);
    return owner === 'java.lang.Long' && name === 'valueOf';
  }

  private conditionAtEndOf(block: Block, op: Op, taken: readonly Operand[]): string {
    if (!this.comparesNewBox(block)) return conditionOf(op, taken);
    const box = this.frame.stack.variable('box');
    return `${op === Op.IfAcmpne ? '!' : ''}(${taken[0].code}===(${box}=${taken[1].code})&&${box}>=-128&&${box}<128)`;
  }

  private exitCode(block: Block, last: Instruction, taken: Operand[], jump: Jump): string {
    const [{ next, targets }, { op, operand, keys }] = [block, last];
    if (op === Op.Return) return this.method.name === '<init>' ? 'return l0;' : 'return;';
    if (isWithin(op, Op.Ireturn, Op.Return)) return `return ${taken[0].code};`;
    if (op === Op.Tableswitch || op === Op.Lookupswitch) return switchCode(taken[0].code, keys, targets, jump);
    if (op === Op.Ret) return this.subroutineReturnCode(operand, targets, jump);
    if (!next) return targets.length > 0 ? jump(targets[0]) : '';
    if (targets.length === 0) return jump(next);
    return `if(${this.conditionAtEndOf(block, op, taken)}){${targets[0] === next ? '' : jump(targets[0])}}${jump(next)}`;
  }

  /** The local holds the offset of the `jsr`, and the first block after that is the one to go to. */
  private subroutineReturnCode(local: number, targets: readonly Block[], jump: Jump): string {
    const name = this.frame.stack.variable(`l${local}`);
    return `${targets.map((target) => `if(${name}<${target.offset}){${jump(target)}}`).join('')}return;`;
  }
}

export function translateMethod(file: ClassFile, method: MemberInfo): Translation {
  const invalid = (problem: string): Throwable =>
    exception('VerifyError', `The class file ${file.location} is damaged: in ${method.name}, ${problem}.`);
  const attribute = method.attributes.find('Code');
  if (!attribute) throw invalid('there is no code');
  return new MethodTranslator(file, method, readCode(attribute, file.pool), invalid).translate();
}
