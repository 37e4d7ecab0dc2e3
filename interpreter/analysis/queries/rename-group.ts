/** Things that share a name because the language ties them together, and so can only be renamed as one. */
import { munge } from '../../values';
import { simpleNameOf } from '../facts';
import type { Form } from '../forms';
import type { Occurrence, Target } from '../model';
import type { ClassSite, RenameSites } from './rename-sites';

interface Member {
  readonly id: string;
  readonly target: Target;
  readonly file: string;
}

/** `explanation` tells the user why more changes than they pointed at. */
interface Tie {
  readonly members: readonly Member[];
  readonly explanation?: string;
}

function memberOf(sites: RenameSites, target: Target): Member {
  return { id: sites.idOf(target), target, file: sites.file };
}

function* tiesIn(sites: RenameSites, name: string): Generator<Tie> {
  const member = (target: Target): Member => memberOf(sites, target);
  const namedBy = (form: Form): Member[] => sites.at(form).map(({ target }) => member(target));
  const key = member({ kind: 'keyword', name: `:${name}` });
  for (const { kind, className, name: symbol, fields } of sites.classes) {
    if (kind === 'protocol' && symbol.text === name)
      yield { members: [...namedBy(symbol), member({ kind: 'class', name: className })] };
    for (const field of fields.filter(({ text }) => text === name)) {
      const locals = namedBy(field).filter(({ target }) => target.kind === 'local');
      const explanation = `The field ${name} of ${simpleNameOf(className)} is read as :${name}, so the field and every such keyword change together.`;
      if (locals.length === 0) continue;
      // A type that is defined once for each platform has the field in each definition.
      yield {
        members: [...locals, { ...member({ kind: 'member', name, owner: className }), id: `field ${className}` }],
      };
      if (kind === 'record') yield { members: [...locals, key], explanation };
    }
  }
  // One symbol of a .cljc file may mean one thing in Clojure and another in ClojureScript.
  const isBinding = ({ target }: Occurrence): boolean =>
    target.name === name && (target.kind === 'local' || target.kind === 'var');
  for (const occurrence of sites.occurrences.filter(isBinding)) {
    const readings = sites.at(occurrence).filter(isBinding);
    if (readings.length > 1) yield { members: readings.map(({ target }) => member(target)) };
  }
  for (const spec of sites.unqualifiedSpecs.flatMap(namedBy)) {
    const explanation = `The spec ${spec.target.name} checks the key :${name}, so the two change together.`;
    if (spec.target.kind === 'keyword' && spec.target.name.endsWith(`/${name}`))
      yield { members: [spec, key], explanation };
  }
}

export class RenameGroup {
  readonly explanations = new Set<string>();
  /** The classes whose field or method of this name is renamed, and those that keep one. */
  readonly owners = new Set<string>();
  readonly rivals = new Set<string>();
  private readonly members = new Map<string, Member>();
  private readonly global: Target[] = [];
  private readonly byFile = new Map<string, Target[]>();

  /** The first of `files` is the one in which the user pointed at `target`. */
  constructor(
    target: Target,
    readonly name: string,
    files: readonly RenameSites[],
  ) {
    this.add(memberOf(files[0], target));
    const ties = files.flatMap((sites) => [...tiesIn(sites, name)]);
    for (let size = 0; size < this.members.size;) {
      size = this.members.size;
      for (const { members, explanation } of ties.filter((tie) => tie.members.some(({ id }) => this.members.has(id)))) {
        for (const member of members) this.add(member);
        if (explanation) this.explanations.add(explanation);
      }
    }
    for (const sites of files) for (const site of sites.classes) this.classify(sites, site);
    for (const owner of this.owners) this.rivals.delete(owner);
  }

  get targets(): Target[] {
    return [...this.members.values()].map(({ target }) => target);
  }

  /** The renamed things that this file can name. */
  targetsIn({ file }: RenameSites): Target[] {
    return [...this.global, ...(this.byFile.get(file) ?? [])];
  }

  has(sites: RenameSites, target: Target): boolean {
    return this.members.has(sites.idOf(target));
  }

  /** Whether Java interop could mean the renamed field or method by this name. */
  isMemberName(name: string): boolean {
    return this.owners.size > 0 && munge(name) === munge(this.name);
  }

  /** A use of a field or method whose object may be of any class. */
  isUntypedMember({ target }: Occurrence): boolean {
    if (target.kind !== 'member' || !this.isMemberName(target.name)) return false;
    return target.owner === undefined || target.owner === 'java.lang.Object';
  }

  isNamedBy(sites: RenameSites, { target }: Occurrence): boolean {
    if (this.has(sites, target)) return true;
    return target.kind === 'member' && this.isMemberName(target.name) && this.owners.has(target.owner ?? '');
  }

  private add(member: Member): void {
    const { id, target, file } = member;
    if (this.members.has(id)) return;
    this.members.set(id, member);
    if (target.kind !== 'local' && target.kind !== 'alias') this.global.push(target);
    else this.byFile.set(file, [...(this.byFile.get(file) ?? []), target]);
  }

  private classify(sites: RenameSites, { className, fields, methods }: ClassSite): void {
    for (const symbol of [...fields, ...methods].filter(({ text }) => munge(text) === munge(this.name))) {
      const isRenamed = sites.at(symbol).some(({ target }) => this.has(sites, target));
      (isRenamed ? this.owners : this.rivals).add(className);
    }
  }
}
