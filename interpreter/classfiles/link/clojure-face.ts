/** A loaded class as Clojure and our own code see it: overloads and a member table, like those written by hand. */
import { Script } from '../../compiler/emit/script';
import {
  type CallableKind,
  checkedArgument,
  type Fn,
  type Implementation,
  type MemberTable,
  Overload,
  strictParameter,
  type Value,
} from '../../values';
import { Access } from '../format/class-file';
import { methodTypeOf, signatureOf, sourceNameOf } from '../format/descriptors';
import { box, isBoxedInTables, unbox } from '../runtime/conversions';
import type { Field, LoadedClass, Method } from '../runtime/loaded-class';
import { dispatchCode, selectorFor } from './dispatch';
import { compileCall, LazyFunction } from './functions';
import { classOfDescriptor } from './missing';
import { boxCode, unboxCode } from './table-calls';

function callCode(method: Method, args: readonly string[], isVirtual: boolean, script: Script): string {
  const { owner, name, descriptor } = method;
  const { refer } = script;
  if (isVirtual) return `${dispatchCode(selectorFor(name, descriptor, method), args[0], script)}(${args.join(',')})`;
  // Only a proxy constructs an abstract class.
  const allocator = (): Fn => (owner.file.flags & Access.Abstract ? owner.uncheckedAllocator() : owner.allocator);
  const all = name === '<init>' ? [`${refer(allocator())}()`, ...args] : args;
  const code = `${refer(new LazyFunction(() => method.code))}.run(${all.join(',')})`;
  return name === '<init>' || method.is(Access.Static) ? `(${refer(owner)}.initialise(),${code})` : code;
}

/** A function that takes and gives what a table's entries do. */
function compileEntry(method: Method, isVirtual: boolean): Fn {
  const { parameters, result } = methodTypeOf(method.descriptor);
  const types = method.is(Access.Static) || method.name === '<init>' ? parameters : ['', ...parameters];
  return compileCall(types.length, (names, script) => {
    const args = names.map((name, at) => (isBoxedInTables(types[at]) ? unboxCode(types[at], name, script) : name));
    const call = callCode(method, args, isVirtual, script);
    return isBoxedInTables(result) ? boxCode(result, call, script) : call;
  });
}

class MethodOverload extends Overload {
  private entryCode: Fn | null = null;
  private exactCode: Fn | null = null;

  constructor(readonly method: Method) {
    const { name, descriptor } = method;
    const result = name === '<init>' ? '' : `: ${sourceNameOf(methodTypeOf(descriptor).result)}`;
    super(
      signatureOf(name === '<init>' ? '' : name, descriptor) + result,
      () => null,
      () => methodTypeOf(descriptor).parameters.map((type) => strictParameter(classOfDescriptor(type))),
    );
  }

  override get implementation(): Implementation {
    const { method } = this;
    return (this.entryCode ??= compileEntry(method, !method.is(Access.Static) && method.name !== '<init>'));
  }

  override get isAbstract(): boolean {
    return this.method.is(Access.Abstract);
  }

  override get superImplementation(): Implementation {
    return (this.exactCode ??= compileEntry(this.method, false));
  }

  /** Each class gets code of its own, in which V8 knows the object and can inline the method. */
  override asMethod(general: Fn): Fn {
    const script = new Script();
    const { refer } = script;
    const args = ['this', ...this.parameterTypes.map((_, at) => `args[${at}]`)];
    const isOther = `args.length!==${args.length - 1}||this.$inherited===${refer(this.method.name)}`;
    const call = `${refer(new LazyFunction(() => this.implementation as Fn))}.run(${args.join(',')})??null`;
    const body = `return ${isOther}?${refer(general)}.apply(this,args):${call}`;
    return script.run(`return ${script.function('function bridge(...args)', body)}`) as Fn;
  }
}

const overloads = new WeakMap<Method, MethodOverload>();

export function overloadOf(method: Method): Overload {
  let overload = overloads.get(method);
  if (!overload) overloads.set(method, (overload = new MethodOverload(method)));
  return overload;
}

/** A bridge that differs only in its result comes after the method that it leads to, which then hides it. */
export function overloadsWhere(type: LoadedClass, name: string, isWanted: (method: Method) => boolean): Overload[] {
  const methods = type.methodsNamed(name).filter(isWanted);
  return methods.toSorted((a, b) => Number(a.is(Access.Bridge)) - Number(b.is(Access.Bridge))).map(overloadOf);
}

export function publicOverloads(type: LoadedClass, kind: CallableKind, name: string): Overload[] {
  if (kind === 'constructors' && type.file.flags & Access.Abstract) return [];
  const isWanted = (method: Method): boolean =>
    method.is(Access.Public) && method.is(Access.Static) === (kind === 'staticMethods');
  return overloadsWhere(type, kind === 'constructors' ? '<init>' : name, isWanted);
}

/** A static field takes any target. */
export function readField(field: Field, target: Value): Value {
  const stored = field.is(Access.Static) ? field.initialised().value : Reflect.get(target as object, field.key);
  return box(field.descriptor, stored);
}

export function writeField(field: Field, target: Value, value: Value): Value {
  const stored = unbox(field.descriptor, value);
  if (field.is(Access.Static)) field.initialised().value = stored;
  else Reflect.set(target as object, field.key, stored);
  return value;
}

/** Listing its members runs none of the class's code, and loads no other class. */
export function memberTableOf(type: LoadedClass): MemberTable {
  const names = [...new Set(type.methods.map(({ name }) => name))].filter((name) => !name.startsWith('<'));
  const entriesOf = (kind: CallableKind, among: readonly string[]): Record<string, Implementation> =>
    Object.fromEntries(
      among
        .flatMap((name) => publicOverloads(type, kind, name))
        .map((overload) => [overload.signature, (...args: Value[]) => (overload.implementation as Fn)(...args)]),
    );
  const fields = type.fields.filter((field) => field.is(Access.Public));
  const each = <Entry>(excluded: Access, isStatic: boolean, entry: (field: Field) => Entry): Record<string, Entry> =>
    Object.fromEntries(
      fields
        .filter((field) => field.is(Access.Static) === isStatic && !field.is(excluded))
        .map((field) => [field.name, entry(field)]),
    );
  const checked = (field: Field, value: Value): Value =>
    checkedArgument(strictParameter(classOfDescriptor(field.descriptor)), value);
  return {
    get constructors() {
      return entriesOf('constructors', ['']);
    },
    get methods() {
      return entriesOf('methods', names);
    },
    get staticMethods() {
      return entriesOf('staticMethods', names);
    },
    fields: each(Access.Private, false, (field) => (target: Value) => readField(field, target)),
    fieldSetters: each(
      Access.Final,
      false,
      (field) => (target: Value, value: Value) => writeField(field, target, checked(field, value)),
    ),
    staticFields: Object.defineProperties(
      {},
      each(Access.Private, true, (field) => ({ enumerable: true, get: () => readField(field, null) })),
    ),
    staticFieldSetters: each(
      Access.Final,
      true,
      (field) => (value: Value) => writeField(field, null, checked(field, value)),
    ),
  };
}
