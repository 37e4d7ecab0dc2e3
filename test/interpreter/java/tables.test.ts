import { expect, test } from 'vitest';
import {
  allClasses,
  findClass,
  jdkLineageOf,
  jdkRecordNamed,
  Modifier,
  Overload,
  tablesOf,
} from '../../../interpreter/values';
import { error, evaluate } from '../evaluate';

test('every signature names declared types and has an implementation', () => {
  const overloads = allClasses()
    .flatMap(tablesOf)
    .flatMap((table) => [table.constructors, table.methods, table.staticMethods])
    .flatMap((members) => Object.entries(members ?? {}))
    .map(([signature, implementation]) => new Overload(signature, implementation));
  expect(overloads.length).toBeGreaterThan(1000);
  for (const overload of overloads) {
    expect(overload.implementation, overload.signature).toBeTypeOf('function');
    expect(() => overload.parameters, overload.signature).not.toThrow();
  }
});

test('the record declares no interface that a later JDK puts above a class of ours', () => {
  const leftOut = allClasses().flatMap((type) => {
    const ours = [...type.lineage].map(({ name }) => name);
    return [...jdkLineageOf(type)].filter((name) => !ours.includes(name));
  });
  const isWronglyDeclared = (name) => findClass(name)?.isFromRecord && jdkRecordNamed(name).modifiers & Modifier.Public;
  expect(leftOut).toContain('java.util.SequencedCollection');
  expect([...new Set(leftOut)].filter(isWronglyDeclared)).toEqual([]);
  expect(error('(instance? java.util.SequencedCollection [])')).toMatch(/^ClassNotFoundException/);
});

test('a member that only the JVM has is named when it is used, and not before', () => {
  expect(evaluate('(defn name-of [code] (Character/getName code)) :defined')).toBe(':defined');
  expect(error('(Character/getName 97)')).toMatch(/^Unsupported.*member getName of java.lang.Character.*JVM runtime/);
  expect(error('(.getNestHost String)')).toMatch(/^Unsupported.*member getNestHost of java.lang.Class/);
  expect(error('(.getModul String)')).toMatch(/^IllegalArgumentException: No matching field/);
});
