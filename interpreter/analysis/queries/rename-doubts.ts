/** What a rename cannot be sure of, and so tells the user. */
import { tokens, type Token } from '../../syntax/lexer';
import type { Span } from '../../syntax/tree';
import { CORE_NAME, simpleNameOf } from '../facts';
import { containsForm, splitName, type Form } from '../forms';
import { scopeAt, type Target } from '../model';
import { classNameIn, expandKeyword } from '../state/names';
import { renamedKeyword } from './rename-clashes';
import type { RenameGroup } from './rename-group';
import { baseNameOf, type RenameSites } from './rename-sites';

/** In metadata, attribute maps and `defmethod`, these are ordinary keywords to the analysis, and not to Clojure. */
const RESERVED_KEYWORDS = new Set(
  `arglists const default deprecated doc dynamic inline macro once post pre private tag test
   unsynchronized-mutable volatile-mutable`.split(/\s+/),
);

/** The text before a string that becomes a name, as in `(symbol "a" "b")`. */
const NAME_MAKER = /\((symbol|keyword)\s+(\S+\s+)?$/;
const NAME_MAKER_REACH = 200;

/** Whether a symbol that the analysis passed over, in quoted or discarded code or in data, could name the target. */
function mayName(sites: RenameSites, { start }: Span, symbol: string, target: Target): boolean {
  const scope = scopeAt(sites.analysis, start);
  const { qualifier, name } = splitName(symbol);
  switch (target.kind) {
    case 'local':
      return symbol === target.name && target.local.scope.start <= start && start < target.local.scope.end;
    case 'alias':
      return qualifier === target.name;
    case 'var': {
      if (name !== target.name) return false;
      if (qualifier !== undefined) return scope.namespaceFor(qualifier) === target.namespace;
      const meaning = scope.resolve(name);
      if (meaning.kind === 'var' && meaning.namespace === target.namespace) return true;
      const isReferred = scope.name === target.namespace || scope.referredWhole.has(target.namespace);
      if (meaning.kind === 'unresolved' && isReferred) return true;
      // As in `(ns-resolve 'a 'f)`, or `:ns-default a :exec-fn f`.
      const form = sites.topLevelFormAt(start);
      return form !== undefined && containsForm(form, ({ text }) => text === target.namespace);
    }
    case 'class':
      return simpleNameOf(name.replace(/^(map)?->|\.$/g, '')) === simpleNameOf(target.name);
    default:
      return false;
  }
}

function fullNameOf(target: Target): string {
  if (target.kind === 'var') return `${target.namespace}/${target.name}`;
  return target.kind === 'class' || target.kind === 'keyword' ? target.name : '';
}

function isDoubtful(sites: RenameSites, group: RenameGroup, targets: readonly Target[], token: Token): boolean {
  const { analysis } = sites;
  const text = analysis.text.slice(token.start, token.end);
  if (token.kind === 'string') {
    const before = analysis.text.slice(Math.max(0, token.start - NAME_MAKER_REACH), token.start);
    const isGlobal = targets.some((target) => fullNameOf(target) !== '');
    if (token.unterminated) return text.includes(group.name);
    if (text === `"${group.name}"`) return isGlobal && NAME_MAKER.test(before);
    return isGlobal && targets.some((target) => text === `"${fullNameOf(target)}"`);
  }
  // The name in `Point.` ends before the dot.
  if (sites.at({ end: token.start + text.replace(/\.$/, '').length }).length > 0) return false;
  if (token.kind === 'keyword') {
    const keyword = expandKeyword({ scope: scopeAt(analysis, token.start) }, text);
    return targets.some(({ kind, name }) => kind === 'keyword' && name === keyword);
  }
  if (token.kind !== 'symbol') return false;
  if (text.startsWith('.')) return group.isMemberName(text.replace(/^\.-?/, ''));
  const isSettled =
    targets.some(({ kind }) => kind === 'alias') && sites.at({ end: token.start + group.name.length }).length > 0;
  return !isSettled && targets.some((target) => mayName(sites, token, text, target));
}

/** The places that stay as they are, and may mean what is renamed. */
export function doubtsIn(sites: RenameSites, group: RenameGroup): Span[] {
  const targets = group.targetsIn(sites);
  const unread = [...tokens(sites.analysis.text)].filter(
    (token) =>
      isDoubtful(sites, group, targets, token) &&
      !sites.remarks.some(({ start, end }) => start <= token.start && token.start < end),
  );
  const fields = sites.classes.flatMap((site) => (site.kind === 'record' ? site.fields : []));
  const unknownKeys = [...sites.destructured, ...fields].filter(
    (symbol) =>
      splitName(symbol.text).name === group.name &&
      targets.some(({ kind }) => kind === 'keyword') &&
      !sites.at(symbol).some(({ role, target }) => role === 'definition' && target.kind === 'local'),
  );
  const unknownMethods = sites.extensions
    .filter(
      ({ protocol, methods }) =>
        methods.kind !== 'map' && group.owners.has(classNameIn(protocol.namespace, protocol.name)),
    )
    .map(({ methods }) => methods);
  return [...unread, ...unknownKeys, ...unknownMethods];
}

function* keywordCautions(
  files: readonly RenameSites[],
  keyword: Target,
  oldName: string,
  name: string,
): Generator<string> {
  const renamed = renamedKeyword(keyword, oldName, name);
  const user = files.find(
    ({ occurrences, classes }) =>
      occurrences.some(({ target }) => target.kind === 'keyword' && target.name === renamed) ||
      classes.some(({ kind, fields }) => kind === 'record' && fields.some(({ text }) => `:${text}` === renamed)),
  );
  if (user)
    yield `${renamed} is already used in ${baseNameOf(user.file)}. The program will no longer tell the two apart.`;
  for (const each of [keyword.name, renamed])
    if (RESERVED_KEYWORDS.has(each.slice(1))) yield `Clojure itself gives ${each} a meaning in some places.`;
}

function* varCautions(
  files: readonly RenameSites[],
  { namespace, name }: Extract<Target, { kind: 'var' }>,
): Generator<string> {
  if (name === '-main') yield 'A program is started through the name -main.';
  for (const sites of files) {
    const isListed = (call: Form): boolean =>
      containsForm(
        call,
        ({ text, start }) => (text === '*ns*' ? scopeAt(sites.analysis, start).name : text) === namespace,
      );
    const listing = sites.varListings.find(isListed);
    if (listing)
      yield `${baseNameOf(sites.file)} reads the names of the vars in ${namespace}, with ${listing.items[0].text}.`;
    const definition = sites.analysis.definitions.find((each) => each.namespace === namespace && each.name === name);
    const isNested = definition && sites.topLevelFormAt(definition.start)?.start !== definition.start;
    if (isNested && scopeAt(sites.analysis, 0).factsOf(CORE_NAME)?.vars.has(name))
      yield `${name} is defined inside another form. Where that does not run, the name means ${CORE_NAME}/${name}.`;
    const head = definition && sites.analysis.calls.find(({ start }) => start === definition.start)?.head;
    const macro = head && sites.at(head).at(0)?.target;
    if (head && !(macro?.kind === 'var' && /^(clojure|cljs)\./.test(macro.namespace)))
      yield `${name} is defined by ${head.text}, which may make other names or data from it.`;
  }
}

/** Sentences on how the program's meaning may change although every place is renamed. */
export function cautionsFor(files: readonly RenameSites[], group: RenameGroup, name: string): string[] {
  const ofTargets = group.targets.flatMap((target) => {
    if (target.kind === 'keyword') return [...keywordCautions(files, target, group.name, name)];
    return target.kind === 'var' ? [...varCautions(files, target)] : [];
  });
  return [...new Set([...group.explanations, ...ofTargets])];
}
