/** The keywords to offer, each spelled so that it means the same where it is put. */
import { tokenAt } from '../../syntax/lexer';
import { isInJar, type Codebase, type Summary } from '../codebase';
import { splitName } from '../forms';
import type { Occurrence } from '../model';
import { expandKeyword } from '../state/names';
import type { Candidate, Place } from './completion-place';

const METADATA_FLAGS = [':private', ':dynamic', ':const', ':deprecated', ':no-doc', ':redef', ':once'].concat(
  ':unsynchronized-mutable',
  ':volatile-mutable',
);

function namesIn(occurrences: readonly Occurrence[]): string[] {
  return [...new Set(occurrences.flatMap(({ target }) => (target.kind === 'keyword' ? target.name : [])))];
}

/** A summary lasts for as long as its file's text does. */
const ofClosedFiles = new WeakMap<Summary, string[]>();

function keywordsOf(codebase: Codebase, file: string): string[] {
  if (codebase.isOpen(file)) return namesIn(codebase.analysisOf(file).occurrences);
  const summary = codebase.summaryOf(file);
  let names = ofClosedFiles.get(summary);
  if (!names) ofClosedFiles.set(summary, (names = namesIn(codebase.analysisOf(file).occurrences)));
  return names;
}

/**
 * The keywords of a namespace that other files spell in full, found by searching text. Analysing each file is too slow.
 */
function spelledOut({ codebase, analysis }: Place, namespace: string): string[] {
  const opening = `:${namespace}/`;
  return codebase.editableFiles().flatMap((file) => {
    const text = file === analysis.file ? '' : (codebase.textOf(file) ?? '');
    const found: string[] = [];
    for (let at = text.indexOf(opening); at >= 0; at = text.indexOf(opening, at + 1)) {
      const name = text.slice(at, tokenAt(text, at).end);
      if (text[at - 1] !== ':' && name !== opening) found.push(name);
    }
    return found;
  });
}

/** The full keywords of the open files, of the project's namespaces that this one requires, and of `namespace`. */
function knownKeywords(place: Place, namespace: string | undefined): string[] {
  const { codebase, analysis, scope, start, offset } = place;
  const fileOf = (name: string): string[] => [scope.factsOf(name)?.site?.file ?? []].flat();
  const files = new Set([
    ...codebase.openFiles,
    ...scope.requirements.flatMap((each) => fileOf(each.namespace)).filter((file) => !isInJar(file)),
    ...(namespace === undefined ? [] : fileOf(namespace)),
  ]);
  files.delete(analysis.file);
  const names = [
    ...namesIn(analysis.occurrences.filter(({ tokenStart, end }) => end < start || tokenStart > offset)),
    ...[...files].flatMap((file) => keywordsOf(codebase, file)),
    ...(namespace === undefined ? [] : spelledOut(place, namespace)),
  ];
  return [...new Set(names)];
}

function namespaceOf(keyword: string): string | undefined {
  return splitName(keyword.slice(1)).qualifier;
}

function spelled(text: string, keyword: string): Candidate {
  return { text, kind: 'keyword', detail: text === keyword ? undefined : keyword };
}

/** The keywords of one namespace, by their names alone. */
function namesWithin(place: Place, namespace: string, opening: string): Candidate[] {
  return knownKeywords(place, namespace)
    .filter((keyword) => namespaceOf(keyword) === namespace)
    .map((keyword) => spelled(opening + splitName(keyword).name, keyword));
}

export function keywordCandidates(place: Place): Candidate[] {
  const { scope, prefix, enclosing, index } = place;
  const aliases = [...scope.aliases];
  const spellings = (keyword: string): string[] => {
    const { qualifier, name } = splitName(keyword.slice(1));
    return [
      ...(qualifier === scope.name ? [`::${name}`] : []),
      ...aliases.filter(([, { namespace }]) => namespace === qualifier).map(([alias]) => `::${alias}/${name}`),
      ...(prefix.startsWith('::') ? [] : [keyword]),
    ];
  };
  const keywords = knownKeywords(place, prefix.includes('/') ? namespaceOf(expandKeyword(place, prefix)) : undefined);
  // A plain key of `#:ns{…}` takes that namespace, so one that should have none needs `_`.
  const mapMarker = index % 2 === 0 && enclosing[0]?.kind === 'map' ? enclosing[0].text : '';
  const ofMap = mapMarker && namespaceOf(expandKeyword(place, mapMarker === '#::' ? '::_' : `${mapMarker.slice(1)}/_`));
  const inMap = (text: string): string => (ofMap && !/^::|\//.test(text) ? `:_/${text.slice(1)}` : text);
  return [
    ...(ofMap && !prefix.startsWith('::') ? namesWithin(place, ofMap, ':') : []),
    ...keywords.flatMap((keyword) => spellings(keyword).map((text) => spelled(inMap(text), keyword))),
  ];
}

/**
 * The names to offer in the vector after `:keys` or its kin. An alias has no effect there, and `:ns/keys` supplies the
 * namespace.
 */
export function keyCandidates(place: Place, directive: string): Candidate[] {
  if (splitName(directive.replace(/^:+/, '')).name !== 'keys') return [];
  const { prefix } = place;
  const colon = prefix.startsWith(':') ? ':' : '';
  const namespace = namespaceOf(expandKeyword(place, directive));
  const canBind = ({ text }: Candidate): boolean => /^:*(?!nil$|true$|false$|[-+]?\d)[^:#']/.test(text);
  if (namespace !== undefined) return namesWithin(place, namespace, colon).filter(canBind);
  if (colon) return keywordCandidates(place).filter(canBind);
  return knownKeywords(place, splitName(prefix).qualifier)
    .map((keyword) => spelled(keyword.slice(1), keyword))
    .filter(canBind);
}

/** The flags to offer after `^`: those that Clojure knows, and those that the file uses. */
export function flagCandidates({ analysis, start }: Place): Candidate[] {
  const { text } = analysis;
  const used = [...text.matchAll(/(?<=\^):/g)].flatMap(({ index }) =>
    index === start ? [] : text.slice(index, tokenAt(text, index).end),
  );
  return [...METADATA_FLAGS, ...used].map((flag) => spelled(flag, flag));
}
