/** Reads the `Code` attribute of a method: its instructions, exception handlers and line numbers. */
import type { ByteReader } from './byte-reader';
import { Attributes } from './class-file';
import type { ConstantPool } from './constant-pool';

/** The opcodes that are named in the translator. Most are the first or last of a family that is handled as a range. */
export const enum Op {
  Nop = 0,
  AconstNull = 1,
  Iconst0 = 3,
  Iconst5 = 8,
  Lconst0 = 9,
  Fconst0 = 11,
  Dconst0 = 14,
  Bipush = 16,
  Sipush = 17,
  Ldc = 18,
  LdcW = 19,
  Ldc2W = 20,
  Iload = 21,
  Aload = 25,
  Iload0 = 26,
  Aload3 = 45,
  Iaload = 46,
  Saload = 53,
  Istore = 54,
  Astore = 58,
  Istore0 = 59,
  Astore3 = 78,
  Iastore = 79,
  Sastore = 86,
  Pop = 87,
  Pop2 = 88,
  Dup = 89,
  Dup2X2 = 94,
  Swap = 95,
  Iadd = 96,
  Iinc = 132,
  Lcmp = 148,
  Fcmpl = 149,
  Dcmpl = 151,
  Dcmpg = 152,
  Ifeq = 153,
  IfIcmpeq = 159,
  IfAcmpeq = 165,
  IfAcmpne = 166,
  Goto = 167,
  Jsr = 168,
  Ret = 169,
  Tableswitch = 170,
  Lookupswitch = 171,
  Ireturn = 172,
  Return = 177,
  Getstatic = 178,
  Putstatic = 179,
  Getfield = 180,
  Putfield = 181,
  Invokevirtual = 182,
  Invokespecial = 183,
  Invokestatic = 184,
  Invokeinterface = 185,
  Invokedynamic = 186,
  New = 187,
  Newarray = 188,
  Anewarray = 189,
  Arraylength = 190,
  Athrow = 191,
  Checkcast = 192,
  Instanceof = 193,
  Monitorenter = 194,
  Monitorexit = 195,
  Wide = 196,
  Multianewarray = 197,
  Ifnull = 198,
  Ifnonnull = 199,
  GotoW = 200,
  JsrW = 201,
}

/** Short and wide forms are given as the plain one: `iload_1` is `iload` with the operand 1. */
export interface Instruction {
  readonly offset: number;
  op: Op;
  /** A local, a constant, or an index in the constant pool. */
  operand: number;
  /** The step of `iinc`, or the dimensions of `multianewarray`. */
  second: number;
  /** The offsets that it may jump to. A switch has its default first, and then one for each key. */
  targets: readonly number[];
  keys: readonly number[];
}

export interface Handler {
  readonly start: number;
  readonly end: number;
  readonly target: number;
  /** The pool's index of the class that it catches, or zero for all. */
  readonly caught: number;
}

export interface Code {
  readonly instructions: readonly Instruction[];
  readonly handlers: readonly Handler[];
  /** By the offset of the line's first instruction. */
  readonly lines: ReadonlyMap<number, number>;
}

const NONE: readonly number[] = [];

export const isWithin = (op: Op, first: Op, last: Op): boolean => op >= first && op <= last;

const takesLocal = (op: Op): boolean =>
  isWithin(op, Op.Iload, Op.Aload) || isWithin(op, Op.Istore, Op.Astore) || op === Op.Ret || op === Op.Iinc;

function readSwitch(reader: ByteReader, instruction: Instruction): void {
  const { offset, op } = instruction;
  reader.skip(3 - (offset % 4));
  const targets = [offset + reader.s4()];
  const keys: number[] = [];
  const low = op === Op.Tableswitch ? reader.s4() : 1;
  for (let key = low, high = reader.s4(); key <= high; key++) {
    keys.push(op === Op.Tableswitch ? key : reader.s4());
    targets.push(offset + reader.s4());
  }
  instruction.targets = targets;
  instruction.keys = keys;
}

function readInstruction(reader: ByteReader, offset: number): Instruction {
  const first: Op = reader.u1();
  const isWide = first === Op.Wide;
  const op: Op = isWide ? reader.u1() : first;
  const instruction: Instruction = { offset, op, operand: 0, second: 0, targets: NONE, keys: NONE };
  if (op > Op.JsrW || (isWide && !takesLocal(op))) throw reader.malformed(`it has the unknown opcode ${op}`);
  if (takesLocal(op)) {
    instruction.operand = isWide ? reader.u2() : reader.u1();
    if (op === Op.Iinc) instruction.second = isWide ? reader.s2() : reader.s1();
  } else if (isWithin(op, Op.Iload0, Op.Aload3) || isWithin(op, Op.Istore0, Op.Astore3)) {
    const [plain, index] = op < Op.Istore0 ? [Op.Iload, op - Op.Iload0] : [Op.Istore, op - Op.Istore0];
    instruction.op = plain + (index >> 2);
    instruction.operand = index & 3;
  } else if (op === Op.Bipush) instruction.operand = reader.s1();
  else if (op === Op.Sipush) instruction.operand = reader.s2();
  else if (op === Op.Ldc || op === Op.Newarray) instruction.operand = reader.u1();
  else if (isWithin(op, Op.Ifeq, Op.Jsr) || op === Op.Ifnull || op === Op.Ifnonnull) {
    instruction.targets = [offset + reader.s2()];
  } else if (op === Op.GotoW || op === Op.JsrW) {
    instruction.op = op === Op.GotoW ? Op.Goto : Op.Jsr;
    instruction.targets = [offset + reader.s4()];
  } else if (op === Op.Tableswitch || op === Op.Lookupswitch) readSwitch(reader, instruction);
  else if (takesConstant(op)) {
    instruction.operand = reader.u2();
    if (op === Op.Multianewarray) instruction.second = reader.u1();
    else if (op === Op.Invokeinterface || op === Op.Invokedynamic) reader.skip(2);
  }
  return instruction;
}

function takesConstant(op: Op): boolean {
  return (
    isWithin(op, Op.LdcW, Op.Ldc2W) ||
    isWithin(op, Op.Getstatic, Op.Anewarray) ||
    isWithin(op, Op.Checkcast, Op.Instanceof) ||
    op === Op.Multianewarray
  );
}

const MAX_CODE_LENGTH = 0xffff;

export function readCode(reader: ByteReader, pool: ConstantPool): Code {
  // The sizes of the stack and of the locals follow from the instructions.
  reader.skip(4);
  const length = reader.s4();
  if (length === 0 || length > MAX_CODE_LENGTH) throw reader.malformed(`a method has ${length} bytes of code`);
  const bytecode = reader.part(length);
  const instructions: Instruction[] = [];
  for (const start = bytecode.position; bytecode.position < bytecode.end;)
    instructions.push(readInstruction(bytecode, bytecode.position - start));
  const handlers = reader.list((): Handler => ({
    start: reader.u2(),
    end: reader.u2(),
    target: reader.u2(),
    caught: reader.u2(),
  }));
  const lines = new Map<number, number>();
  for (const table of Attributes.read(reader, pool).named('LineNumberTable'))
    table.list(() => lines.set(table.u2(), table.u2()));
  return { instructions, handlers, lines };
}
