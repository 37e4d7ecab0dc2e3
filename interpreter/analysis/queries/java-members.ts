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

const soleClass = (types: ReadonlySet<string | undefined>): string | undefined =>
  types.size === 1 ? [...types].find((type) => type?.includes('.')) : undefined;

/** The class that is declared for a field or for a method's result. None if its overloads disagree. */
export function resultClass(world: World, className: string, name: string, argumentCount: number): string | undefined {
  if (name === 'new') return className;
  const member = world.members(className)?.find((each) => each.name === name);
  if (member?.results) {
    const fits = (at: number): boolean => (member.overloads[at]?.length ?? 0) === argumentCount;
    return soleClass(new Set(member.results.filter((_, at) => fits(at))));
  }
  for (const owner of (findClass(className) ?? findClass(member?.owner ?? ''))?.lineage ?? []) {
    const declared = jdkRecordOf(owner)?.declarations.filter(
      (each) => each.name === name && each.parameters.length === argumentCount,
    );
    const types = new Set(declared?.map(({ type }) => type));
    if (types.size > 0) return soleClass(types);
  }
  return undefined;
}
