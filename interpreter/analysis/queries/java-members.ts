/** What a class offers, and what its members give. */
import { findClass, jdkRecordOf } from '../../values';
import { simpleNameOf, type MemberFacts, type World } from '../facts';

export function arglistsOf({ overloads, isStatic, owner }: MemberFacts): string[] {
  return overloads.map((types) => `[${[...(isStatic ? [] : [owner]), ...types].map(simpleNameOf).join(' ')}]`);
}

/** The static methods of an interface are not inherited, so `ArrayList/of` is no call. */
export function membersOf(world: World, className: string): MemberFacts[] {
  const isOutOfReach = ({ isStatic, kind, owner }: MemberFacts): boolean =>
    isStatic && kind === 'method' && owner !== className && findClass(owner)?.kind === 'interface';
  return world.members(className)?.filter((member) => !isOutOfReach(member)) ?? [];
}

/** The class that the JDK declares for a field or for a method's result. None if its overloads disagree. */
export function resultClass(className: string, name: string, argumentCount: number): string | undefined {
  if (name === 'new') return className;
  for (const owner of findClass(className)?.lineage ?? []) {
    const declared = jdkRecordOf(owner)?.declarations.filter(
      (each) => each.name === name && each.parameters.length === argumentCount,
    );
    const types = new Set(declared?.map(({ type }) => type));
    if (types.size > 0) return types.size === 1 ? [...types].find((type) => type.includes('.')) : undefined;
  }
  return undefined;
}
