/** What a name is, and where it is defined. */
import type { Codebase } from '../codebase';
import { CORE_NAME, simpleNameOf, type MemberFacts, type Site, type VarFacts, type World } from '../facts';
import { keyOf, occurrenceAt, scopeAt, type Analysis, type Target } from '../model';
import { typeName } from '../shapes';
import { SPECIAL_FORMS } from '../special-forms';
import { likelyClassesAt, receiverClassAt } from './java-classes';
import { arglistsOf } from './java-members';
import { specSiteOf } from './references';

export interface Description {
  /** The full name. */
  readonly title: string;
  /** A few words, such as `private macro`. */
  readonly kind: string;
  /** What a call begins with, and the parameters of each way to make one, as printed vectors. */
  readonly callName: string;
  readonly arglists: readonly string[];
  readonly doc?: string;
}

/** The place from which a name is seen. */
export interface Viewpoint {
  readonly codebase: Codebase;
  readonly analysis: Analysis;
  readonly offset: number;
}

export function worldAt({ codebase, analysis }: Viewpoint): World {
  return codebase.worldOf(analysis.file);
}

/** The var that a target is, or the record or type. */
export function factsOf({ analysis, offset }: Viewpoint, target: Target): VarFacts | undefined {
  const scope = scopeAt(analysis, offset);
  const find = (namespace: string, name: string): VarFacts | undefined => {
    const own = analysis.scopes.find((each) => each.scope.name === namespace)?.scope;
    return (own ?? scope.factsOf(namespace))?.vars.get(name);
  };
  if (target.kind === 'var')
    return (
      find(target.namespace, target.name) ??
      (target.namespace === CORE_NAME ? SPECIAL_FORMS.get(target.name) : undefined)
    );
  if (target.kind !== 'class' || !target.name.includes('.')) return undefined;
  const name = simpleNameOf(target.name);
  const inPackage = target.name.slice(0, -name.length - 1);
  return find(inPackage.replaceAll('_', '-'), name) ?? find(inPackage, name);
}

/** With no owner, this finds the instance members of that name in every class. */
export function membersNamed(world: World, owner: string | undefined, name: string): MemberFacts[] {
  if (owner !== undefined) return world.members(owner)?.filter((member) => member.name === name) ?? [];
  return instanceMembersNamed(world, world.classNames(), name);
}

/** Gives one member for each class that declares the name. */
function instanceMembersNamed(world: World, classNames: readonly string[], name: string): MemberFacts[] {
  const all = classNames.flatMap((owner) => membersNamed(world, owner, name)).filter(({ isStatic }) => !isStatic);
  return [...new Map(all.map((member) => [member.owner, member])).values()];
}

/** When the class is unknown, the parameters of at most this many classes are shown. */
const MAX_GUESSES = 3;

/** Describes a member of an unknown class by the members of that name in every class. */
function guessMember(viewpoint: Viewpoint, name: string): Description | undefined {
  const world = worldAt(viewpoint);
  const classNames = [...likelyClassesAt(viewpoint.analysis, viewpoint.offset), ...world.classNames()];
  const members = instanceMembersNamed(world, classNames, name).slice(0, MAX_GUESSES);
  if (members.length === 0) return undefined;
  const [title, { kind }] = [`.${name}`, members[0]];
  return { title, kind: `${kind}, a guess`, callName: title, arglists: members.flatMap(arglistsOf) };
}

function describeMember(
  viewpoint: Viewpoint,
  declaredOwner: string | undefined,
  name: string,
): Description | undefined {
  const world = worldAt(viewpoint);
  const owner = declaredOwner ?? receiverClassAt(viewpoint.analysis, viewpoint.offset);
  if (owner === undefined) return guessMember(viewpoint, name);
  // Where a class has both, `Long/toString` is the static method and `.toString` the other.
  const { analysis, offset } = viewpoint;
  const isCalledOnObject = analysis.text[(occurrenceAt(analysis, offset)?.start ?? 0) - 1] === '.';
  const members = membersNamed(world, owner, name);
  const member = members.find(({ isStatic }) => isStatic !== isCalledOnObject) ?? members.at(0);
  if (!member) return undefined;
  return {
    title: `${member.owner}/${name}`,
    kind: `${member.isStatic && member.kind !== 'constructor' ? 'static ' : ''}${member.kind}`,
    callName: member.isStatic ? `${simpleNameOf(member.owner)}/${name}` : `.${name}`,
    arglists: arglistsOf(member),
  };
}

/** The lines after the first are indented as the source is. */
function unindented(doc: string | undefined): string | undefined {
  const [first, ...rest] = doc?.split(/\r?\n/) ?? [];
  const indent = Math.min(...rest.filter((line) => line.trim() !== '').map((line) => line.search(/\S/)));
  return doc && [first, ...rest.map((line) => line.slice(indent))].join('\n');
}

function describeVar({
  namespace,
  name,
  kind,
  arglists,
  doc,
  isPrivate,
  isDynamic,
  isDeprecated,
}: VarFacts): Description {
  const words = [
    isDeprecated && 'deprecated',
    isPrivate && 'private',
    isDynamic && 'dynamic',
    kind === 'value' ? 'var' : kind.replace('-', ' '),
  ];
  return {
    title: kind === 'special-form' ? name : `${namespace}/${name}`,
    kind: words.filter(Boolean).join(' '),
    callName: kind === 'type' ? `${name}.` : name,
    arglists,
    doc: unindented(doc),
  };
}

export function describe(viewpoint: Viewpoint, target: Target): Description | undefined {
  const plain = (title: string, kind: string, more?: Partial<Description>): Description => ({
    title,
    kind,
    callName: title,
    arglists: [],
    ...more,
  });
  const facts = factsOf(viewpoint, target);
  if (facts) return describeVar(facts);
  switch (target.kind) {
    case 'local': {
      const { shape, arglists = [] } = target.local;
      const value = shape?.type ? typeName(shape.type) : shape?.className;
      return plain(target.name, value ? `local, ${value}` : 'local', { arglists });
    }
    case 'alias':
    case 'namespace': {
      const name = target.kind === 'alias' ? target.namespace : target.name;
      return plain(name, 'namespace', {
        doc: unindented(scopeAt(viewpoint.analysis, viewpoint.offset).factsOf(name)?.doc),
      });
    }
    case 'class': {
      const world = worldAt(viewpoint);
      const arglists = membersNamed(world, target.name, 'new').flatMap(arglistsOf);
      const doc = world.members(target.name) ? undefined : 'The built-in interpreter does not have this class.';
      return plain(target.name, 'class', { callName: `${simpleNameOf(target.name)}.`, arglists, doc });
    }
    case 'member':
      return describeMember(viewpoint, target.owner, target.name);
    case 'keyword': {
      // A keyword is described only if it is abbreviated with `::`, since otherwise its text says all.
      const isAbbreviated = /::[^\s()[\]{}]*$/.test(
        viewpoint.analysis.text.slice(Math.max(0, viewpoint.offset - 100), viewpoint.offset),
      );
      return isAbbreviated ? plain(target.name, 'keyword') : undefined;
    }
    case 'var':
      return undefined;
  }
}

export function siteOf(viewpoint: Viewpoint, target: Target): Site | undefined {
  const { analysis, offset } = viewpoint;
  if (target.kind === 'alias' || target.kind === 'namespace') {
    return scopeAt(analysis, offset).factsOf(target.kind === 'alias' ? target.namespace : target.name)?.site;
  }
  if (target.kind === 'keyword') return specSiteOf(viewpoint.codebase, analysis, target.name);
  if (target.kind !== 'local') return factsOf(viewpoint, target)?.site;
  const binding = analysis.occurrences.find(
    (each) => each.role === 'definition' && keyOf(each.target) === keyOf(target),
  );
  return binding && { file: analysis.file, start: binding.start, end: binding.end };
}
