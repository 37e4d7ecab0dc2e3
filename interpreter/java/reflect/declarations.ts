/**
 * What reflection says that a class declares. Our member tables know no modifiers and few result types, so those come
 * from `jdk-signatures.txt`, which `test/interpreter/java/signatures.test.ts` records from a JDK.
 */
import { type CallableKind, type JavaClass, memberNames, Overload, tablesOf, classNamed } from '../../values';
import recorded from './jdk-signatures.txt';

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

/** Types are named in full, as Java source names them. */
export interface Declaration {
  readonly kind: 'Constructor' | 'Field' | 'Method';
  readonly owner: JavaClass;
  readonly name: string;
  readonly modifiers: number;
  /** A field's type, or a method's result. */
  readonly type: string;
  readonly parameters: readonly string[];
  readonly exceptions: readonly string[];
}

export function typeName(type: JavaClass): string {
  return type.componentType ? `${typeName(type.componentType)}[]` : type.name;
}

/** The record leaves out the package `java.lang`. */
const inFull = (name: string): string => (/^[A-Z]/.test(name) ? `java.lang.${name}` : name);
const namesIn = (list = ''): string[] => (list === '' ? [] : list.split(',').map(inFull));

/** A line with the class's name and modifiers, then an indented one for each member. */
function recordOf(type: JavaClass): string[] | null {
  const start = recorded.indexOf(`\n${type.name} `);
  return start < 0
    ? null
    : recorded
        .slice(start + 1)
        .split(/\r?\n(?! )/, 1)[0]
        .split(/\r?\n /);
}

function parseDeclaration(owner: JavaClass, line: string): Declaration {
  const [modifiers, type, signature, exceptions] = line.split(' ');
  const [name, parameters] = signature.split(/[()]/);
  return {
    kind: name === '' ? 'Constructor' : parameters === undefined ? 'Field' : 'Method',
    owner,
    name: name || owner.name,
    modifiers: Number(modifiers),
    type: inFull(type),
    parameters: namesIn(parameters),
    exceptions: namesIn(exceptions),
  };
}

/** For a class that the JDK does not have, such as a program's own. */
function declaredInTables(owner: JavaClass): Declaration[] {
  const plain = { owner, modifiers: MODIFIERS.public, type: 'java.lang.Object', parameters: [], exceptions: [] };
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

export function declarationsOf(type: JavaClass): Declaration[] {
  const lines = recordOf(type)?.slice(1);
  return lines?.map((line) => parseDeclaration(type, line)) ?? declaredInTables(type);
}

export function modifiersOf(type: JavaClass): number {
  const heading = recordOf(type)?.[0];
  if (heading) return Number(heading.split(' ')[1]);
  return MODIFIERS.public | (type.kind === 'interface' ? MODIFIERS.interface | MODIFIERS.abstract : MODIFIERS.final);
}
