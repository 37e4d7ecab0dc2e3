/** Lambdas and method references. Each place that makes one has a class, whose fields hold what it captures. */
import { type Fn, nextId, OBJECT } from '../../values';
import { Access, Attributes, type ClassFile, type MemberInfo } from '../format/class-file';
import { Op } from '../format/code';
import { type ConstantPool, type DynamicReference, HandleKind, type MethodHandle } from '../format/constant-pool';
import { isPrimitive, methodTypeOf, OBJECT_TYPE, sourceNameOf } from '../format/descriptors';
import { primitiveInside } from '../runtime/conversions';
import { HELPERS } from '../runtime/helpers';
import type { LoadedClass } from '../runtime/loaded-class';
import { callCode, constructionCode } from '../translate/calls';
import { boxed, helper, unboxed } from '../translate/holes';
import { defineClass } from './define';
import { compileCall } from './functions';
import { classOfDescriptor, requiredClass } from './missing';

/** Makes a function of code whose holes name entries of the class's pool. `refer` gives the code for an object. */
export type Linker = (parameters: string, write: (refer: (thing: unknown) => string) => string) => Fn;

const enum Flag {
  Serializable = 1,
  Markers = 2,
  Bridges = 4,
}

const CALL_OPS: Partial<Record<HandleKind, Op>> = {
  [HandleKind.InvokeStatic]: Op.Invokestatic,
  [HandleKind.InvokeSpecial]: Op.Invokespecial,
};

/** Boxes, unboxes and widens. */
function converted(code: string, from: string, to: string): string {
  if (from === to || to === 'V' || (!isPrimitive(from) && !isPrimitive(to))) return code;
  if (!isPrimitive(from)) return unboxed(to, code);
  if (!isPrimitive(to)) return boxed(primitiveInside(sourceNameOf(to)) ?? from, code);
  if (to === 'F') return `${helper('longToFloat')}(${code})`;
  return to === 'D' ? `${helper('longToDouble')}(${code})` : code;
}

/** The interfaces and descriptors that `altMetafactory` adds. */
function extrasOf(pool: ConstantPool, [flags, ...rest]: readonly number[]): { markers: string[]; bridges: string[] } {
  const has = (flag: Flag): boolean => flags !== undefined && (Number(pool.number(flags)) & flag) !== 0;
  const takeList = (flag: Flag): number[] =>
    has(flag) ? rest.splice(0, Number(pool.number(rest[0])) + 1).slice(1) : [];
  const markers = takeList(Flag.Markers).map((index) => pool.className(index));
  return {
    markers: has(Flag.Serializable) ? [...markers, 'java.io.Serializable'] : markers,
    bridges: takeList(Flag.Bridges).map((index) => pool.methodType(index)),
  };
}

function bodyOf(
  type: LoadedClass,
  descriptor: string,
  instantiated: string,
  target: MethodHandle,
  refer: (thing: unknown) => string,
): string {
  const [own, promised, called] = [descriptor, instantiated, target.descriptor].map(methodTypeOf);
  const isConstructor = target.kind === HandleKind.NewInvokeSpecial;
  const hasObject = !isConstructor && target.kind !== HandleKind.InvokeStatic;
  const wanted = hasObject ? [OBJECT_TYPE, ...called.parameters] : called.parameters;
  const captured = type.fields.map((field) => [`self[${refer(field.key)}]`, field.descriptor]);
  const given = own.parameters.map((declared, at) => {
    const actual = promised.parameters[at] ?? declared;
    if (actual === declared) return [`a${at}`, actual];
    return [`${refer(HELPERS.checkCast)}(a${at},a${at}?.javaClass,${refer(classOfDescriptor(actual))})`, actual];
  });
  const args = [...captured, ...given].map(([code, from], at) => converted(code, from, wanted[at] ?? from));
  if (isConstructor) {
    const owner = requiredClass(target.owner);
    const made = converted(constructionCode(target.reference, args), OBJECT_TYPE, own.result);
    return `${refer(owner)}.definition?.initialise();return ${made}`;
  }
  const list = hasObject ? ['object', ...args.slice(1)] : args;
  const call = callCode(CALL_OPS[target.kind] ?? Op.Invokevirtual, target.reference, target, list);
  return `${hasObject ? `var object=${args[0]};` : ''}return ${converted(call, called.result, own.result)}`;
}

/** The function that takes the captured values, and gives the lambda. `args` are those of the bootstrap method. */
export function lambdaFactory(host: LoadedClass, site: DynamicReference, args: readonly number[], link: Linker): Fn {
  const { pool } = host.file;
  const { parameters: captured, result } = methodTypeOf(site.descriptor);
  const { markers, bridges } = extrasOf(pool, args.slice(3));
  const attributes = new Attributes(null, pool);
  const member = (flags: number, name: string, descriptor: string): MemberInfo => ({
    flags,
    name,
    descriptor,
    attributes,
  });
  const file: ClassFile = {
    ...host.file,
    name: `${host.name}$$Lambda$${nextId()}`,
    flags: Access.Final | Access.Synthetic,
    fields: captured.map((type, at) => member(Access.Private | Access.Final, `arg$${at + 1}`, type)),
    methods: [pool.methodType(args[0]), ...bridges].map((descriptor) => member(Access.Public, site.name, descriptor)),
    attributes,
  };
  const bases = [OBJECT, ...new Set([sourceNameOf(result), ...markers].map(requiredClass))];
  const type: LoadedClass = defineClass(file, bases, ({ descriptor }) => {
    const names = methodTypeOf(descriptor).parameters.map((_, at) => `a${at}`);
    return link(['self', ...names].join(','), (refer) =>
      bodyOf(type, descriptor, pool.methodType(args[2]), pool.methodHandle(args[1]), refer),
    );
  });
  type.initialise();
  if (captured.length === 0) {
    const only = type.allocator();
    return () => only;
  }
  const fill = compileCall(captured.length + 1, ([made, ...names], { refer }) => {
    const assignments = type.fields.map(({ key }, at) => `${made}[${refer(key)}]=${names[at]}`);
    return `(${assignments.join(',')},${made})`;
  });
  return compileCall(
    captured.length,
    (names, { refer }) => `${refer(fill)}(${refer(type.allocator)}(),${names.join(',')})`,
  );
}
