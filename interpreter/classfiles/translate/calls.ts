/** The instructions that call methods. Every instance method is a function that takes the object first. */
import { bootstrapOf, type ClassFile } from '../format/class-file';
import { Op } from '../format/code';
import { type MemberReference, Tag } from '../format/constant-pool';
import { isPrimitive, isWide, methodTypeOf, STRING_TYPE } from '../format/descriptors';
import { BOX_CLASSES } from '../runtime/conversions';
import { boxed, helper, Hole, hole, numberLiteral, unboxed } from './holes';
import { type OperandStack, Purity } from './operand-stack';

/** What the translation of one method's instructions shares. */
export interface Frame {
  readonly file: ClassFile;
  readonly stack: OperandStack;
  /** Whether `l0` is `this`, and so never null. */
  readonly hasThis: boolean;
  /** The locals that hold an object whose constructor is yet to be called, with the offset of its `new`. */
  readonly unconstructed: Map<string, number>;
  /** Blames what follows on the current line. */
  mark: string;
}

/** Their instances are JavaScript primitives, which cannot keep methods. */
const PRIMITIVE_BACKED = new Set(['java.lang.String', 'java.lang.Long', 'java.lang.Boolean']);

/** The object of a virtual call is written several times, so it must be an atom. */
export function callCode(op: Op, index: number, { owner }: MemberReference, args: readonly string[]): string {
  const list = args.join(',');
  if (op === Op.Invokestatic) return `${hole(Hole.StaticMethod, index)}(${list})`;
  if (op === Op.Invokespecial || PRIMITIVE_BACKED.has(owner)) return `${hole(Hole.ExactMethod, index)}(${list})`;
  if (owner.startsWith('[') && args.length === 1) return `${hole(Hole.ExactMethod, index)}(${list})`;
  return `${hole(Hole.VirtualMethod, `${index} ${args[0]}`)}(${list})`;
}

export function constructionCode(index: number, args: readonly string[]): string {
  return `${hole(Hole.ExactMethod, index)}(${[hole(Hole.Allocation, index), ...args].join(',')})`;
}

/** Gets the atoms of the object and the arguments, and the code of the ordinary call. */
type Intrinsic = (args: readonly string[], call: string) => string;

/** The JDK's smallest and most called methods, written in place. None of them runs any of the program's code. */
const INTRINSICS = new Map<string, Intrinsic>([
  ['java.lang.String.length()I', ([text], call) => `(${text}===null?${call}:${text}.length)`],
  [
    'java.lang.String.charAt(I)C',
    ([text, at], call) => `(${text}!==null&&${at}>>>0<${text}.length?${text}.charCodeAt(${at}):${call})`,
  ],
  ['java.lang.String.equals(Ljava/lang/Object;)Z', ([a, b], call) => `(${a}===null?${call}:${a}===${b}?1:0)`],
  ['java.lang.String.hashCode()I', ([text], call) => `(${text}===null?${call}:${helper('stringHashCode')}(${text}))`],
  ['java.lang.Object.getClass()Ljava/lang/Class;', ([value]) => `${helper('classOf')}(${value})`],
  ['super java.lang.Object.hashCode()I', ([value]) => `${helper('identityHash')}(${value})`],
  ...Object.entries(BOX_CLASSES).map(([type, name]): [string, Intrinsic] => [
    `${name}.valueOf(${type})L${name.replaceAll('.', '/')};`,
    ([value]) => boxed(type, value),
  ]),
  ['java.lang.Integer.intValue()I', ([box]) => `${box}.value`],
  ['java.lang.Boolean.booleanValue()Z', ([box], call) => `(${box}===null?${call}:${unboxed('Z', box)})`],
]);

function pushResult({ stack }: Frame, call: string, result: string): void {
  if (result === 'V') stack.emit(call);
  else stack.push(call, Purity.Writes, isWide(result));
}

/** A constructor returns the object, since one of the JDK's makes its own in place of the one that it is given. */
function translateConstructorCall(frame: Frame, index: number, { owner }: MemberReference, count: number): void {
  const { stack, unconstructed, mark } = frame;
  const { madeAt } = stack.peek(count);
  const [, ...args] = stack.popCode(count + 1);
  if (madeAt === undefined) {
    if (owner === 'java.lang.Object') return;
    return stack.emit(`l0=${mark}${hole(Hole.ExactMethod, index)}(${['l0', ...args].join(',')})`, 'l0');
  }
  const locals = [...unconstructed].flatMap(([name, offset]) => (offset === madeAt ? [name] : []));
  const made = stack.construct(madeAt, mark + constructionCode(index, args), locals.length > 0);
  for (const name of locals) {
    stack.emit(`${name}=${made}`, name);
    unconstructed.delete(name);
  }
}

export function translateCall(frame: Frame, op: Op, index: number): void {
  const { stack, file, mark } = frame;
  const method = file.pool.member(index, true);
  const { parameters, result } = methodTypeOf(method.descriptor);
  if (method.name === '<init>') return translateConstructorCall(frame, index, method, parameters.length);
  const count = parameters.length + (op === Op.Invokestatic ? 0 : 1);
  const intrinsic = method.owner.startsWith('java.lang.')
    ? INTRINSICS.get(`${op === Op.Invokespecial ? 'super ' : ''}${method.owner}.${method.name}${method.descriptor}`)
    : undefined;
  if (intrinsic) {
    stack.makeAtoms(count);
    const args = stack.popCode(count);
    return stack.push(mark + intrinsic(args, callCode(op, index, method, args)), Purity.Reads, isWide(result));
  }
  const mayBeNull = op !== Op.Invokestatic && !(frame.hasThis && stack.peek(count - 1).code === 'l0');
  // Java evaluates the arguments before it finds that the object is null.
  if (mayBeNull) stack.makeAtoms(count, stack.mayThrow(count - 1) ? 0 : count - 1);
  const args = stack.popCode(count);
  if (mayBeNull && op === Op.Invokespecial) args[0] = `${helper('nonNull')}(${args[0]})`;
  // An argument may have a mark of its own, but V8 places a call at its start.
  pushResult(frame, mark + callCode(op, index, method, args), result);
}

/** JavaScript's `+` writes ints, longs, strings and null as Java's does. */
function textCode(type: string, code: string): string {
  if (type === 'C') return `String.fromCharCode(${code})`;
  if (type === 'Z') return `(${code}!==0)`;
  if (type === 'F' || type === 'D') return `${helper(type === 'F' ? 'floatText' : 'doubleText')}(${code})`;
  return isPrimitive(type) || type === STRING_TYPE ? code : `${helper('javaText')}(${code})`;
}

/** In a recipe, these stand for the next argument and for the next constant. */
const NEXT_ARGUMENT = '\u0001';
const NEXT_CONSTANT = '\u0002';
const RECIPE_PARTS = new RegExp(`([${NEXT_ARGUMENT}${NEXT_CONSTANT}])`);

function translateConcatenation(
  frame: Frame,
  types: readonly string[],
  [recipe, ...constants]: readonly number[],
): void {
  const { stack, file } = frame;
  const runsCode = types.some((type) => !isPrimitive(type) && type !== STRING_TYPE);
  if (runsCode) stack.makeAtoms(types.length);
  const parts = recipe ? file.pool.string(recipe).split(RECIPE_PARTS) : types.map(() => NEXT_ARGUMENT);
  stack.combine(types.length, runsCode ? Purity.Writes : Purity.Pure, false, (...codes) => {
    const texts = codes.map((code, at) => textCode(types[at], code));
    const terms = parts.map((part) => {
      if (part === NEXT_ARGUMENT) return texts.shift() ?? '""';
      return JSON.stringify(part === NEXT_CONSTANT ? file.pool.string(constants.shift() ?? 0) : part);
    });
    return `${frame.mark}(${['""', ...terms.filter((term) => term !== '""')].join('+')})`;
  });
}

export function translateDynamicCall(frame: Frame, index: number): void {
  const { bootstrap, descriptor } = frame.file.pool.dynamic(index, Tag.InvokeDynamic);
  const { method, args } = bootstrapOf(frame.file, bootstrap);
  const { parameters, result } = methodTypeOf(descriptor);
  if (method.startsWith('java.lang.invoke.StringConcatFactory.'))
    return translateConcatenation(frame, parameters, args);
  const list = frame.stack.popCode(parameters.length).join(',');
  pushResult(frame, `${frame.mark}${hole(Hole.CallSite, index)}(${list})`, result);
}

export function translateConstant(
  { file: { pool }, stack, mark }: Frame,
  index: number,
  isWideConstant: boolean,
): void {
  const tag = pool.tagAt(index);
  if (tag === Tag.String) stack.push(JSON.stringify(pool.string(index)), Purity.Atom);
  else if (tag === Tag.Class) stack.push(mark + hole(Hole.Class, index), Purity.Reads);
  else if (tag < Tag.Class) stack.push(numberLiteral(pool.number(index)), Purity.Atom, isWideConstant);
  else stack.push(mark + hole(Hole.Unsupported, index), Purity.Reads, isWideConstant);
}
