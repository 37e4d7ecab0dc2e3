/** Renames a local, a var, a type, an alias or a keyword, and refuses where that would change what the code means. */
import { insertion, type TextEdit } from '../../syntax/edits';
import { tokenAt } from '../../syntax/lexer';
import { LineIndex } from '../../syntax/lines';
import { isInJar } from '../codebase';
import { simpleNameOf } from '../facts';
import { splitName } from '../forms';
import {
  keyOf,
  localsAt,
  occurrenceAt,
  scopeAt,
  type Analysis,
  type Occurrence,
  type Shorthand,
  type Target,
} from '../model';
import { removal } from '../ns-edits';
import { SPECIAL_FORMS } from '../special-forms';
import { classNameIn, endOf } from '../walk/names';
import { factsOf, type Viewpoint } from './describe';
import type { FileReferences } from './references';

export interface Renaming {
  readonly target: Target;
  /** The part that changes: no namespace, package or colon. */
  readonly oldName: string;
}

/** What a rename at this place would rename. Throws the reason if there is nothing that can be. */
export function renamingAt(viewpoint: Viewpoint): Renaming {
  const { codebase, analysis, offset } = viewpoint;
  const target = occurrenceAt(analysis, offset)?.target;
  if (!target) throw new Error('There is no name at the cursor that can be renamed.');
  if (target.kind === 'namespace')
    throw new Error('A namespace cannot be renamed here, since its file would have to move.');
  if (target.kind === 'local' && target.local.role === 'implicit')
    throw new Error(`A macro supplies the name ${target.name}.`);
  if (target.kind === 'local' || target.kind === 'alias') return { target, oldName: target.name };
  if (target.kind === 'keyword') return { target, oldName: splitName(target.name.slice(1)).name };
  const facts = factsOf(viewpoint, target);
  if (!facts?.site || isInJar(facts.site.file) || !codebase.editableFiles().includes(facts.site.file)) {
    throw new Error(`${simpleNameOf(target.name)} is not defined in this folder, so it cannot be renamed.`);
  }
  const { namespace, name, madeFor } = facts;
  return madeFor
    ? { target: { kind: 'class', name: classNameIn(namespace, madeFor) }, oldName: madeFor }
    : { target, oldName: name };
}

function checkSpelling({ target }: Renaming, name: string): void {
  const isKeyword = target.kind === 'keyword';
  const token = name === '' ? undefined : tokenAt(isKeyword ? `:${name}` : name, 0);
  const isOneToken =
    token?.kind === (isKeyword ? 'keyword' : 'symbol') && token.end === name.length + Number(isKeyword);
  const isReserved =
    !isKeyword &&
    (/^(nil|true|false|&|%\d*)$/.test(name) ||
      (target.kind !== 'alias' && (name.includes('.') || SPECIAL_FORMS.has(name))));
  if (!isOneToken || isReserved || /\/|::|^:|:$/.test(name))
    throw new Error(`“${name}” cannot be the name of ${isKeyword ? 'a keyword' : 'this'}.`);
}

/** A place where the new name would mean something else than the old one did, or take over another's use. */
function clashIn(
  { analysis, occurrences }: FileReferences,
  { target, oldName }: Renaming,
  name: string,
): Occurrence | undefined {
  const textOf = ({ start, end }: Occurrence): string => analysis.text.slice(start, end);
  const namesakes = analysis.occurrences.filter((other) => other.target.kind !== 'keyword' && textOf(other) === name);
  const bare = occurrences.filter((each) => each.isBare && textOf(each) === oldName);
  const localAt = ({ start }: Occurrence, wanted: string): number =>
    localsAt(analysis, start).get(wanted)?.scope.start ?? -1;
  switch (target.kind) {
    case 'alias':
      return namesakes.find((other) => other.target.kind === 'alias');
    case 'local': {
      const { scope } = target.local;
      const isInScope = ({ start }: Occurrence): boolean => scope.start <= start && start < scope.end;
      const captured = namesakes.find(
        (other) => other.isBare && isInScope(other) && localAt(other, name) <= scope.start,
      );
      return captured ?? bare.find((use) => localAt(use, name) >= scope.start);
    }
    case 'var':
    case 'class': {
      const isReferred = occurrences.some(({ start }) => {
        const scope = scopeAt(analysis, start);
        const meaning = scope.resolve(oldName);
        return meaning.kind === 'var'
          ? keyOf({ ...meaning, kind: 'var' }) === keyOf(target)
          : meaning.kind === 'class' && meaning.name === target.name;
      });
      const captured = isReferred
        ? namesakes.find((other) => other.isBare && other.target.kind !== 'local')
        : undefined;
      return captured ?? bare.find((use) => use.role === 'use' && localAt(use, name) >= 0);
    }
    default:
      return undefined;
  }
}

/** Takes a name out of `:keys`, and binds `local` to `key` in full. */
function spelledOut(text: string, { directive, names, symbol }: Shorthand, local: string, key: string): TextEdit[] {
  const hints = symbol.meta.map(({ start, end }) => `^${text.slice(start, end)} `).join('');
  const entry = `${hints}${local} ${key}`;
  if (names.items.length === 1) return [{ start: directive.start, end: names.end, text: entry }];
  const start = symbol.meta.length > 0 ? symbol.meta[0].start - 1 : symbol.start;
  return [removal(text, { start, end: symbol.end }), insertion(names.end, ` ${entry}`)];
}

function editsFor({ text }: Analysis, occurrence: Occurrence, { target, oldName }: Renaming, name: string): TextEdit[] {
  const { shorthand } = occurrence;
  if (shorthand && target.kind === 'local') return spelledOut(text, shorthand, name, shorthand.key);
  if (shorthand) return spelledOut(text, shorthand, oldName, shorthand.key.slice(0, -oldName.length) + name);
  const span = endOf(occurrence, oldName);
  // A var that `:rename` has given another name keeps that name.
  const isSpelled =
    text.slice(span.start, span.end) === oldName && (target.kind === 'class' || span.start === occurrence.start);
  return isSpelled ? [{ ...span, text: name }] : [];
}

/** The edits for each file, in the order of its text. Throws the reason if the name will not do. */
export function renameEdits(
  renaming: Renaming,
  name: string,
  references: readonly FileReferences[],
): { analysis: Analysis; edits: TextEdit[] }[] {
  if (name === renaming.oldName) return [];
  checkSpelling(renaming, name);
  return references.map((found) => {
    const { analysis, occurrences } = found;
    const clash = clashIn(found, renaming, name);
    if (clash) {
      const place = `line ${new LineIndex(analysis.text).positionAt(clash.start).line} of ${analysis.file.replace(/^.*[/\\]/, '')}`;
      throw new Error(`The name ${name} is already in use at ${place}, and the code would change its meaning.`);
    }
    const once = occurrences.filter(({ start }, at) => start !== occurrences[at - 1]?.start);
    return {
      analysis,
      edits: once.flatMap((each) => editsFor(analysis, each, renaming, name)).sort((a, b) => a.start - b.start),
    };
  });
}
