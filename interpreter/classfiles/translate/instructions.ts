/** The instructions that do not jump. Each one changes the operand stack, or adds a statement. */
import { type Instruction, isWithin, Op } from '../format/code';
import { isWide } from '../format/descriptors';
import { translateArithmetic } from './arithmetic';
import { type Frame, translateCall, translateConstant, translateDynamicCall } from './calls';
import { helper, Hole, hole, numberLiteral } from './holes';
import { Purity } from './operand-stack';

/** The types of a family of opcodes, in their order. */
const TYPES = 'IJFDLBCS';

/** From `iconst_m1` to `dconst_1`. */
function translateSmallConstant({ stack }: Frame, op: Op): void {
  const zero = [Op.Dconst0, Op.Fconst0, Op.Lconst0].find((first) => op >= first) ?? Op.Iconst0;
  stack.push(numberLiteral(op - zero), Purity.Atom, zero === Op.Lconst0 || zero === Op.Dconst0);
}

function translateLoad({ stack, unconstructed }: Frame, name: string, type: string): void {
  const madeAt = unconstructed.get(name);
  if (madeAt === undefined) stack.push(stack.variable(name), Purity.Atom, isWide(type));
  else stack.pushUnconstructed(madeAt);
}

function translateStore({ stack, unconstructed }: Frame, name: string): void {
  const [{ code, madeAt }] = stack.pop(1);
  if (madeAt === undefined) unconstructed.delete(name);
  else unconstructed.set(name, madeAt);
  stack.emit(`${stack.variable(name)}=${code}`, name);
}

/** JavaScript reads `undefined` outside the bounds, so V8's own check is the only one. */
function translateArrayLoad({ stack, mark }: Frame, type: string): void {
  stack.makeAtoms(2);
  const [array, index] = stack.popCode(2);
  const element = `(${array}.stored[${index}]??${helper('absentElement')}(${array},${index}))`;
  stack.push(mark + element, Purity.Reads, isWide(type));
}

function translateArrayStore({ stack, mark }: Frame, type: string): void {
  if (type === 'J') return stack.emit(`${mark}${helper('storeChecked')}(${stack.popCode(3).join(',')})`);
  stack.makeAtoms(3);
  const [array, index, value] = stack.popCode(3);
  const [isInBounds, store] = [`${index}>>>0<${array}["length"]`, `${array}.stored[${index}]=${value}`];
  if (type !== 'L') return stack.emit(`${mark}(${isInBounds}?${store}:${helper('outOfBounds')}(${array},${index}))`);
  const actual = stack.variable('actual');
  const fits = `(${actual}=${value}?.javaClass)===${array}.componentType||${helper('mayHold')}(${array},${value},${actual})`;
  stack.emit(`${mark}(${isInBounds}&&(${fits})?${store}:${helper('storeChecked')}(${array},${index},${value}))`);
}

function translateFieldAccess({ stack, file, mark }: Frame, op: Op, index: number): void {
  const isWideField = isWide(file.pool.member(index, false).descriptor);
  const field = hole(Hole.Field, index);
  if (op === Op.Getfield) return stack.combine(1, Purity.Reads, isWideField, (object) => `${object}${mark}${field}`);
  // A static field may have its class initialised.
  if (op === Op.Getstatic) return stack.push(mark + hole(Hole.StaticField, index), Purity.Writes, isWideField);
  if (op === Op.Putstatic) {
    stack.makeAtoms(1);
    return stack.emit(`${mark}${hole(Hole.AssignedStaticField, index)}=${stack.popCode(1)[0]}`);
  }
  // V8 places a failed assignment at its `=`.
  const [object, value] = stack.popCode(2);
  stack.emit(`${object}${field}${mark}=${value}`);
}

function translateTypeTest({ stack, file, mark }: Frame, op: Op, index: number): void {
  const isString = file.pool.className(index) === 'java.lang.String';
  if (isString && op === Op.Checkcast)
    return stack.combine(1, Purity.Reads, false, (value) => `${mark}${helper('checkString')}(${value})`);
  stack.makeAtoms(1);
  const [value] = stack.popCode(1);
  if (op === Op.Checkcast) return stack.push(mark + hole(Hole.Cast, `${index} ${value}`), Purity.Reads);
  const test = isString ? `(typeof ${value}==='string')` : hole(Hole.InstanceTest, `${index} ${value}`);
  const compared = (comparison: string): string | undefined => ({ '!==': test, '===': `!${test}` })[comparison];
  stack.push(`(${test}?1:0)`, Purity.Pure, false, compared);
}

/** Variable arguments make many short arrays. V8 makes one from a literal in line, and may not have to make it at all. */
function translateNewObjectArray({ stack, mark }: Frame, index: number): void {
  stack.combine(1, Purity.Reads, false, (length) => {
    if (!/^\d$/.test(length)) return `${mark}${hole(Hole.ArrayMaker, index)}(${length})`;
    // V8 shares the cells of a literal that has only constants, and would copy them at the first store.
    const cells = Array.from({ length: Number(length) }, () => '(0,null)').join(',');
    return `${mark}new ${helper('JavaArray')}(${hole(Hole.Class, index)},[${cells}],${hole(Hole.ArrayStorage, index)})`;
  });
}

function translateObjectInstruction(frame: Frame, { op, operand, second, offset }: Instruction): void {
  const { stack, mark } = frame;
  const allocate = (count: number, maker: string, ...leading: string[]): void =>
    stack.combine(count, Purity.Reads, false, (...lengths) => `${mark}${maker}(${[...leading, ...lengths].join(',')})`);
  switch (op) {
    case Op.New:
      if (!frame.file.pool.className(operand).startsWith('java.'))
        stack.emit(mark + hole(Hole.Initialisation, operand));
      return stack.pushUnconstructed(offset);
    case Op.Newarray:
      return allocate(1, hole(Hole.PrimitiveArrayMaker, operand));
    case Op.Anewarray:
      return translateNewObjectArray(frame, operand);
    case Op.Multianewarray:
      return allocate(second, helper('newNestedArray'), hole(Hole.Class, operand));
    case Op.Arraylength:
      return stack.combine(1, Purity.Reads, false, (array) => `${array}${mark}["length"]`);
    case Op.Athrow:
      return stack.emit(`throw ${mark}${helper('nonNull')}(${stack.popCode(1)[0]})`);
    case Op.Monitorenter:
      return stack.emit(`${mark}${helper('monitorEnter')}(${helper('nonNull')}(${stack.popCode(1)[0]}))`);
    case Op.Monitorexit:
      return stack.emit(`${mark}${helper('monitorExit')}(${stack.popCode(1)[0]})`);
    default:
      return translateTypeTest(frame, op, operand);
  }
}

function translateStackInstruction({ stack }: Frame, op: Op): void {
  if (op === Op.Swap) stack.swap();
  else if (op < Op.Dup) stack.discard(op === Op.Pop ? 1 : 2);
  else stack.duplicate(op - Op.Dup < 3 ? 1 : 2, (op - Op.Dup) % 3);
}

export function translateInstruction(frame: Frame, instruction: Instruction): void {
  const { stack } = frame;
  const { op, operand, second } = instruction;
  if (op === Op.Nop) return;
  if (op === Op.AconstNull) stack.push('null', Purity.Atom);
  else if (op < Op.Bipush) translateSmallConstant(frame, op);
  else if (op < Op.Ldc) stack.push(numberLiteral(operand), Purity.Atom);
  else if (op < Op.Iload) translateConstant(frame, operand, op === Op.Ldc2W);
  else if (op <= Op.Aload) translateLoad(frame, `l${operand}`, TYPES[op - Op.Iload]);
  else if (op <= Op.Saload) translateArrayLoad(frame, TYPES[op - Op.Iaload]);
  else if (op <= Op.Astore) translateStore(frame, `l${operand}`);
  else if (op <= Op.Sastore) translateArrayStore(frame, TYPES[op - Op.Iastore]);
  else if (op <= Op.Swap) translateStackInstruction(frame, op);
  else if (op === Op.Iinc) {
    const name = stack.variable(`l${operand}`);
    stack.emit(`${name}=${name}+${numberLiteral(second)}|0`, name);
  } else if (op <= Op.Dcmpg) translateArithmetic(op, stack, frame.mark);
  else if (isWithin(op, Op.Getstatic, Op.Putfield)) translateFieldAccess(frame, op, operand);
  else if (op === Op.Invokedynamic) translateDynamicCall(frame, operand);
  else if (op < Op.Invokedynamic) translateCall(frame, op, operand);
  else translateObjectInstruction(frame, instruction);
}
