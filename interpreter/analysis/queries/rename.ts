/** Renames a local, a var, a type, an alias or a keyword, and refuses where that would change what the code means. */
import { insertion, type TextEdit } from '../../syntax/editing/edits';
import { tokenAt } from '../../syntax/lexer';
import { munge } from '../../values';
import { isInJar } from '../codebase';
import { simpleNameOf, type World } from '../facts';
import { splitName } from '../forms';
import { keyOf, occurrenceAt, type Analysis, type Occurrence, type Shorthand, type Target } from '../model';
import { removal } from '../ns-edits';
import { SPECIAL_FORMS } from '../special-forms';
import { classNameIn, endOf } from '../state/names';
import { factsOf, worldAt, type Viewpoint } from './describe';
import { checkMeaning, untypedMembersIn } from './rename-clashes';
import { cautionsFor, doubtsIn } from './rename-doubts';
import { RenameGroup } from './rename-group';
import { RenameSites, VAR_LISTER } from './rename-sites';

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

/** A file to look through. A `lock` is the reason why it must not change, and such a file is reported instead. */
export interface RenameSource {
  readonly analysis: Analysis;
  readonly lock?: string;
}

/** The plain keywords in these files are those of a tool, whatever the project means by the same ones. */
export const TOOL_FILE =
  /(^|[/\\])((deps|bb|shadow-cljs|tests|lambent)\.edn|(project|profiles)\.clj|\.clj-kondo[/\\].*)$/;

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
      throw new Error('A namespace is renamed with its file, by Rename Namespace.');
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

/** Adds what changes in one file to the plan, and what does not. */
function planFile(plan: RenamePlan, sites: RenameSites, group: RenameGroup, name: string, world: World): void {
  const { file, analysis, occurrences } = sites;
  const named = occurrences.filter((each) => group.isNamedBy(sites, each));
  const belongsToTool = ({ target }: Occurrence): boolean =>
    target.kind === 'keyword' && !target.name.includes('/') && TOOL_FILE.test(file);
  // In ClojureScript, any object of the host may have a member of that name.
  const isScript = file.endsWith('.cljs');
  const guessed = isScript ? [] : untypedMembersIn(sites, group, world);
  const changed = [...named.filter((each) => !belongsToTool(each)), ...guessed];
  if (changed.length > 0 || named.length === 0) checkMeaning(sites, group, name);
  const edits = [...new Map(changed.map((each) => [each.end, each])).values()]
    .flatMap((each) => editsFor(analysis.text, each, group.name, name))
    .sort((a, b) => a.start - b.start);
  if (edits.length > 0) plan.changes.push({ analysis, edits });
  if (guessed.length > 0)
    plan.cautions.push(
      `.${group.name} at ${sites.placeOf(...guessed)} changes too, though its object's class is not known.`,
    );
  const untyped = isScript ? occurrences.filter((each) => group.isUntypedMember(each)) : [];
  const unsure = [...doubtsIn(sites, group), ...named.filter(belongsToTool), ...untyped];
  if (unsure.length > 0)
    plan.leftOut.push({ file, reason: `${sites.linesOf(unsure)}, where the name may mean the same` });
}

function mayUse(sites: RenameSites, group: RenameGroup): boolean {
  const isUse = (each: Occurrence): boolean => group.isNamedBy(sites, each) || group.isUntypedMember(each);
  return sites.occurrences.some(isUse) || doubtsIn(sites, group).length > 0;
}

/** `others` has every other file that the rename `concerns`. Throws the reason if the name will not do. */
export function planRename(renaming: Renaming, name: string, others: readonly RenameSource[]): RenamePlan {
  const { viewpoint, target, oldName } = renaming;
  if (name === oldName) return { changes: [], leftOut: [], cautions: [] };
  const sources = [{ analysis: viewpoint.analysis, lock: undefined }, ...others];
  const files = sources.map(({ analysis }) => new RenameSites(analysis));
  const editable = files.filter((_, at) => sources[at].lock === undefined);
  const group = new RenameGroup(target, oldName, files);
  const isOurs = (each: Target): boolean =>
    keyOf(each) === keyOf(target) || editable.some(({ analysis }) => definitionsIn(analysis).has(keyOf(each)));
  for (const each of group.targets) {
    checkSpelling(each, name);
    if (each.kind === 'var' && !isOurs(each))
      throw new Error(`${oldName} also means ${each.namespace}/${each.name}, which is not defined in this folder.`);
  }
  const plan: RenamePlan = { changes: [], leftOut: [], cautions: cautionsFor(editable, group, name) };
  for (const [at, sites] of files.entries()) {
    const { lock } = sources[at];
    if (lock === undefined) planFile(plan, sites, group, name, worldAt(viewpoint));
    else if (mayUse(sites, group)) plan.leftOut.push({ file: sites.file, reason: lock });
  }
  return plan;
}
