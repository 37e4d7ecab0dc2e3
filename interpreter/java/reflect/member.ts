/** The objects that stand for methods, fields and constructors, and how a class's are found. */
import {
  classNamed,
  type Declaration,
  declareClass,
  declareInterface,
  type JavaClass,
  JavaObject,
  type MemberDefinition,
  Modifier,
  OBJECT,
  stringHashCode,
  type Value,
} from '../../values';
import { declarationsOf } from './declarations';

declareInterface('java.lang.reflect.Member');
declareClass('java.lang.reflect.AccessibleObject', 'AnnotatedElement');
declareClass('java.lang.reflect.Executable', 'AccessibleObject Member GenericDeclaration');
declareClass('java.lang.reflect.Method', 'Executable');
declareClass('java.lang.reflect.Constructor', 'Executable');
declareClass('java.lang.reflect.Field', 'AccessibleObject Member');

/** In the order in which Java writes them. */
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

export function modifierText(modifiers: number): string {
  return Object.entries(MODIFIERS)
    .flatMap(([name, bit]) => (modifiers & bit ? [name] : []))
    .join(' ');
}

export class Member extends JavaObject {
  isAccessible = false;

  /** Only a member of a class file has the details of a definition. */
  constructor(
    readonly owner: JavaClass,
    readonly declared: Declaration & Partial<MemberDefinition>,
  ) {
    super();
    this.javaClass = classNamed(`java.lang.reflect.${declared.kind}`);
    this.traits = 0;
  }

  is(modifier: Modifier): boolean {
    return (this.declared.modifiers & modifier) !== 0;
  }

  get isDefault(): boolean {
    return this.owner.kind === 'interface' && this.is(Modifier.Public) && !this.is(Modifier.Abstract | Modifier.Static);
  }

  override equals(other: Value): boolean {
    return other instanceof Member && other.toString() === this.toString();
  }

  override hashCode(): number {
    const { kind, name } = this.declared;
    return stringHashCode(this.owner.name) ^ (kind === 'Constructor' ? 0 : stringHashCode(name));
  }

  override toString(): string {
    const { kind, name, modifiers, type, parameters, exceptions } = this.declared;
    const title = kind === 'Constructor' ? name : `${type} ${this.owner.name}.${name}`;
    if (kind === 'Field') return `${modifierText(modifiers)} ${title}`.trimStart();
    const words = modifierText(modifiers & ~(Modifier.Bridge | Modifier.Varargs)) + (this.isDefault ? ' default' : '');
    const throws = exceptions.length > 0 ? ` throws ${exceptions.join(',')}` : '';
    return `${words} ${title}(${parameters.join(',')})${throws}`.trimStart();
  }
}

export function declaredMembers(type: JavaClass, kind: Declaration['kind']): Member[] {
  return declarationsOf(type).flatMap((declared) => (declared.kind === kind ? [new Member(type, declared)] : []));
}

/** With those that it inherits and does not override. */
export function publicMembers(type: JavaClass, kind: Declaration['kind']): Member[] {
  const found = new Map<string, Member>();
  // Object's methods come before an interface's that only repeat them.
  const owners = type.kind === 'interface' ? type.lineage : [...type.lineage].sort(byKind);
  for (const owner of kind === 'Constructor' ? [type] : owners) {
    if (owner === OBJECT && type.kind === 'interface') continue;
    for (const member of declaredMembers(owner, kind)) {
      const { name, parameters, type: result } = member.declared;
      const isInherited =
        owner === type || owner.kind !== 'interface' || kind === 'Field' || !member.is(Modifier.Static);
      // Only a class file lists its bridges, which differ from the real methods in their results.
      const key = `${name} ${parameters.join()} ${member.is(Modifier.Bridge) ? result : ''}`;
      const isBridged = found.has(`${name} ${parameters.join()} ${result}`);
      if (member.is(Modifier.Public) && isInherited && !found.has(key) && !isBridged) found.set(key, member);
    }
  }
  return [...found.values()];
}

const byKind = (a: JavaClass, b: JavaClass): number => Number(a.kind === 'interface') - Number(b.kind === 'interface');

/** A bridge is taken only where there is nothing else. */
export function findMember(
  members: readonly Member[],
  name: string,
  parameters: readonly string[],
): Member | undefined {
  const fitting = members.filter(
    ({ declared }) => declared.name === name && declared.parameters.join() === parameters.join(),
  );
  return fitting.find((member) => !member.is(Modifier.Bridge)) ?? fitting[0];
}
