/** Renames a local, a var, a type, an alias or a keyword, and refuses where that would change what the code means. */
import { insertion, type TextEdit } from '../../syntax/edits';
import { tokenAt } from '../../syntax/lexer';
import { LineIndex } from '../../syntax/lines';
import type { Span } from '../../syntax/tree';
import { munge } from '../../values';
import { isInJar } from '../codebase';
import { CORE_NAME, simpleNameOf, type World } from '../facts';
import { splitName } from '../forms';
import { keyOf, occurrenceAt, scopeAt, type Analysis, type Occurrence, type Shorthand, type Target } from '../model';
import { removal } from '../ns-edits';
import { SPECIAL_FORMS } from '../special-forms';
import { classNameIn, endOf } from '../walk/names';
import { factsOf, membersNamed, worldAt, type Viewpoint } from './describe';
import { clashIn } from './rename-clashes';
import { cautionsFor, doubtsIn } from './rename-doubts';
import { RenameGroup } from './rename-group';
import { baseNameOf, RenameSites, VAR_LISTER } from './rename-sites';

export interface Renaming {
  readonly viewpoint: Viewpoint;
  readonly target: Target;
  /** The part that changes: no namespace, package or colon. */
  readonly oldName: string;
  /** Whether no other file can name it. */
  readonly isWithinFile: boolean;
}

export interface RenamePlan {
  /** Each file's edits are in the order of its text. */
  readonly changes: { readonly analysis: Analysis; readonly edits: TextEdit[] }[];
  readonly leftOut: { readonly file: string; readonly reason: string }[];
  readonly cautions: string[];
}

/** A file to look through. With a `lock`, which is the reason, it is named instead of changed. */
export interface RenameSource {
  readonly analysis: Analysis;
  readonly lock?: string;
}

/** The plain keywords in these files are those of a tool, whatever the project means by the same ones. */
const TOOL_FILE = /(^|[/\\])((deps|bb|shadow-cljs|tests|lambent)\.edn|(project|profiles)\.clj|\.clj-kondo[/\\].*)$/;

function definitionsIn({ occurrences }: Analysis): Set<string> {
  return new Set(occurrences.filter(({ role }) => role === 'definition').map(({ target }) => keyOf(target)));
}

/** What a rename at this place would rename. Throws the reason if there is nothing that can be. */
export function renamingAt(viewpoint: Viewpoint): Renaming {
  const { codebase, analysis, offset } = viewpoint;
  const target = occurrenceAt(analysis, offset)?.target;
  const global = { viewpoint, isWithinFile: false };
  switch (target?.kind) {
    case undefined:
      throw new Error('There is no name at the cursor that can be renamed.');
    case 'namespace':
      throw new Error('A namespace cannot be renamed here, since its file would have to move.');
    case 'member':
      throw new Error(`A field or method such as ${target.name} is renamed where it is defined.`);
    case 'alias':
      return { viewpoint, target, oldName: target.name, isWithinFile: true };
    case 'local': {
      const { role, form } = target.local;
      if (role === 'implicit') throw new Error(`A macro supplies the name ${target.name}.`);
      const fields = new RenameSites(analysis).classes.flatMap((site) => site.fields);
      return { viewpoint, target, oldName: target.name, isWithinFile: !fields.some(({ end }) => end === form.end) };
    }
    case 'keyword':
      return { ...global, target, oldName: splitName(target.name.slice(1)).name };
    case 'var':
    case 'class': {
      const facts = factsOf(viewpoint, target);
      // The facts are those of Clojure's reading, and lack what only ClojureScript defines.
      if (!facts && !isInJar(analysis.file) && definitionsIn(analysis).has(keyOf(target)))
        return { ...global, target, oldName: simpleNameOf(target.name) };
      if (!facts?.site || isInJar(facts.site.file) || !codebase.editableFiles().includes(facts.site.file))
        throw new Error(`${simpleNameOf(target.name)} is not defined in this folder, so it cannot be renamed.`);
      const { namespace, name, madeFor } = facts;
      return madeFor
        ? { ...global, target: { kind: 'class', name: classNameIn(namespace, madeFor) }, oldName: madeFor }
        : { ...global, target, oldName: name };
    }
  }
}

/** Whether a text may name the thing. This is far quicker than an analysis. */
export function mentions(text: string, { oldName }: Renaming): boolean {
  return text.includes(oldName) || text.includes(munge(oldName)) || /[(/]extend\s/.test(text);
}

/** Whether a text may name the thing, or may clash with its new name. */
export function concerns(text: string, renaming: Renaming, name: string): boolean {
  if (mentions(text, renaming) || VAR_LISTER.test(text)) return true;
  for (let at = name === '' ? -1 : text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1))
    if (!/\w/.test(text.charAt(at - 1) + text.charAt(at + name.length))) return true;
  return false;
}

function checkSpelling(target: Target, name: string): void {
  const isKeyword = target.kind === 'keyword';
  const token = name === '' ? undefined : tokenAt(isKeyword ? `:${name}` : name, 0);
  const isOneToken =
    token?.kind === (isKeyword ? 'keyword' : 'symbol') && token.end === name.length + Number(isKeyword);
  const isReserved =
    !isKeyword &&
    (/^(nil|true|false|&|%[\d&]*)$|#$/.test(name) ||
      (target.kind !== 'alias' && (name.includes('.') || SPECIAL_FORMS.has(name))));
  if (!isOneToken || isReserved || /\/|::|^:|:$/.test(name))
    throw new Error(`“${name}” cannot be the name of ${isKeyword ? 'a keyword' : 'this'}.`);
}

/** Takes a name out of `:keys`, and binds `local` to `key` in full. */
function spelledOut(
  text: string,
  { map, directive, names, symbol }: Shorthand,
  local: string,
  key: string,
): TextEdit[] {
  const hints = symbol.meta.map(({ start, end }) => `^${text.slice(start, end)} `).join('');
  // In `#:ns{…}` the reader would give a plain symbol the namespace.
  const entry = `${hints}${map.text === '' ? '' : '_/'}${local} ${key}`;
  if (names.items.length === 1) return [{ start: directive.start, end: names.end, text: entry }];
  const start = symbol.meta.length > 0 ? symbol.meta[0].start - 1 : symbol.start;
  return [removal(text, { start, end: symbol.end }), insertion(names.end, ` ${entry}`)];
}

function editsFor(text: string, occurrence: Occurrence, oldName: string, name: string): TextEdit[] {
  const { shorthand, target, start, end } = occurrence;
  if (shorthand && target.kind === 'local') return spelledOut(text, shorthand, name, shorthand.key);
  if (shorthand) return spelledOut(text, shorthand, oldName, shorthand.key.slice(0, -oldName.length) + name);
  if (target.kind === 'member') return [{ start, end, text: name }];
  const span = endOf(occurrence, oldName);
  // A var that `:rename` has given another name keeps that name.
  const isSpelled = text.slice(span.start, span.end) === oldName && (target.kind === 'class' || span.start === start);
  return isSpelled ? [{ ...span, text: name }] : [];
}

/** Such as `lines 3, 9`. */
function linesOf({ text }: Analysis, places: readonly Span[]): string {
  const index = new LineIndex(text);
  const lines = [...new Set(places.map(({ start }) => index.positionAt(start).line))].sort((a, b) => a - b);
  return `${lines.length === 1 ? 'line' : 'lines'} ${lines.join(', ')}`;
}

function placeOf(analysis: Analysis, place: Span): string {
  return `${linesOf(analysis, [place])} of ${baseNameOf(analysis.file)}`;
}

/** The uses of a field or method on objects of unknown class. They change if they can mean nothing else. */
function untypedMembersIn(sites: RenameSites, group: RenameGroup, world: World): Occurrence[] {
  const { analysis, occurrences } = sites;
  const uses = occurrences.filter((each) => group.isUntypedMember(each));
  for (const use of uses) {
    const isField = analysis.text[use.start - 1] === '-';
    const inJava = membersNamed(world, undefined, use.target.name).filter(({ kind }) => !isField || kind === 'field');
    const rival = [...group.rivals, ...inJava.map(({ owner }) => owner)].at(0);
    if (rival === undefined) continue;
    const [ours, theirs] = [[...group.owners][0], rival].map(simpleNameOf);
    throw new Error(
      `The ${use.target.name} at ${placeOf(analysis, use)} may be that of ${ours} or of ${theirs}. Give its object a type hint first.`,
    );
  }
  return uses;
}

function checkMeaning(sites: RenameSites, group: RenameGroup, targets: readonly Target[], name: string): void {
  const clash = clashIn(sites, group, targets, name);
  if (clash) {
    const place = placeOf(sites.analysis, clash);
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
    const place = placeOf(sites.analysis, rebound);
    throw new Error(`A macro seems to bind another ${group.name} at ${place}. Say how with :lint-as first.`);
  }
}

/** `others` has every other file that the rename `concerns`. Throws the reason if the name will not do. */
export function planRename(renaming: Renaming, name: string, others: readonly RenameSource[]): RenamePlan {
  const { viewpoint, target, oldName } = renaming;
  const plan: RenamePlan = { changes: [], leftOut: [], cautions: [] };
  if (name === oldName) return plan;
  const sources = [{ analysis: viewpoint.analysis, lock: undefined }, ...others];
  const files = sources.map(({ analysis }) => new RenameSites(analysis));
  const group = new RenameGroup(target, oldName, files);
  const editable = files.filter((_, at) => sources[at].lock === undefined);
  for (const each of group.targets) {
    checkSpelling(each, name);
    if (
      each.kind === 'var' &&
      keyOf(each) !== keyOf(target) &&
      !editable.some(({ analysis }) => definitionsIn(analysis).has(keyOf(each)))
    )
      throw new Error(`${oldName} also means ${each.namespace}/${each.name}, which is not defined in this folder.`);
  }

  for (const [at, sites] of files.entries()) {
    const { file, analysis, occurrences } = sites;
    const { lock } = sources[at];
    const targets = group.targetsIn(sites);
    const named = occurrences.filter((each) => group.has(sites, each.target) || group.isOwnMember(each));
    const doubts = doubtsIn(sites, group, targets);
    const untyped = occurrences.filter((each) => group.isUntypedMember(each));
    if (lock !== undefined) {
      if (named.length + doubts.length + untyped.length > 0) plan.leftOut.push({ file, reason: lock });
      continue;
    }
    const isTools = ({ target: { kind, name: full } }: Occurrence): boolean =>
      kind === 'keyword' && !full.includes('/') && TOOL_FILE.test(file);
    // In ClojureScript, any object of the host may have a member of that name.
    const isScript = file.endsWith('.cljs');
    const guessed = isScript ? [] : untypedMembersIn(sites, group, worldAt(viewpoint));
    const changed = [...named.filter((each) => !isTools(each)), ...guessed];
    checkMeaning(sites, group, named.length > 0 && changed.length === 0 ? [] : targets, name);
    const edits = [...new Map(changed.map((each) => [each.end, each])).values()]
      .flatMap((each) => editsFor(analysis.text, each, oldName, name))
      .sort((a, b) => a.start - b.start);
    if (edits.length > 0) plan.changes.push({ analysis, edits });
    const unsure = [...doubts, ...named.filter(isTools), ...(isScript ? untyped : [])];
    if (unsure.length > 0)
      plan.leftOut.push({ file, reason: `${linesOf(analysis, unsure)}, where the name may mean the same` });
  }
  return { ...plan, cautions: cautionsFor(editable, group, name) };
}
