/** What reflection says that a class declares: the JDK's record if there is one, else what our tables hold. */
import {
  type CallableKind,
  classNamed,
  type Declaration,
  type JavaClass,
  jdkRecordOf,
  memberNames,
  Overload,
  tablesOf,
} from '../../values';

export const MODIFIERS = {
  public: 0x1,
  protected: 0x4,
  private: 0x2,
  abstract: 0x400,
  static: 0x8,
  final: 0x10,
  transient: 0x80,
  volatile: 0x40,
  synchronized: 0x20,
  native: 0x100,
  strictfp: 0x800,
  interface: 0x200,
};

export function typeName(type: JavaClass): string {
  return type.componentType ? `${typeName(type.componentType)}[]` : type.name;
}

/** For a class that the JDK does not have, such as a program's own. */
function declaredInTables(owner: JavaClass): Declaration[] {
  const plain = { modifiers: MODIFIERS.public, type: 'java.lang.Object', parameters: [], exceptions: [] };
  const callables = (table: CallableKind, extra: number): Declaration[] =>
    tablesOf(owner)
      .flatMap((members) => Object.entries(members[table] ?? {}))
      .map(([signature, implementation]) => ({
        ...plain,
        kind: table === 'constructors' ? 'Constructor' : 'Method',
        name: signature.slice(0, signature.indexOf('(')) || owner.name,
        modifiers: MODIFIERS.public | extra,
        parameters: new Overload(signature, implementation).parameterTypes.map((name) =>
          typeName(classNamed(name.replace('?', ''))),
        ),
      }));
  const fields = (table: 'fields' | 'staticFields', extra: number): Declaration[] =>
    memberNames([owner], table).map((name) => ({ ...plain, kind: 'Field', name, modifiers: MODIFIERS.public | extra }));
  return [
    ...callables('constructors', 0),
    ...callables('methods', owner.kind === 'interface' ? MODIFIERS.abstract : 0),
    ...callables('staticMethods', MODIFIERS.static),
    ...fields('fields', MODIFIERS.final),
    ...fields('staticFields', MODIFIERS.static | MODIFIERS.final),
  ];
}

export function declarationsOf(owner: JavaClass): (Declaration & { readonly owner: JavaClass })[] {
  return (jdkRecordOf(owner)?.declarations ?? declaredInTables(owner)).map((declared) => ({ ...declared, owner }));
}

export function modifiersOf(type: JavaClass): number {
  const own = type.kind === 'interface' ? MODIFIERS.interface | MODIFIERS.abstract : MODIFIERS.final;
  return jdkRecordOf(type)?.modifiers ?? MODIFIERS.public | own;
}
