/** `invokedynamic`, as javac uses it: for lambdas, the methods of records, and switches on patterns. */
import { EnumConstant } from '../../java/lang/enum';
import { javaText } from '../../java/lang/object';
import {
  Char,
  equals,
  type Fn,
  hashCode,
  isInstance,
  isNumber,
  isObject,
  uncheckedInt,
  type Value,
} from '../../values';
import { bootstrapOf, type ClassFile } from '../format/class-file';
import { Tag } from '../format/constant-pool';
import { box } from '../runtime/conversions';
import type { LoadedClass } from '../runtime/loaded-class';
import { fieldKey } from './fields';
import { lambdaFactory, type Linker } from './lambdas';
import { classOrStandIn, lacking } from './missing';

/** `args` are the record's class, the names of its components, and a getter for each. */
function recordMethod(type: LoadedClass, name: string, args: readonly number[]): Fn {
  const components = args.slice(2).map((index) => {
    const field = type.file.pool.methodHandle(index);
    const key = fieldKey(field);
    return { name: field.name, of: (record: Value) => box(field.descriptor, Reflect.get(record as object, key)) };
  });
  if (name === 'hashCode')
    return (record) => components.reduce((sum, { of }) => (sum * 31 + hashCode(of(record))) | 0, 0);
  if (name === 'toString')
    return (record) =>
      `${type.simpleName}[${components.map((one) => `${one.name}=${javaText(one.of(record))}`).join(', ')}]`;
  return (record, other) =>
    Number(isObject(other) && other.javaClass === type && components.every(({ of }) => equals(of(record), of(other))));
}

const isConstantNamed = (name: string, value: Value): value is EnumConstant =>
  value instanceof EnumConstant && value.name === name;

/** javac writes an enum constant as a dynamic constant that has its name last, and one with its class's name before that. */
function enumLabelTest(file: ClassFile, index: number): (value: Value) => boolean {
  const argsOf = (at: number): readonly number[] =>
    bootstrapOf(file, file.pool.dynamic(at, Tag.Dynamic).bootstrap).args;
  const [, classDescription, name] = argsOf(index);
  const type = classOrStandIn(file.pool.string(argsOf(classDescription)[1]));
  return (value) => isInstance(type, value) && isConstantNamed(file.pool.string(name), value);
}

function labelTest(file: ClassFile, index: number, isOnEnum: boolean): (value: Value) => boolean {
  const { pool } = file;
  const tag = pool.tagAt(index);
  if (tag === Tag.Dynamic) return enumLabelTest(file, index);
  if (tag === Tag.Class) {
    const type = classOrStandIn(pool.className(index));
    return (value) => isInstance(type, value);
  }
  const label = tag === Tag.String ? pool.string(index) : pool.number(index);
  if (typeof label === 'string') return (value) => (isOnEnum ? isConstantNamed(label, value) : value === label);
  return (value) => (isNumber(value) || value instanceof Char) && uncheckedInt(value) === label;
}

/** The function gives the first label that matches from an index on, their count if none does, and -1 for null. */
function patternSwitch(file: ClassFile, labels: readonly number[], isOnEnum: boolean): Fn {
  const tests = labels.map((index) => labelTest(file, index, isOnEnum));
  return (value, from) => {
    if (value === null) return -1;
    let at = Number(from);
    while (at < tests.length && !tests[at](value)) at++;
    return at;
  };
}

export function callSiteAt(host: LoadedClass, index: number, link: Linker): Fn {
  const site = host.file.pool.dynamic(index, Tag.InvokeDynamic);
  const { method, args } = bootstrapOf(host.file, site.bootstrap);
  switch (method) {
    case 'java.lang.invoke.LambdaMetafactory.metafactory':
    case 'java.lang.invoke.LambdaMetafactory.altMetafactory':
      return lambdaFactory(host, site, args, link);
    case 'java.lang.runtime.ObjectMethods.bootstrap':
      return recordMethod(host, site.name, args);
    case 'java.lang.runtime.SwitchBootstraps.typeSwitch':
      return patternSwitch(host.file, args, false);
    case 'java.lang.runtime.SwitchBootstraps.enumSwitch':
      return patternSwitch(host.file, args, true);
    default:
      throw lacking('BootstrapMethodError', `invokedynamic by ${method}`);
  }
}
