import { expect, test } from 'vitest';
import { allClasses, Overload, tablesOf } from '../../../interpreter/values';
import '../evaluate';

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
