/** The Java classes and members to offer. */
import { simpleNameOf, type MemberFacts } from '../facts';
import { IMPLICIT_IMPORTS } from '../implicit-imports';
import type { Candidate, Place } from './completion-place';
import { worldAt } from './describe';
import { likelyClassesAt, receiverClassAt } from './java-classes';
import { arglistsOf, membersOf } from './java-members';

const PRIMITIVE_HINTS =
  'long double int float boolean byte char short objects longs doubles ints floats booleans bytes chars shorts';

export function ofClass(name: string, text = name): Candidate {
  return { text, kind: 'class', detail: text === name ? undefined : name, target: { kind: 'class', name } };
}

function ofMember(member: MemberFacts, owner: string, text: string): Candidate {
  const target = { kind: 'member', owner, name: member.name } as const;
  return { text, kind: 'member', detail: arglistsOf({ ...member, owner }).join(' '), target };
}

/** A class that is not imported is offered by its full name. */
export function classCandidates(place: Place): Candidate[] {
  const imports = [...place.scope.imports].map(([text, { className }]) => [text, className]);
  const imported = [...imports, ...IMPLICIT_IMPORTS];
  const known = new Set(place.prefix.includes('.') ? [] : imported.map(([, name]) => name));
  const others = place.prefix === '' ? [] : worldAt(place).importableClassNames();
  return [
    ...imported.map(([text, name]) => ofClass(name, text)),
    ...others.filter((name) => !known.has(name)).map((name) => ofClass(name)),
  ];
}

export function hintCandidates(place: Place): Candidate[] {
  const primitives = PRIMITIVE_HINTS.split(' ').map((text): Candidate => ({ text, kind: 'class' }));
  return [...primitives, ...classCandidates(place)];
}

/** The editor keeps this order among equal matches. */
function shortestFirst(members: readonly MemberFacts[]): MemberFacts[] {
  return members.toSorted((a, b) => a.name.length - b.name.length || a.name.localeCompare(b.name));
}

/** `dot` is what stands before a method's name, which is nothing in a `.` or `..` form. */
export function instanceCandidates(place: Place, dot: '.' | ''): Candidate[] {
  const world = worldAt(place);
  const within = (owner: string): Candidate[] =>
    shortestFirst(membersOf(world, owner).filter(({ isStatic }) => !isStatic)).map((member) =>
      ofMember(member, owner, `${dot}${member.kind === 'field' ? '-' : ''}${member.name}`),
    );
  const known = receiverClassAt(place.analysis, place.offset);
  if (known && world.members(known)) return within(known);
  // The classes of the JDK come before Clojure's own, whose members few programs call.
  const others = world.classNames().toSorted((a, b) => Number(b.startsWith('java')) - Number(a.startsWith('java')));
  const guesses = (owner: string): Candidate[] =>
    within(owner).map((candidate) => ({ ...candidate, detail: `guess: ${simpleNameOf(owner)}` }));
  // What has been typed so far is often a whole name in some rare class, and would come before every likely one.
  const unlikely = others.flatMap(guesses).filter(({ text }) => text !== place.prefix);
  return [...likelyClassesAt(place.analysis, place.start).flatMap(guesses), ...unlikely];
}

/** `opening` is the class as it is written, with its slash, or nothing in a `.` or `..` form. */
export function staticCandidates(place: Place, owner: string, opening: string): Candidate[] {
  const members = shortestFirst(membersOf(worldAt(place), owner));
  const statics = members.filter(({ isStatic, kind }) => isStatic && (opening !== '' || kind !== 'constructor'));
  const methods = members.filter(({ isStatic, kind }) => opening !== '' && !isStatic && kind === 'method');
  return [
    ...statics.map((member) => ofMember(member, owner, opening + member.name)),
    ...methods.map((member) => ofMember(member, owner, `${opening}.${member.name}`)),
  ];
}
