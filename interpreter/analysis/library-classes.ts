/** The members of the classes in a project's libraries. Their class files are read, and never run. */
import { Access, type ClassFile, type MemberInfo, readClassFile } from '../classfiles/format/class-file';
import { methodTypeOf, sourceNameOf } from '../classfiles/format/descriptors';
import { Throwable } from '../values';
import { BUILT_INS } from './built-ins';
import type { MemberFacts } from './facts';

function factsOf(owner: string, { name, descriptor, flags }: MemberInfo): MemberFacts {
  const isStatic = (flags & Access.Static) !== 0;
  if (!descriptor.startsWith('('))
    return { name, owner, kind: 'field', isStatic, overloads: [], results: [sourceNameOf(descriptor)] };
  const { parameters, result } = methodTypeOf(descriptor);
  const overloads = [parameters.map(sourceNameOf)];
  if (name === '<init>') return { name: 'new', owner, kind: 'constructor', isStatic: true, overloads };
  return { name, owner, kind: 'method', isStatic, overloads, results: [sourceNameOf(result)] };
}

/** Joins the overloads of each name. Of those with the same parameters, the first stays. */
function merged(all: readonly MemberFacts[]): MemberFacts[] {
  const byName = new Map<string, MemberFacts>();
  for (const member of all) {
    const key = `${member.isStatic} ${member.kind} ${member.name}`;
    const known = byName.get(key);
    const added = member.overloads.flatMap((types, at) =>
      known?.overloads.some((other) => other.join() === types.join()) ? [] : { types, result: member.results?.[at] },
    );
    const overloads = [...(known?.overloads ?? []), ...added.map(({ types }) => types)];
    const results = known?.results && [...known.results, ...added.map(({ result }) => result)];
    byName.set(key, known ? { ...known, overloads, results } : member);
  }
  return [...byName.values()];
}

export class LibraryClasses {
  private readonly known = new Map<string, readonly MemberFacts[] | undefined>();

  constructor(private readonly readBytes: (className: string) => Uint8Array | undefined) {}

  /** A damaged class file is as good as absent here. Running the code tells the user why. */
  private read(className: string): ClassFile | undefined {
    const bytes = this.readBytes(className);
    try {
      return bytes && readClassFile(bytes, className);
    } catch (caught) {
      if (caught instanceof Throwable) return undefined;
      throw caught;
    }
  }

  members(className: string): readonly MemberFacts[] | undefined {
    const builtIn = BUILT_INS.members(className);
    if (builtIn || this.known.has(className)) return builtIn ?? this.known.get(className);
    // A class that is its own supertype finds nothing the second time round.
    this.known.set(className, undefined);
    const file = this.read(className);
    if (!file) return undefined;
    const own = [...file.fields, ...file.methods]
      .filter(({ flags, name }) => flags & Access.Public && !(flags & Access.Synthetic) && name !== '<clinit>')
      .map((member) => factsOf(className, member));
    const inherited = [file.superclass, ...file.interfaces].flatMap((base) => this.members(base) ?? []);
    const members = merged([...own, ...inherited.filter(({ kind }) => kind !== 'constructor')]);
    this.known.set(className, members);
    return members;
  }
}
