/** What reflection says that a class declares: its class file, or the JDK's record, or else what our tables hold. */
import { standInNamed } from '../../compiler/interop/absent-classes';
import { typeName } from '../../compiler/interop/static-types';
import {
  type CallableKind,
  classNamed,
  type Declaration,
  findClass,
  findPrimitiveClass,
  JavaArray,
  type JavaClass,
  jdkRecordOf,
  memberNames,
  Modifier,
  Overload,
  tablesOf,
  type Value,
} from '../../values';

/** A signature may name a class that we lack, which then is only a name. */
export function typeCalled(name: string): JavaClass {
  if (name.endsWith('[]')) return typeCalled(name.slice(0, -2)).arrayType();
  return findPrimitiveClass(name) ?? findClass(name) ?? standInNamed(name);
}

export const arrayOf = (component: string, items: readonly Value[]): JavaArray =>
  JavaArray.of(classNamed(component), items);

export const classArray = (names: readonly string[]): JavaArray => arrayOf('Class', names.map(typeCalled));

/** For a class that the JDK does not have, such as a program's own. */
function declaredInTables(owner: JavaClass): Declaration[] {
  const plain = { modifiers: Modifier.Public, type: 'java.lang.Object', parameters: [], exceptions: [] };
  const callables = (table: CallableKind, extra: number): Declaration[] =>
    tablesOf(owner)
      .flatMap((members) => Object.entries(members[table] ?? {}))
      .map(([signature, implementation]) => new Overload(signature, implementation))
      .map(({ signature, parameters, returnType = plain.type }) => ({
        ...plain,
        kind: table === 'constructors' ? 'Constructor' : 'Method',
        name: signature.slice(0, signature.indexOf('(')) || owner.name,
        modifiers: Modifier.Public | extra,
        type: returnType,
        parameters: parameters.map(({ type }) => typeName(type)),
      }));
  const fields = (table: 'fields' | 'staticFields', extra: number): Declaration[] =>
    memberNames([owner], table).map((name) => ({ ...plain, kind: 'Field', name, modifiers: Modifier.Public | extra }));
  return [
    ...callables('constructors', 0),
    ...callables('methods', owner.kind === 'interface' ? Modifier.Abstract : 0),
    ...callables('staticMethods', Modifier.Static),
    ...fields('fields', Modifier.Final),
    ...fields('staticFields', Modifier.Static | Modifier.Final),
  ];
}

export function declarationsOf(type: JavaClass): readonly Declaration[] {
  return (type.definition?.outline ?? jdkRecordOf(type))?.declarations ?? declaredInTables(type);
}

export function modifiersOf(type: JavaClass): number {
  if (type.componentType || type.kind === 'primitive') return Modifier.Public | Modifier.Abstract | Modifier.Final;
  const own = type.kind === 'interface' ? Modifier.Interface | Modifier.Abstract : Modifier.Final;
  return (type.definition?.outline ?? jdkRecordOf(type))?.modifiers ?? Modifier.Public | own;
}
