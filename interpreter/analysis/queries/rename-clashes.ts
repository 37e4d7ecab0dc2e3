/** Places where the new name would mean something else than the old one did, or take over another's use. */
import { munge } from '../../values';
import type { Span } from '../../syntax/tree';
import { CORE_NAME, simpleNameOf, type World } from '../facts';
import { eachForm, headName, type Form } from '../forms';
import { keyOf, localsAt, scopeAt, type Occurrence, type Target } from '../model';
import { membersNamed } from './describe';
import type { RenameGroup } from './rename-group';
import { baseNameOf, type RenameSites } from './rename-sites';

/** The keyword that a renamed one becomes, with its namespace. */
export function renamedKeyword(keyword: Target, oldName: string, name: string): string {
  return keyword.name.slice(0, -oldName.length) + name;
}

/** The items of a form among which no two may be equal, or in which two that differ are meant to. */
function siblingsIn(form: Form): readonly Form[] {
  if (form.kind === 'map') return form.items.filter((_, at) => at % 2 === 0);
  if (headName(form) !== 'case') return form.items;
  return form.items.filter((_, at) => at % 2 === 0).flatMap((test) => (test.kind === 'list' ? test.items : test));
}

function keywordClash(sites: RenameSites, keyword: string, renamed: string): Span | undefined {
  let clash: Form | undefined;
  const is = (form: Form, name: string): boolean =>
    form.items.length === 0 && sites.at(form).some(({ target }) => target.kind === 'keyword' && target.name === name);
  eachForm(sites.forms, (form) => {
    const siblings = siblingsIn(form);
    if (siblings.some((each) => is(each, keyword))) clash ??= siblings.find((each) => is(each, renamed));
  });
  return clash;
}

/** The symbols of this name that the analysis cannot place. An unknown macro may bind them. */
function unknownSymbols(sites: RenameSites, forms: readonly Form[], name: string): Form[] {
  return forms.flatMap((form) => {
    if (form.kind === 'symbol') return form.text === name && sites.at(form).length === 0 ? form : [];
    const isData = form.kind === 'quote' || form.kind === 'syntax-quote' || sites.remarks.includes(form);
    return isData ? [] : unknownSymbols(sites, form.items.slice(headName(form) === undefined ? 0 : 1), name);
  });
}

function targetClash(sites: RenameSites, target: Target, oldName: string, name: string): Span | undefined {
  const { analysis, occurrences } = sites;
  const textOf = ({ start, end }: Occurrence): string => analysis.text.slice(start, end);
  const namesakes = occurrences.filter((other) => other.target.kind !== 'keyword' && textOf(other) === name);
  const bare = occurrences.filter(
    (each) => each.isBare && textOf(each) === oldName && keyOf(each.target) === keyOf(target),
  );
  const localAt = ({ start }: Occurrence, wanted: string): number =>
    localsAt(analysis, start).get(wanted)?.scope.start ?? -1;
  const unknownBesideUse = (): Form | undefined =>
    unknownSymbols(sites, sites.forms, name).find((symbol) => {
      const form = sites.topLevelFormAt(symbol.start);
      return bare.some(({ role, start }) => role === 'use' && sites.topLevelFormAt(start) === form);
    });
  switch (target.kind) {
    case 'keyword':
      return keywordClash(sites, target.name, renamedKeyword(target, oldName, name));
    case 'alias':
      // A namespace that is written in full would be taken for the alias.
      return namesakes.find((other) => other.target.kind === 'alias' || analysis.text[other.end] === '/');
    case 'local': {
      const { scope } = target.local;
      const isInScope = ({ start }: Occurrence): boolean => scope.start <= start && start < scope.end;
      const captured = namesakes.find(
        (other) => other.isBare && isInScope(other) && localAt(other, name) <= scope.start,
      );
      return captured ?? bare.find((use) => localAt(use, name) >= scope.start) ?? unknownBesideUse();
    }
    case 'var':
    case 'class': {
      const isReferred = analysis.scopes.some(({ scope }) => {
        const meaning = scope.resolve(oldName);
        return meaning.kind === 'var'
          ? keyOf({ ...meaning, kind: 'var' }) === keyOf(target)
          : meaning.kind === 'class' && meaning.name === target.name;
      });
      const renamed = keyOf({ ...target, name: target.name.slice(0, -oldName.length) + name });
      const constructors = target.kind === 'class' ? [`->${name}`, `map->${name}`] : [];
      const isTaken = (other: Occurrence): boolean =>
        (other.role === 'definition' && keyOf(other.target) === renamed) ||
        (isReferred && other.isBare && other.target.kind !== 'local');
      return (
        [...namesakes, ...occurrences.filter((other) => constructors.includes(textOf(other)))].find(isTaken) ??
        bare.find((use) => use.role === 'use' && localAt(use, name) >= 0) ??
        unknownBesideUse()
      );
    }
    default:
      return undefined;
  }
}

function clashIn(sites: RenameSites, group: RenameGroup, name: string): Span | undefined {
  const members = sites.classes
    .filter(({ className }) => group.owners.has(className))
    .flatMap(({ fields, methods }) => [...fields, ...methods]);
  return (
    members.find(({ text }) => munge(text) === munge(name) && munge(text) !== munge(group.name)) ??
    group
      .targetsIn(sites)
      .map((target) => targetClash(sites, target, group.name, name))
      .find((clash) => clash !== undefined)
  );
}

/** The uses of a field or method on objects of unknown class. They change if they can mean nothing else. */
export function untypedMembersIn(sites: RenameSites, group: RenameGroup, world: World): Occurrence[] {
  const { analysis, occurrences } = sites;
  const uses = occurrences.filter((each) => group.isUntypedMember(each));
  for (const use of uses) {
    const isField = analysis.text[use.start - 1] === '-';
    const inJava = membersNamed(world, undefined, use.target.name).filter(({ kind }) => !isField || kind === 'field');
    const rival = [...group.rivals, ...inJava.map(({ owner }) => owner)].at(0);
    if (rival === undefined) continue;
    const [ours, theirs] = [[...group.owners][0], rival].map(simpleNameOf);
    throw new Error(
      `The ${use.target.name} at ${sites.placeOf(use)} may be that of ${ours} or of ${theirs}. Give its object a type hint first.`,
    );
  }
  return uses;
}

/** Throws the reason if the new name will not do in this file. */
export function checkMeaning(sites: RenameSites, group: RenameGroup, name: string): void {
  const clash = clashIn(sites, group, name);
  if (clash) {
    const place = sites.placeOf(clash);
    throw new Error(`The name ${name} is already in use at ${place}, and the code would change its meaning.`);
  }
  for (const { role, target, start } of sites.occurrences) {
    if (role !== 'definition' || target.kind === 'local' || target.kind === 'alias' || !group.has(sites, target))
      continue;
    // A namespace may take a name over from clojure.core, and from nowhere else.
    const meaning = scopeAt(sites.analysis, start).resolve(name);
    if (meaning.kind === 'class' || (meaning.kind === 'var' && meaning.namespace !== CORE_NAME)) {
      const taken = meaning.kind === 'var' ? `${meaning.namespace}/${meaning.name}` : meaning.name;
      throw new Error(`The name ${name} is already in use in ${baseNameOf(sites.file)}, for ${taken}.`);
    }
  }
  const isTakenForUse = ({ role, target }: Occurrence): boolean =>
    role === 'use' && target.kind !== 'keyword' && group.has(sites, target);
  const rebound = sites.destructured.find(
    (symbol) => symbol.text === group.name && sites.at(symbol).some(isTakenForUse),
  );
  if (rebound) {
    const place = sites.placeOf(rebound);
    throw new Error(`A macro seems to bind another ${group.name} at ${place}. Say how with :lint-as first.`);
  }
}
